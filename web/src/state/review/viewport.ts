import type { Span } from "../../../../wasm/src/page.ts";
import type { Range } from "../range.ts";
import { Store } from "../store.ts";

/** One heartbeat fills the view. */
const SHORTEST_VIEW_S = 0.5;

function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** The stretch of a recording that all views show. It never leaves the recording. */
export class Viewport extends Store {
  readonly duration: number;
  range: Range;

  constructor(duration: number) {
    super();
    this.duration = Math.max(duration, SHORTEST_VIEW_S);
    this.range = [0, this.duration];
  }

  get length(): number {
    return this.range[1] - this.range[0];
  }

  get whole(): boolean {
    return this.length >= this.duration;
  }

  /** The moment at a share of the view's width. */
  timeAt(share: number): number {
    return this.range[0] + share * this.length;
  }

  shareOf(time: number): number {
    return (time - this.range[0]) / this.length;
  }

  /** Shows `length` seconds with `time` at the given share of the width, as nearly as the limits allow. */
  place(time: number, share: number, length: number = this.length): void {
    const allowed = clamp(length, SHORTEST_VIEW_S, this.duration);
    const start = clamp(time - share * allowed, 0, this.duration - allowed);
    this.range = [start, start + allowed];
    this.changed();
  }

  /** A factor above 1 magnifies. `anchor` stays where it is, or comes to the middle if it was out of view. */
  zoom(factor: number, anchor: number): void {
    const share = this.shareOf(anchor);
    this.place(anchor, share >= 0 && share <= 1 ? share : 0.5, this.length / factor);
  }

  pan(widths: number): void {
    this.place(this.timeAt(widths), 0);
  }

  showAll(): void {
    this.place(0, 0, this.duration);
  }
}

/** The cursor and the selection. They change apart from the viewport, so that moving them redraws no chart. */
export class Timeline extends Store {
  readonly viewport: Viewport;
  /** Seconds since midnight at the start, if the file has a clock time. */
  readonly clock?: number;
  cursor: number;
  /** False while the cursor is where it started. */
  placed = false;
  /** Where the mouse rests. It stands in for the cursor while it is over a chart. */
  hover?: number;
  selection?: Span;

  constructor(duration: number, cursor: number, clock?: number) {
    super();
    this.viewport = new Viewport(duration);
    this.cursor = cursor;
    this.clock = clock;
  }

  get moment(): number {
    return this.hover ?? this.cursor;
  }

  /** The view follows if the cursor would leave it. */
  moveCursor(time: number): void {
    this.cursor = this.#within(time);
    this.placed = true;
    this.hover = undefined;
    const share = this.viewport.shareOf(this.cursor);
    if (share < 0 || share > 1) this.viewport.place(this.cursor, 0.5);
    this.changed();
  }

  hoverAt(time: number | undefined): void {
    this.hover = time === undefined ? undefined : this.#within(time);
    this.changed();
  }

  /** Selects between two moments in either order. Equal ones clear the selection. */
  select(from: number, to: number): void {
    const [start, end] = [this.#within(Math.min(from, to)), this.#within(Math.max(from, to))];
    this.selection = end > start ? { start, end } : undefined;
    this.changed();
  }

  clearSelection(): void {
    this.select(0, 0);
  }

  /** Brings a stretch into view with `context` seconds on each side, and puts the cursor in its middle. */
  reveal({ start, end }: Span, context: number): void {
    this.viewport.place((start + end) / 2, 0.5, end - start + 2 * context);
    this.moveCursor((start + end) / 2);
  }

  #within(time: number): number {
    return clamp(time, 0, this.viewport.duration);
  }
}
