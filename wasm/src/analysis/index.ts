export { REASON_TEXT } from "../base/reasons.ts";
export { analyzeRecording } from "./analyze.ts";
export { findChannel } from "./channel-names.ts";
export { chooseChannels } from "./channels.ts";
export { analyzeFiles } from "./files.ts";
export { inspectRecording } from "./inspect.ts";
export { type ChannelInfo, describeChannels, findRespirationChannel } from "./labels.ts";
export { summarize } from "./summaries/summary.ts";
