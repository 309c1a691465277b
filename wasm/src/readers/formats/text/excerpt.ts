import type { ByteSource } from "../../common/recording.ts";
import { CellCursor, wholeLinesLength } from "./cells.ts";
import { isComment } from "./columns.ts";
import { ONE_COLUMN } from "./dialect.ts";

const SAMPLE_BYTES = 1 << 18;
/** Enough for several seconds of one lead, and still quick for hundreds of them. */
const MOST_SAMPLE_LINES = 3000;

const utf8 = new TextEncoder();

interface Line {
  text: string;
  offset: number;
}

async function sampleLines(source: ByteSource, offset: number): Promise<Line[]> {
  const block = await source.read(offset, SAMPLE_BYTES);
  const isLast = offset + block.length >= source.size;
  const cursor = new CellCursor(isLast ? block : block.subarray(0, wholeLinesLength(block)), ONE_COLUMN);
  const lines: Line[] = [];
  while (lines.length < MOST_SAMPLE_LINES && cursor.next()) {
    const text = cursor.line();
    // What is no part of a line's text, as a byte-order mark is not, is no part of its row.
    lines.push({
      text,
      offset: offset + Math.max(cursor.lineStart, cursor.lineEnd - utf8.encode(text).length),
    });
  }
  return lines;
}

/** The lines that a table's layout is judged by. */
export interface Excerpt {
  /** The file's first lines, and where each starts. */
  head: string[];
  offsets: number[];
  /** Lines from further down, nearly all of them rows. */
  body: string[];
}

export async function readExcerpt(source: ByteSource): Promise<Excerpt> {
  const head = await sampleLines(source, 0);
  const half = Math.floor(source.size / 2);
  // A flat or empty start says little about the numbers to come.
  const middle = half > (head.at(-1)?.offset ?? 0) ? (await sampleLines(source, half)).slice(1) : [];
  const body = [...head.slice(Math.min(head.length - 1, Math.ceil(head.length / 4))), ...middle].map(
    ({ text }) => text,
  );
  return {
    head: head.map(({ text }) => text),
    offsets: head.map(({ offset }) => offset),
    body: body.filter((line) => line.trim() !== "" && !isComment(line)),
  };
}
