import { readText } from "../../common/encoding.ts";
import { MIB } from "../../common/limits.ts";
import type { ByteSource } from "../../common/recording.ts";
import { CellCursor, splitLines } from "./cells.ts";
import { detectDialect, ONE_COLUMN } from "./dialect.ts";

/** More than any table has columns. */
const FEWEST_SAMPLES = 2050;
/** In a file that is small and has few lines, fewer tell, as in a list of beat intervals. */
const FEWEST_SAMPLES_IF_SMALL = 50;
/** The leads of one ECG, with their times and a short header. */
const MOST_LINES = 32;
const HEAD_BYTES = MIB / 4;
/** Such a file cannot be read in blocks. */
const LARGEST_BYTES = 64 * MIB;

/**
 * The lines of a table for a file that has a line for each lead, as MATLAB and NumPy save a row vector;
 * undefined for any other file.
 */
export async function turnSideways(source: ByteSource): Promise<string[] | undefined> {
  const head = new CellCursor(await source.read(0, HEAD_BYTES), ONE_COLUMN);
  let longest = "";
  while (head.next()) {
    if (head.lines > MOST_LINES) return undefined;
    if (head.lineEnd - head.lineStart > longest.length) longest = head.line();
  }
  const fewest =
    source.size <= HEAD_BYTES
      ? Math.min(FEWEST_SAMPLES, FEWEST_SAMPLES_IF_SMALL * head.lines)
      : FEWEST_SAMPLES;
  const unwrap = (text: string): string => text.trim().replace(/^\[|\]$/g, "");
  const dialect = detectDialect([unwrap(longest).slice(0, 2000)]);
  if (splitLines([unwrap(longest)], dialect)[0].length < fewest) return undefined;

  const cursor = new CellCursor(
    new TextEncoder().encode(unwrap(await readText(source, LARGEST_BYTES))),
    dialect,
  );
  const preamble: string[] = [];
  const leads: string[][] = [];
  while (cursor.next()) {
    if (cursor.lines > MOST_LINES) return undefined;
    if (cursor.count >= fewest) leads.push(cursor.texts());
    else if (leads.length === 0) preamble.push(cursor.line());
  }
  if (leads.length === 0) return undefined;
  const length = Math.max(...leads.map((lead) => lead.length));
  return [...preamble, ...Array.from({ length }, (_, i) => leads.map((lead) => lead[i] ?? "").join("\t"))];
}
