import type { Range } from "../../state/range.ts";
import type { Palette, Tone } from "./palette.ts";

/** What a painter may use of a canvas: as much as can be saved as SVG too. */
export type Pen = Pick<
  CanvasRenderingContext2D,
  | "fillStyle"
  | "strokeStyle"
  | "globalAlpha"
  | "lineWidth"
  | "lineCap"
  | "lineJoin"
  | "setLineDash"
  | "font"
  | "textAlign"
  | "textBaseline"
  | "fillText"
  | "measureText"
  | "save"
  | "restore"
  | "translate"
  | "rotate"
  | "beginPath"
  | "moveTo"
  | "lineTo"
  | "closePath"
  | "rect"
  | "arc"
  | "fill"
  | "stroke"
  | "clip"
  | "fillRect"
  | "drawImage"
>;

/** A plot's drawing area. Lengths are CSS pixels from its top left corner, and drawing is clipped to it. */
export interface Frame {
  context: Pen;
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

const STRETCHES = 24;

/**
 * Like `extent`, but an artefact may leave the plot rather than flatten the rest of a long trace. The range
 * reaches no further than twice the swing that most stretches of the trace stay within.
 */
export function usualExtent(values: Float32Array, margin = 0.1): Range {
  const length = Math.ceil(values.length / STRETCHES);
  const stretches = Array.from({ length: STRETCHES }, (_, i: number) =>
    values.subarray(i * length, (i + 1) * length),
  )
    .filter((stretch: Float32Array): boolean =>
      stretch.some((value, i) => Math.abs(value - stretch[i - 1]) > 0),
    )
    .map((stretch: Float32Array): Range => extent([stretch], 0));
  const [min, max] = extent([values], margin);
  if (stretches.length === 0) return [min, max];
  const outliers = Math.floor(stretches.length / 4);
  const low = Float64Array.from(stretches, (range: Range): number => range[0]).sort()[outliers];
  const high = Float64Array.from(stretches, (range: Range): number => range[1])
    .sort()
    .reverse()[outliers];
  return [Math.max(min, low - (high - low) / 2), Math.min(max, high + (high - low) / 2)];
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
