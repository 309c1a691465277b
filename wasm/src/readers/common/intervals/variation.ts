// A converter's counts fall in the range of beat intervals too. How the numbers vary tells a bare list from an ECG.
import { differences, median, quantile, sum } from "../../../base/statistics.ts";

/** As an ECG, fewer rows would be too short to analyse at any rate. */
const FEWEST_ECG_ROWS = 2000;
/** No heartbeat takes fewer samples. */
const SHORTEST_BEAT = 30;

function blocksOf(values: readonly number[], size: number): number[][] {
  return Array.from({ length: Math.floor(values.length / size) }, (_, i) =>
    values.slice(size * i, size * (i + 1)),
  );
}

function spreadOf(values: readonly number[]): number {
  return quantile(values, 0.9) - quantile(values, 0.1);
}

function autocorrelation(values: readonly number[], lag: number): number {
  let [product, power] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    power += values[i] ** 2;
    if (i >= lag) product += values[i] * values[i - lag];
  }
  return product / power;
}

/** Whether large steps come in bursts at a steady distance, as those of QRS complexes do. */
function burstsRecur(sizes: readonly number[]): boolean {
  const cap = quantile(sizes, 0.98);
  const activity = sizes
    .slice(4)
    .map((_, i) => sum(sizes.slice(i, i + 5).map((size) => Math.min(size, cap))));
  const onsets = activity.slice(20).map((value, i) => value - activity[i]);
  for (let lag = SHORTEST_BEAT; lag < onsets.length / 2; lag++) {
    if (autocorrelation(onsets, lag) > 0.3) return true;
  }
  return false;
}

/** Whether the level travels much further than the values stray from it, as from rest to hard exercise. */
function travels(values: readonly number[]): boolean {
  const blocks = blocksOf(values, 100);
  const ranges = blocks.map((block) => Math.max(...block) - Math.min(...block));
  return spreadOf(blocks.map(median)) > 2 * quantile(ranges, 0.75);
}

export function variesLikeIntervals(values: readonly number[]): boolean {
  const steps = differences(values);
  const sizes = steps.map(Math.abs);
  // An ECG rests between steep beats.
  const steepness = quantile(sizes, 0.98) / median(sizes);
  if (values.length < FEWEST_ECG_ROWS && steepness < 10) return true;
  // Hum repeats exactly, where intervals wander over minutes.
  const wander = spreadOf(blocksOf(values, 60).map((block) => sum(block) / block.length));
  if (!(wander > median(sizes) && median(sizes) > 0)) return false;
  // Deep, slow breathing swings the intervals smoothly, and without any steep step.
  if (steepness < 3) return median(sizes) > 0.005 * median(values);
  // A sampled wave keeps its direction from one step to the next.
  return autocorrelation(steps, 1) < 0.3 && (travels(values) || !burstsRecur(sizes));
}
