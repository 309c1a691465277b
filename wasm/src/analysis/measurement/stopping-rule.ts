// When a measurement has seen enough. docs/measurement.md gives the figures behind the constants.

import { commonest, median } from "../../base/statistics.ts";
import type { Estimate, RoughRate } from "../../base/types.ts";
import { AllAnswers } from "../summaries/all-answers.ts";
import type { MeasurementReason, Verdict } from "./types.ts";

/** In seconds of signal. The least leaves room for two windows. */
export const TIME_LIMIT = { usual: 90, least: 45, most: 300 } as const;

/** Of the default method, in seconds: from one window to the next, and at most until a window's estimate is out. */
const STEP = 5;
const DELAY = 8;

/**
 * Whoever takes the first reliable window out of many also takes the lucky ones. So the fewer windows in a row
 * agree, the more confident each must be: entry `i` is the bar for a run of `i + 1`.
 */
const LEAST_CONFIDENCE = [0.98, 0.93, 0.88, 0.8];
/** The rates of a run lie within this many breaths/min of each other. */
const LARGEST_SPREAD = 2;

/** A verdict, and the seconds of signal that it took in. */
export interface Conclusion extends Verdict {
  duration: number;
  /** Only where there is no rate. It is for the patient's eyes, and is no part of the measurement. */
  rough?: RoughRate;
}

/**
 * Judges the final estimates so far, timed from the measurement's start. Returns null while more are needed.
 * `length` is the signal's, once it has ended. Estimates past the deciding one change nothing, so it does not
 * matter how often this is asked, or how fast the samples come.
 */
export function conclude(
  estimates: readonly Estimate[],
  timeLimit: number,
  length?: number,
): Conclusion | null {
  const inTime = (end: number): boolean => end + DELAY <= timeLimit;
  const looks = estimates.filter(({ start, end }) => start >= 0 && inTime(end));
  for (let count = 1; count <= looks.length; count++) {
    for (const [i, bar] of LEAST_CONFIDENCE.slice(0, count).entries()) {
      const run = looks.slice(count - i - 1, count);
      if (agree(run, bar)) return answer(run);
    }
  }
  const outOfTime = estimates.some(({ end }) => !inTime(end + STEP));
  if (!outOfTime && length === undefined) return null;
  // A watch's half minute is a single window. Where all that there is agrees, nothing was picked.
  if (looks.length > 0 && agree(looks, 0)) return answer(looks);
  const reason = commonest(looks.flatMap((look) => look.reason ?? []));
  const failure = noAnswer(
    reason ?? (looks.length > 0 ? "unclear-breathing" : "too-short"),
    outOfTime ? timeLimit : Math.min(length ?? 0, timeLimit),
  );
  const rough = AllAnswers.of(looks).rough(looks.length);
  return rough ? { ...failure, rough } : failure;
}

export function noAnswer(reason: MeasurementReason, duration: number): Conclusion {
  return { rate: null, confidence: 0, reliable: false, reason, heartRate: null, window: null, duration };
}

function agree(run: readonly Estimate[], bar: number): boolean {
  const rates = run.flatMap(({ reliable, confidence, rate }) =>
    reliable && confidence >= bar ? (rate ?? []) : [],
  );
  return rates.length === run.length && Math.max(...rates) - Math.min(...rates) <= LARGEST_SPREAD;
}

/** The windows of a run share most of their signal, so together they are no surer than the least of them. */
function answer(run: readonly Estimate[]): Conclusion {
  const heartRates = run.flatMap(({ heartRate }) => heartRate ?? []);
  const { end } = run[run.length - 1];
  return {
    rate: median(run.flatMap(({ rate }) => rate ?? [])),
    confidence: Math.min(...run.map(({ confidence }) => confidence)),
    reliable: true,
    reason: null,
    heartRate: heartRates.length > 0 ? median(heartRates) : null,
    window: { start: run[0].start, end },
    duration: end,
  };
}
