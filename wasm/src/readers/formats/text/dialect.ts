import { commonest, differences, shareOf, sum } from "../../../base/statistics.ts";
import { parseList, parseNumber } from "../../common/numbers.ts";
import { type Dialect, splitLines } from "./cells.ts";
import { isIntervalList } from "./interval-cells.ts";
import { isDate, parseStamp } from "./stamps.ts";

export const ONE_COLUMN: Dialect = { separators: "" };

/**
 * In the order of trust. ">" serves the Arduino monitor's "10:00:00.123 -> 512". Having no separator
 * comes before the space, which also stands inside dates and between thousands.
 */
const SEPARATORS = [
  "\t",
  ";",
  "|",
  ",",
  "",
  ">",
  ">,",
  ">;",
  ">\t",
  " \t",
  ", \t",
  ":",
  "~",
  "^",
  "/",
  "&",
  "#",
];
const LINES_TO_TRY = 120;
/** A longer list in a cell is a strip of samples, and no row of columns. */
const LONGEST_ROW = 1500;

function isValue(cell: string): boolean {
  const bare = cell.replace(/^>?\p{L}[\p{L}\d _]{0,30}[:=]\s*(?=[-+]?\d)|(?<=\d) ?[mµμun]?[Vs]$/gu, "");
  if (!Number.isNaN(parseNumber(bare)) || isDate(cell) || parseStamp(cell) !== undefined) return true;
  return /^[[({]/.test(cell) && parseList(cell) !== undefined;
}

function digitCount(text: string): number {
  return text.replace(/[^\p{Nd}]/gu, "").length;
}

/** The share of the digits that a dialect puts into cells that can be read. */
function fitOf(lines: readonly string[], dialect: Dialect): number {
  const rows = splitLines(lines, dialect);
  // A bare list counts only beside other cells, and for less, or any line of numbers would be one.
  const worth = (cell: string, row: string[]): number =>
    isValue(cell) || (row.length > 1 && isIntervalList(cell))
      ? 1
      : row.length > 1 && parseList(cell)
        ? cell.length > LONGEST_ROW
          ? 1
          : 0.9
        : 0;
  const shares = rows.map(
    (row) =>
      sum(row.map((cell) => worth(cell, row) * digitCount(cell))) / Math.max(1, digitCount(row.join(""))),
  );
  return sum(shares) / lines.length;
}

/**
 * Whether lines such as "-180,596" are one number each. A fraction has no sign, and unlike a whole
 * number it may start with a zero; a single digit of it takes every value. Failing that, the header tells.
 */
function hasDecimalCommas(lines: readonly string[], header: string | undefined): boolean {
  const rows = lines.filter((line) => !/\p{L}{2}/u.test(line));
  if (shareOf(rows, (line) => /^\s*[-+−]?\d+(,\d+(e[-+]?\d+)?)?\s*$/i.test(line)) < 0.98) return false;
  const wholes = rows.map((line) => Number.parseInt(line, 10));
  const steps = differences(wholes);
  const isTime = shareOf(steps, (step) => step >= 0) > 0.98 && steps.filter((step) => step > 0).length > 10;
  const fractions = rows.flatMap((line) => /,(\d+)/.exec(line)?.[1] ?? []);
  if (isTime && fractions.length === rows.length) return false;
  if (shareOf(fractions, (digits) => /^0\d/.test(digits)) > 0.01) return true;
  if (rows.some((line) => /^\s*[-−]0,/.test(line))) return true;
  if (header !== undefined) return !header.includes(",");
  return fractions.every((digits) => digits.length === 1) && new Set(fractions).size >= 9;
}

/** "512 498" could be one number with its thousands spaced, but not on nearly every line. */
function hasSpacedColumns(lines: readonly string[]): boolean {
  return shareOf(lines, (line) => /^\s*-?\d+( +-?\d+)+\s*$/.test(line)) > 0.9;
}

/** The dialect that makes the most sense of some lines, most of which are rows. `header` may name their columns. */
export function detectDialect(allLines: readonly string[], header?: string): Dialect {
  const numeric = allLines.filter((line) => /\p{Nd}/u.test(line));
  const stride = Math.ceil(numeric.length / LINES_TO_TRY);
  const lines = numeric.filter((_, i) => (numeric.length - 1 - i) % stride === 0);
  const candidates = SEPARATORS.filter(
    (separators) =>
      separators === "" || shareOf(lines, (line) => [...separators].some((c) => line.includes(c))) > 0.5,
  );
  const fits = candidates.map((separators) => fitOf(lines, { separators }));
  const best = Math.max(...fits);
  const [trusted = "", ...others] = candidates.filter((_, i) => fits[i] >= best - 0.03);
  // In "3,669|641" the bar joins two intervals, which shows where the header or some rows have none.
  const hasTrusted = (line: string): boolean => line.includes(trusted);
  const joinsValues = header?.includes(",") ? !hasTrusted(header) : shareOf(lines, hasTrusted) < 0.9;
  const separators = others.includes(",") && joinsValues ? "," : trusted;
  if (separators === "," && hasDecimalCommas(numeric, header)) return ONE_COLUMN;
  // Decimal commas in columns that spaces set apart, as in "0,004 12,5".
  if (separators === "," && shareOf(lines, (line) => /^\s*-?\d+,\d+ +-?\d/.test(line)) > 0.5)
    return { separators: " \t" };
  if (separators === "" && hasSpacedColumns(lines)) return { separators: " \t" };
  return { separators };
}

/** A row's cells without the empty ones at its end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

export function usualWidth(rows: readonly (readonly string[])[]): number {
  return commonest(rows.map(filledWidth).filter((width) => width > 0)) ?? 0;
}
