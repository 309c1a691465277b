import { runsOf, SLEEP_STAGES, spanOfMinute } from "../../analysis/night/describe.ts";
import type { Night, ScoredNight } from "../../base/night-types.ts";
import type { Result } from "../../base/result-types.ts";
import type { Span } from "../../base/types.ts";
import type { Axis, Box, Layer, Point } from "./model.ts";
import type { Words } from "./texts.ts";
import { grouped, heartTrack, lineTrack, rateTrack, type Track } from "./tracks.ts";

/** Rows above the bars, as shares of their full height. */
const MARK_ROW = { low: 1.06, high: 1.22 };
const SCORED_ROW = { low: 1.28, high: 1.44 };
const HIGHEST_OXYGEN_FLOOR = 90;

function fixedTicks(labels: [number, string][]): Axis["ticks"] {
  return () => new Map(labels);
}

function inRow(spans: readonly Span[], row: Pick<Box, "low" | "high">): Box[] {
  return spans.map(({ start, end }) => ({ start, end, ...row }));
}

function minuteBars(t: Words, { minutes }: Night): Layer[] {
  const boxes = (disturbed: boolean): Box[] =>
    minutes
      .filter((minute) => minute.disturbed === disturbed)
      .map((minute) => ({ ...spanOfMinute(minute), low: 0, high: minute.probability ?? 0 }));
  return [
    { kind: "boxes", boxes: boxes(false), tone: "muted", alpha: 0.35 },
    { kind: "boxes", boxes: boxes(true), tone: "doubt", alpha: 0.85, label: t("night.minute") },
  ];
}

function hourBars(t: Words, { hours }: Night): Layer[] {
  const boxes = hours.map(({ start, end, disturbedMinutes }) => ({
    start,
    end,
    low: 0,
    high: disturbedMinutes / 60,
  }));
  return [{ kind: "boxes", boxes, tone: "doubt", alpha: 0.85, label: t("days.disturbedKey") }];
}

/** A bar for each minute of a night, or for each hour of many. */
function disturbedTrack(t: Words, { periodicBreathing = [] }: Result, night: Night, isDays: boolean): Track {
  const { events } = night.scored;
  const unanswered = runsOf(night.minutes.filter(({ probability }) => probability === null));
  const labels = isDays ? ["0", "30", "60"] : ["0", "0.5", "1"];
  return {
    title: t("night.disturbed"),
    alternative: t(isDays ? "sheet.chartAlt" : "night.disturbedAlt", { title: t("night.disturbed") }),
    y: {
      range: [0, (events ? SCORED_ROW : MARK_ROW).high],
      label: t(isDays ? "days.minutes" : "night.probability"),
      ticks: fixedTicks(labels.map((label, i) => [i / 2, label])),
    },
    layers: [
      { kind: "hatching", boxes: unanswered, tone: "muted", alpha: 0.4, label: t("night.noAnswer") },
      { kind: "boxes", boxes: inRow(events ?? [], SCORED_ROW), tone: "reference", label: t("night.events") },
      {
        kind: "boxes",
        boxes: inRow(periodicBreathing, MARK_ROW),
        tone: "accent",
        label: t("periodic.title"),
      },
      ...(isDays ? hourBars(t, night) : minuteBars(t, night)),
    ],
    height: isDays ? 72 : 96,
  };
}

function oxygenTrack(t: Words, { step, values }: NonNullable<ScoredNight["oxygen"]>): Track {
  const points = grouped(values.map((value, i): Point => [(i + 0.5) * step, value ?? Number.NaN])).map(
    (group): Point => {
      const known = group.map(([, value]) => value).filter(Number.isFinite);
      return [group[group.length >> 1][0], known.length > 0 ? Math.min(...known) : Number.NaN];
    },
  );
  const track = lineTrack(t, t("night.column.oxygen"), points, "%", "reference");
  const floor = Math.floor(Math.min(HIGHEST_OXYGEN_FLOOR, track.y.range[0]) / 5) * 5;
  const ticks = fixedTicks([floor, 100].map((value) => [value, String(value)]));
  return { ...track, title: t("night.oxygen"), y: { range: [floor, 100], label: "%", ticks } };
}

function stageTrack(t: Words, stages: NonNullable<ScoredNight["stages"]>): Track {
  const points = stages.flatMap(({ start, end, stage }, i): Point[] => {
    const level = -SLEEP_STAGES.indexOf(stage);
    const isAfterUnscored = start > stages[i - 1]?.end + 1;
    return [
      [start, isAfterUnscored ? Number.NaN : level],
      [start, level],
      [end, level],
    ];
  });
  const title = t("night.stages");
  return {
    title,
    alternative: t("night.chartAlt", { title }),
    y: {
      range: [0.7 - SLEEP_STAGES.length, 0.3],
      ticks: fixedTicks(SLEEP_STAGES.map((stage, i) => [0 - i, t(`night.stage.${stage}`)])),
    },
    layers: [{ kind: "line", points, tone: "reference" }],
    height: 76,
  };
}

/** Ours first, and then what the file brought. Of one night the time awake is veiled, and of many each is tinted. */
export function nightTracks(t: Words, result: Result, night: Night, isDays: boolean): Track[] {
  const { estimates, pauses, episodes = [], nights = [], source } = result;
  const { oxygen, stages } = night.scored;
  const awake = [
    { start: 0, end: night.sleep.start },
    { start: night.sleep.end, end: source.duration },
  ].filter(({ start, end }) => end > start);
  const shade: Layer = isDays
    ? { kind: "boxes", boxes: nights, tone: "muted", alpha: 0.13, label: t("days.asleep") }
    : { kind: "boxes", boxes: awake, tone: "muted", alpha: 0.18, label: t("night.outside") };
  const marked: Layer = isDays
    ? {
        kind: "boxes",
        boxes: episodes.filter(({ kind }) => kind !== "periodic"),
        tone: "danger",
        alpha: 0.3,
        label: t("episodes.key"),
      }
    : { kind: "boxes", boxes: pauses, tone: "danger", alpha: 0.3, label: t("reason.pause") };
  return [
    rateTrack(t, estimates, [marked]),
    ...(isDays ? [] : [heartTrack(t, estimates)]),
    disturbedTrack(t, result, night, isDays),
    ...(oxygen ? [oxygenTrack(t, oxygen)] : []),
    ...(stages && !isDays ? [stageTrack(t, stages)] : []),
  ].map((track, i) => ({
    ...track,
    layers: [i === 0 ? shade : { ...shade, label: undefined }, ...track.layers],
  }));
}
