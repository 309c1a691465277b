import type { Span } from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import { type Colour, type Frame, indicesIn, type Painter, resolveColour } from "./frame.ts";

/** Points by index, so that no caller has to copy its data. A NaN in y breaks the line. */
export interface Points {
  length: number;
  x(index: number): number;
  y(index: number): number;
}

export interface Stroke {
  colour: Colour;
  width?: number;
  dash?: number[];
  alpha?: number;
}

/** Evenly spaced samples, the first at time `start`. */
export function sampled(values: ArrayLike<number>, sampleRate: number, start = 0): Points {
  return {
    length: values.length,
    x: (i: number): number => start + i / sampleRate,
    y: (i: number): number => values[i],
  };
}

export function paired(x: ArrayLike<number>, y: ArrayLike<number>): Points {
  return { length: y.length, x: (i: number): number => x[i], y: (i: number): number => y[i] };
}

const MOST_VALUES = 40_000;

/** The y values in and next to a range of x, to fit an axis to. Of very many, an even sample. */
export function valuesIn(points: Points, range: Range): Float32Array {
  const [first, end] = indicesIn(points.length, points.x, range);
  const stride = Math.max(1, Math.ceil((end - first) / MOST_VALUES));
  const values = new Float32Array(Math.ceil((end - first) / stride));
  for (let i = 0; i < values.length; i++) values[i] = points.y(first + i * stride);
  return values;
}

function stroke(frame: Frame, { colour, width = 1.25, dash = [], alpha = 1 }: Stroke): void {
  const { context } = frame;
  context.strokeStyle = resolveColour(frame, colour);
  context.lineWidth = width;
  context.lineJoin = "round";
  context.lineCap = dash.length ? "butt" : "round";
  context.globalAlpha = alpha;
  context.setLineDash(dash);
  context.stroke();
}

function tracePoints(frame: Frame, points: Points, first: number, end: number): void {
  let joined = false;
  for (let i = first; i < end; i++) {
    const [x, y] = [frame.x(points.x(i)), frame.y(points.y(i))];
    if (!joined) frame.context.moveTo(x, y);
    // A point's line to itself shows it even where it has no neighbour.
    frame.context.lineTo(x, y);
    joined = !Number.isNaN(y);
  }
}

/** One bar for each pixel column, from its lowest value to its highest: far cheaper than a dense path. */
function fillEnvelope(frame: Frame, points: Points, first: number, end: number, style: Stroke): void {
  const thickness = style.width ?? 1;
  const pixel = 1 / devicePixelRatio;
  frame.context.fillStyle = resolveColour(frame, style.colour);
  frame.context.globalAlpha = style.alpha ?? 1;
  for (let i = first; i < end; ) {
    const column = Math.floor(frame.x(points.x(i)) / pixel) * pixel;
    // Starting from the point before joins each bar to its neighbour.
    let low = points.y(Math.max(first, i - 1));
    let high = low;
    do {
      const value = points.y(i++);
      if (value < low || Number.isNaN(low)) low = value;
      if (value > high || Number.isNaN(high)) high = value;
    } while (i < end && frame.x(points.x(i)) < column + pixel);
    frame.context.fillRect(
      column,
      frame.y(high) - thickness / 2,
      pixel,
      frame.y(low) - frame.y(high) + thickness,
    );
  }
}

/** A longer path is slow to draw, and finer than the screen. */
const LONGEST_PATH = 5000;

/** A line through points in order of x. Drawing costs no more for a day of them than for a screenful. */
export function line(points: Points, style: Stroke): Painter {
  return (frame: Frame): void => {
    const [first, end] = indicesIn(points.length, points.x, frame.xRange);
    if (end - first > LONGEST_PATH) {
      fillEnvelope(frame, points, first, end, style);
      return;
    }
    frame.context.beginPath();
    tracePoints(frame, points, first, end);
    stroke(frame, style);
  };
}

const PIXELS_PER_MEAN = 2;
const LEAST_KNOWN_SHARE = 0.25;

/** The means of neighbouring points. Groups begin at multiples of their size, so they hold still in a pan. */
function means(points: Points, [first, end]: Range, size: number): Points {
  const [x, y]: number[][] = [[], []];
  for (let start = first - (first % size); start < end; start += size) {
    const last = Math.min(start + size, points.length) - 1;
    let [sum, known] = [0, 0];
    for (let i = start; i <= last; i++) {
      const value = points.y(i);
      if (Number.isNaN(value)) continue;
      sum += value;
      known++;
    }
    x.push((points.x(start) + points.x(last)) / 2);
    y.push(known >= size * LEAST_KNOWN_SHARE ? sum / known : Number.NaN);
  }
  return paired(x, y);
}

function uncrowded(frame: Frame, points: Points): Points {
  const shown = indicesIn(points.length, points.x, frame.xRange);
  const size = Math.round(((shown[1] - shown[0]) * PIXELS_PER_MEAN) / frame.width);
  return size > 1 ? means(points, shown, size) : points;
}

/** A line for a slowly changing figure. Where its points crowd it follows their mean, so it stays a line. */
export function trend(points: Points, ...styles: Stroke[]): Painter {
  return (frame: Frame): void => {
    const drawn = uncrowded(frame, points);
    for (const style of styles) line(drawn, style)(frame);
  };
}

