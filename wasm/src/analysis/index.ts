export { type AnalysisOptions, analyzeRecording } from "./analyze.ts";
export { findChannel } from "./channel-names.ts";
export { type ChannelChoice, chooseChannels } from "./channels.ts";
export { analyzeFiles } from "./files.ts";
export { inspectRecording } from "./inspect.ts";
export { type ChannelInfo, describeChannels, findRespirationChannel, standardLead } from "./labels.ts";
export { REASON_TEXT } from "./reasons.ts";
export { summarize } from "./summary.ts";
