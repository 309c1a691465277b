import { EupneaError } from "../../errors.ts";
import { differences, shareOf } from "../../statistics.ts";
import { checkChannelCount } from "../limits.ts";
import { CellCursor, type Dialect, splitLines, wholeLinesLength } from "./cells.ts";
import { type Column, describeColumns, isComment, isSampleRow } from "./columns.ts";
import { detectDialect, filledWidth, ONE_COLUMN, usualWidth } from "./dialect.ts";
import type { TextSource } from "./encoding.ts";
import { type Heading, readHeadings, readStatedRate } from "./header.ts";
import { type Profile, recognizeProfile } from "./profiles.ts";
import { findTimeColumns, stampedTime, type TimeColumn } from "./time-column.ts";

/** How to read a table, as worked out from its start and its middle. */
export interface Layout {
  profile: Profile;
  dialect: Dialect;
  /** Where the first row starts, and how many lines lie above it. */
  bodyOffset: number;
  headerLines: number;
  columns: Column[];
  /** The columns that hold signals. */
  signals: Column[];
  time?: TimeColumn;
  /** A row holds a packet: in a list, or in all its cells from the signal's on. */
  packet?: "list" | "cells";
  /** Where rows of several kinds are mixed, the cell that marks those of the ECG. */
  only?: { column: number; text: string };
  /** The cells of a row that has all it usually has. */
  usualWidth: number;
  statedRate?: number;
  startTime?: string;
  /** The first rows. */
  rows: string[][];
}

const SAMPLE_BYTES = 1 << 18;
/** Enough for several seconds of one lead, and still quick for hundreds of them. */
const MOST_SAMPLE_LINES = 3000;

interface Line {
  text: string;
  offset: number;
}

async function sampleLines(source: TextSource, offset: number): Promise<Line[]> {
  const block = await source.read(offset, SAMPLE_BYTES);
  const isLast = offset + block.length >= source.size;
  const cursor = new CellCursor(isLast ? block : block.subarray(0, wholeLinesLength(block)), ONE_COLUMN);
  const lines: Line[] = [];
  while (lines.length < MOST_SAMPLE_LINES && cursor.next()) {
    lines.push({ text: cursor.line(), offset: offset + cursor.lineStart });
  }
  return lines;
}

export function noTable(name: string): EupneaError {
  return new EupneaError(
    "unknown-format",
    `${name} holds no rows of samples, and is in no other format that Eupnea reads. Export the ECG as CSV or EDF.`,
  );
}

/** A table starts where rows follow one another, since a line of metadata can look like one. */
function findFirstRow(rows: readonly string[][], columns: readonly Column[]): number {
  const filled = [...rows.keys()].filter((i) => filledWidth(rows[i]) > 0 && !isComment(rows[i][0]));
  const isRow = (i: number): boolean =>
    isSampleRow(rows[i], columns) &&
    (rows[i].length > 1 || columns.length === 1 || !/\d/.test(rows[i][0]) || usualWidth(rows) === 1);
  // pandas numbers the columns that have no names.
  const isNumbering = (cells: string[]): boolean =>
    cells.length > 1 &&
    [0, 1].some((from) => cells.every((cell, i) => cell === (i < from ? "" : String(i - from))));
  const first = filled.findIndex((i, at) => {
    const following = filled.slice(at + 1, at + 6);
    return isRow(i) && !isNumbering(rows[i]) && following.filter(isRow).length >= following.length * 0.6;
  });
  return first < 0 ? -1 : filled[first];
}

/** The widest row that is no accident, such as two lines run together. */
function tableWidth(rows: readonly string[][]): number {
  const widths = rows.map(filledWidth).sort((a, b) => b - a);
  return widths[Math.floor(widths.length * 0.1)] ?? 0;
}

/** Rows wider than their header are packets if the last name says so, and otherwise cannot be trusted. */
function holdsPackets(
  name: string,
  headings: readonly Heading[],
  rows: readonly string[][],
  dialect: Dialect,
): boolean {
  const labels = headings.map(({ label }) => label);
  if (labels.filter((label) => /^sample[ _]?\d+$/i.test(label)).length >= Math.max(4, labels.length - 2))
    return true;
  if (labels.length === 0 || usualWidth(rows) <= labels.length) return false;
  if (usualWidth(rows) > 2 * labels.length && /samples|ecg|ekg|values|data/i.test(labels.at(-1) ?? ""))
    return true;
  const hasFractions = shareOf(rows, (row) => row.slice(1).some((cell) => /^0\d+$/.test(cell))) > 0.02;
  if (dialect.separators !== "," || !hasFractions) return false;
  throw new EupneaError(
    "ambiguous-text",
    `${name} seems to use commas both between its columns and as the decimal mark. Save it with semicolons or tabs between the columns.`,
  );
}

