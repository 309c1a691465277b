// A workout, summed up from reliable and rough rates alike: under effort few rates are reliable.
import type { Lap, RangedRate, Workout, WorkoutMoment } from "../../base/long-types.ts";
import type { Phase, Result } from "../../base/result-types.ts";
import { mean, median, shareOf } from "../../base/statistics.ts";
import type { Estimate, Span } from "../../base/types.ts";
import { centredIn, middleOf } from "../summaries/centred.ts";
import { middleRate, rangedEstimate } from "../summaries/ranged.ts";

type Found = Pick<Result, "estimates" | "settings" | "source">;

/** A moment takes the median of the windows whose middles lie this near, so that one stray window makes no peak. */
const MOMENT_REACH_S = 12;
const LONGEST_WORKOUT_S = 12 * 3600;
/** A workout holds this pulse for this long. */
const RAISED = { heartRate: 110, seconds: 120 };
/** An ECG may as well be a patient's, whose pulse is fast throughout. A workout's rises by this much. */
const LEAST_RISE = 30;
/** The hard effort ends at this share of the peak heart rate or above, and the pulse then falls so far in a minute. */
const HARD_SHARE = 0.9;
const LEAST_FALL = 8;
const RECOVERY_MINUTES = [1, 2];
const PART_MINUTES = [1, 2, 5, 10, 15, 30, 60];
const MOST_PARTS = 12;

function heartRateOf(estimates: readonly Estimate[]): number | null {
  const rates = estimates.flatMap(({ heartRate }) => heartRate ?? []);
  return rates.length > 0 ? median(rates) : null;
}

function momentAt(estimates: readonly Estimate[], time: number): WorkoutMoment {
  const near = centredIn(estimates, [{ start: time - MOMENT_REACH_S, end: time + MOMENT_REACH_S }]);
  return { time, rate: middleRate(near), heartRate: heartRateOf(near) };
}

function highest<T>(items: readonly T[], measure: (item: T) => number | null | undefined): T | undefined {
  let best: { item: T; value: number } | undefined;
  for (const item of items) {
    const value = measure(item) ?? Number.NaN;
    if (value > (best?.value ?? Number.NEGATIVE_INFINITY)) best = { item, value };
  }
  return best?.item;
}

export function looksLikeWorkout({ estimates, source }: Found): boolean {
  if (source.duration > LONGEST_WORKOUT_S) return false;
  const pulses = estimates.flatMap(({ heartRate, reason }) =>
    reason === "irregular-rhythm" ? [] : (heartRate ?? []),
  );
  const step = (estimates[1]?.start ?? 0) - (estimates[0]?.start ?? 0);
  const raised = pulses.filter((pulse) => pulse >= RAISED.heartRate);
  // A night with a few minutes of fast pulse is still a night.
  if (raised.length * step < RAISED.seconds || raised.length < pulses.length / 10) return false;
  const lowest = highest(pulses, (pulse) => -pulse) ?? 0;
  return source.sampleRate === null || median(raised) - lowest >= LEAST_RISE;
}

/** Of the hard moments, the one from which the pulse falls most in a minute; then back to where that fall began. */
function recoveryOf(
  estimates: readonly Estimate[],
  moments: readonly WorkoutMoment[],
  peak: number,
): WorkoutMoment[] {
  const fall = ({ time, heartRate }: WorkoutMoment): number =>
    (heartRate ?? Number.NaN) - (momentAt(estimates, time + 60).heartRate ?? Number.NaN);
  const steepest = highest(
    moments.filter(({ heartRate }) => (heartRate ?? 0) >= HARD_SHARE * peak),
    fall,
  );
  if (!steepest || fall(steepest) < LEAST_FALL) return [];
  const before = moments.filter(({ time }) => time <= steepest.time && time >= steepest.time - 60);
  const end = highest(before.reverse(), ({ heartRate }) => heartRate) ?? steepest;
  const later = RECOVERY_MINUTES.map((minutes) => momentAt(estimates, end.time + 60 * minutes));
  return [end, ...later.filter(({ heartRate }) => heartRate !== null)];
}

function equalParts(duration: number): Phase[] {
  const length =
    60 *
    (PART_MINUTES.find((minutes) => 60 * minutes * MOST_PARTS >= duration) ??
      Math.ceil(duration / 60 / MOST_PARTS));
  const count = Math.max(1, Math.round(duration / length));
  return Array.from({ length: count }, (_, i) => ({
    name: `Part ${i + 1}`,
    start: i * length,
    end: i === count - 1 ? duration : (i + 1) * length,
  }));
}

function meanIn(series: readonly [number, number][], { start, end }: Span): number | null {
  const values = series.filter(([time]) => time >= start && time < end).map(([, value]) => value);
  return values.length > 0 ? mean(values) : null;
}

export function describeWorkout(
  { estimates, settings, source }: Found,
  recorded: Workout["recorded"],
): Workout {
  const moments = estimates.map((estimate) => momentAt(estimates, middleOf(estimate)));
  const peakIn = ({ start, end }: Span): WorkoutMoment | undefined =>
    highest(moments, ({ time, rate }) => (time >= start && time < end ? rate?.typical : null));
  const lap = ({ name, start, end }: Phase): Lap => {
    const span = { start, end };
    const own = centredIn(estimates, [span]).filter(({ reason }) => reason !== "excluded");
    const rates: (RangedRate | null)[] = own.map(rangedEstimate);
    return {
      name,
      ...span,
      rate: middleRate(own),
      peakRate: peakIn(span)?.rate ?? null,
      heartRate: heartRateOf(own),
      reliable: shareOf(rates, (rate) => rate?.rough === false),
      rough: shareOf(rates, (rate) => rate?.rough === true),
      ...(recorded.power && { power: meanIn(recorded.power, span) }),
      ...(recorded.breathing && { watchRate: meanIn(recorded.breathing, span) }),
    };
  };
  const all = { name: "Whole workout", start: 0, end: source.duration };
  const peakHeartRate = highest(moments, ({ heartRate }) => heartRate)?.heartRate ?? null;
  const parts = [settings.phases, recorded.laps].find((list) => list?.length) ?? equalParts(source.duration);
  return {
    peak: peakIn(all) ?? null,
    peakHeartRate,
    recovery: recoveryOf(estimates, moments, peakHeartRate ?? 0),
    whole: lap(all),
    laps: parts.map(lap),
    recorded,
  };
}
