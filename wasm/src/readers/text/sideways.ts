import { checkBytes, MIB } from "../limits.ts";
import { CellCursor } from "./cells.ts";
import { detectDialect, ONE_COLUMN } from "./dialect.ts";
import type { TextSource } from "./encoding.ts";

/** More than any table has columns. */
const FEWEST_SAMPLES = 2050;
/** The leads of one ECG, with their times. */
const MOST_LINES = 20;
const HEAD_BYTES = MIB / 4;
/** Such a file cannot be read in blocks. */
const LARGEST_BYTES = 64 * MIB;

/**
 * The lines of a table for a file that has a line for each lead, as MATLAB and NumPy save a row vector;
 * undefined for any other file.
 */
export async function turnSideways(source: TextSource): Promise<string[] | undefined> {
  const head = new CellCursor(await source.read(0, HEAD_BYTES), ONE_COLUMN);
  let longLine = "";
  while (longLine === "" && head.lines < MOST_LINES && head.next()) {
    if (head.lineEnd - head.lineStart >= 2 * FEWEST_SAMPLES) longLine = head.line();
  }
  const unwrap = (line: string): string => line.replace(/^\s*\[|\]\s*$/g, "");
  const dialect = detectDialect([unwrap(longLine).slice(0, 2000)]);
  if (dialect.separators === "" || longLine.split(dialect.separators[0]).length < FEWEST_SAMPLES)
    return undefined;

  checkBytes(source.name, source.size, LARGEST_BYTES);
  const cursor = new CellCursor(
    new TextEncoder().encode(unwrap(await source.decode(0, source.size))),
    dialect,
  );
  const preamble: string[] = [];
  const leads: string[][] = [];
  while (cursor.next()) {
    if (cursor.lines > 2 * MOST_LINES) return undefined;
    if (cursor.count >= FEWEST_SAMPLES) leads.push(cursor.texts());
    else if (leads.length === 0) preamble.push(cursor.line());
  }
  if (leads.length === 0) return undefined;
  const length = Math.max(...leads.map((lead) => lead.length));
  return [...preamble, ...Array.from({ length }, (_, i) => leads.map((lead) => lead[i] ?? "").join("\t"))];
}
