import type { Reason } from "./types.ts";

/** Why a window is not reliable, in plain words. */
export const REASON_TEXT: Readonly<Record<Reason, string>> = {
  gap: "samples are missing",
  flat: "the signal is flat",
  clipped: "the signal is clipped",
  noise: "the signal is too noisy",
  "few-beats": "too few usable heartbeats",
  "irregular-rhythm": "the heart rhythm is irregular",
  pause: "a possible pause in breathing",
  "unclear-breathing": "no clear breathing rhythm",
  movement: "the body is moving",
  "out-of-range": "the breathing is outside the method's range",
  excluded: "excluded by you",
};

const NO_ECG: readonly Reason[] = ["gap", "flat", "clipped", "noise", "few-beats"];

/** Whether a window's reason says that there was no ECG to work on. */
export function lacksEcg(reason: Reason | undefined): boolean {
  return reason !== undefined && NO_ECG.includes(reason);
}
