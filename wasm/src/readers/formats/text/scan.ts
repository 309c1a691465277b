import { createCheckpoint } from "../../../base/progress.ts";
import { counted } from "../../../base/words.ts";
import { formatBytes, MIB, tooLarge } from "../../common/limits.ts";
import { unfinished } from "../../common/problems.ts";
import type { ByteSource, OpenOptions } from "../../common/recording.ts";
import { CellCursor, wholeLinesLength } from "./cells.ts";
import type { Layout } from "./layout.ts";
import { RowReader } from "./rows.ts";

/** Whole lines of a table: the unit of its index. */
export interface Block {
  offset: number;
  length: number;
  /** The lines above it. */
  line: number;
}

/** A view of a few seconds parses one or two of these, and a file of 64 GB has 260,000. */
const BLOCK_BYTES = MIB / 4;
const LONGEST_LINE_BYTES = 4 * MIB;

/** A piece of a file's text in a message. */
export function quoted(text: string): string {
  return `"${text.length > 30 ? `${text.slice(0, 30)}…` : text}"`;
}

/** Whether a last line, which has no line end, lacks cells that the other rows have. */
function isCutShort(line: Uint8Array, layout: Layout): boolean {
  const cursor = new CellCursor(line, layout.dialect);
  if (!cursor.next() || !/\d/.test(cursor.line())) return false;
  if (layout.packet === "list") return cursor.line().lastIndexOf("[") > cursor.line().lastIndexOf("]");
  return cursor.count < layout.usualWidth;
}

/** The last lines of a file, without the blank ones and the rows of bare separators below them. */
function withoutPadding(bytes: Uint8Array): Uint8Array {
  const padding = [..."\0\n\r\t ,;|"].map((character) => character.charCodeAt(0));
  return bytes.subarray(0, bytes.findLastIndex((byte) => !padding.includes(byte)) + 1);
}

async function readLines(
  source: ByteSource,
  offset: number,
): Promise<{ bytes: Uint8Array; isLast: boolean }> {
  for (let size = BLOCK_BYTES; size <= LONGEST_LINE_BYTES; size *= 4) {
    const bytes = await source.read(offset, size);
    if (bytes.length < size || offset + size >= source.size) return { bytes, isLast: true };
    const length = wholeLinesLength(bytes);
    if (length > 0) return { bytes: bytes.subarray(0, length), isLast: false };
  }
  throw tooLarge(source.name, "a longer line", formatBytes(LONGEST_LINE_BYTES));
}

/** The one pass over a whole table. `visit` works through the rows of each block. Returns the warnings. */
export async function scanTable(
  source: ByteSource,
  layout: Layout,
  options: OpenOptions,
  visit: (rows: RowReader, block: Block) => void,
): Promise<string[]> {
  const checkpoint = createCheckpoint(options);
  const warnings: string[] = [];
  const skipped = { count: 0, firstLine: 0 };
  let [offset, line, ended] = [layout.bodyOffset, layout.headerLines, false];
  const onText = (text: string, lineInBlock: number): boolean => {
    if (layout.profile.endsTable?.(text)) {
      warnings.push(
        `The channels or the rate change at line ${line + lineInBlock}. Only the part above it was read.`,
      );
      ended = true;
    } else if (!layout.profile.endsTable && skipped.count++ === 0) {
      skipped.firstLine = line + lineInBlock;
    }
    return ended;
  };
  let blankRunLine: number | undefined;
  const onBlankRun = (lineInBlock: number): void => {
    blankRunLine ??= line + lineInBlock;
  };
  while (!ended) {
    let { bytes, isLast } = await readLines(source, offset);
    if (isLast && isCutShort(bytes.subarray(wholeLinesLength(bytes)), layout)) {
      bytes = bytes.subarray(0, wholeLinesLength(bytes));
      warnings.push(unfinished(source.name));
    }
    if (isLast) bytes = withoutPadding(bytes);
    const rows = new RowReader(bytes, layout, { onText, onBlankRun });
    const block = { offset, line, length: bytes.length };
    visit(rows, block);
    if (ended) block.length = rows.cursor.lineStart;
    offset += bytes.length;
    line += rows.cursor.lines;
    ended ||= isLast;
    await checkpoint(ended ? 1 : offset / source.size);
  }
  if (skipped.count > 0) {
    warnings.push(
      `Skipped ${counted(skipped.count, "line")} of text among the rows, the first at line ${skipped.firstLine}.`,
    );
  }
  if (blankRunLine !== undefined) {
    warnings.push(
      `Skipped the blank lines from line ${blankRunLine} on. If they stand for missing samples, write NaN in them.`,
    );
  }
  if (layout.only)
    warnings.push(
      `The file mixes several kinds of row. Only those marked ${quoted(layout.only.text)} were read.`,
    );
  return warnings;
}
