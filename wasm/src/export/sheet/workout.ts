import { rangedEstimate } from "../../analysis/summaries/ranged.ts";
import { formatNumber, formatPercent, formatTime } from "../../base/format.ts";
import type { Lap, Workout } from "../../base/long-types.ts";
import type { Result } from "../../base/result-types.ts";
import { mean } from "../../base/statistics.ts";
import type { Estimate } from "../../base/types.ts";
import { numberAxis, onTimeAxis } from "./axes.ts";
import type { Cell, Chart, Figure, Layer, Point, Sheet, Table } from "./model.ts";
import { numberCell, rateCell, rateFigure, tableOf } from "./parts.ts";
import type { Words } from "./texts.ts";
import { grouped, heartTrack, lineTrack, rateTrack, type Track, wideRanges } from "./tracks.ts";

/** A watch that wrote nothing for this long was paused. */
const LONGEST_STEP_S = 30;
/** The peak may have been missed if this share of the hardest windows, by heart rate, has no rate. */
const MISSED_SHARE = 0.5;
const HARDEST_SHARE = 0.9;

function watchLine(series: readonly Point[]): Point[] {
  const points = grouped(series).map(
    (group): Point => [mean(group.map(([x]) => x)), mean(group.map(([, y]) => y))],
  );
  const longest = LONGEST_STEP_S * Math.ceil(series.length / points.length);
  return points.flatMap((point, i): Point[] =>
    point[0] - points[i - 1]?.[0] > longest ? [[point[0], Number.NaN], point] : [point],
  );
}

function tracksOf(
  t: Words,
  { estimates }: Result,
  { laps, recorded: { power, breathing } }: Workout,
): Track[] {
  const watch: Layer[] = breathing
    ? [{ kind: "line", points: watchLine(breathing), tone: "reference", label: t("workout.watch") }]
    : [];
  const stripes: Layer = { kind: "boxes", boxes: laps.filter((_, i) => i % 2), tone: "muted", alpha: 0.08 };
  return [
    { ...rateTrack(t, estimates, [wideRanges(t, estimates), ...watch]), height: 140 },
    heartTrack(t, estimates),
    ...(power ? [lineTrack(t, t("workout.power"), watchLine(power), "W", "reference")] : []),
  ].map((track) => ({ ...track, layers: [stripes, ...track.layers] }));
}

/** A point for each window. Those after the hard effort stand apart: the pulse and the breathing fall at their own paces. */
function againstHeartRate(t: Words, estimates: readonly Estimate[], { recovery }: Workout): Chart {
  const points = grouped(estimates).flatMap(([estimate]) => {
    const rate = rangedEstimate(estimate);
    const isAfter = (estimate.start + estimate.end) / 2 > recovery[0]?.time;
    return rate && estimate.heartRate !== null ? { ...rate, x: estimate.heartRate, isAfter } : [];
  });
  const marks = (rough: boolean, after: boolean): Point[] =>
    points
      .filter((each) => each.rough === rough && each.isAfter === after)
      .map(({ x, typical }) => [x, typical]);
  const title = t("workout.against");
  return {
    title,
    alternative: t("sheet.chartAlt", { title }),
    x: numberAxis(
      estimates.flatMap(({ heartRate }) => heartRate ?? []),
      4,
      t("unit.heartRate"),
      50,
    ),
    y: numberAxis(
      points.flatMap(({ low, high }) => [low, high]),
      1,
      t("unit.rate"),
    ),
    layers: [
      {
        kind: "whiskers",
        ranges: points.map(({ x, low, high }) => [x, low, high]),
        tone: "muted",
        alpha: 0.2,
        label: t("sheet.rangeKey"),
      },
      { kind: "rings", points: marks(true, true), tone: "accent", label: t("workout.roughAfter") },
      { kind: "diamonds", points: marks(false, true), tone: "accent", label: t("workout.after") },
      { kind: "rings", points: marks(true, false), tone: "doubt", label: t("sheet.roughKey") },
      { kind: "dots", points: marks(false, false), tone: "ink", label: t("days.column.reliable") },
    ],
    height: 170,
  };
}

function recoveryFigure(t: Words, [end, ...later]: Workout["recovery"]): Figure {
  const label = t("workout.recovery");
  const last = later.findLast(({ rate }) => rate) ?? later.at(-1);
  if (!last) return { label, value: formatNumber(null), note: t("workout.noRecovery") };
  const minutes = Math.round((last.time - end.time) / 60);
  const pulse = t("workout.pulseFall", {
    from: formatNumber(end.heartRate, 0),
    to: formatNumber(last.heartRate, 0),
  });
  const unit = t("workout.fallUnit", { minutes });
  if (!end.rate || !last.rate) return { label, value: formatNumber(null), unit, note: pulse };
  const [from, to] = [end.rate, last.rate].map(({ typical }) => Math.round(typical));
  const doubtful = end.rate.rough || last.rate.rough;
  const fall = formatNumber(from - to, 0);
  return {
    label,
    value: doubtful ? t("sheet.about", { rate: fall }) : fall,
    unit,
    doubtful,
    note: `${t(doubtful ? "workout.roughFall" : "workout.fall", { from, to })} · ${pulse}`,
  };
}

function lapTable(t: Words, { laps }: Workout): Table {
  return tableOf<Lap>(t, t("workout.laps"), laps, (lap) => ({ name: lap.name, span: lap }), [
    [t("workout.time"), ({ start, end }) => `${formatTime(start)}–${formatTime(end)}`],
    [t("night.column.rate"), ({ rate }) => rateCell(t, rate)],
    [t("workout.column.peak"), ({ peakRate }) => rateCell(t, peakRate)],
    [t("workout.column.watch"), ({ watchRate }) => numberCell(watchRate)],
    [t("night.column.heartRate"), ({ heartRate }) => numberCell(heartRate)],
    [t("workout.column.power"), ({ power }) => numberCell(power)],
    [t("workout.column.answered"), ({ reliable, rough }) => formatPercent(Math.min(1, reliable + rough))],
  ]);
}

function remarksOn(t: Words, { estimates, source }: Result, { whole, peak, peakHeartRate }: Workout): Cell[] {
  const hardest = estimates.filter(
    ({ heartRate }) => (heartRate ?? 0) >= HARDEST_SHARE * (peakHeartRate ?? 0),
  );
  const missed =
    hardest.filter((estimate) => !rangedEstimate(estimate)).length >= MISSED_SHARE * hardest.length;
  const shares = { reliable: formatPercent(whole.reliable), rough: formatPercent(whole.rough) };
  return [
    ...(peak && missed ? [{ text: t("workout.missed"), doubtful: true }] : []),
    { text: t("workout.shares", shares) },
    ...(source.simulated ? [{ text: t("workout.simulated") }] : []),
  ];
}

export function workoutSheet(t: Words, result: Result, workout: Workout): Sheet {
  const { peak, peakHeartRate, recovery } = workout;
  return {
    figures: [
      rateFigure(
        t,
        t("workout.peak"),
        peak?.rate ?? null,
        peak ? t("workout.at", { time: formatTime(peak.time) }) : undefined,
      ),
      { label: t("workout.peakHeartRate"), value: formatNumber(peakHeartRate, 0), unit: t("unit.heartRate") },
      recoveryFigure(t, recovery),
    ],
    remarks: remarksOn(t, result, workout),
    charts: [
      ...onTimeAxis(t, tracksOf(t, result, workout), result.source.duration),
      againstHeartRate(t, result.estimates, workout),
    ],
    tables: [lapTable(t, workout)],
  };
}
