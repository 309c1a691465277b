import { EupneaError } from "../../errors.ts";
import { differences, median, sum } from "../../statistics.ts";
import { counted } from "../../words.ts";
import { checkLength, LIMITS, tooLarge } from "../limits.ts";
import { noSignal } from "../problems.ts";
import type { OpenOptions } from "../recording.ts";
import { DAY_S } from "../timing/epoch.ts";
import { Unwrapper } from "../timing/unwrapper.ts";
import type { Column } from "./columns.ts";
import type { TextSource } from "./encoding.ts";
import { INTERVAL_RANGE_S, unitOfIntervals } from "./interval-column.ts";
import type { Layout } from "./layout.ts";
import { quoted, scanTable } from "./scan.ts";

/** A longer interval means that beats were missed. */
const LONGEST_INTERVAL_S = 5;
/** Stamps that are this far ahead of the intervals' sum show a gap. A phone's are up to 2 s late. */
const LEAST_STAMPED_GAP_S = 3;
const MOST_INTERVALS = LIMITS.duration / INTERVAL_RANGE_S[0];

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
