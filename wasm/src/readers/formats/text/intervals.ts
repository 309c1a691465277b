import { counted } from "../../../base/words.ts";
import type { TextSource } from "../../common/encoding.ts";
import { recognizeIntervals } from "../../common/intervals/recognize.ts";
import {
  checkBeatCount,
  fromBeatTimes,
  fromIntervals,
  intervalRecording,
} from "../../common/intervals/series.ts";
import { parseNumber } from "../../common/numbers.ts";
import type { OpenOptions, Recording } from "../../common/recording.ts";
import { Unwrapper } from "../../common/timing/unwrapper.ts";
import type { Column } from "./columns.ts";
import type { Layout } from "./layout.ts";
import { MarkerCollector } from "./markers.ts";
import { scanTable } from "./scan.ts";
import { absoluteSeconds, parseStamp } from "./stamps.ts";

/** Of more columns, the later ones are an amplifier's, and are not looked at. */
const MOST_COLUMNS = 32;

/** The column of beat intervals or of beat times, in a table that has no ECG. */
export function findIntervalColumn(
  name: string,
  layout: Layout,
): { column: Column; isGuess: boolean } | undefined {
  const { signals, time, rows } = layout;
  const valuesOf = ({ index, style, type }: Column): number[] =>
    rows.map(({ [index]: cell = "" }) => {
      const stamp = type === "stamp" ? parseStamp(cell, time?.dateOrder) : undefined;
      return stamp ? absoluteSeconds(stamp) : parseNumber(cell, style);
    });
  const found = recognizeIntervals({
    name,
    signals: signals.map((column, i) => ({ ...column, values: i < MOST_COLUMNS ? valuesOf(column) : [] })),
    time: time && { values: valuesOf(time.column), isCounter: time.isCounter, stampUnit: time.unitSeconds },
    hasRate: layout.statedRate !== undefined,
    isPacked: layout.packet !== undefined,
  });
  const column = found && (found.column === "time" ? time?.column : signals[found.column]);
  return column && { column, isGuess: found.isGuess };
}

export async function openIntervals(
  source: TextSource,
  layout: Layout,
  column: Column,
  options: OpenOptions,
): Promise<Recording> {
  const { name } = source;
  const { time } = layout;
  const holdsTimes = column === time?.column;
  const unwrapper = new Unwrapper(time?.period, false);
  const markers = new MarkerCollector(layout.markers);
  const values: number[] = [];
  const stamps: number[] = [];
  const warnings = await scanTable(source, layout, options, (rows) => {
    while (rows.next()) {
      const [stamp, from] = [unwrapper.unwrap(rows.time()), values.length];
      for (const value of layout.packet ? rows.packet(column) : [holdsTimes ? stamp : rows.number(column)]) {
        values.push(value);
        stamps.push(time?.isCounter ? Number.NaN : stamp);
      }
      markers.add(rows.cursor, from, values.length);
    }
    checkBeatCount(name, values.length);
  });
  const unreadable = values.filter(Number.isNaN).length;
  if (unreadable > 0) warnings.push(`Skipped ${counted(unreadable, "row")} without an interval.`);
  const series = holdsTimes
    ? fromBeatTimes(
        name,
        values.map((value) => value * (time.unitSeconds ?? 1)),
      )
    : fromIntervals(name, { ...column, values, stamps, stampUnit: time?.unitSeconds });
  // A written date is on the writer's wall clock, which the stamps no longer show.
  const startTime = layout.startTime ?? (time?.column.type === "stamp" ? undefined : series.startTime);
  const annotations = markers.annotations((place) => series.ends[place - 1] ?? 0);
  const recording = intervalRecording(name, { ...series, startTime }, warnings, annotations);
  return layout.profile.format === "simulated" ? { ...recording, format: "simulated" } : recording;
}
