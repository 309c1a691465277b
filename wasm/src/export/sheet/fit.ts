// Cuts a report's tables until it fits one sheet of A4 or Letter. Heights are in pixels, as markup.ts sets them.
import type { Report, Table } from "./model.ts";

/** Letter within a printer's margins, less the site's own heading and disclaimer. */
const PAGE = 1200;
const HEIGHT = { head: 104, figures: 116, caption: 26, tableHead: 48, row: 19, line: 19, gap: 12 };
const LETTERS_PER_LINE = 125;
/** The styles end a note after this many lines. */
const LONGEST_NOTE = 2;
const FEWEST_ROWS = 3;

function linesOf(text: string): number {
  return Math.ceil(text.length / LETTERS_PER_LINE);
}

function heightWithoutRows({ remarks, charts, tables, notes }: Report): number {
  const lines = [
    linesOf(remarks.map(({ text }) => text).join(" ")),
    ...notes.map((note) => Math.min(LONGEST_NOTE, linesOf(note))),
  ];
  return [
    HEIGHT.head + HEIGHT.figures + 2 * HEIGHT.gap,
    ...charts.map(({ height }) => HEIGHT.caption + height),
    ...tables.map(() => HEIGHT.tableHead),
    ...lines.map((count) => count * HEIGHT.line),
  ].reduce((total, height) => total + height);
}

/** The table with at most so many rows, and a word on the rest. */
export function cutTo(table: Table, rows: number): Table {
  return table.rows.length > rows ? { ...table, ...table.cut(rows) } : table;
}

/** The first table has the first claim on the room. */
export function fitted(report: Report): Report {
  const least = report.tables.map(({ rows }) => Math.min(FEWEST_ROWS, rows.length));
  let spare = Math.floor((PAGE - heightWithoutRows(report)) / HEIGHT.row) - least.reduce((a, b) => a + b, 0);
  const tables = report.tables.map((table, i) => {
    const extra = Math.max(0, Math.min(spare, table.rows.length - least[i]));
    spare -= extra;
    return cutTo(table, least[i] + extra);
  });
  return { ...report, tables };
}
