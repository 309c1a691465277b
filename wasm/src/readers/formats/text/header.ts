import { shareOf } from "../../../base/statistics.ts";
import { parseNumber } from "../../common/numbers.ts";
import { secondsPerUnit, standardUnit } from "../../common/units.ts";
import { type Dialect, splitLines } from "./cells.ts";
import { filledWidth } from "./dialect.ts";

function unbracketed(unit: string): string {
  return unit.replace(/^[([](.*)[)\]]$/, "$1");
}

function isUnit(cell: string): boolean {
  const text = unbracketed(cell);
  const others =
    /^(-|%|°.?|units?|no_units|a\.?u\.?|n\.?u\.?|adu|adc|lsb|counts?|bpm|hz|mmhg|cmh2o|m?g|k?ohms?|[uµ]s|kpa|deg.*|\w+\/\S+|h*:?mm:ss.*|[\d.]+ ?m?sec)$/i;
  return standardUnit(text).unit === "mV" || secondsPerUnit(text) !== undefined || others.test(text);
}

const LONGEST_HEADING = 200;

export interface Heading {
  label: string;
  unit: string;
}

/** Takes the unit out of "ECG (mV)", "ecg [uV]", "ECG/mV" or "ecg_mv". Only brackets leave the label. */
export function readHeading(cell: string): Heading {
  const text = cell.slice(0, LONGEST_HEADING).normalize("NFKC").trim();
  const [, label, unit] = /^(.*\S)\s*[([]([^()[\]]{1,20})[)\]]$/.exec(text) ?? [];
  if (unit !== undefined && isUnit(unit.trim())) return { label, unit: unit.trim() };
  const last = text.split(/[\s_/,.-]+|(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll}+$)/u).at(-1) ?? "";
  // A bare "V" is a chest lead.
  const isVoltage = standardUnit(last).unit === "mV" && last.length > 1;
  return { label: text, unit: isVoltage || secondsPerUnit(last) !== undefined ? last : "" };
}

/** Lines about the person or the export, which must not become a channel's label. */
function isMetadata(cells: readonly string[]): boolean {
  const isPersonal = /^(name|patient|subject|participant|date of birth|dob|birth|author|operator)\b/i.test(
    cells[0],
  );
  if (isPersonal && cells.length <= 2) return true;
  if (cells.length === 1) return /[:=]|^`|^-+$/.test(cells[0]) || cells[0].split(/\s+/).length > 3;
  return (
    /[:=]$/.test(cells[0]) ||
    (cells.length === 2 && /^\D/.test(cells[0]) && !Number.isNaN(parseNumber(cells[1])))
  );
}

/** Where spaces separate the columns, they also stand inside "Time (s)" and "Lead II". */
function joinSplitHeadings(cells: readonly string[], width: number): string[] {
  const joined: string[] = [];
  for (const [i, cell] of cells.entries()) {
    const continues = /^[([]/.test(cell) || /^(lead|channel|elapsed|sample)$/i.test(cells[i - 1] ?? "");
    if (continues && joined.length > 0 && cells.length > width) joined[joined.length - 1] += ` ${cell}`;
    else joined.push(cell);
  }
  return joined;
}

/** A header may name the intervals, and not the further ones or the flags that follow them in a row. */
function namesIntervals(cells: readonly string[]): boolean {
  return (
    cells.length <= 4 && /^(rri?|ibi|nn)s?([\W_]{0,2}(intervals?|ms|s)\W?){0,2}$/i.test(cells.at(-1) ?? "")
  );
}

/** Shimmer's older exports have four rows of header. */
const MOST_HEADER_ROWS = 4;

/** The columns' names and units from the lines above a table; empty if those hold none. */
export function readHeadings(preamble: readonly string[], dialect: Dialect, width: number): Heading[] {
  const lines = preamble.filter((line) => /[\p{L}\p{N}]/u.test(line)).slice(-MOST_HEADER_ROWS);
  const rows = splitLines(
    lines.map((line) => line.replace(/^\s*(#|%|\/\/)+ */, "")),
    dialect,
  )
    .map((cells) => (dialect.separators.includes(" ") ? joinSplitHeadings(cells, width) : cells))
    .map((cells) => cells.slice(0, filledWidth(cells)))
    .filter((cells) => (cells.length >= Math.min(width, 2) || namesIntervals(cells)) && !isMetadata(cells));
  const isUnitsRow = (cells: string[]): boolean =>
    shareOf(
      cells.filter((cell) => cell !== ""),
      isUnit,
    ) >= 0.6;
  const last = rows.at(-1) ?? [];
  const units = rows.length > 1 && isUnitsRow(last) ? last : [];
  // Group names above the names repeat or leave blanks, and a title has too few or too many parts.
  const merit = (cells: string[]): number =>
    Math.min(width, new Set(cells.filter((cell) => /\p{L}/u.test(cell))).size) -
    (cells.length > width ? 0.5 : 0);
  const names = rows
    .filter((cells) => cells !== units)
    .reduce((best, cells) => (merit(cells) >= merit(best) ? cells : best), []);
  // In a sentence that spaces happen to cut, the words are not names.
  if (dialect.separators.includes(" ") && names.length !== width && !namesIntervals(names)) return [];
  return names.map((cell, i) => {
    const heading = readHeading(cell);
    return units[i] ? { ...heading, unit: unbracketed(units[i]) } : heading;
  });
}
