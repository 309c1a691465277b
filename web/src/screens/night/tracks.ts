import { html, nothing } from "lit";
import {
  type Estimate,
  type Night,
  type Result,
  runsOf,
  type ScoredNight,
  SLEEP_STAGES,
  type Span,
  spanOfMinute,
} from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import type { Translate } from "../../strings/index.ts";
import { estimatePoints, reliableRate } from "../../widgets/chart/estimates.ts";
import type { FigureParts } from "../../widgets/chart/figure.ts";
import { type Colour, extent, type Frame, type Painter, resolveColour } from "../../widgets/chart/frame.ts";
import { key } from "../../widgets/chart/legend.ts";
import {
  bands,
  curve,
  hatching,
  line,
  paired,
  sampled,
  trend,
  valuesIn,
} from "../../widgets/chart/painters.ts";
import type { Axis } from "../../widgets/chart/plot.ts";

/** One of the night's charts, but for its time axis. */
export interface Track extends Pick<FigureParts, "title" | "legend" | "alternative"> {
  y: Axis;
  layers: Painter[];
  heightRem: number;
}

/** Rows above the probabilities, on their axis. */
const MARK_ROW: Range = [1.06, 1.22];
const SCORED_ROW: Range = [1.28, 1.44];
const HIGHEST_OXYGEN_FLOOR = 90;

function fixedTicks(labels: [number, string][]): Axis["ticks"] {
  return (): Map<number, string> => new Map(labels);
}

/** Fills each stretch between two heights, at least a pixel wide and on whole pixels, so that neighbours touch. */
function blocks<T extends Span>(
  spans: readonly T[],
  heights: (span: T) => Range,
  colour: Colour,
  alpha = 1,
): Painter {
  return (frame: Frame): void => {
    const { context, x, y } = frame;
    context.beginPath();
    for (const span of spans) {
      const [left, [low, high]] = [Math.round(x(span.start)), heights(span)];
      context.rect(left, y(high), Math.max(1, Math.round(x(span.end)) - left), y(low) - y(high));
    }
    context.fillStyle = resolveColour(frame, colour);
    context.globalAlpha = alpha;
    context.fill();
  };
}

function disturbedTrack(t: Translate, result: Result, { minutes, scored }: Night): Track {
  const bars = (disturbed: boolean, colour: Colour, alpha: number): Painter =>
    blocks(
      minutes
        .filter((minute) => minute.disturbed === disturbed)
        .map((minute) => ({ ...minute, ...spanOfMinute(minute) })),
      ({ probability }): Range => [0, probability ?? 0],
      colour,
      alpha,
    );
  const unanswered = runsOf(minutes.filter(({ probability }) => probability === null));
  const { periodicBreathing = [] } = result;
  const { events } = scored;
  return {
    title: t("night.disturbed"),
    legend: [
      key(t("night.minute"), "line", "var(--doubt)"),
      periodicBreathing.length > 0 ? key(t("periodic.title"), "line", "var(--accent)") : nothing,
      events ? key(t("night.events"), "line", "var(--reference)") : nothing,
      unanswered.length > 0 ? key(t("night.noAnswer"), "hatch", "var(--muted)") : nothing,
    ],
    alternative: t("night.disturbedAlt"),
    y: {
      range: [0, (events ? SCORED_ROW : MARK_ROW)[1]],
      label: t("night.probability"),
      ticks: fixedTicks([
        [0, "0"],
        [0.5, "0.5"],
        [1, "1"],
      ]),
    },
    layers: [
      hatching(unanswered, "muted"),
      bars(false, "muted", 0.35),
      bars(true, "doubt", 0.85),
      blocks(periodicBreathing, (): Range => MARK_ROW, "accent"),
      blocks(events ?? [], (): Range => SCORED_ROW, "reference"),
    ],
    heightRem: 6,
  };
}

function trendTrack(
  t: Translate,
  title: string,
  { estimates, source }: Result,
  value: (estimate: Estimate) => number | null,
): Track {
  const points = estimatePoints(estimates, value);
  const known = valuesIn(points, [0, source.duration]).filter(Number.isFinite).sort();
  // A few strays must not flatten the night.
  const strays = Math.floor(known.length / 200);
  const ends = [Math.floor(known[strays] ?? 10), Math.ceil(known.at(-1 - strays) ?? 20)];
  return {
    title,
    alternative: t("night.chartAlt", { title }),
    y: {
      range: extent([ends], 0.15),
      label: t("unit.perMinute"),
      ticks: fixedTicks(ends.map((end) => [end, String(end)])),
    },
    layers: [trend(points, { colour: "ink" })],
    heightRem: 4.25,
  };
}

function oxygenTrack(t: Translate, { step, values }: NonNullable<ScoredNight["oxygen"]>): Track {
  const percents = Float32Array.from(values, (value: number | null): number => value ?? Number.NaN);
  const title = t("night.oxygen");
  return {
    title,
    alternative: t("night.chartAlt", { title }),
    y: { range: [Math.min(HIGHEST_OXYGEN_FLOOR, extent([percents])[0]), 100], label: "%" },
    layers: [line(sampled(percents, 1 / step, step / 2), { colour: "reference", width: 1 })],
    heightRem: 4.25,
  };
}

function stageTrack(t: Translate, stages: NonNullable<ScoredNight["stages"]>): Track {
  const times: number[] = [];
  const levels: number[] = [];
  for (const { start, end, stage } of stages) {
    const level = -SLEEP_STAGES.indexOf(stage);
    // The first of the three points breaks the line after unscored time.
    times.push(start, start, end);
    levels.push(start > (times.at(-4) ?? 0) + 1 ? Number.NaN : level, level, level);
  }
  const title = t("night.stages");
  return {
    title,
    alternative: t("night.chartAlt", { title }),
    y: {
      range: [0.7 - SLEEP_STAGES.length, 0.3],
      ticks: fixedTicks(SLEEP_STAGES.map((stage, i) => [0 - i, t(`night.stage.${stage}`)])),
    },
    layers: [curve(paired(times, levels), { colour: "reference" })],
    heightRem: 4.75,
  };
}

/** Ours first, and then what the file brought. Time outside the sleep period is veiled in all. */
export function nightTracks(t: Translate, result: Result, night: Night): Track[] {
  const { oxygen, stages } = night.scored;
  const awake = [
    { start: 0, end: night.sleep.start },
    { start: night.sleep.end, end: result.source.duration },
  ].filter(({ start, end }) => end > start);
  const rate = trendTrack(t, t("rate.label"), result, reliableRate);
  rate.layers.unshift(bands(result.pauses, "danger", 0.3));
  rate.legend = html`${result.pauses.length > 0 ? key(t("reason.pause"), "band", "var(--danger)") : nothing}
    ${awake.length > 0 ? key(t("night.outside"), "band", "var(--muted)") : nothing}`;
  return [
    rate,
    trendTrack(t, t("summary.heartRate"), result, ({ heartRate }: Estimate) => heartRate),
    disturbedTrack(t, result, night),
    ...(oxygen ? [oxygenTrack(t, oxygen)] : []),
    ...(stages ? [stageTrack(t, stages)] : []),
  ].map((track: Track): Track => ({ ...track, layers: [...track.layers, bands(awake, "muted", 0.18)] }));
}
