import { differences, type Estimate, type MethodInfo, median } from "../../../../wasm/src/page.ts";
import type { History } from "./history.ts";
import type { SignalQuality } from "./types.ts";

// What the last seconds of a recording say about the person and the signal.

/** The engine's results trail the samples by up to 8 s. One that trails by more than this is overdue. */
const OVERDUE_SECONDS = 12;
const USUAL_DELAY_SECONDS = 7;
const RECENT_BEATS = 12;
/** The reasons that point to the electrodes. */
export const CONTACT_FAULTS: readonly (string | null | undefined)[] = [
  "flat",
  "clipped",
  "noise",
  "few-beats",
];

/** The latest estimate, unless its window ended by `notBefore` or its successor is overdue. */
export function currentEstimate(history: History, method: MethodInfo, notBefore: number): Estimate | null {
  const estimate = history.estimates.at(-1);
  if (!estimate || estimate.end <= notBefore) return null;
  const lifetime = method.step + Math.max(OVERDUE_SECONDS, method.window / 2);
  return history.duration - estimate.end <= lifetime ? estimate : null;
}

/** Until the first window that lies wholly after `since` is due. Null once it has come. */
export function secondsToRate(history: History, { window, step }: MethodInfo, since: number): number | null {
  const start = Math.ceil(since / step) * step;
  if ((history.estimates.at(-1)?.start ?? -step) > start - step / 2) return null;
  return Math.max(1, Math.ceil(start + window + USUAL_DELAY_SECONDS - history.duration));
}

function recentBeats({ beats, duration }: History): number[] {
  return duration - (beats.at(-1) ?? 0) > OVERDUE_SECONDS ? [] : beats.slice(-RECENT_BEATS);
}

export function heartRateOf(history: History): number | null {
  const beats = recentBeats(history);
  if (beats.length < 4 || qualityOf(history, null) === "poor") return null;
  return Math.round(60 / median(differences(beats)));
}

/** From the share of recent beats that the engine could use, and from its verdict on the last window. */
export function qualityOf(history: History, estimate: Estimate | null): SignalQuality {
  const beats = recentBeats(history);
  if (beats.length < 4) return history.duration > OVERDUE_SECONDS ? "poor" : "unknown";
  const rejected = history.rejectedBeats.filter((time) => time >= beats[0]).length / beats.length;
  if (rejected > 0.6) return "poor";
  return rejected > 0.2 || CONTACT_FAULTS.includes(estimate?.reason) ? "fair" : "good";
}
