import { dateOf, formatDate, SECONDS_PER_DAY } from "../../base/format.ts";
import { timeTicks } from "../../base/time-ticks.ts";
import type { Axis, Chart, Range } from "./model.ts";
import type { Words } from "./texts.ts";

const ROUND_STEPS = [0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
const DAY_STEPS = [1, 2, 7, 14, 28, 91, 182, 364];
const DATE_PIXELS = 64;
/** 5 January 1970. */
const A_MONDAY = 4;
/** The room for a time axis's numbers and label, in pixels. */
const TIME_AXIS_HEIGHT = 32;

function multiples([from, to]: Range, step: number, origin = 0): number[] {
  const first = Math.ceil((from - origin) / step);
  const length = Math.floor((to - origin) / step) - first + 1;
  return Array.from({ length }, (_, i) => origin + (first + i) * step);
}

function stepFor([from, to]: Range, steps: readonly number[], count: number): number {
  const least = (to - from) / Math.max(1, count);
  return steps.find((step) => step >= least) ?? Math.ceil(least);
}

/** Holds the values with `room` to spare, so that a steady figure looks steady. Ticks are `pitch` pixels apart or more. */
export function numberAxis(values: readonly number[], room: number, label: string, pitch = 20): Axis {
  const known = Float64Array.from(values.filter(Number.isFinite)).sort();
  const range: Range = [Math.max(0, (known.at(0) ?? 10) - room), (known.at(-1) ?? 20) + room];
  const ticks = (length: number): Map<number, string> =>
    new Map(multiples(range, stepFor(range, ROUND_STEPS, length / pitch)).map((at) => [at, String(at)]));
  return { range, label, ticks };
}

/** Counts in days from 1970. */
export function dateAxis(first: number, last: number): Axis {
  const room = Math.max(0.6, (last - first) / 40);
  const range: Range = [first - room, last + room];
  const name = (day: number): string => {
    const date = dateOf(day * SECONDS_PER_DAY);
    return last - first > 300 ? date : formatDate(date, "short");
  };
  const ticks = (length: number): Map<number, string> => {
    const step = stepFor(range, DAY_STEPS, length / DATE_PIXELS);
    return new Map(multiples(range, step, A_MONDAY).map((day) => [day, name(day)]));
  };
  return { range, ticks };
}

/** Stacks charts on a recording's time, which the last one names. `start` is from `wallSeconds`. */
export function onTimeAxis(
  t: Words,
  charts: readonly Omit<Chart, "x">[],
  duration: number,
  start?: number,
): Chart[] {
  const range: Range = [0, Math.max(1, duration)];
  const clock = start === undefined ? undefined : start % SECONDS_PER_DAY;
  const nameDay = (day: number): string =>
    formatDate(dateOf((start ?? 0) + (day - 1) * SECONDS_PER_DAY), "short");
  const ticks = (length: number): Map<number, string> => timeTicks(range, length, clock, nameDay);
  const label = t(
    clock !== undefined ? "time.clock" : duration >= 3600 ? "time.elapsedHours" : "time.elapsed",
  );
  return charts.map((chart, i) =>
    i < charts.length - 1
      ? { ...chart, timed: true, x: { range, ticks, show: "grid" } }
      : { ...chart, timed: true, x: { range, ticks, label }, height: chart.height + TIME_AXIS_HEIGHT },
  );
}
