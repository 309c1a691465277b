// Which columns of a table list beats.

import { differences, median, shareOf } from "../../../base/statistics.ts";
import { type Recognized, recognizeIntervals, saysIntervals } from "../../common/intervals/recognize.ts";
import { type Beats, misfitOf, statedUnitOf, unitOfIntervals } from "../../common/intervals/units.ts";
import { saysEcg } from "../../common/names.ts";
import { epochUnit } from "../../common/timing/epoch.ts";
import type { Column } from "./columns.ts";
import { commasJoin, intervalsIn } from "./interval-cells.ts";
import type { Layout } from "./layout.ts";
import { stampsIn, type TimeColumn } from "./time-column.ts";

/** Of more columns, the later ones are an amplifier's, and are not looked at. */
const MOST_COLUMNS = 32;
/** Bluetooth's notification has room for nine intervals. */
const LONGEST_PACKET = 9;
/** One reading of a table must fit its stamps this much better than another, to be preferred. */
const BETTER_FIT = 0.02;

export interface IntervalColumn extends Column {
  commasJoin: boolean;
}

export interface BeatColumns extends Recognized {
  /** Those that hold a packet's intervals, in order. None where the times are those of the beats. */
  columns: IntervalColumn[];
  time?: TimeColumn;
}

/** A column, with the intervals in each of the table's first rows. */
interface Listed {
  column: IntervalColumn;
  packets: number[][];
  values: number[];
}

function listedIn(column: Column, { rows, only, columns }: Layout): Listed {
  // A rare further interval lies beyond the table's columns.
  const end = column.index === columns.length - 1 ? undefined : column.index + 1;
  const cells = rows.map((row) =>
    row
      .slice(column.index, end)
      .filter((cell, i) => i === 0 || /^[\d.,]+$/.test(cell))
      .join(" ")
      .trim(),
  );
  // Where a row says what kind it is, that names its value.
  const label =
    only && saysIntervals(only.text) && /^(|values?|data)$/i.test(column.label) ? only.text : column.label;
  const isSamples = !saysIntervals(label) && median(cells.map(({ length }) => length)) > 10 * LONGEST_PACKET;
  const joins = !isSamples && commasJoin(cells);
  const packets = cells.map((cell) => (isSamples ? [] : intervalsIn(cell, column.style, joins)));
  return {
    column: { ...column, label, commasJoin: joins },
    packets,
    values: packets.flat().filter((value) => value > 0),
  };
}

function beatsIn(
  parts: readonly Listed[],
  stamps: readonly number[],
  stampUnit?: number,
): Required<Pick<Beats, "stamps">> & Beats {
  const packets = stamps.map((_, row) =>
    parts.flatMap((part) => part.packets[row]).filter((value) => value > 0),
  );
  return {
    ...parts[0].column,
    values: packets.flatMap((packet) => (packet.length > 0 ? packet : Number.NaN)),
    stamps: packets.flatMap((packet, row) => Array.from({ length: packet.length || 1 }, () => stamps[row])),
    stampUnit,
  };
}

function stemOf({ label }: Column): string {
  return label.toLowerCase().replace(/[^\p{L}]/gu, "");
}

/** With rr1, rr2 and rr3 side by side and in that order, wherever they stand. */
function inPacketOrder(columns: readonly Column[]): Column[] {
  const place = (column: Column): number =>
    saysIntervals(column.label)
      ? columns.findIndex((other) => stemOf(other) === stemOf(column))
      : columns.indexOf(column);
  const number = ({ label }: Column): number => Number(/\d+/.exec(label)?.[0] ?? 0);
  return columns.toSorted((a, b) => place(a) - place(b) || number(a) - number(b));
}

/** Some loggers list the intervals' running sum beside the clock. That sum shows no hole, so the clock is preferred. */
function clockFor(
  { values, stamps }: ReturnType<typeof beatsIn>,
  { time, times, rows }: Layout,
): TimeColumn | undefined {
  const paces = differences(stamps)
    .map((step, i) => step / values[i + 1])
    .filter(Number.isFinite);
  const usual = median(paces);
  if (time && !time.isCounter && paces.some((pace) => Math.abs(pace / usual - 1) > 0.1)) return time;
  const isClock = (other: TimeColumn): boolean => {
    const own = stampsIn(rows, other).filter(Number.isFinite);
    return (
      new Set(own).size > own.length / 4 && (other.column.type === "stamp" || epochUnit(own[0]) !== undefined)
    );
  };
  return times.find((other) => other !== time && isClock(other)) ?? time;
}

/** A second interval comes now and then. A second person's fill every row, or every row until they end. */
function isOccasional({ packets }: Listed): boolean {
  const filled = packets.map((packet) => Number(packet.some((value) => value > 0)));
  return shareOf(filled, Boolean) < 0.1 || differences(filled).filter((step) => step !== 0).length > 4;
}

/** The columns that hold a packet's further intervals after `first`, as rr2 and rr3 do after rr1. */
function continuing(first: Listed, later: readonly Listed[], misfit: (parts: Listed[]) => number): Listed[] {
  if (!unitOfIntervals(first.values, 0.5, statedUnitOf(first.column))) return [];
  const usual = median(first.values);
  const alike = later.filter(
    ({ values }) => values.length === 0 || Math.abs(Math.log(median(values) / usual)) < 0.7,
  );
  const stem = ({ column }: Listed): string => stemOf(column);
  const namesakes = alike.filter((other) => stem(other) === "" || stem(other) === stem(first));
  const likeliest = namesakes.some((other) => other.values.length > 0 && isOccasional(other))
    ? namesakes
    : namesakes.filter(isOccasional);
  if (!saysIntervals(first.column.label) || alike.length === 0) return likeliest;
  // The stamps have the last word.
  const misfitWith = (others: Listed[]): number => misfit([first, ...others]);
  return [[], namesakes, alike].reduce(
    (best, other) => (misfitWith(other) < misfitWith(best) - BETTER_FIT ? other : best),
    likeliest,
  );
}

/** The columns of beat intervals or of beat times, in a table that has no ECG. */
export function findBeatColumns(name: string, layout: Layout): BeatColumns | undefined {
  const { values, time } = layout;
  if (values.some((column) => saysEcg(column) && !saysIntervals(column.label))) return undefined;
  const stamps = time ? stampsIn(layout.rows, time) : layout.rows.map(() => Number.NaN);
  const clock = time?.isCounter ? stamps.map(() => Number.NaN) : stamps;
  const listed = inPacketOrder(values.slice(0, MOST_COLUMNS)).map((column) => listedIn(column, layout));
  const groups: Listed[][] = [];
  for (const [i, first] of listed.entries()) {
    if (groups.some((group) => group.includes(first))) continue;
    const later = listed.slice(i + 1, i + LONGEST_PACKET);
    groups.push([
      first,
      ...continuing(first, later, (parts) => misfitOf(beatsIn(parts, clock, time?.unitSeconds))),
    ]);
  }
  const found = recognizeIntervals({
    name,
    signals: groups.map((group) => beatsIn(group, clock)),
    time: time && {
      label: time.column.label,
      values: stamps,
      isCounter: time.isCounter,
      stampUnit: time.unitSeconds,
    },
    sampleRate: layout.statedRate,
  });
  if (!found || found.column === "time") return found && { ...found, columns: [], time };
  const group = groups[found.column];
  return {
    ...found,
    columns: group.map(({ column }) => column),
    time: clockFor(beatsIn(group, clock), layout),
  };
}
