// Whether a file's columns list beat intervals, whatever format they came in.
import { differences, shareOf } from "../../../base/statistics.ts";
import { saysEcg } from "../names.ts";
import { baseName } from "../paths.ts";
import type { Channel } from "../recording.ts";
import { type Beats, isInIntervalRange, keepsPace, statedUnitOf, unitOfIntervals } from "./units.ts";
import { variesLikeIntervals } from "./variation.ts";

export interface Series {
  /** Empty if the file gives none. */
  label: string;
  unit: string;
  kind?: Channel["kind"];
  /** Those of the first rows, with NaN where a row has none. */
  values: readonly number[];
}

/** The start of a table, or of arrays of one length. */
export interface Columns {
  name: string;
  signals: readonly Series[];
  time?: Pick<Beats, "stampUnit"> & { values: readonly number[]; isCounter?: boolean };
  hasRate: boolean;
  /** A row holds a list, of which `values` say nothing. */
  isPacked?: boolean;
}

export interface Recognized {
  /** The index of the signal, or "time" where the times are those of the beats. */
  column: number | "time";
  /** Nothing but its values says so, and it could be an ECG. */
  isGuess: boolean;
}

const INTERVAL_WORD =
  /(^|[^a-z])(r-?ri?s?(ms)?|ibis?|nni?|ppi|pp.interval|rr.?intervals?(ms)?|inter.?beat|beat.interval|intervals?)([^a-z]|$)/i;

export function saysIntervals(label: string): boolean {
  return INTERVAL_WORD.test(label);
}

function positiveValues({ values }: Pick<Series, "values">): number[] {
  return values.filter((value) => value > 0);
}

/** The name alone is not enough, since "RR" is a breathing rate too. */
function holdsIntervals(series: Series, { signals, isPacked }: Columns): boolean {
  if (isPacked) return true;
  const values = positiveValues(series);
  // Beside a signal, a column of intervals is mostly empty, or repeats each value.
  const changes = differences(values).filter((step) => step !== 0).length;
  const hasRowPerBeat = signals.length === 1 || changes > series.values.length / 2;
  return hasRowPerBeat && unitOfIntervals(values, 0.5, statedUnitOf(series)) !== undefined;
}

/** Values that add up to the times beside them are intervals, whatever they are called. */
function addsUpToTimes(series: Series, { time, isPacked }: Columns): boolean {
  if (!time || time.isCounter || isPacked) return false;
  return keepsPace({ ...series, stamps: time.values, stampUnit: time.stampUnit });
}

/** Without a stated unit only seconds count: larger numbers are as likely those of samples. */
function listsBeatTimes({ signals, time }: Columns): boolean {
  if (signals.length > 0 || !time || time.isCounter) return false;
  const steps = differences(positiveValues(time));
  const isClock = steps.every((step) => Math.abs(step / steps[0] - 1) < 1e-3);
  return !isClock && shareOf(steps, (step) => isInIntervalRange(step * (time.stampUnit ?? 1))) >= 0.9;
}

/** A lone column with no name but perhaps a unit of time, and nothing that gives it a sampling rate. */
function isBareList({ name, signals, time, hasRate, isPacked }: Columns): boolean {
  if (signals.length !== 1 || isPacked || hasRate || (time && !time.isCounter)) return false;
  const [series] = signals;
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
  if (listsBeatTimes(columns)) return { column: "time", isGuess: false };
  return isBareList(columns) ? { column: 0, isGuess: true } : undefined;
}