function findRowFilter(columns: readonly Column[], rows: readonly string[][]): Layout["only"] {
  for (const { index } of columns.filter(({ type }) => type === "text")) {
    const cells = rows.map((row) => row[index] ?? "");
    const kinds = [...new Set(cells)];
    const text = kinds.find((kind) => /^(e[ck]g[\w ]{0,4}|(lead[ _]?)?(I{1,3}|V[1-6]))$/i.test(kind));
    const changes = differences(cells.map((cell) => Number(cell === text))).filter(
      (step) => step !== 0,
    ).length;
    if (text !== undefined && !kinds.includes("") && changes > 2) return { column: index, text };
  }
  return undefined;
}

function nameColumns(columns: Column[], headings: readonly Heading[], profile: Profile): void {
  for (const [index, heading] of headings.entries()) {
    // A named column may be empty in every row that was looked at, and have values later.
    columns[index] ??= { index, type: "empty", style: {}, label: "", unit: "" };
    Object.assign(columns[index], { label: heading.label, unit: heading.unit || columns[index].unit });
  }
  const values = columns.filter(({ type, label }) => type !== "text" && (type !== "empty" || label !== ""));
  const facts = profile.columns?.(values.map(({ label }) => label)) ?? [];
  for (const [i, column] of values.entries()) Object.assign(column, facts[i]);
}

export async function detectLayout(source: TextSource): Promise<Layout> {
  const head = await sampleLines(source, 0);
  const headTexts = head.map(({ text }) => text);
  // A flat or empty start says little about the numbers to come.
  const middle =
    source.size >> 1 > (head.at(-1)?.offset ?? 0)
      ? (await sampleLines(source, source.size >> 1)).slice(1)
      : [];
  const body = [...headTexts.slice(head.length >> 2), ...middle.map(({ text }) => text)].filter(
    (line) => line.trim() !== "" && !isComment(line),
  );
  const dialect = recognizeProfile(headTexts.slice(0, 20)).oneColumn ? ONE_COLUMN : detectDialect(body);
  const [headRows, bodyRows] = [splitLines(headTexts, dialect), splitLines(body, dialect)];
  const width = tableWidth(bodyRows);
  checkChannelCount(source.name, width - 1);
  const columns = describeColumns(bodyRows, width);
  const first = findFirstRow(headRows, columns);
  if (first < 0 || shareOf(bodyRows, (row) => isSampleRow(row, columns)) < 0.3) throw noTable(source.name);

  const preamble = (await source.decode(0, head[first].offset)).split(/\r\n|[\r\n\0]/);
  const profile = recognizeProfile(preamble);
  const headings =
    profile.columns && profile.format !== "movesense" && profile.format !== "openbci"
      ? []
      : readHeadings(preamble, dialect, Math.min(width, usualWidth(bodyRows)));
  checkChannelCount(source.name, headings.length - 1);
  nameColumns(columns, headings, profile);

  const allRows = headRows.slice(first).filter((row) => isSampleRow(row, columns));
  const only = findRowFilter(columns, allRows);
  const rows = allRows.filter((row) => !only || row[only.column] === only.text);
  const times = findTimeColumns(columns, rows);
  const values = columns.filter(
    (column) =>
      !times.some((time) => time.column === column) &&
      column.type !== "text" &&
      (column.type !== "empty" || column.label !== ""),
  );
  const lists = values.filter(({ type }) => type === "list");
  const list =
    lists.find(({ label }) => /e[ck]g/i.test(label)) ??
    (values.some(({ label }) => /e[ck]g/i.test(label)) ? undefined : lists[0]);
  const spread =
    !list && holdsPackets(source.name, headings, rows, dialect)
      ? (values.find(({ label }) => /^sample[ _]?\d+$/i.test(label)) ?? columns[headings.length - 1])
      : undefined;
  const packed = list ?? spread;
  return {
    profile,
    dialect,
    bodyOffset: head[first].offset,
    headerLines: first,
    columns,
    signals: packed ? [packed] : values.filter(({ type }) => type !== "list"),
    time: times[0],
    packet: packed && (list ? "list" : "cells"),
    only,
    usualWidth: usualWidth(rows),
    statedRate: profile.sampleRate ?? readStatedRate(preamble),
    startTime: profile.startTime ?? stampedTime(rows[0] ?? []),
    rows,
  };
}
