// A file's list of beats as the intervals of a `Recording`: in seconds, with a gap as a negative one.
import { EupneaError } from "../../../base/errors.ts";
import { differences, sum } from "../../../base/statistics.ts";
import { checkLength, LIMITS, tooLarge } from "../limits.ts";
import { memoryRecording } from "../memory-recording.ts";
import { noSignal } from "../problems.ts";
import type { Annotation, Recording } from "../recording.ts";
import { DAY_S, wallTime } from "../timing/epoch.ts";
import { type Beats, INTERVAL_RANGE_S, unitsOf } from "./units.ts";

export interface IntervalSeries {
  intervals: Float64Array;
  /** When each of the listed values ends, in seconds. */
  ends: number[];
  /** Where the stamps are dates. */
  startTime?: string;
}

/** A longer interval means that beats were missed. */
const LONGEST_INTERVAL_S = 5;
/** Stamps that are this far ahead of the intervals' sum show a gap. A phone's are up to 2 s late. */
const LEAST_STAMPED_GAP_S = 3;
/** A first beat this early is the origin of time. */
const ORIGIN_S = 0.02;
const MOST_BEATS = LIMITS.duration / INTERVAL_RANGE_S[0];

export function checkBeatCount(name: string, count: number): void {
  if (count > MOST_BEATS) throw tooLarge(name, "more beats", `${MOST_BEATS}`);
}

/** Zeros and NaN among the values are passed over. Wherever the stamps run ahead of them, there is a gap. */
export function fromIntervals(name: string, beats: Beats): IntervalSeries {
  const { values, stamps = [] } = beats;
  checkBeatCount(name, values.length);
  const units = unitsOf(beats);
  if (!units) throw noSignal(name, "holds no beat intervals in seconds or milliseconds");
  const intervals: number[] = [];
  let [listed, clock, level] = [0, 0, Number.NaN];
  const ends = values.map((value, i) => {
    const seconds = value * units.unit;
    if (!seconds) return clock;
    listed += Math.abs(seconds);
    const lead = stamps[i] * units.stampUnit - listed;
    const gap = lead - level > LEAST_STAMPED_GAP_S ? lead - level : 0;
    if (Number.isFinite(lead)) level = lead;
    if (gap > 0) intervals.push(-gap);
    intervals.push(seconds > LONGEST_INTERVAL_S ? -seconds : seconds);
    clock += gap + Math.abs(seconds);
    return clock;
  });
  const known = stamps.filter(Number.isFinite);
  const steps = differences(known).filter((step) => step > 0);
  if (steps.length > 10 && sum(steps) * units.stampUnit < listed / 2) {
    throw new EupneaError(
      "ambiguous-text",
      `The intervals in ${name} add up to far more than its time stamps span. Export one row for each beat.`,
    );
  }
  checkLength(name, clock, 1);
  return { intervals: Float64Array.from(intervals), ends, startTime: wallTime(known[0], units.stampUnit) };
}

/** `times` are in seconds, from the recording's start or from a date. */
export function fromBeatTimes(name: string, times: readonly number[]): IntervalSeries {
  const first = times.find(Number.isFinite) ?? 0;
  let previous = first > DAY_S || first < ORIGIN_S ? first : 0;
  const values = times.map((time) => {
    if (!(time > previous)) return 0;
    const step = time - previous;
    // The time before the first beat is no whole interval, which shows if it is too short for one.
    const isRemnant = time === first && step < INTERVAL_RANGE_S[0];
    previous = time;
    return isRemnant ? -step : step;
  });
  if (times.some((time, i) => time < times[i - 1] - LONGEST_INTERVAL_S)) {
    throw new EupneaError(
      "ambiguous-text",
      `The times of the beats in ${name} start again. Save each run in a file of its own.`,
    );
  }
  return { ...fromIntervals(name, { label: "", unit: "s", values }), startTime: wallTime(first, 1) };
}

/** A recording of nothing but beats. */
export function intervalRecording(
  name: string,
  { intervals, startTime }: Omit<IntervalSeries, "ends">,
  warnings: readonly string[],
  annotations: readonly Annotation[],
): Recording {
  return memoryRecording({
    name,
    format: "intervals",
    channels: [],
    intervals,
    startTime,
    warnings,
    annotations,
  });
}

/** From annotations that mark beats: those of a database's reference, or else of the source with the most. */
export function fromBeatMarks(name: string, annotations: readonly Annotation[]): IntervalSeries | undefined {
  const sources = new Map<string | undefined, number[]>();
  for (const { beat, source, time } of annotations) {
    if (beat && !sources.get(source)?.push(time)) sources.set(source, [time]);
  }
  const times = sources.get("atr") ?? [...sources.values()].sort((a, b) => b.length - a.length)[0];
  return times && fromBeatTimes(name, times);
}
