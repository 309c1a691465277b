import { isMissingMark, parseList, parseNumber, scanNumber } from "../../common/numbers.ts";
import { CellCursor } from "./cells.ts";
import { type Column, isComment, isSampleRow } from "./columns.ts";
import type { Layout } from "./layout.ts";
import { StampScanner } from "./stamps.ts";

/** What a reader of rows met besides good ones. `line` counts from the start of the block. */
export interface RowListener {
  /** A line of text that is no row. Returning true ends the table. */
  onText?(text: string, line: number): boolean;
  /** The first of many blank lines, in a table where only the count of rows tells the time. */
  onBlankRun?(line: number): void;
  onUnreadable?(text: string, line: number): void;
}

/** More than anyone leaves for the look of it. */
const LONG_BLANK_RUN = 10;

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** Steps through the rows of samples in a block of whole lines. Both passes over a file see the same rows. */
export class RowReader {
  readonly cursor: CellCursor;
  private readonly stamps: StampScanner;
  /** The first column that holds values. A digit at its start settles that a line is a row. */
  private readonly keyCell: number;

  constructor(
    bytes: Uint8Array,
    private readonly layout: Layout,
    private readonly listener: RowListener = {},
  ) {
    this.cursor = new CellCursor(bytes, layout.dialect);
    this.stamps = new StampScanner(layout.time?.dateOrder);
    this.keyCell = Math.max(
      0,
      layout.columns.findIndex(({ type }) => type === "number" || type === "stamp"),
    );
  }

  /** Moves to the next row; false at the end of the block or of the table. */
  next(): boolean {
    const { cursor, layout } = this;
    let blanks = 0;
    while (cursor.next()) {
      if (layout.only && cursor.text(layout.only.column) !== layout.only.text) continue;
      if (this.startsWithNumber()) return true;
      if (cursor.lineEnd === cursor.lineStart) {
        if (++blanks === LONG_BLANK_RUN && !layout.time)
          this.listener.onBlankRun?.(cursor.lines - blanks + 1);
        continue;
      }
      const cells = cursor.texts();
      if (isSampleRow(cells, layout.columns) || this.isEmptyRow(cells) || this.isDamagedRow(cells))
        return true;
      const isText = cells.some((cell) => /[\p{L}\p{N}]/u.test(cell)) && !isComment(cells[0]);
      if (isText && this.listener.onText?.(cursor.line(), cursor.lines)) return false;
    }
    return false;
  }

  /** NaN for a cell that is more than a sign, digits, a decimal mark and an exponent. */
  plainNumber({ index, style }: Column): number {
    const { cursor } = this;
    if (index >= cursor.count) return Number.NaN;
    return scanNumber(cursor.bytes, cursor.starts[index], cursor.ends[index], style.grouping?.charCodeAt(0));
  }

  /** NaN for a missing or unreadable value. */
  number(column: Column): number {
    const { cursor } = this;
    const { index, style } = column;
    const value = this.plainNumber(column);
    if (!Number.isNaN(value)) return value;
    const text = cursor.text(index);
    if (text === "" || isMissingMark(text)) return Number.NaN;
    const parsed = parseNumber(text, style);
    if (Number.isNaN(parsed)) this.listener.onUnreadable?.(text, cursor.lines);
    return parsed;
  }

  /** The row's time in the time column's own unit, or NaN. */
  time(): number {
    const column = this.layout.time?.column;
    const { cursor } = this;
    if (!column || column.index >= cursor.count) return Number.NaN;
    if (column.type !== "stamp") return this.number(column);
    return this.stamps.scan(
      cursor.bytes,
      cursor.starts[column.index],
      cursor.ends[column.index],
      this.stampText,
    );
  }

  /** The samples of a row that holds a packet. */
  packet(column: Column): number[] {
    const { cursor } = this;
    if (this.layout.packet === "cells") {
      const cells = cursor.texts().slice(column.index);
      return cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1).map((cell) => parseNumber(cell));
    }
    const text = cursor.text(column.index);
    const samples = parseList(text) ?? parseList(`[${text}]`);
    if (!samples) this.listener.onUnreadable?.(text, cursor.lines);
    return samples ?? [];
  }

  /** Whether the row has a number past the table's last column, so that its cells may have shifted. */
  overflows(): boolean {
    const { cursor } = this;
    const extra = this.layout.columns.length;
    if (
      cursor.count <= extra ||
      Number.isNaN(scanNumber(cursor.bytes, cursor.starts[extra], cursor.ends[extra]))
    )
      return false;
    this.listener.onUnreadable?.(cursor.line(), cursor.lines);
    return true;
  }

  private readonly stampText = (): string => this.cursor.text(this.layout.time?.column.index ?? 0);

  private startsWithNumber(): boolean {
    const { cursor, keyCell } = this;
    if (keyCell >= cursor.count || (keyCell > 0 && isComment(cursor.text(0)))) return false;
    const start = cursor.starts[keyCell];
    const first = cursor.bytes[start] === 0x2d ? start + 1 : start;
    return first < cursor.ends[keyCell] && isDigit(cursor.bytes[first]);
  }

  /** Without a time column, a row of empty cells is a missing sample. pandas writes a lone one as "". */
  private isEmptyRow(cells: readonly string[]): boolean {
    if (this.layout.time || cells.some((cell) => cell !== "")) return false;
    return cells.length > 1 || this.cursor.line().trim() === '""';
  }

  /** A row that noise on a serial line garbled. */
  private isDamagedRow(cells: readonly string[]): boolean {
    return (
      cells.length === this.layout.usualWidth &&
      !isComment(cells[0]) &&
      /^[^:=]{0,8}\d$/.test(cells[this.keyCell] ?? "") &&
      !this.layout.columns.some(({ label }) => label === cells[this.keyCell])
    );
  }
}