/** Fills and outlines the room between two trends that share their x values and their breaks. */
export function ribbon(lower: Points, upper: Points, colour: Colour, alpha: number): Painter {
  return (frame: Frame): void => {
    const { context } = frame;
    const [low, high] = [uncrowded(frame, lower), uncrowded(frame, upper)];
    const [first, end] = indicesIn(low.length, low.x, frame.xRange);
    context.beginPath();
    for (let start = first, stop = first; start < end; start = ++stop) {
      while (stop < end && !Number.isNaN(low.y(stop))) stop++;
      tracePoints(frame, high, start, stop);
      for (let i = stop - 1; i >= start; i--) context.lineTo(frame.x(low.x(i)), frame.y(low.y(i)));
    }
    context.fillStyle = resolveColour(frame, colour);
    context.globalAlpha = alpha;
    context.fill();
    stroke(frame, { colour, width: 0.75, alpha: 2.5 * alpha });
  };
}

/** A line through points in any order, such as a loop. */
export function curve(points: Points, style: Stroke): Painter {
  return (frame: Frame): void => {
    frame.context.beginPath();
    tracePoints(frame, points, 0, points.length);
    stroke(frame, style);
  };
}

/** Fills from a line down to zero. */
export function area(points: Points, colour: Colour, alpha: number): Painter {
  return (frame: Frame): void => {
    const { context } = frame;
    context.beginPath();
    tracePoints(frame, points, 0, points.length);
    context.lineTo(frame.x(points.x(points.length - 1)), frame.y(0));
    context.lineTo(frame.x(points.x(0)), frame.y(0));
    context.fillStyle = resolveColour(frame, colour);
    context.globalAlpha = alpha;
    context.fill();
  };
}

export function dots(points: Points, colour: Colour, radius = 2.5, alpha = 1): Painter {
  return (frame: Frame): void => {
    const { context } = frame;
    context.fillStyle = resolveColour(frame, colour);
    context.globalAlpha = alpha;
    for (let i = 0; i < points.length; i++) {
      context.beginPath();
      context.arc(frame.x(points.x(i)), frame.y(points.y(i)), radius, 0, 2 * Math.PI);
      context.fill();
    }
  };
}

const MARK_Y = 6;
/** In pixels: each shape's radius, and the room that it needs to be more than a speck. */
const MARK_RADIUS = { dot: 2.5, large: 4.5, cross: 3.5 } as const;
const ROOM_FOR_SHAPE = 8;
const LEAST_ROOM = 0.2;

/** Marks events along the top edge. Crowded marks shrink to a thin line. `times` must be in order. */
export function marks(
  times: ArrayLike<number>,
  colour: Colour,
  shape: keyof typeof MARK_RADIUS = "dot",
): Painter {
  return (frame: Frame): void => {
    const [first, end] = indicesIn(times.length, (i: number): number => times[i], frame.xRange);
    const room = frame.width / (end - first);
    if (room < LEAST_ROOM) return;
    const { context } = frame;
    const radius = room < ROOM_FOR_SHAPE ? Math.max(0.75, room / 3.5) : MARK_RADIUS[shape];
    const crossed = shape === "cross" && room >= ROOM_FOR_SHAPE;
    context.beginPath();
    for (let i = first; i < end; i++) {
      const x = frame.x(times[i]);
      for (const lean of crossed ? [radius, -radius] : [0]) {
        context.moveTo(x - Math.abs(lean), MARK_Y - lean);
        context.lineTo(x + Math.abs(lean) + 0.01, MARK_Y + lean);
      }
    }
    stroke(frame, { colour, width: crossed ? 1.75 : 2 * radius });
  };
}

/** A line across the whole plot, where `axis` has the given value. */
export function rule(axis: "x" | "y", value: number, style: Stroke): Painter {
  return (frame: Frame): void => {
    const { context } = frame;
    context.beginPath();
    if (axis === "x") {
      context.moveTo(frame.x(value), 0);
      context.lineTo(frame.x(value), frame.height);
    } else {
      context.moveTo(0, frame.y(value));
      context.lineTo(frame.width, frame.y(value));
    }
    stroke(frame, style);
  };
}

function traceSpans(frame: Frame, spans: readonly Span[], leastWidth = 0): void {
  frame.context.beginPath();
  for (const { start, end } of spans) {
    const left = Math.max(0, frame.x(start));
    const right = Math.min(frame.width, frame.x(end));
    if (right > left) frame.context.rect(left, 0, Math.max(leastWidth, right - left), frame.height);
  }
}

/** Tints stretches of time. Even the shortest stays visible. */
export function bands(spans: readonly Span[], colour: Colour, alpha = 0.12): Painter {
  return (frame: Frame): void => {
    traceSpans(frame, spans, 2);
    frame.context.fillStyle = resolveColour(frame, colour);
    frame.context.globalAlpha = alpha;
    frame.context.fill();
  };
}

const HATCH_PITCH = 7;

/** Hatches stretches of time: the sign of doubt everywhere, and one that needs no colour. */
export function hatching(spans: readonly Span[], colour: Colour = "doubt"): Painter {
  return (frame: Frame): void => {
    if (spans.length === 0) return;
    const { context, width, height } = frame;
    traceSpans(frame, spans);
    context.clip();
    context.beginPath();
    for (let x = -height; x < width; x += HATCH_PITCH) {
      context.moveTo(x, height);
      context.lineTo(x + height, 0);
    }
    stroke(frame, { colour, width: 1, alpha: 0.3 });
  };
}

/** Writes a short text in the middle of the plot. */
export function caption(text: string): Painter {
  return ({ context, width, height, palette }: Frame): void => {
    context.font = `13px ${palette.font}`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = palette.muted;
    context.fillText(text, width / 2, height / 2, width);
  };
}
