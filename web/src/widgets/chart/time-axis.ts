import { timeTicks } from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import type { Translate } from "../../strings/index.ts";
import type { Axis } from "./plot.ts";

const HOUR = 3600;

/** See `timeTicks`. */
export function timeAxis(range: Range, clock?: number, nameDay?: (day: number) => string): Axis {
  return { range, ticks: (width: number): Map<number, string> => timeTicks(range, width, clock, nameDay) };
}

/** The same, with a label that says which time it is. */
export function labelledTimeAxis(t: Translate, range: Range, clock?: number): Axis {
  const elapsed = range[1] >= HOUR ? "time.elapsedHours" : "time.elapsed";
  const nameDay = (day: number): string => t("time.day", { day });
  return { ...timeAxis(range, clock, nameDay), label: t(clock === undefined ? elapsed : "time.clock") };
}

/** For a chart above the one that carries the labels. */
export function gridOf(axis: Axis): Axis {
  return { ...axis, label: undefined, show: "grid" };
}
