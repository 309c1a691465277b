// The markers in a table: a column of events or phases, or LabChart's comments after the last column.

import { wordsIn } from "../../common/names.ts";
import { isMissingMark } from "../../common/numbers.ts";
import type { Annotation } from "../../common/recording.ts";
import type { CellCursor } from "./cells.ts";
import type { Column } from "./columns.ts";

const MARKER_LABEL =
  /^(event ?|sleep ?)?(hypnogram|marker|event|trigger|annotation|comment|note|label|phase|condition|stage)s?( (channel|name|code|type))?$/;
const LABCHART_COMMENT = /^#(\*|\d+) +/;
/** A column that changes more often holds a signal. */
const MOST_MARKERS = 20_000;
const MOST_CODES = 32;

/** Where markers stand. Without a label, it is the cell after the last column. */
export type MarkerColumn = Pick<Column, "index" | "label">;

export function findMarkerColumns(columns: readonly Column[], rows: readonly string[][]): MarkerColumn[] {
  return columns.filter(
    ({ label, type, index }) =>
      MARKER_LABEL.test(wordsIn(label)) &&
      (type === "number"
        ? new Set(rows.map((row) => row[index])).size <= MOST_CODES
        : type === "text" || type === "empty"),
  );
}

/** Rows that follow one another with one marker. `to` is the place after the last. */
interface Run {
  cell: string;
  from: number;
  to: number;
  rows: number;
}

function textOf(cell: string, { label }: MarkerColumn): string {
  const code = Number(cell.replace(",", "."));
  // Stage 0 is being awake.
  const isStage = /stage|hypnogram/i.test(label);
  if ((code === 0 && (!isStage || cell === "")) || isMissingMark(cell) || /^false$/i.test(cell)) return "";
  return Number.isNaN(code) ? cell.replace(LABCHART_COMMENT, "") : `${label} ${code}`;
}

/** Follows the marker columns through the rows. Places are counted as the caller counts its samples or beats. */
export class MarkerCollector {
  readonly #columns: { column: MarkerColumn; runs: Run[] }[];

  constructor(columns: readonly MarkerColumn[]) {
    this.#columns = columns.map((column) => ({ column, runs: [] }));
  }

  /** The cursor's row takes the places `from` up to `to`. */
  add(cursor: CellCursor, from: number, to: number): void {
    for (const { column, runs } of this.#columns) {
      if (runs.length > 2 * MOST_MARKERS) continue;
      const [cell, last] = [cursor.text(column.index), runs.at(-1)];
      if (last?.cell === cell) [last.to, last.rows] = [to, last.rows + 1];
      else runs.push({ cell, from, to, rows: 1 });
    }
  }

  annotations(timeOf: (place: number) => number): Annotation[] {
    return this.#columns
      .filter(({ runs }) => runs.length > 1 && runs.length <= 2 * MOST_MARKERS)
      .flatMap(({ column, runs }) =>
        runs.map(({ cell, from, to, rows }) => ({
          time: timeOf(from),
          text: textOf(cell, column),
          ...(rows > 1 && { duration: timeOf(to) - timeOf(from) }),
          ...(column.label !== "" && { source: column.label }),
        })),
      )
      .filter(({ time, text }) => text !== "" && Number.isFinite(time))
      .sort((a, b) => a.time - b.time);
  }
}
