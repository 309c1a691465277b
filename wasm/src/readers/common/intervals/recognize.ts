// Whether a file's columns list beat intervals, whatever format they came in.

import { differences, median, shareOf } from "../../../base/statistics.ts";
import { saysEcg } from "../names.ts";
import { baseName } from "../paths.ts";
import type { Channel } from "../recording.ts";
import { epochUnit } from "../timing/epoch.ts";
import { type Beats, isInIntervalRange, keepsPace, statedUnitOf, unitOfIntervals } from "./units.ts";
import { variesLikeIntervals } from "./variation.ts";

export interface Series {
  /** Empty if the file gives none. */
  label: string;
  unit: string;
  kind?: Channel["kind"];
  /** Those of the first rows, with NaN where a row has none. */
  values: readonly number[];
  /** Where a row holds several values, the stamp of each. */
  stamps?: readonly number[];
}

/** The start of a table, or of arrays of one length. */
export interface Columns {
  name: string;
  signals: readonly Series[];
  time?: Pick<Beats, "stampUnit"> & { label?: string; values: readonly number[]; isCounter?: boolean };
  /** In Hz, if the file states one. */
  sampleRate?: number;
}

export interface Recognized {
  /** The index of the signal, or "time" where the times are those of the beats. */
  column: number | "time";
  /** Nothing but its values says so, and it could be an ECG. */
  isGuess: boolean;
  /** Of times of beats, in seconds. Without it, they are sample numbers at an unknown rate. */
  timeUnit?: number;
  /** The unit is taken to be milliseconds, though the times could be sample numbers. */
  mayCountSamples?: boolean;
}

const INTERVAL_WORD =
  /(^|[^a-z])(r-?ri?s?(ms)?|ibis?|nni?|ppi|pp.interval|rr.?intervals?(ms)?|inter.?beat|beat.interval|intervals?|heart.?rate.?variability)([^a-z]|$)/i;
const SAMPLE_WORD = /sample|index|indices|idx|locs?\b/i;
/** Between two beats at 240/min and 100 Hz. */
const FEWEST_SAMPLES_APART = 25;
/** From 150 down to 30 beats a minute. Closer beats are as likely samples at 250 to 500 Hz. */
const LIKELY_MILLISECONDS = [400, 2000];
/** No ECG has rows that come further apart. */
const SLOW_ROW_S = 0.05;
const MOST_FLAG_VALUES = 8;

export function saysIntervals(label: string): boolean {
  return INTERVAL_WORD.test(label);
}

function positiveValues({ values }: Pick<Series, "values">): number[] {
  return values.filter((value) => value > 0);
}

/** The name alone is not enough, since "RR" is a breathing rate too. */
function holdsIntervals(series: Series, { signals, time }: Columns): boolean {
  const values = positiveValues(series);
  // Beside a signal, a column of intervals is mostly empty, or repeats each value.
  const changes = differences(values).filter((step) => step !== 0).length;
  const stamps = time ? positiveValues(time) : [];
  const rowSeconds =
    ((stamps[stamps.length - 1] - stamps[0]) * (time?.stampUnit ?? epochUnit(stamps[0]) ?? 0)) /
    stamps.length;
  const isAlone = signals.length === 1 || changes > series.values.length / 2 || rowSeconds > SLOW_ROW_S;
  return isAlone && unitOfIntervals(values, 0.5, statedUnitOf(series)) !== undefined;
}

/** Values that add up to the times beside them are intervals, whatever they are called. */
function addsUpToTimes(series: Series, { time }: Columns): boolean {
  if (!time || time.isCounter) return false;
  return keepsPace({ ...series, stamps: series.stamps ?? time.values, stampUnit: time.stampUnit });
}

function mayBeFlags({ values }: Series): boolean {
  return new Set(values).size <= MOST_FLAG_VALUES;
}

function asBeatTimes({ name, signals, time, sampleRate }: Columns): Recognized | undefined {
  if (!time || !signals.every(mayBeFlags)) return undefined;
  const times = positiveValues(time);
  const steps = differences(times);
  const usual = median(steps);
  // A slow logger's rows come evenly, and may well hold a level that seldom changes.
  const evenness = shareOf(steps, (step) => Math.abs(step / usual - 1) < (signals.length > 0 ? 0.01 : 1e-3));
  if (evenness >= (signals.length > 0 ? 0.8 : 1)) return undefined;
  const fits = (unit: number): boolean => shareOf(steps, (step) => isInIntervalRange(step * unit)) >= 0.9;
  const found = { column: "time", isGuess: false } as const;
  const timeUnit = time.stampUnit ?? epochUnit(times[0]);
  if (!time.isCounter && fits(timeUnit ?? 1)) return { ...found, timeUnit: timeUnit ?? 1 };
  if (
    timeUnit ||
    usual < FEWEST_SAMPLES_APART ||
    shareOf(steps, (step) => step > usual / 3 && step < 3 * usual) < 0.9
  )
    return undefined;
  if (!times.every(Number.isInteger)) return fits(1e-3) ? { ...found, timeUnit: 1e-3 } : undefined;
  const label = time.label ?? "";
  const saysTime = /time/i.test(label) && !SAMPLE_WORD.test(label);
  if (sampleRate && !saysTime) return { ...found, timeUnit: 1 / sampleRate };
  const saysSamples = !saysTime && (label !== "" || SAMPLE_WORD.test(baseName(name)));
  const isLikely = !saysSamples && usual >= LIKELY_MILLISECONDS[0] && usual <= LIKELY_MILLISECONDS[1];
  return isLikely ? { ...found, timeUnit: 1e-3, mayCountSamples: true } : found;
}

/** A column with no name but perhaps a unit of time, beside flags at most, and nothing that gives it a sampling rate. */
function isBareList({ name, signals, time, sampleRate }: Columns): boolean {
  const [series, ...others] = signals;
  if (!series || !others.every(mayBeFlags) || sampleRate !== undefined || (time && !time.isCounter))
    return false;
  const statedUnit = statedUnitOf(series);
  if (series.label !== "" && statedUnit === undefined) return false;
  const values = positiveValues(series);
  if (values.length < 0.98 * series.values.length || !unitOfIntervals(values, 0.95, statedUnit)) return false;
  return statedUnit !== undefined || saysIntervals(baseName(name)) || variesLikeIntervals(values);
}

/** Undefined where the columns hold an ECG, or nothing like intervals. */
export function recognizeIntervals(columns: Columns): Recognized | undefined {
  const { signals } = columns;
  if (signals.some((series) => saysEcg(series) && !saysIntervals(series.label))) return undefined;
  const named = signals.findIndex((series) => saysIntervals(series.label) && holdsIntervals(series, columns));
  const column = named >= 0 ? named : signals.findIndex((series) => addsUpToTimes(series, columns));
  if (column >= 0) return { column, isGuess: false };
  return asBeatTimes(columns) ?? (isBareList(columns) ? { column: 0, isGuess: true } : undefined);
}
