// Heart rate variability in the time domain. docs/results.md defines each figure.

import { lacksEcg } from "../../base/reasons.ts";
import type { Measures, Result } from "../../base/result-types.ts";
import { covers, joinSpans, timesWithin } from "../../base/spans.ts";
import { countWhile, Moments } from "../../base/statistics.ts";
import type { Breath, Estimate, Span } from "../../base/types.ts";

/** A heart rate of 24/min. A longer interval holds a gap. */
const LONGEST_INTERVAL_S = 2.5;
/** An interval this much longer than both its neighbours holds a beat that was not found. */
const MISSED_BEAT_RATIO = 1.75;
const FEWEST_DIFFERENCES = 10;
const FEWEST_BREATHS = 3;
/** Each half of a breath is taken this much longer, as the heart answers late. */
const HEART_LAG_S = 0.75;
const MS = 1000;

type Beats = Pick<Result, "estimates" | "beats" | "rejectedBeats" | "inhalation" | "settings">;

/** The seconds from each beat to the next, from beat `first` on. NaN where that is no normal-to-normal interval. */
interface Intervals {
  first: number;
  seconds: Float64Array;
}

function lacksRhythm({ reason }: Estimate): boolean {
  return lacksEcg(reason) || reason === "irregular-rhythm";
}

function plausibleIntervals(beats: readonly number[], first: number, count: number): Float64Array {
  const seconds = new Float64Array(count);
  for (let i = first; i < first + count; i++) {
    const length = beats[i + 1] - beats[i];
    const before = i > 0 ? beats[i] - beats[i - 1] : 0;
    const after = i + 2 < beats.length ? beats[i + 2] - beats[i + 1] : 0;
    const longest = Math.min(LONGEST_INTERVAL_S, MISSED_BEAT_RATIO * Math.max(before, after));
    seconds[i - first] = length > longest ? Number.NaN : length;
  }
  return seconds;
}

/** Those inside a stretch. */
function normalIntervals({ estimates, beats, rejectedBeats, settings }: Beats, span: Span): Intervals {
  const countBefore = (time: number): number => countWhile(beats, (beat) => beat < time);
  const countUntil = (time: number): number => countWhile(beats, (beat) => beat <= time);
  const first = countBefore(span.start);
  const seconds = plausibleIntervals(beats, first, Math.max(0, countUntil(span.end) - first - 1));
  const discard = (from: number, to: number): void => {
    seconds.fill(Number.NaN, Math.max(0, from - first), Math.max(0, to - first));
  };
  for (const time of timesWithin(rejectedBeats, span)) discard(countBefore(time) - 1, countUntil(time));
  for (const { start, end } of settings.exclude ?? []) discard(countUntil(start) - 1, countBefore(end));
  const sound = joinSpans(estimates.filter((one) => !lacksRhythm(one) && one.reason !== "excluded"));
  for (const { start, end } of joinSpans(estimates.filter(lacksRhythm))) {
    for (let i = countBefore(Math.max(start, span.start)); beats[i] <= Math.min(end, span.end); i++) {
      if (!covers(sound, beats[i])) discard(i, i + 1);
    }
  }
  return { first, seconds };
}

/** Grossman's peak-to-valley method. `isInverted` takes the waveform's fall for the inhalation. */
function peakToValley(
  beats: readonly number[],
  { first, seconds }: Intervals,
  breaths: readonly (Breath & Span)[],
  isInverted: boolean,
): Moments {
  let next = first;
  /** The greatest of a half's intervals times `sign`. NaN if it holds none, or one that is not normal. */
  const greatest = (sign: number, from: number, to: number): number => {
    while (beats[next] < from) next++;
    let value = beats[next + 1] < to + HEART_LAG_S ? Number.NEGATIVE_INFINITY : Number.NaN;
    for (let i = next; beats[i + 1] < to + HEART_LAG_S; i++)
      value = Math.max(value, sign * seconds[i - first]);
    return value;
  };
  const swings = new Moments();
  const add = (start: number, turn: number, end: number): void => {
    const shortest = -greatest(-1, start, turn);
    swings.add(Math.max(0, greatest(1, turn, end) - shortest));
  };
  for (let i = 0; i < breaths.length; i++) {
    const { start, time, end } = breaths[i];
    if (!isInverted) add(start, time, end);
    else if (breaths[i + 1]?.start === end) add(time, end, breaths[i + 1].time);
  }
  return swings;
}

/** Of the intervals, and of the squares of their successive differences. */
function momentsOf(seconds: Float64Array): [intervals: Moments, squares: Moments] {
  const [intervals, squares] = [new Moments(), new Moments()];
  for (let i = 0; i < seconds.length; i++) {
    intervals.add(seconds[i]);
    if (i > 0) squares.add((seconds[i] - seconds[i - 1]) ** 2);
  }
  return [intervals, squares];
}

/** `breaths` are in order, and inside the span. */
export function heartVariability(
  result: Beats,
  span: Span,
  breaths: readonly (Breath & Span)[],
): Pick<Measures, "rmssd" | "sdnn" | "rsa"> {
  const { beats, inhalation } = result;
  const normal = normalIntervals(result, { start: span.start, end: span.end + HEART_LAG_S });
  const inside = countWhile(beats, (beat) => beat <= span.end) - normal.first - 1;
  const [intervals, squares] = momentsOf(normal.seconds.subarray(0, Math.max(0, inside)));
  if (squares.count < FEWEST_DIFFERENCES) return { rmssd: null, sdnn: null, rsa: null };
  // Where the waveform's sign is not known, the inhalation is the half in which the heart speeds up.
  const swings = (inhalation === "up" ? [false] : [false, true])
    .map((isInverted) => peakToValley(beats, normal, breaths, isInverted))
    .flatMap(({ count, mean }) => (count < FEWEST_BREATHS ? [] : mean));
  return {
    rmssd: MS * Math.sqrt(squares.mean),
    sdnn: MS * intervals.standardDeviation,
    rsa: swings.length === 0 ? null : MS * Math.max(...swings),
  };
}
