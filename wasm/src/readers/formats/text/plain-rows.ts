import { type Column, NUMBER_TYPES } from "../../common/columns.ts";
import { readText } from "../../common/encoding.ts";
import { MIB } from "../../common/limits.ts";
import { isMissingMark, parseNumber } from "../../common/numbers.ts";
import { damaged } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { bytesSource } from "../../common/sources.ts";

const LARGEST_BYTES = 256 * MIB;

/** How a header says that its samples are written as text. */
export interface PlainRows {
  separator: RegExp;
  skippedLines: number;
  skippedCells: number;
}

/** The numbers of such a file in their order, held in memory as if it had been a binary one. */
export async function readPlainRows(
  source: ByteSource,
  { separator, skippedLines, skippedCells }: PlainRows,
): Promise<Omit<Column, "stride" | "length">> {
  const text = await readText(source, LARGEST_BYTES);
  const values = new Float32Array(text.length + 1);
  let [count, line] = [0, 0];
  for (const [row] of text.matchAll(/[^\r\n]+/g)) {
    if (line++ < skippedLines) continue;
    const cells = row.trim().split(separator);
    for (const cell of cells.slice(skippedCells, cells.at(-1) === "" ? -1 : undefined)) {
      const value = parseNumber(cell);
      if (Number.isNaN(value) && cell !== "" && !isMissingMark(cell)) {
        throw damaged(source.name, `row ${line} holds something other than numbers`);
      }
      values[count++] = value;
    }
  }
  const bytes = new Uint8Array(values.slice(0, count).buffer);
  return { source: bytesSource(source.name, bytes), type: NUMBER_TYPES.f4, littleEndian: true, offset: 0 };
}
