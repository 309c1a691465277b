// The texts that the page and the CLI share.
import type { MinuteReason } from "../../base/types.ts";

export const NIGHT_CAUTION =
  "Disturbed breathing is a sign worth showing to a doctor, and no diagnosis. A calm result rules nothing out.";

export const MINUTE_REASON_TEXT: Readonly<Record<MinuteReason, string>> = {
  "bad-signal": "missing or noisy signal",
  "irregular-rhythm": "an irregular rhythm",
  "ectopic-beats": "many ectopic beats",
  "fixed-rhythm": "a heart rate that hardly varies, as with a pacemaker",
  "too-short": "too short a recording",
  excluded: "excluded time",
  "outside-sleep": "time outside the sleep period",
};
