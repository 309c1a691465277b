// Words on a chart: the names of stretches, and of moments.

import type { Span } from "../../../../wasm/src/page.ts";
import { type Frame, indicesIn, type Painter } from "./frame.ts";

const HEIGHT = 16;
const PADDING = 4;
/** In pixels. A narrower label could show no more than a letter. */
const LEAST_WIDTH = 24;
const ROWS = 3;

/** Writes on a patch of the surface's colour, cut to fit, and returns the patch's width. */
function writeLabel({ context, palette }: Frame, text: string, x: number, y: number, room: number): number {
  context.font = `500 11px ${palette.font}`;
  context.textAlign = "left";
  context.textBaseline = "middle";
  const widthOf = (shown: string): number => context.measureText(shown).width + 2 * PADDING;
  const fitting = Math.floor((text.length * room) / widthOf(text));
  const shown = fitting >= text.length ? text : `${text.slice(0, Math.max(1, fitting - 2))}…`;
  const width = Math.min(room, widthOf(shown));
  context.globalAlpha = 0.88;
  context.fillStyle = palette.surface;
  context.fillRect(x, y, width, HEIGHT);
  context.globalAlpha = 1;
  context.fillStyle = palette.ink;
  context.fillText(shown, x + PADDING, y + HEIGHT / 2 + 0.5, width - 2 * PADDING);
  return width;
}

/** A bracket along the top for each stretch, with its name. Stretches that overlap take a row each. */
export function namedSpans(spans: readonly (Span & { name: string })[]): Painter {
  return (frame: Frame): void => {
    const ends: number[] = Array(ROWS).fill(Number.NEGATIVE_INFINITY);
    for (const { name, start, end } of spans.toSorted((a: Span, b: Span): number => a.start - b.start)) {
      const row = Math.max(
        0,
        ends.findIndex((taken: number): boolean => taken <= start),
      );
      ends[row] = end;
      const [left, right] = [Math.max(-2, frame.x(start) + 1), Math.min(frame.width + 2, frame.x(end) - 1)];
      if (right <= left) continue;
      const top = row * (HEIGHT + 3);
      const from = Math.max(0, left);
      if (right - from >= LEAST_WIDTH) writeLabel(frame, name, from, top + 2, right - from);
      frame.context.fillStyle = frame.palette.ink;
      frame.context.fillRect(left, top, right - left, 2);
      for (const x of [left, right - 1]) frame.context.fillRect(x, top, 1, HEIGHT + 2);
    }
  };
}

/** A tick along the bottom for each moment, with its text where there is room. They must be in order. */
export function namedMoments(moments: readonly { time: number; text: string }[]): Painter {
  return (frame: Frame): void => {
    const [first, end] = indicesIn(moments.length, (i: number): number => moments[i].time, frame.xRange);
    if (end - first > frame.width / 2) return;
    const top = frame.height - HEIGHT;
    for (let i = first; i < end; i++) {
      const x = frame.x(moments[i].time);
      const room = Math.min(frame.width, i + 1 < end ? frame.x(moments[i + 1].time) : frame.width) - x - 2;
      if (x >= 0 && room >= LEAST_WIDTH) writeLabel(frame, moments[i].text, x, top, room);
      frame.context.fillStyle = frame.palette.muted;
      frame.context.fillRect(x, top, 1.5, HEIGHT);
    }
  };
}
