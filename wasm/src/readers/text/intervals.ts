import { EupneaError } from "../../errors.ts";
import { differences, median, quantile, shareOf, sum } from "../../statistics.ts";
import { counted } from "../../words.ts";
import { checkLength, LIMITS, tooLarge } from "../limits.ts";
import { noSignal } from "../problems.ts";
import type { OpenOptions } from "../recording.ts";
import { DAY_S } from "../timing/epoch.ts";
import { Unwrapper } from "../timing/unwrapper.ts";
import type { Column } from "./columns.ts";
import type { TextSource } from "./encoding.ts";
import { secondsPerUnit } from "./header.ts";
import type { Layout } from "./layout.ts";
import { parseNumber } from "./numbers.ts";
import { quoted, scanTable } from "./scan.ts";
import { saysEcg } from "./signals.ts";

const INTERVAL_WORD =
  /(^|[^a-z])(r-?ri?s?|ibis?|nni?|ppi|pp.interval|rr.?intervals?|inter.?beat|beat.interval|intervals?)([^a-z]|$)/i;
/** From 240 down to 24 beats a minute. */
const INTERVAL_RANGE_S = [0.25, 2.5];
/** A longer interval means that beats were missed. */
const LONGEST_INTERVAL_S = 5;
/** Stamps that are this far ahead of the intervals' sum show a gap. A phone's are up to 2 s late. */
const LEAST_STAMPED_GAP_S = 3;
/** As an ECG, fewer rows would be too short to analyse at any rate. */
const FEWEST_ECG_ROWS = 2000;
const MOST_INTERVALS = LIMITS.duration / INTERVAL_RANGE_S[0];

/** Seconds per unit, if the values are beat intervals in seconds or in milliseconds. */
function unitOfIntervals(values: readonly number[], leastShare: number): number | undefined {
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

/** The column of beat intervals or of beat times, in a table that has no ECG. */
export function findIntervalColumn(
  name: string,
  { signals, rows, time, statedRate, packet }: Layout,
): IntervalColumn | undefined {
  const isNamed = ({ label }: Column): boolean => INTERVAL_WORD.test(label);
  if (signals.some((column) => saysEcg(column) && !isNamed(column))) return undefined;
  const valuesOf = ({ index, style }: Column): number[] =>
    rows.map((row) => parseNumber(row[index] ?? "", style)).filter((value) => value > 0);
  // Beside a signal, a column of intervals is mostly empty, or repeats each value. "RR" is a breathing rate too.
  const fillsRows = (column: Column): boolean =>
    signals.length === 1 ||
    shareOf(differences(valuesOf(column)), (step) => step !== 0) * valuesOf(column).length > rows.length / 2;
  const named = signals.find(
    (column) => isNamed(column) && (packet || (fillsRows(column) && unitOfIntervals(valuesOf(column), 0.5))),
  );
  if (named) return { column: named, isGuess: false };

  if (signals.length === 0 && time?.column.type === "number" && !time.isCounter) {
    // Without a stated unit only seconds count: larger numbers are as likely those of samples.
    const unit = unitOfIntervals(differences(valuesOf(time.column)), 0.9);
    if (unit === (time.unitSeconds ?? 1) && time.evenness < 1) return { column: time.column, isGuess: false };
  }

  const [column] = signals;
  if (signals.length !== 1 || packet || statedRate !== undefined || (time && !time.isCounter))
    return undefined;
  if (column.label !== "" && secondsPerUnit(column.unit) === undefined) return undefined;
  const values = valuesOf(column);
  if (values.length < 0.98 * rows.length || !unitOfIntervals(values, 0.95)) return undefined;
  const isHinted = column.label !== "" || INTERVAL_WORD.test(name.split("/").at(-1) ?? "");
  return isHinted || variesLikeIntervals(values) ? { column, isGuess: true } : undefined;
}

/** Puts a gap, as a negative interval, wherever the stamps run ahead of the intervals. */
function withStampedGaps(
  name: string,
  intervals: readonly number[],
  stamps: readonly number[],
  statedUnit?: number,
): number[] {
  const steps = differences(stamps).filter((step) => step > 0);
  const unit = statedUnit ?? 1000 ** Math.round(Math.log10(median(intervals) / median(steps)) / 3);
  if (steps.length > 10 && sum(steps) * unit < sum(intervals.map(Math.abs)) / 2) {
    throw new EupneaError(
      "ambiguous-text",
      `The intervals in ${name} add up to far more than its time stamps span. Export one row for each beat.`,
    );
  }
  let [clock, level] = [0, Number.NaN];
  return intervals.flatMap((interval, i) => {
    clock += Math.abs(interval);
    const lead = stamps[i] * unit - clock;
    const gap = lead - level;
    if (!Number.isNaN(lead)) level = lead;
    return gap > LEAST_STAMPED_GAP_S ? [-gap, interval] : [interval];
  });
}

/** Reads beat intervals, in seconds. A negative one, in the file as in the result, is a gap of that length. */
export async function readIntervals(
  source: TextSource,
  layout: Layout,
  column: Column,
  options: OpenOptions,
): Promise<{ intervals: Float64Array; warnings: string[] }> {
  const holdsTimes = column === layout.time?.column;
  const time = holdsTimes ? undefined : layout.time;
  const unwrapper = new Unwrapper(time?.period, false);
  const values: number[] = [];
  const stamps: number[] = [];
  let [unreadable, lastBeat] = [0, 0];
  const warnings = await scanTable(source, layout, options, (rows) => {
    while (rows.next()) {
      const stamp = unwrapper.unwrap(rows.time());
      for (const value of layout.packet ? rows.packet(column) : [rows.number(column)]) {
        if (Number.isNaN(value)) unreadable++;
        if (Number.isNaN(value) || value === 0) continue;
        values.push(value - lastBeat);
        if (holdsTimes) lastBeat = value;
        stamps.push(stamp);
      }
    }
    if (values.length > MOST_INTERVALS) throw tooLarge(source.name, "more beats", `${MOST_INTERVALS}`);
  });
  const unit = unitOfIntervals(
    values.filter((value) => value > 0),
    0.5,
  );
  if (unit === undefined) {
    throw noSignal(
      source.name,
      `holds no beat intervals in seconds or milliseconds under ${quoted(column.label)}`,
    );
  }
  if (unreadable > 0) warnings.push(`Skipped ${counted(unreadable, "row")} without an interval.`);
  // Beat times may count from 1970.
  if (holdsTimes && values[0] * unit > DAY_S) values.shift();
  const seconds = values.map((value) => (value * unit > LONGEST_INTERVAL_S ? -value : value) * unit);
  const intervals =
    time && !time.isCounter ? withStampedGaps(source.name, seconds, stamps, time.unitSeconds) : seconds;
  checkLength(source.name, sum(intervals.map(Math.abs)), 1);
  return { intervals: Float64Array.from(intervals), warnings };
}
