import { commonest, differences, median, shareOf } from "../../../base/statistics.ts";
import { parseNumber } from "../../common/numbers.ts";
import { isoTime } from "../../common/timing/epoch.ts";
import type { Timing } from "../../common/timing/time-axis.ts";
import { secondsPerUnit } from "../../common/units.ts";
import type { Column } from "./columns.ts";
import { absoluteSeconds, type DateOrder, detectDateOrder, isDate, parseDate, parseStamp } from "./stamps.ts";

/** A column that says when a row was taken. */
export interface TimeColumn extends Timing {
  column: Column;
  dateOrder?: DateOrder;
  /** The share of its steps that are near the usual one. */
  evenness: number;
}

const TIME_LABEL =
  /time|stamp|elapsed|epoch|clock|zeit|temps|tiempo|tempo|tijd|время|時[間刻]|时间|^(t|ts|date)([\s_]|$)/i;
const COUNTER_LABEL = /sample|index|count|seq|packet|frame|^(#|n|nr|no|i|id|idx|row|unnamed.*)$/i;

/** Seconds since 1970 passed this in 2001, and no counter of samples gets there. */
const LEAST_EPOCH_VALUE = 1e9;

function evennessOf(steps: readonly number[]): number {
  const usual = median(steps);
  return usual > 0 ? shareOf(steps, (step) => Math.abs(step - usual) < 0.05 * usual) : 0;
}

/** Whether values climb as a clock does, which a signal may do for a moment but not throughout. */
function climbs(values: readonly number[]): boolean {
  // Over a few rows, so that neither jitter nor one stamp for a whole packet hides it.
  const lag = Math.ceil(values.length / 16);
  const strides = values.slice(lag).map((value, i) => value - values[i]);
  const steps = differences(values);
  const isSteady = shareOf(steps, (step) => step >= 0) > 0.98 && steps.filter((step) => step > 0).length >= 3;
  const usual = median(strides);
  const isEven = usual > 0 && shareOf(strides, (stride) => Math.abs(stride - usual) < usual / 4) > 0.7;
  return (isSteady && shareOf(strides, (stride) => stride > 0) > 0.8) || (isEven && lag > 4);
}

/** The modulus of a counter that wraps; infinite if none was seen to; undefined for other values. */
function counterPeriod(values: readonly number[]): number | undefined {
  const steps = differences(values).filter((step) => step !== 0);
  if (!values.every(Number.isInteger) || steps.length < 2) return undefined;
  if (shareOf(steps, (step) => step === 1) < 0.7) return undefined;
  const drop = commonest(steps.filter((step) => step < -2));
  const highest = values.reduce((a, b) => Math.max(a, b));
  const wraps = drop !== undefined && -drop >= highest - 1;
  if (shareOf(steps, (step) => step === 1 || (wraps && step === drop)) < 0.9) return undefined;
  return wraps ? 1 - drop : Number.POSITIVE_INFINITY;
}

function fromStamps(column: Column, cells: readonly string[]): TimeColumn {
  const dateOrder = detectDateOrder(cells.find((cell) => parseStamp(cell)) ?? "");
  const stamps = cells.flatMap((cell) => parseStamp(cell, dateOrder) ?? []);
  const period = stamps[0]?.dated ? undefined : stamps[0]?.period;
  const evenness = evennessOf(differences(stamps.map(absoluteSeconds)));
  return { column, isCounter: false, unitSeconds: 1, period, dateOrder, evenness };
}

/** Whether a count goes up after equal numbers of rows, as one of packets does and one of heartbeats does not. */
function countsEvenly(values: readonly number[]): boolean {
  const runs = differences([...values.keys()].filter((i) => i > 0 && values[i] !== values[i - 1]));
  const usual = commonest(runs);
  return shareOf(runs, (run) => run === usual) > 0.8;
}

function fromNumbers(column: Column, cells: readonly string[]): TimeColumn | undefined {
  const values = cells.map((cell) => parseNumber(cell, column.style)).filter((value) => !Number.isNaN(value));
  const steps = differences(values);
  const unitSeconds = secondsPerUnit(column.unit);
  const evenness = evennessOf(steps);
  const saysTime = TIME_LABEL.test(column.label);
  const isClock = unitSeconds !== undefined || values[0] > LEAST_EPOCH_VALUE || (saysTime && evenness < 0.5);
  const period = isClock ? undefined : counterPeriod(values);
  // Steps of one on every row, in no stated unit, may be milliseconds or samples: nobody can tell.
  if (period !== undefined) {
    const wrapsAt = Number.isFinite(period) ? period : undefined;
    return countsEvenly(values) ? { column, isCounter: true, period: wrapsAt, evenness } : undefined;
  }
  const isCounter =
    COUNTER_LABEL.test(column.label) && !saysTime && !isClock && values.every(Number.isInteger);
  const mayBeTime =
    saysTime || isClock || isCounter || column.label === "" || column.index === 0 || evenness > 0.5;
  const isTime =
    (mayBeTime && climbs(values)) ||
    ((saysTime || values[0] > LEAST_EPOCH_VALUE) && shareOf(steps, (step) => step >= 0) > 0.9);
  return isTime ? { column, isCounter, unitSeconds, evenness } : undefined;
}

/** Every column of times or counts, the best first: a time before a count, a device's before a host's. */
export function findTimeColumns(
  columns: readonly Column[],
  rows: readonly (readonly string[])[],
): TimeColumn[] {
  const merit = ({ isCounter, evenness, unitSeconds }: TimeColumn): number =>
    (isCounter ? 0 : 2) + evenness + (unitSeconds === undefined ? 0 : 0.1);
  return columns
    .flatMap((column) => {
      const cells = rows.map((row) => row[column.index] ?? "");
      if (column.type === "stamp") return fromStamps(column, cells);
      const isSignal = column.kind === "ecg" || column.kind === "respiration";
      return column.type === "number" && !isSignal ? (fromNumbers(column, cells) ?? []) : [];
    })
    .sort((a, b) => merit(b) - merit(a));
}

/** The rows' times in the column's own unit, with NaN where a row has none. */
export function stampsIn(rows: readonly (readonly string[])[], { column, dateOrder }: TimeColumn): number[] {
  return rows.map(({ [column.index]: cell = "" }) => {
    const stamp = column.type === "stamp" ? parseStamp(cell, dateOrder) : undefined;
    return stamp ? absoluteSeconds(stamp) : parseNumber(cell, column.style);
  });
}

/** When a row was taken, from a stamp with a date in it or beside it. */
export function stampedTime(row: readonly string[]): string | undefined {
  const stamps = row.flatMap((cell) => parseStamp(cell, detectDateOrder(cell)) ?? []);
  const dated = stamps.find((stamp) => stamp.dated);
  if (dated) return isoTime(dated.seconds, dated.zone);
  const date = row.find(isDate);
  if (date === undefined || stamps.length === 0) return undefined;
  return isoTime(parseDate(date, detectDateOrder(date)) + stamps[0].seconds, stamps[0].zone);
}
