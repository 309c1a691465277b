import type { EupneaError } from "../../../base/errors.ts";
import { shareOf } from "../../../base/statistics.ts";
import { checkChannelCount } from "../../common/limits.ts";
import { EXPORT_CURE, unsupported } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { type Dialect, splitLines } from "./cells.ts";
import { type Column, describeColumn, holdsValues, isComment, isSampleRow } from "./columns.ts";
import { detectDialect, filledWidth, ONE_COLUMN, usualWidth } from "./dialect.ts";
import { type Excerpt, readExcerpt } from "./excerpt.ts";
import { type Heading, readHeadings } from "./header.ts";
import { findMarkerColumns, type MarkerColumn } from "./markers.ts";
import { type Profile, recognizeProfile } from "./profiles.ts";
import { checkCommas, findRowFilter, findSignals, type RowFilter, type Signals } from "./signals.ts";
import { findStatedColumns } from "./stated-columns.ts";
import { readStatedRate } from "./stated-rate.ts";
import { findTimeColumns, stampedTime, type TimeColumn } from "./time-column.ts";

/** How to read a table, as worked out from its start and its middle. */
export interface Layout extends Signals {
  profile: Profile;
  dialect: Dialect;
  /** Where the first row starts, and how many lines lie above it. */
  bodyOffset: number;
  headerLines: number;
  /** Those lines. */
  above: string[];
  columns: Column[];
  /** Those that hold neither text nor time. */
  values: Column[];
  time?: TimeColumn;
  /** Every column of times or counts, the best first. */
  times: TimeColumn[];
  only?: RowFilter;
  /** The cells of a row that has all it usually has. */
  usualWidth: number;
  statedRate?: number;
  /** A column that states the rate of each row. */
  rateColumn?: Column;
  markers: MarkerColumn[];
  startTime?: string;
  /** The first rows. */
  rows: string[][];
}

/** Apple's header, which settles the dialect, fits in these. */
const PROFILE_LINES = 20;

export function noTable(name: string): EupneaError {
  return unsupported(
    name,
    "holds no rows of samples, and is in no other format that can be read",
    EXPORT_CURE,
  );
}

function chooseDialect({ head, body }: Excerpt): Dialect {
  // A spreadsheet that saves such a file again pads each row to the width of its header.
  const isPadded = shareOf(body, (line) => /[,;\t]$/.test(line)) > 0.5;
  if (!isPadded && recognizeProfile(head.slice(0, PROFILE_LINES)).oneColumn) return ONE_COLUMN;
  const above = head.slice(
    0,
    Math.max(
      0,
      head.findIndex((line) => /^\s*-?\d/.test(line)),
    ),
  );
  return detectDialect(
    body,
    above.findLast((line) => /\p{L}/u.test(line) && !isComment(line) && !/[:=]/.test(line)),
  );
}

/** The widest row that is no accident, such as two lines run together. */
function tableWidth(rows: readonly string[][]): number {
  const widths = rows.map(filledWidth).sort((a, b) => b - a);
  return widths[Math.floor(widths.length * 0.1)] ?? 0;
}

/** Whether lines are a table, and not prose that has numbers in it. */
function isTable(rows: readonly string[][], columns: readonly Column[], dialect: Dialect): boolean {
  if (dialect.separators.includes(" ") && shareOf(columns, holdsValues) < 0.4) return false;
  return shareOf(rows, (row) => isSampleRow(row, columns)) >= 0.3;
}

/** Whether a row is the header "0,1,2" or ",0,1" that pandas gives columns without names. */
function isNumbering(cells: readonly string[]): boolean {
  const from = cells[0] === "" ? 1 : 0;
  return cells.length > 1 && cells.slice(from).every((cell, i) => cell === String(i));
}

function isCountRow(cells: readonly string[]): boolean {
  return cells.every((cell) => /^([1-9]\d+( samples)?)?$/.test(cell));
}

