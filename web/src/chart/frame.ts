import type { Palette, Tone } from "./palette.ts";

export type Range = readonly [min: number, max: number];

/** A plot's drawing area. Lengths are CSS pixels from its top left corner, and drawing is clipped to it. */
export interface Frame {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  xRange: Range;
  yRange: Range;
  x(value: number): number;
  y(value: number): number;
  palette: Palette;
}

/** Draws one layer of a plot. The context's state is restored afterwards. */
export type Painter = (frame: Frame) => void;

/** A theme's tone, or any CSS colour. */
export type Colour = Tone | (string & {});

export function resolveColour({ palette }: Frame, colour: Colour): string {
  return palette[colour as Tone] ?? colour;
}

/** The first index below `length` whose key is at least `value`, or `length`. Keys must not fall. */
export function firstAtLeast(length: number, keyAt: (index: number) => number, value: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The indices from just before the range to just after it, the end excluded. */
export function indicesIn(length: number, keyAt: (index: number) => number, [min, max]: Range): Range {
  return [
    Math.max(0, firstAtLeast(length, keyAt, min) - 1),
    Math.min(length, firstAtLeast(length, keyAt, max) + 1),
  ];
}

/** The range of the finite values, widened on each side by `margin` of itself. */
export function extent(arrays: readonly ArrayLike<number>[], margin = 0.1): Range {
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
    }
  }
  if (min > max) return [-1, 1];
  const padding = max > min ? (max - min) * margin : Math.max(1, Math.abs(max) * margin);
  return [min - padding, max + padding];
}
