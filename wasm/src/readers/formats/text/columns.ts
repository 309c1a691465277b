import { shareOf } from "../../../base/statistics.ts";
import {
  detectNumberStyle,
  isMissingMark,
  type NumberStyle,
  parseList,
  parseNumber,
} from "../../common/numbers.ts";
import type { Channel } from "../../common/recording.ts";
import { isIntervalList } from "./interval-cells.ts";
import { parseStamp } from "./stamps.ts";

/** "list" holds a packet of samples in each cell. "empty" had no value in the rows that were looked at. */
export type ColumnType = "number" | "stamp" | "list" | "text" | "empty";

export interface Column {
  index: number;
  type: ColumnType;
  style: NumberStyle;
  /** Empty if the file gives none. */
  label: string;
  /** As the file spells it. */
  unit: string;
  kind?: Channel["kind"];
}

const CELLS_TO_JUDGE = 600;

export function isComment(cell: string): boolean {
  return /^(#|%|\/\/|```)/.test(cell) && !isMissingMark(cell);
}

/** What a column holds, judged from rows of the table's body. */
export function describeColumn(index: number, rows: readonly (readonly string[])[]): Column {
  const filled = rows.map((row) => row[index] ?? "").filter((cell) => cell !== "" && !isMissingMark(cell));
  const stride = Math.ceil(filled.length / CELLS_TO_JUDGE);
  const cells = filled.filter((_, i) => i % stride === 0);
  const style = detectNumberStyle(cells);
  const tests: [ColumnType, (cell: string) => boolean][] = [
    ["number", (cell) => !Number.isNaN(parseNumber(cell, style))],
    ["stamp", (cell) => parseStamp(cell) !== undefined],
    ["list", (cell) => parseList(cell) !== undefined],
    // A strap's log holds one interval in some cells, and several in others.
    [
      "number",
      (cell) =>
        !Number.isNaN(parseNumber(cell, style)) ||
        isIntervalList(cell) ||
        (/^\[.*\]$/.test(cell) && parseList(cell) !== undefined),
    ],
  ];
  const type =
    cells.length === 0 ? "empty" : (tests.find(([, test]) => shareOf(cells, test) > 0.5)?.[0] ?? "text");
  const label = (style.prefix ?? "").replace(/^>|[:=]$/g, "");
  return { index, type, style, label, unit: style.suffix ?? "" };
}

function isReadable(cell: string, { type, style }: Column): boolean {
  if (type === "stamp") return parseStamp(cell) !== undefined;
  return (
    !Number.isNaN(parseNumber(cell, style)) ||
    (type === "list" && parseList(cell) !== undefined) ||
    isIntervalList(cell)
  );
}

/**
 * Whether a line is a row of samples, as opposed to a blank line, a comment, a header or a footer.
 * A row whose values are all missing or damaged still takes its place in time.
 */
export function isSampleRow(cells: readonly string[], columns: readonly Column[]): boolean {
  if (cells.length === 0 || isComment(cells[0])) return false;
  let values = 0;
  let words = 0;
  for (const column of columns) {
    const cell = cells[column.index] ?? "";
    if (cell === "" || column.type === "text") continue;
    if (isReadable(cell, column) || isMissingMark(cell)) values++;
    // With a digit in it, it is as likely a damaged value as a name.
    else words += /\d/.test(cell) ? 0.5 : 1;
  }
  return values > words;
}

/** Whether a column holds numbers or times, or has a name and may hold them further down. */
export function holdsValues({ type, label }: Column): boolean {
  return type !== "text" && (type !== "empty" || label !== "");
}
