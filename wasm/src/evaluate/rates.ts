import { roughRate } from "../base/rough.ts";
import { overlapsAny, timesWithin } from "../base/spans.ts";
import { countWhile, differences, mean, shareOf, standardDeviation } from "../base/statistics.ts";
import type { Estimate, Span } from "../base/types.ts";
import { calibrate, measureRanges } from "./ranges.ts";
import type { Agreement, Labels, RateMeasures, RatePair, Spread } from "./types.ts";

const FEWEST_BREATHS = 3;
/** In breaths per minute. Where raters differ by more, there is no reference. */
const LARGEST_DISAGREEMENT = 2;
/** What is held until a method gives its first rate. */
const FIRST_GUESS_BPM = 15;
const LIMIT_SDS = 1.96;
const MILLIHERTZ_PER_BPM = 1000 / 60;

function spread(values: readonly number[]): Spread | null {
  if (values.length === 0) return null;
  return { mean: mean(values), sd: values.length > 1 ? standardDeviation(values) : null };
}

/** The place of a moment among the breaths, with the fraction between two. NaN outside them. */
export function breathsUntil(times: readonly number[], moment: number): number {
  const last = countWhile(times, (time) => time <= moment) - 1;
  return last + (moment - times[last]) / (times[last + 1] - times[last]);
}

/** 60 over the mean interval of the breaths inside a window. NaN for too few. */
function wholeBreathRate(times: readonly number[], span: Span): number {
  const inside = timesWithin(times, span);
  return inside.length < FEWEST_BREATHS ? Number.NaN : 60 / mean(differences(inside));
}

/** For scripted breathing, which may be too slow to put three breaths in a window. */
function fractionalRate(times: readonly number[], { start, end }: Span): number {
  return (60 * (breathsUntil(times, end) - breathsUntil(times, start))) / (end - start);
}

/** Averaged over the raters. */
function referenceRate({ breaths, breathArtifacts, holds }: Labels, span: Span): number | null {
  if (breaths.length === 0 || overlapsAny(span, breathArtifacts) || overlapsAny(span, holds ?? []))
    return null;
  const rates = breaths.map(
    (times) => wholeBreathRate(times, span) || (holds ? fractionalRate(times, span) : Number.NaN),
  );
  return Math.max(...rates) - Math.min(...rates) <= LARGEST_DISAGREEMENT ? mean(rates) : null;
}

/** Each estimate beside the reference in its own window, taken `delay` seconds earlier. */
export function pairRates(estimates: readonly Estimate[], labels: Labels, delay = 0): RatePair[] {
  let held = FIRST_GUESS_BPM;
  return estimates.flatMap((estimate) => {
    const { start, end, rate, low = null, high = null, confidence, reliable, reason } = estimate;
    held = rate ?? held;
    const reference =
      reason === "excluded" ? null : referenceRate(labels, { start: start - delay, end: end - delay });
    if (reference === null) return [];
    const rough = roughRate(estimate) !== null;
    return { start, end, reference, estimate: rate, held, reliable, rough, low, high, confidence };
  });
}

function errorsOf(pairs: readonly RatePair[]): { error: number; relative: number }[] {
  return pairs.flatMap(({ estimate, reference }) =>
    estimate === null ? [] : [{ error: estimate - reference, relative: (estimate - reference) / reference }],
  );
}

export function agreement(pairs: readonly RatePair[]): Agreement | null {
  const errors = errorsOf(pairs);
  const signed = spread(errors.map(({ error }) => error));
  if (!signed) return null;
  const { mean: bias, sd } = signed;
  return {
    windows: errors.length,
    mae: mean(errors.map(({ error }) => Math.abs(error))),
    rmse: Math.sqrt(mean(errors.map(({ error }) => error ** 2))),
    within10Percent: shareOf(errors, ({ relative }) => Math.abs(relative) <= 0.1),
    within2: shareOf(errors, ({ error }) => Math.abs(error) <= 2),
    over5: shareOf(errors, ({ error }) => Math.abs(error) > 5),
    bias,
    limits: sd === null ? null : [bias - LIMIT_SDS * sd, bias + LIMIT_SDS * sd],
  };
}

type LazaroErrors = Pick<RateMeasures, "eA" | "eR">;

/** Lázaro eq. 13 and 14, for one recording. */
export function lazaroErrors(pairs: readonly RatePair[]): LazaroErrors {
  const errors = errorsOf(pairs);
  return {
    eA: spread(errors.map(({ error }) => MILLIHERTZ_PER_BPM * error)),
    eR: spread(errors.map(({ relative }) => 100 * relative)),
  };
}

/** Lázaro section III: over recordings, the mean of the means and the mean of the SDs. */
export function meanSpread(spreads: readonly (Spread | null | undefined)[]): Spread | null {
  const means = spreads.flatMap((one) => one?.mean ?? []);
  const sds = spreads.flatMap((one) => one?.sd ?? []);
  return means.length === 0 ? null : { mean: mean(means), sd: sds.length === 0 ? null : mean(sds) };
}

export function measureRates(pairs: readonly RatePair[], errors: LazaroErrors): RateMeasures | null {
  if (pairs.length === 0) return null;
  const all = agreement(pairs);
  const reliable = agreement(pairs.filter((pair) => pair.reliable));
  return {
    windows: pairs.length,
    coverage: (all?.windows ?? 0) / pairs.length,
    reliableCoverage: (reliable?.windows ?? 0) / pairs.length,
    heldMae: mean(pairs.map(({ held, reference }) => Math.abs(held - reference))),
    all,
    reliable,
    range: measureRanges(pairs),
    calibration: calibrate(pairs),
    ...errors,
  };
}
