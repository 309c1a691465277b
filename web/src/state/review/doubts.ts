// The beats that are worth a second look, and finding the beat that a click means.

import { countWhile, type Excerpt, median, overlapsAny, type Result } from "../../../../wasm/src/page.ts";

/** An interval of this many times its neighbours' has room for a missed beat. A longer one is a gap. */
const MISSED_BEAT_RATIO = { least: 1.6, most: 4.5 };
/** How far a click may lie from the peak that it means. */
const SNAP_S = 0.1;

type Beats = Pick<Result, "beats" | "rejectedBeats" | "settings">;

const known = new WeakMap<Beats["beats"], number[]>();

/** In order: each beat that is not used, and the middle of each interval in which one seems to be missing. */
export function doubtfulBeats({ beats, rejectedBeats, settings }: Beats): number[] {
  let times = known.get(beats);
  if (times) return times;
  times = [...rejectedBeats];
  const interval = (end: number): number => beats[end] - beats[end - 1];
  for (let i = 2; i + 1 < beats.length; i++) {
    const ratio = (2 * interval(i)) / (interval(i - 1) + interval(i + 1));
    const span = { start: beats[i - 1], end: beats[i] };
    if (ratio < MISSED_BEAT_RATIO.least || ratio > MISSED_BEAT_RATIO.most) continue;
    // The long interval after an ectopic beat is no second doubt.
    if (nearest(rejectedBeats, span.start, 0) !== undefined) continue;
    if (!overlapsAny(span, settings.exclude ?? [])) times.push((span.start + span.end) / 2);
  }
  times.sort((a: number, b: number): number => a - b);
  known.set(beats, times);
  return times;
}

/** Of times in order, the nearest to a moment, if it is within reach. */
export function nearest(times: readonly number[], moment: number, reach: number): number | undefined {
  const after = countWhile(times, (time: number): boolean => time < moment);
  const distance = (time: number): number => Math.abs(time - moment);
  return times
    .slice(Math.max(0, after - 1), after + 1)
    .filter((time: number): boolean => distance(time) <= reach)
    .sort((a: number, b: number): number => distance(a) - distance(b))
    .at(0);
}

/** The time of the sample near a moment that stands out most, up or down. */
export function peakNear({ start, sampleRate, values }: Excerpt, moment: number): number {
  const indexAt = (time: number): number => Math.max(0, Math.round((time - start) * sampleRate));
  const first = indexAt(moment - SNAP_S);
  const around = [...values.subarray(indexAt(moment - 3 * SNAP_S), indexAt(moment + 3 * SNAP_S))];
  const baseline = median(around.filter(Number.isFinite));
  let [best, height] = [moment, 0];
  for (const [i, value] of values.subarray(first, indexAt(moment + SNAP_S) + 1).entries()) {
    if (Math.abs(value - baseline) > height)
      [best, height] = [start + (first + i) / sampleRate, Math.abs(value - baseline)];
  }
  return best;
}