/** A table starts where rows follow one another, since a line of metadata can look like one. */
function findFirstRow(
  rows: readonly string[][],
  columns: readonly Column[],
  width: number,
  known?: Profile,
): number {
  // Dashes alone are a rule under the header, or its row of units.
  const filled = [...rows.keys()].filter((i) => /[^-]/.test(rows[i].join("")) && !isComment(rows[i][0]));
  const isRow = (i: number): boolean => isSampleRow(rows[i], columns) && rows[i].length >= Math.min(width, 2);
  const first = filled.findIndex((i, at) => {
    const following = filled.slice(at + 1, at + 6);
    return (
      isRow(i) &&
      (known?.headerless || !isNumbering(rows[i])) &&
      following.filter(isRow).length >= following.length * 0.6
    );
  });
  return first < 0 ? -1 : filled[first];
}

function nameColumns(
  columns: Column[],
  headings: readonly Heading[],
  profile: Profile,
  rows: readonly string[][],
): void {
  for (const [index, { label, unit }] of headings.entries()) {
    const column = columns[index] ?? describeColumn(index, rows);
    columns[index] = { ...column, label, unit: unit || column.unit };
  }
  const values = columns.filter(holdsValues);
  const facts = profile.columns?.(values.map(({ label }) => label)) ?? [];
  for (const [i, column] of values.entries()) Object.assign(column, facts[i]);
}

/** `known` is what a container or a sidecar says of the table. */
export async function detectLayout(source: ByteSource, known?: Profile): Promise<Layout> {
  const { name } = source;
  const excerpt = await readExcerpt(source);
  const dialect = chooseDialect(excerpt);
  const [headRows, bodyRows] = [splitLines(excerpt.head, dialect), splitLines(excerpt.body, dialect)];
  const [width, usual] = [tableWidth(bodyRows), usualWidth(bodyRows)];
  checkChannelCount(name, width - 1);
  const columns = Array.from({ length: width }, (_, index) => describeColumn(index, bodyRows));
  const firstRow = findFirstRow(headRows, columns, usual, known);
  if (firstRow < 0 || !isTable(bodyRows, columns, dialect)) throw noTable(name);

  const preamble = [...excerpt.head.slice(0, firstRow), ""];
  const recognized = recognizeProfile(preamble);
  const profile = recognized.format === "text" ? { ...recognized, ...known } : recognized;
  const skipsCounts = profile.hasCountRow && isCountRow(headRows[firstRow]) && firstRow + 1 < headRows.length;
  const headerLines = firstRow + Number(skipsCounts ?? false);
  const bodyOffset = excerpt.offsets[headerLines];
  const headings = profile.headerless ? [] : readHeadings(preamble, dialect, usual);
  checkChannelCount(name, headings.length - 1);
  nameColumns(columns, headings, profile, bodyRows);
  if (dialect.separators === ",") checkCommas(name, bodyRows, headings.length);

  const allRows = headRows.slice(headerLines).filter((row) => isSampleRow(row, columns));
  const only = findRowFilter(columns, allRows);
  const rows = allRows.filter((row) => !only || row[only.column] === only.text);
  const stated = findStatedColumns(columns, rows);
  const times = findTimeColumns(columns, rows);
  const values = columns.filter(
    (column) =>
      holdsValues(column) && column !== stated.rate && !times.some((time) => time.column === column),
  );
  for (const column of values) column.unit ||= stated.unit ?? "";
  const comments = profile.hasComments ? [{ index: usual, label: "" }] : [];
  return {
    ...findSignals(values, rows, times[0]),
    profile: stated.simulated ? { ...profile, format: "simulated" } : profile,
    dialect,
    bodyOffset,
    headerLines,
    above: excerpt.head.slice(0, headerLines),
    columns,
    values,
    time: times[0],
    times,
    only,
    usualWidth: usualWidth(rows),
    statedRate: profile.sampleRate ?? stated.sampleRate ?? readStatedRate(preamble),
    rateColumn: stated.rate,
    markers: [...findMarkerColumns(columns, rows), ...comments],
    startTime: profile.startTime ?? stampedTime(rows[0] ?? []),
    rows,
  };
}
