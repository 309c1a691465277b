import { differences, median, quantile, shareOf, sum } from "../../../base/statistics.ts";

/** Stamps in file order. Each belongs to the samples up to `ends[i]`, counted from the first. */
export interface Stamps {
  times: number[];
  ends: number[];
}

/** How a file's stamps tick, in their own unit. It is a first look, good to a few percent. */
export interface Cadence {
  /** Stamps closer than this came in one burst, and say when rows arrived, not when they were taken. */
  burstStep: number;
  /** Time per sample. */
  period: number;
  /** How far a stamp may stray before something has happened. */
  tolerance: number;
  /** Samples per stamp. */
  packet: number;
}

/** A pause that recurs within this many samples is the rhythm of delivery. A rarer one is a gap. */
const LONGEST_BURST = 1024;
const SPANS = 32;
/** Fewer samples on one stamp are a coarse clock's doing. */
export const LEAST_PACKET = 4;

/** Time per sample, with the few longest steps cut down to the next longest. */
function cappedPeriod(steps: readonly number[], samples: number): number {
  const rare = Math.min(Math.max(3, samples / LONGEST_BURST), steps.length / 4);
  const cap = quantile(steps, 1 - Math.ceil(rare) / steps.length);
  return sum(steps.map((step) => Math.max(-cap, Math.min(step, cap)))) / samples;
}

/** Makes one stamp of each burst, from `from` on: its last, which waited least. */
export function mergeBursts({ times, ends }: Stamps, burstStep: number, from: number = 0): void {
  let kept = from;
  for (let i = from; i < times.length; i++) {
    const step = i + 1 < times.length ? times[i + 1] - times[i] : Number.NaN;
    if (step >= 0 && step < burstStep) continue;
    times[kept] = times[i];
    ends[kept++] = ends[i];
  }
  times.length = kept;
  ends.length = kept;
}

function findBurstStep({ times, ends }: Stamps): number {
  const steps = differences(times);
  const period = cappedPeriod(steps, ends[ends.length - 1] - ends[0]);
  return (median(steps) < 0.6 * period ? 0.6 : 0.25) * period;
}

/** Over long spans, delays and the rounding of stamps cancel. Spans with a long gap in them are left out. */
function spannedPeriod({ times, ends }: Stamps, rough: number): number {
  const span = Math.ceil(times.length / SPANS);
  const slopes = times.slice(span).map((time, i) => (time - times[i]) / (ends[i + span] - ends[i]));
  const near = slopes.filter((slope) => Math.abs(slope - rough) < 0.1 * rough);
  return near.length > slopes.length / 2 ? median(near) : rough;
}

/** The mean of the usual steps, if the others are plainly lost samples or packets. */
function regularPeriod(
  steps: readonly number[],
  counts: readonly number[],
  usual: number,
): number | undefined {
  const ratios = steps.map((step, i) => step / counts[i] / usual);
  const ordinary = [...steps.keys()].filter((i) => Math.abs(ratios[i] - 1) < 0.5);
  const share = ordinary.length / steps.length;
  // Where the usual step is one tick of the clock, as 1 ms is, a step of two is no sign of a loss.
  const isOneTick =
    median(counts) < LEAST_PACKET && Math.abs(Math.log10(usual) - Math.round(Math.log10(usual))) < 1e-3;
  const lost = isOneTick ? 0 : shareOf(ratios, (ratio) => ratio > 1.75);
  if (share < 0.75 || share + lost < 0.95) return undefined;
  return sum(ordinary.map((i) => steps[i])) / sum(ordinary.map((i) => counts[i]));
}

/** Undefined if the stamps do not advance. */
export function measureCadence(stamps: Stamps): Cadence | undefined {
  if (stamps.times.length < 3) return undefined;
  const burstStep = findBurstStep(stamps);
  const merged = { times: [...stamps.times], ends: [...stamps.ends] };
  mergeBursts(merged, burstStep);
  const [steps, counts] = [differences(merged.times), differences(merged.ends)];
  const all = [...steps.keys()];
  const packet = median(counts);
  const usual = median(all.map((i) => steps[i] / counts[i]));
  const regular = regularPeriod(steps, counts, usual);
  const spanned = spannedPeriod(merged, regular ?? cappedPeriod(steps, sum(counts)));
  // Many short gaps lengthen the spans, but not the usual steps.
  const period = Math.min(spanned, regular ?? spanned);
  if (!(period > 0 && Number.isFinite(period))) return undefined;
  // For normal jitter, 2.2 times this quartile is 3.6 standard deviations of a stamp.
  const jitter =
    2.2 *
    quantile(
      all.map((i) => Math.abs(steps[i] - counts[i] * period)),
      0.75,
    );
  // Where samples come just faster than the clock ticks, some share a stamp, and all are off by up to a tick.
  const tick = packet === 1 && shareOf(counts, (count) => count === 2) > 0.002 ? usual : 0;
  return { burstStep, period, packet, tolerance: Math.max(0.6 * packet * period, jitter, tick) };
}
