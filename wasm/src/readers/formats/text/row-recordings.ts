import { checkFileCount } from "../../common/limits.ts";
import { memoryRecording } from "../../common/memory-recording.ts";
import { parseList } from "../../common/numbers.ts";
import { noSignal } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Part, Recording } from "../../common/recording.ts";
import { wallTime } from "../../common/timing/epoch.ts";
import { standardUnit } from "../../common/units.ts";
import type { Layout } from "./layout.ts";
import { RowReader } from "./rows.ts";
import { scanTable } from "./scan.ts";
import { areSeparate, LEAST_STRIP_SAMPLES, type Strip } from "./strips.ts";
import { stampedTime } from "./time-column.ts";

interface Row extends Strip {
  offset: number;
  bytes: number;
}

async function openRow(name: string, source: ByteSource, layout: Layout, row: Row): Promise<Recording> {
  const [column] = layout.signals;
  const reader = new RowReader(await source.read(row.offset, row.bytes), layout);
  const values = reader.next() ? reader.packet(column) : [];
  if (values.length === 0) throw noSignal(name);
  const { unit, factor } = standardUnit(column.unit);
  const samples = Float32Array.from(values, (value) => value * factor);
  return memoryRecording({
    name,
    format: layout.profile.format,
    startTime: stampedTime(reader.cursor.texts()) ?? wallTime(row.stamp, layout.time?.unitSeconds ?? 1),
    channels: [
      {
        label: column.label || `column ${column.index + 1}`,
        unit,
        sampleRate: row.sampleRate ?? null,
        samples,
      },
    ],
  });
}

/** The recordings of a table that has one in each row; none for any other table. */
export async function findRowRecordings(
  source: ByteSource,
  layout: Layout,
  options: OpenOptions,
): Promise<Part[]> {
  const { packet, signals, rateColumn, time } = layout;
  const lengthOf = (cells: readonly string[]): number =>
    packet === "cells" ? cells.length : (parseList(cells[signals[0].index] ?? "")?.length ?? 0);
  if (!packet || !layout.rows.some((cells) => lengthOf(cells) >= LEAST_STRIP_SAMPLES)) return [];
  const rows: Row[] = [];
  await scanTable(source, layout, options, (reader, block) => {
    while (reader.next()) {
      const { lineStart, lineEnd } = reader.cursor;
      const stated = rateColumn ? reader.number(rateColumn) : Number.NaN;
      rows.push({
        offset: block.offset + lineStart,
        bytes: lineEnd - lineStart,
        length: reader.packet(signals[0]).length,
        stamp: time?.isCounter ? Number.NaN : reader.time(),
        sampleRate: stated > 0 ? stated : layout.statedRate,
      });
    }
    checkFileCount(source.name, rows.length);
  });
  const strips = rows.filter(({ length }) => length > 0);
  if (!areSeparate(strips, time?.unitSeconds)) return [];
  return strips.map(
    (row) =>
      (name: string): Promise<Recording> =>
        openRow(name, source, layout, row),
  );
}
