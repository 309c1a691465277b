// A sheet describes a summary: figures, charts and tables, already in words. The page and the CLI both draw it.
import type { Span } from "../../base/types.ts";

export type Range = readonly [number, number];

/** A colour of the theme. */
export type Tone = "ink" | "muted" | "accent" | "doubt" | "danger" | "reference";

export interface Axis {
  range: Range;
  label?: string;
  /** "grid" leaves out the numbers. */
  show?: "grid";
  /** Labels by value, for an axis of the given length in pixels. */
  ticks(length: number): Map<number, string>;
}

/** NaN in y breaks a line. */
export type Point = readonly [x: number, y: number];

/** Without `low` and `high` it is as high as the chart. */
export interface Box extends Span {
  low?: number;
  high?: number;
}

export type Marks =
  | { kind: "line" | "dashes" | "dots" | "rings" | "diamonds"; points: readonly Point[] }
  | { kind: "ribbon" | "whiskers"; ranges: readonly (readonly [x: number, low: number, high: number])[] }
  | { kind: "boxes"; boxes: readonly Box[] }
  | { kind: "hatching"; boxes: readonly Span[] };

/** A layer with a label is in the legend, unless it is empty. */
export type Layer = Marks & { tone: Tone; alpha?: number; label?: string };

export interface Chart {
  title: string;
  /** What it shows, for those who cannot see it. */
  alternative: string;
  x: Axis;
  y: Axis;
  /** From back to front. */
  layers: readonly Layer[];
  /** In pixels, without the title. */
  height: number;
  /** Its x is the recording's time, so a click can lead there. */
  timed?: boolean;
}

export interface Cell {
  text: string;
  /** After the text, in small print. */
  note?: string;
  /** It is only rough. */
  doubtful?: boolean;
}

export interface Row {
  name: string;
  /** The stretch of the recording that it sums up. */
  span?: Span;
  cells: readonly Cell[];
}

export interface Table {
  title: string;
  columns: readonly string[];
  rows: readonly Row[];
  /** Says which rows are missing, where only so many fit. */
  cut(shown: number): Pick<Table, "rows" | "footnote">;
  footnote?: string;
}

export interface Figure {
  label: string;
  value: string;
  unit?: string;
  note?: string;
  doubtful?: boolean;
}

export interface Sheet {
  figures: readonly Figure[];
  /** What must be read with the figures. */
  remarks: readonly Cell[];
  charts: readonly Chart[];
  tables: readonly Table[];
}

/** A sheet with what paper needs around it. */
export interface Report extends Sheet {
  kind: string;
  name: string;
  details: string;
  notes: readonly string[];
}
