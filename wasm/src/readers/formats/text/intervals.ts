import { counted } from "../../../base/words.ts";
import { mayNameFlags, readFlags } from "../../common/intervals/flags.ts";
import {
  checkBeatCount,
  delayed,
  flagged,
  fromIntervals,
  fromListedTimes,
  intervalRecording,
} from "../../common/intervals/series.ts";
import { isMissingMark } from "../../common/numbers.ts";
import type { ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { Unwrapper } from "../../common/timing/unwrapper.ts";
import { type CellCursor, splitLines } from "./cells.ts";
import type { Column } from "./columns.ts";
import { intervalsIn } from "./interval-cells.ts";
import type { BeatColumns, IntervalColumn } from "./interval-columns.ts";
import type { Layout } from "./layout.ts";
import { MarkerCollector } from "./markers.ts";
import type { RowReader } from "./rows.ts";
import { quoted, scanTable } from "./scan.ts";
import { parseStamp } from "./stamps.ts";

/** What loggers write for no interval, besides zero. */
const PADDING = [-1, 0xffff];
const MOST_FLAG_COLUMNS = 8;

/** The intervals of a row. Where they are its last cells, a rare third one lies beyond the table's columns. */
function packetIn(rows: RowReader, columns: readonly IntervalColumn[], width: number): number[] {
  const { cursor } = rows;
  const values = columns.flatMap((column) => {
    const plain = column.commasJoin ? Number.NaN : rows.plainNumber(column);
    return Number.isNaN(plain)
      ? intervalsIn(cursor.text(column.index), column.style, column.commasJoin)
      : plain;
  });
  const last = columns[columns.length - 1];
  for (let index = width; last.index === width - 1 && index < cursor.count; index++) {
    const extra = rows.plainNumber({ ...last, index });
    if (extra > values[0] / 3 && extra < 3 * values[0]) values.push(extra);
  }
  return values;
}

/** Keeps the cells of the columns that may flag beats, one for each value that is listed. */
class FlagCollector {
  readonly #columns: { column: Column; cells: string[] }[];

  constructor({ columns, time, only }: Layout, beats: readonly Column[]) {
    const taken = [time?.column.index, only?.column, ...beats.map(({ index }) => index)];
    this.#columns = columns
      .filter(({ index, label }) => !taken.includes(index) && mayNameFlags(label))
      .slice(0, MOST_FLAG_COLUMNS)
      .map((column) => ({ column, cells: [] }));
  }

  /** The cursor's row listed the values up to `count`. */
  add(cursor: CellCursor, count: number): void {
    for (const { column, cells } of this.#columns) {
      const cell = cursor.text(column.index);
      // Equal cells share one string.
      while (cells.length < count) cells.push(cell === cells.at(-1) ? cells[cells.length - 1] : cell);
    }
  }

  /** `flags` is undefined for a column that varies in a way that is not understood. */
  found(): { column: Column; flags?: boolean[] }[] {
    return this.#columns.flatMap(({ column, cells }) => {
      const flags = readFlags(column.label, cells);
      return flags || cells.some((cell) => cell !== cells[0]) ? { column, flags } : [];
    });
  }
}

/** Whether the stamps are dates or times of day without an offset from UTC. */
function hasLocalStamps({ time, rows }: Layout): boolean {
  return time?.column.type === "stamp" && !rows.some((row) => parseStamp(row[time.column.index] ?? "")?.zone);
}

/** Rows without a value cannot start a table, and so lie above it. They differ from its first row only by empty cells. */
function emptyRowsAbove({ above, dialect, rows }: Layout, [first]: readonly Column[]): number {
  const cells = splitLines(
    above.filter((line) => line.trim() !== ""),
    dialect,
  );
  const isEmptyRow = (row: string[]): boolean =>
    first !== undefined && !row[first.index] && row.every((cell, i) => cell === "" || cell === rows[0]?.[i]);
  return cells.length - 1 - cells.findLastIndex((row) => !isEmptyRow(row));
}

export async function openIntervals(
  source: ByteSource,
  layout: Layout,
  found: BeatColumns,
  options: OpenOptions,
): Promise<Recording> {
  const { name } = source;
  const { time, profile } = layout;
  const { columns } = found;
  const unwrapper = new Unwrapper(time?.period, false);
  const markers = new MarkerCollector(layout.markers);
  const collector = new FlagCollector(layout, columns);
  const values: number[] = [];
  const stamps: number[] = [];
  let skipped = emptyRowsAbove(layout, columns);
  /** Stamped rows without an interval, before the first that has one and after it. */
  const empty = { leading: 0, later: 0 };
  const warnings = await scanTable(source, layout, options, (rows) => {
    while (rows.next()) {
      const [when, from] = [unwrapper.unwrap(rows.time()), values.length];
      // A row of totals has a word where its time would be.
      if (
        time &&
        Number.isNaN(when) &&
        /^\p{L}{4}/u.test(rows.cursor.text(time.column.index)) &&
        !isMissingMark(rows.cursor.text(time.column.index))
      ) {
        skipped++;
        continue;
      }
      const packet = found.column === "time" ? [when] : packetIn(rows, columns, layout.columns.length);
      const stamp = time?.isCounter ? Number.NaN : when;
      // Without a stamp, nothing shows how much time an empty row stands for.
      if (packet.some(Number.isNaN) || (packet.length === 0 && Number.isNaN(stamp))) skipped++;
      else if (packet.length === 0) empty[from === 0 ? "leading" : "later"]++;
      for (const [i, value] of packet.entries()) {
        if (found.column !== "time" && PADDING.includes(value) && (i > 0 || !Number.isNaN(stamp))) continue;
        values.push(value);
        stamps.push(stamp);
      }
      markers.add(rows.cursor, from, values.length);
      collector.add(rows.cursor, values.length);
    }
    checkBeatCount(name, values.length);
  });
  // Later ones become gaps, or show that the strap sends empty packets.
  if (empty.later === 0) skipped += empty.leading;
  if (skipped > 0) warnings.push(`Skipped ${counted(skipped, "row")} without an interval.`);
  let series =
    found.column === "time"
      ? fromListedTimes(name, values, found)
      : fromIntervals(name, {
          ...columns[0],
          values,
          stamps,
          stampUnit: time?.unitSeconds,
          isLocal: hasLocalStamps(layout),
        });
  if (profile.isTimedFromStart) series = delayed(series, stamps[0]);
  const flagLabels: (string | undefined)[] = [];
  for (const { column, flags } of collector.found()) {
    const source = `column ${column.label ? quoted(column.label) : column.index + 1}`;
    if (flags) {
      series = flagged(series, flags, source);
      flagLabels.push(column.label);
    } else if (/flag|status|quality|valid|art.fact/i.test(column.label)) {
      warnings.push(
        `The flags in ${source} were not understood, and not used. Mark faulty beats with 1 in a column "artifact".`,
      );
    }
  }
  // A written date is on the writer's wall clock, which the stamps no longer show.
  const startTime = layout.startTime ?? (time?.column.type === "stamp" ? undefined : series.startTime);
  const { ends } = series;
  const annotations = markers
    .annotations((place) => (place === 0 ? 0 : (ends[place - 1] ?? Number.NaN)))
    .filter((marker) => !flagLabels.includes(marker.source));
  const recording = intervalRecording(name, { ...series, startTime }, warnings, annotations);
  return profile.format === "simulated" ? { ...recording, format: "simulated" } : recording;
}
