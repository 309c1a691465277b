// A file's list of beats as the intervals of a `Recording`: in seconds, with a gap as a negative one.

import { EupneaError } from "../../../base/errors.ts";
import { shareOf } from "../../../base/statistics.ts";
import { counted } from "../../../base/words.ts";
import { checkLength, LIMITS, tooLarge } from "../limits.ts";
import { memoryRecording } from "../memory-recording.ts";
import { noSignal } from "../problems.ts";
import type { Annotation, Recording } from "../recording.ts";
import { DAY_S, wallTime } from "../timing/epoch.ts";
import { abnormalAmong } from "./flags.ts";
import { reconcile } from "./holes.ts";
import type { Recognized } from "./recognize.ts";
import { type Beats, INTERVAL_RANGE_S, statedUnitOf, unitsOf } from "./units.ts";

export interface IntervalSeries {
  /** Empty where only `beatSamples` are known. */
  intervals: Float64Array;
  beatSamples?: Float64Array;
  /** When each of the listed values ends, in seconds. */
  ends: number[];
  /** Where the stamps are dates. */
  startTime?: string;
  /** When the beats come that the file labels as not normal. */
  abnormalBeats?: number[];
  warnings?: string[];
}

/** A longer interval means that beats were missed. */
const LONGEST_INTERVAL_S = 5;
/** A strap that loses contact gives a few impossible intervals, and rows of another kind give many. */
const MOST_IMPOSSIBLE_SHARE = 0.05;
/** A first beat this early is the origin of time. */
const ORIGIN_S = 0.02;
export const MOST_BEATS = LIMITS.duration / INTERVAL_RANGE_S[0];

export function checkBeatCount(name: string, count: number): void {
  if (count > MOST_BEATS) throw tooLarge(name, "more beats", `${MOST_BEATS}`);
}

/** Zeros and NaN among the values are passed over. Wherever the stamps run ahead of them, there is a gap. */
export function fromIntervals(name: string, beats: Beats): IntervalSeries {
  const { values, stamps = [], isLocal = false } = beats;
  checkBeatCount(name, values.length);
  const units = unitsOf(beats);
  if (!units) throw noSignal(name, "holds no beat intervals in seconds or milliseconds");
  const { seconds, holes, warnings } = reconcile(
    name,
    values.map((value) => value * units.unit || 0),
    stamps.map((stamp) => stamp * units.stampUnit),
    isLocal,
  );
  const intervals: number[] = [];
  let clock = 0;
  const ends = seconds.map((length, i) => {
    if (!length) return clock;
    const hole = holes.get(i) ?? 0;
    if (hole > 0) intervals.push(-hole);
    intervals.push(length > LONGEST_INTERVAL_S ? -length : length);
    clock += hole + Math.abs(length);
    return clock;
  });
  checkLength(name, clock, 1);
  if (statedUnitOf(beats) === 1e-3 && units.unit < 1e-3) {
    warnings.push(
      "The intervals add up to the time stamps as ticks of 1/1024 s, and were read so, though the file calls them milliseconds.",
    );
  }
  const impossible = shareOf(intervals, (length) => length > 0 && length < INTERVAL_RANGE_S[0]);
  if (impossible > MOST_IMPOSSIBLE_SHARE) {
    warnings.push(
      `${Math.round(100 * impossible)}% of the values are too short for beat intervals. If the file mixes kinds of row, keep only the intervals.`,
    );
  }
  const startTime = wallTime(stamps.find(Number.isFinite) ?? Number.NaN, units.stampUnit);
  return { intervals: Float64Array.from(intervals), ends, startTime, warnings };
}

/** The series with a gap before it, such that its first beat comes at `time`. */
export function delayed(series: IntervalSeries, time: number): IntervalSeries {
  const lead = time - (series.ends.find((end) => end > 0) ?? 0);
  if (!(lead > ORIGIN_S)) return series;
  return {
    ...series,
    intervals: Float64Array.from([-lead, ...series.intervals]),
    ends: series.ends.map((end) => end + lead),
  };
}

/** The series with some of its listed beats marked as not normal. `source` says where, as in "column 2". */
export function flagged(series: IntervalSeries, flags: readonly boolean[], source: string): IntervalSeries {
  const { ends, abnormalBeats = [], warnings = [] } = series;
  const times = ends.filter((end, i) => flags[i] && end !== ends[i - 1]);
  if (times.length === 0) return series;
  return {
    ...series,
    abnormalBeats: [...abnormalBeats, ...times].sort((a, b) => a - b),
    warnings: [...warnings, `Rejected ${counted(times.length, "beat")} that ${source} marks as not normal.`],
  };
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

/** From times of beats in the unit that was recognised. */
export function fromListedTimes(
  name: string,
  times: readonly number[],
  { timeUnit, mayCountSamples }: Pick<Recognized, "timeUnit" | "mayCountSamples">,
): IntervalSeries {
  const beatSamples = timeUnit && !mayCountSamples ? undefined : Float64Array.from(times);
  if (!timeUnit) return { intervals: new Float64Array(0), ends: [], beatSamples };
  return {
    ...fromBeatTimes(
      name,
      times.map((time) => time * timeUnit),
    ),
    beatSamples,
  };
}

/** A recording of nothing but beats. */
export function intervalRecording(
  name: string,
  { intervals, startTime, beatSamples, abnormalBeats, warnings: own = [] }: Omit<IntervalSeries, "ends">,
  warnings: readonly string[],
  annotations: readonly Annotation[],
): Recording {
  return memoryRecording({
    name,
    format: "intervals",
    channels: [],
    ...((intervals.length > 0 || !beatSamples) && { intervals }),
    ...(beatSamples && { beatSamples }),
    ...(abnormalBeats && { abnormalBeats }),
    startTime,
    warnings: [...warnings, ...own],
    annotations,
  });
}

/** From annotations that mark beats: those of a database's reference, or else of the source with the most. */
export function fromBeatMarks(name: string, annotations: readonly Annotation[]): IntervalSeries | undefined {
  const sources = new Map<string | undefined, Annotation[]>();
  for (const mark of annotations) {
    if (mark.beat && !sources.get(mark.source)?.push(mark)) sources.set(mark.source, [mark]);
  }
  const marks = sources.get("atr") ?? [...sources.values()].sort((a, b) => b.length - a.length)[0];
  if (!marks) return undefined;
  const series = fromBeatTimes(
    name,
    marks.map(({ time }) => time),
  );
  return flagged(series, abnormalAmong(marks.map(({ text }) => text)), "the file");
}
