// The charts over a recording's time that several sheets have.
import { rangedEstimate } from "../../analysis/summaries/ranged.ts";
import type { RangedRate } from "../../base/long-types.ts";
import { mean } from "../../base/statistics.ts";
import type { Estimate } from "../../base/types.ts";
import { numberAxis } from "./axes.ts";
import type { Chart, Layer, Point } from "./model.ts";
import type { Words } from "./texts.ts";

/** A chart, but for its time axis. */
export type Track = Omit<Chart, "x">;

/** About one for every two pixels. */
const MOST_POINTS = 440;
/** A point needs a value in this share of the items that it stands for. */
const LEAST_KNOWN_SHARE = 0.25;

/** Neighbours that are drawn as one point. */
export function grouped<T>(items: readonly T[]): T[][] {
  const size = Math.ceil(items.length / MOST_POINTS);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}

function timeOf(group: readonly Estimate[]): number {
  return (group[0].start + group[group.length - 1].end) / 2;
}

function meanOf(values: readonly number[], count: number): number {
  return values.length >= LEAST_KNOWN_SHARE * count ? mean(values) : Number.NaN;
}

/** Solid where it is reliable and dashed where it is rough, in a band of its range. `others` are drawn over it. */
export function rateTrack(t: Words, estimates: readonly Estimate[], others: readonly Layer[] = []): Track {
  const points = grouped(estimates).map((group) => {
    const rates = group.flatMap((estimate) => rangedEstimate(estimate) ?? []);
    const of = (part: "typical" | "low" | "high", among: RangedRate[]): number =>
      meanOf(
        among.map((rate) => rate[part]),
        group.length,
      );
    const firm = rates.filter(({ rough }) => !rough);
    const isFirm = firm.length >= LEAST_KNOWN_SHARE * group.length;
    const used = isFirm ? firm : rates;
    return { x: timeOf(group), isFirm, y: of("typical", used), low: of("low", used), high: of("high", used) };
  });
  // The dashes reach to the next reliable point, so that the line is unbroken.
  const isRough = (i: number): boolean => points[i]?.isFirm === false && Number.isFinite(points[i].y);
  const rough = points.map(({ x, y }, i): Point => [x, [i - 1, i, i + 1].some(isRough) ? y : Number.NaN]);
  const firm = points.map(({ x, y, isFirm }): Point => [x, isFirm ? y : Number.NaN]);
  const drawn = others
    .flatMap((layer): readonly (readonly number[])[] =>
      "points" in layer ? layer.points : "ranges" in layer ? layer.ranges : [],
    )
    .flatMap(([, ...values]) => values);
  const title = t("rate.label");
  return {
    title,
    alternative: t("sheet.chartAlt", { title }),
    y: numberAxis([...points.flatMap(({ low, high }) => [low, high]), ...drawn], 1, t("unit.perMinute")),
    layers: [
      {
        kind: "ribbon",
        ranges: points.map(({ x, low, high }) => [x, low, high]),
        tone: "accent",
        alpha: 0.2,
        label: t("sheet.rangeKey"),
      },
      ...others,
      { kind: "dashes", points: rough, tone: "doubt", label: t("sheet.roughKey") },
      { kind: "line", points: firm, tone: "ink", label: t("days.column.reliable") },
    ],
    height: 84,
  };
}

/** The ranges that are too wide even for a rough rate. They still say more than a gap. */
export function wideRanges(t: Words, estimates: readonly Estimate[]): Layer {
  const ranges = grouped(estimates).map((group): [number, number, number] => {
    const wide = group.filter((estimate) => !rangedEstimate(estimate) && estimate.reason !== "pause");
    const end = (name: "low" | "high"): number =>
      meanOf(
        wide.flatMap((estimate) => estimate[name] ?? []),
        group.length,
      );
    return [timeOf(group), end("low"), end("high")];
  });
  return { kind: "ribbon", ranges, tone: "doubt", alpha: 0.13, label: t("workout.wide") };
}

export function lineTrack(
  t: Words,
  title: string,
  points: readonly Point[],
  unit: string,
  tone: Layer["tone"],
): Track {
  return {
    title,
    alternative: t("sheet.chartAlt", { title }),
    y: numberAxis(
      points.map(([, y]) => y),
      3,
      unit,
    ),
    layers: [{ kind: "line", points, tone }],
    height: 68,
  };
}

export function heartTrack(t: Words, estimates: readonly Estimate[]): Track {
  const points = grouped(estimates).map(
    (group): Point => [
      timeOf(group),
      meanOf(
        group.flatMap(({ heartRate }) => heartRate ?? []),
        group.length,
      ),
    ],
  );
  return lineTrack(t, t("summary.heartRate"), points, t("unit.perMinute"), "ink");
}
