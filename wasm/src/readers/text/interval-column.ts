import { differences, median, quantile, shareOf, sum } from "../../statistics.ts";
import { baseName } from "../paths.ts";
import type { Column } from "./columns.ts";
import { secondsPerUnit } from "./header.ts";
import type { Layout } from "./layout.ts";
import { parseNumber } from "./numbers.ts";
import { saysEcg } from "./signals.ts";

const INTERVAL_WORD =
  /(^|[^a-z])(r-?ri?s?|ibis?|nni?|ppi|pp.interval|rr.?intervals?|inter.?beat|beat.interval|intervals?)([^a-z]|$)/i;
/** From 240 down to 24 beats a minute. */
export const INTERVAL_RANGE_S = [0.25, 2.5];
/** As an ECG, fewer rows would be too short to analyse at any rate. */
const FEWEST_ECG_ROWS = 2000;

/** Seconds per unit, if the values are beat intervals in seconds or in milliseconds. */
export function unitOfIntervals(values: readonly number[], leastShare: number): number | undefined {
  const [low, high] = INTERVAL_RANGE_S;
  return [1, 1e-3].find(
    (unit) => shareOf(values, (value) => value * unit >= low && value * unit <= high) >= leastShare,
  );
}

/**
 * The counts of a converter fall in the range of intervals too. But an ECG rests between steep beats,
 * and hum repeats exactly, where intervals vary from each to the next and wander over minutes.
 */
function variesLikeIntervals(values: readonly number[]): boolean {
  const steps = differences(values).map(Math.abs);
  const steepness = quantile(steps, 0.98) / median(steps);
  if (values.length < FEWEST_ECG_ROWS) return steepness < 10;
  const minutes = Array.from(
    { length: Math.floor(values.length / 60) },
    (_, i) => sum(values.slice(60 * i, 60 * i + 60)) / 60,
  );
  const wander = quantile(minutes, 0.9) - quantile(minutes, 0.1);
  return steepness < 6 && median(steps) > 0.005 * median(values) && wander > median(steps);
}

export interface IntervalColumn {
  column: Column;
  /** Nothing but its values says so, and it could be an ECG. */
  isGuess: boolean;
}

function isNamed({ label }: Column): boolean {
  return INTERVAL_WORD.test(label);
}

function positiveValues({ index, style }: Column, { rows }: Layout): number[] {
  return rows.map((row) => parseNumber(row[index] ?? "", style)).filter((value) => value > 0);
}

/** The name alone is not enough, since "RR" is a breathing rate too. */
function holdsIntervals(column: Column, layout: Layout): boolean {
  if (layout.packet) return true;
  const values = positiveValues(column, layout);
  // Beside a signal, a column of intervals is mostly empty, or repeats each value.
  const changes = differences(values).filter((step) => step !== 0).length;
  const hasRowPerBeat = layout.signals.length === 1 || changes > layout.rows.length / 2;
  return hasRowPerBeat && unitOfIntervals(values, 0.5) !== undefined;
}

/** Without a stated unit only seconds count: larger numbers are as likely those of samples. */
function findBeatTimes(layout: Layout): Column | undefined {
  const { signals, time } = layout;
  if (signals.length > 0 || time?.column.type !== "number" || time.isCounter || time.evenness === 1)
    return undefined;
  const unit = unitOfIntervals(differences(positiveValues(time.column, layout)), 0.9);
  return unit === (time.unitSeconds ?? 1) ? time.column : undefined;
}

/** A lone column with no name but perhaps a unit of time, and nothing that gives it a sampling rate. */
function guessIntervals(name: string, layout: Layout): Column | undefined {
  const { signals, time, statedRate, packet, rows } = layout;
  if (signals.length !== 1 || packet || statedRate !== undefined || (time && !time.isCounter))
    return undefined;
  const [column] = signals;
  const hasTimeUnit = secondsPerUnit(column.unit) !== undefined;
  if (column.label !== "" && !hasTimeUnit) return undefined;
  const values = positiveValues(column, layout);
  if (values.length < 0.98 * rows.length || !unitOfIntervals(values, 0.95)) return undefined;
  const isHinted = hasTimeUnit || INTERVAL_WORD.test(baseName(name));
  return isHinted || variesLikeIntervals(values) ? column : undefined;
}

/** The column of beat intervals or of beat times, in a table that has no ECG. */
export function findIntervalColumn(name: string, layout: Layout): IntervalColumn | undefined {
  if (layout.signals.some((column) => saysEcg(column) && !isNamed(column))) return undefined;
  const known =
    layout.signals.find((column) => isNamed(column) && holdsIntervals(column, layout)) ??
    findBeatTimes(layout);
  const column = known ?? guessIntervals(name, layout);
  return column && { column, isGuess: known === undefined };
}
