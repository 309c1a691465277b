// A chart's layers as SVG paths, which a canvas can draw too.
import type { Box, Chart, Layer, Marks, Point } from "./model.ts";

/** A drawing area in pixels, and where a value lies in it. */
export interface Area {
  width: number;
  height: number;
  x(value: number): number;
  y(value: number): number;
}

export interface Shape {
  path: string;
  /** The width of its line. Without one it is filled. */
  stroke?: number;
  dash?: number[];
}

const HATCH_PITCH = 7;
/** A mark's radius in pixels: among a few, and among many. */
const RADIUS = { few: 3.5, many: 2 };
const MANY_MARKS = 60;

function at(x: number, y: number): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** The unbroken runs of some points. */
function runsOf<T extends readonly number[]>(points: readonly T[]): T[][] {
  const runs: T[][] = [[]];
  for (const point of points) {
    if (point.every(Number.isFinite)) runs[runs.length - 1].push(point);
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** The first point comes twice, which shows it even where it has no neighbour. */
function through(points: readonly Point[], { x, y }: Area): string {
  return `M${[points[0], ...points].map((point) => at(x(point[0]), y(point[1]))).join("L")}`;
}

/** On whole pixels, so that neighbours touch, and never too thin to see. */
function rectangle({ start, end, low, high }: Box, area: Area): string {
  const left = Math.round(area.x(start));
  const right = Math.max(left + 1, Math.round(area.x(end)));
  const [top, bottom] = [
    high === undefined ? 0 : area.y(high),
    low === undefined ? area.height : area.y(low),
  ];
  return `M${at(left, top)}H${right}V${bottom.toFixed(1)}H${left}Z`;
}

function hatch({ start, end }: Box, { x, height }: Area): string {
  const [left, right] = [x(start), x(end)];
  let path = "";
  for (let foot = HATCH_PITCH * Math.ceil((left - height) / HATCH_PITCH); foot < right; foot += HATCH_PITCH) {
    const [from, to] = [Math.max(left, foot), Math.min(right, foot + height)];
    path += `M${at(from, height - (from - foot))}L${at(to, height - (to - foot))}`;
  }
  return path;
}

function symbols(points: readonly Point[], area: Area, isRound: boolean): string {
  const r = points.length > MANY_MARKS ? RADIUS.many : RADIUS.few;
  const d = r + 1;
  const outline = isRound
    ? `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`
    : `m${-d} 0l${d} ${-d}l${d} ${d}l${-d} ${d}z`;
  return runsOf(points)
    .flat()
    .map(([x, y]) => `M${at(area.x(x), area.y(y))}${outline}`)
    .join("");
}

export function shapeOf(marks: Marks, area: Area): Shape {
  switch (marks.kind) {
    case "line":
    case "dashes": {
      const path = runsOf(marks.points).map((run) => through(run, area));
      return { path: path.join(""), stroke: 1.5, ...(marks.kind === "dashes" && { dash: [3, 4] }) };
    }
    case "dots":
    case "diamonds":
      return { path: symbols(marks.points, area, marks.kind === "dots") };
    case "rings":
      return { path: symbols(marks.points, area, true), stroke: 1.25 };
    case "ribbon": {
      const outlines = runsOf(marks.ranges).map((run) => [
        ...run.map(([x, low]): Point => [x, low]),
        ...run.toReversed().map(([x, , high]): Point => [x, high]),
      ]);
      return { path: outlines.map((outline) => `${through(outline, area)}Z`).join("") };
    }
    case "whiskers": {
      const ends = marks.ranges.map(([x, ...range]) => range.map((y): Point => [x, y]));
      return { path: ends.map((pair) => through(pair, area)).join(""), stroke: 1.5 };
    }
    case "boxes":
      return { path: marks.boxes.map((box) => rectangle(box, area)).join("") };
    case "hatching":
      return { path: marks.boxes.map((box) => hatch(box, area)).join(""), stroke: 1 };
  }
}

/** The size of a legend's key, in pixels. */
export const KEY = { width: 20, height: 12 } as const;

/** A sample of a layer, for a legend. */
export function keyOf({ kind }: Marks): Shape {
  const area: Area = { ...KEY, x: (x) => x, y: (y) => y };
  const middle = KEY.height / 2;
  const boxes = [{ start: 1, end: KEY.width - 1 }];
  if (kind === "hatching") return shapeOf({ kind, boxes }, area);
  if (kind === "boxes" || kind === "ribbon") return shapeOf({ kind: "boxes", boxes }, area);
  if (kind === "whiskers") return shapeOf({ kind, ranges: [[KEY.width / 2, 1, KEY.height - 1]] }, area);
  const places = kind === "line" || kind === "dashes" ? [1, KEY.width - 1] : [KEY.width / 2];
  return shapeOf({ kind, points: places.map((x): Point => [x, middle]) }, area);
}

function isEmpty(marks: Marks): boolean {
  if ("boxes" in marks) return marks.boxes.length === 0;
  return !("points" in marks ? marks.points : marks.ranges).some((point) => point.every(Number.isFinite));
}

/** The layers that a legend names, the foremost first. */
export function legendOf({ layers }: Chart): Layer[] {
  return layers.filter((layer) => layer.label && !isEmpty(layer)).reverse();
}
