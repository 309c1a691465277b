// One night, or the nights and days of a Holter or patch.
import { dayRows } from "../../analysis/days/rows.ts";
import { mainReason } from "../../analysis/night/describe.ts";
import { clockDoubt, spansDays, startTimeOf } from "../../analysis/night/sleep.ts";
import { episodeLimits } from "../../analysis/summaries/episodes.ts";
import { rangedSummary } from "../../analysis/summaries/ranged.ts";
import {
  dateOf,
  formatDate,
  formatDuration,
  formatMinute,
  formatNumber,
  formatPercent,
  secondsOfDay,
  wallSeconds,
} from "../../base/format.ts";
import type { Episode } from "../../base/long-types.ts";
import type { Night, NightFigures } from "../../base/night-types.ts";
import type { Result } from "../../base/result-types.ts";
import type { Span } from "../../base/types.ts";
import { onTimeAxis } from "./axes.ts";
import type { Cell, Figure, Sheet, Table } from "./model.ts";
import { nightTracks } from "./night-tracks.ts";
import { type Column, numberCell, plainFigures, rateFigure, tableOf } from "./parts.ts";
import type { Words } from "./texts.ts";
import { dayTable, formatPerHour, trendChart } from "./trend.ts";

/** Fewer nights make no trend. */
const FEWEST_FOR_TREND = 4;
/** In pixels. It leaves a page room for the rows of two weeks. */
const TREND_HEIGHT = 116;

/** From and to, with the date where there is more than one. */
function timesOf(result: Result, { start, end }: Span): string {
  const startTime = startTimeOf(result);
  const [origin, clock] = [wallSeconds(startTime), secondsOfDay(startTime)];
  const times = `${formatMinute(start, clock)}–${formatMinute(end, clock)}`;
  return origin !== undefined && spansDays(result)
    ? `${formatDate(dateOf(origin + start + 30))} ${times}`
    : times;
}

function figureColumns(t: Words): Column<NightFigures>[] {
  return [
    [t("night.column.minutes"), ({ minutes }) => numberCell(minutes)],
    [t("night.noAnswer"), ({ minutes, judgedMinutes }) => numberCell(minutes - judgedMinutes)],
    [t("night.column.disturbed"), (all) => numberCell(all.judgedMinutes > 0 ? all.disturbedMinutes : null)],
    [t("night.column.perHour"), ({ disturbedPerHour }) => formatPerHour(disturbedPerHour)],
    [t("night.column.scored"), ({ scoredMinutes }) => numberCell(scoredMinutes)],
    [t("night.column.rate"), ({ rate }) => numberCell(rate, 1)],
    [t("night.column.heartRate"), ({ heartRate }) => numberCell(heartRate)],
    [t("night.column.pauses"), ({ pauses }) => numberCell(pauses)],
    [t("night.column.oxygen"), ({ lowestOxygen }) => numberCell(lowestOxygen)],
  ];
}

function spanTable(t: Words, title: string, result: Result, spans: readonly (Span & NightFigures)[]): Table {
  return tableOf(t, title, spans, (span) => ({ name: timesOf(result, span), span }), figureColumns(t));
}

export function hourTable(t: Words, result: Result): Table {
  return spanTable(t, t("night.byHour"), result, result.night?.hours ?? []);
}

/** Where only some fit, they are the longest. */
export function episodeTable(t: Words, result: Result): Table {
  const { episodes = [] } = result;
  const { fast, slow, minutes } = episodeLimits(result.settings.episodeLimits);
  const limits = t("episodes.limits", { fast, slow, minutes });
  const table = tableOf<Episode>(
    t,
    t("episodes.title"),
    episodes,
    (span) => ({ name: timesOf(result, span), span }),
    [
      [t("episodes.kind"), ({ kind }) => t(`episodes.${kind}`)],
      [t("episodes.length"), ({ start, end }) => formatDuration(60 * Math.round((end - start) / 60))],
      [t("night.column.rate"), ({ rate }) => numberCell(rate, 1)],
      [t("episodes.cycle"), ({ cycle }) => numberCell(cycle)],
    ],
  );
  const cut: Table["cut"] = (shown) => {
    const longest = new Set<Span | undefined>(
      episodes.toSorted((a, b) => b.end - b.start - (a.end - a.start)).slice(0, shown),
    );
    const footnote = `${t("episodes.shorter", { count: episodes.length - shown })} ${limits}`;
    return { rows: table.rows.filter(({ span }) => longest.has(span)), footnote };
  };
  return { ...table, cut, footnote: episodes.length > 0 ? limits : `${t("episodes.none")} ${limits}` };
}

function disturbedFigure(
  t: Words,
  { disturbedPerHour, disturbedMinutes, judgedMinutes }: NightFigures,
): Figure {
  const count = t("night.count", { disturbed: disturbedMinutes, judged: judgedMinutes });
  return {
    label: t("night.disturbed"),
    value: formatPerHour(disturbedPerHour),
    unit: t("night.perHour"),
    note: disturbedPerHour === null ? t("night.tooFew") : count,
  };
}

function nightFigures(t: Words, result: Result, { summary, sleep, asleep }: Night): Figure[] {
  const times = `${timesOf(result, sleep)}, ${formatDuration(sleep.end - sleep.start)}`;
  return [
    disturbedFigure(t, summary),
    rateFigure(t, t("night.rate"), rangedSummary(asleep), times),
    ...plainFigures(t, asleep, summary.pauses),
  ];
}

/** The worst night stands first among many: their mean would hide it. */
function daysFigures(t: Words, result: Result, { summary, asleep, awake }: Night): Figure[] {
  const nights = dayRows(result).filter(({ night }) => typeof night?.disturbedPerHour === "number");
  const [worst] = nights.toSorted(
    (a, b) => (b.night?.disturbedPerHour ?? 0) - (a.night?.disturbedPerHour ?? 0),
  );
  const share = (reliable: number): string => t("days.reliable", { percent: formatPercent(reliable) });
  const disturbed =
    worst?.night && nights.length > 1
      ? {
          ...disturbedFigure(t, worst.night),
          label: t("days.worst"),
          note: t("days.worstNote", {
            date: formatDate(worst.time, "short"),
            all: formatPerHour(summary.disturbedPerHour),
          }),
        }
      : disturbedFigure(t, summary);
  const isTimed = clockDoubt(result) !== "noClock";
  return [
    rateFigure(
      t,
      t(isTimed ? "days.nightRate" : "rate.label"),
      rangedSummary(asleep),
      share(asleep.reliable),
    ),
    ...(awake ? [rateFigure(t, t("days.dayRate"), rangedSummary(awake), share(awake.reliable))] : []),
    disturbed,
  ];
}

function remarksOn(t: Words, result: Result, night: Night): Cell[] {
  const [reason, doubt] = [mainReason(night), clockDoubt(result)];
  const duration = formatDuration(60 * (night.summary.minutes - night.summary.judgedMinutes));
  const change = (night.awake?.rate?.typical ?? Number.NaN) - (night.asleep.rate?.typical ?? Number.NaN);
  const comparison = t(change < 0 ? "days.faster" : "days.slower", {
    change: formatNumber(Math.abs(change)),
  });
  return [
    doubt && { text: t(`days.${doubt}`), doubtful: true },
    Number.isFinite(change) && { text: comparison },
    reason && {
      text: t("night.unanswered", { duration, reason: t(`night.reason.${reason}`) }),
      doubtful: true,
    },
    { text: t("night.caution") },
    result.source.simulated && { text: t("night.simulated") },
  ].flatMap((remark) => remark || []);
}

export function nightSheet(t: Words, result: Result, night: Night): Sheet {
  const isDays = spansDays(result);
  const { nights = [], episodes = [], source } = result;
  const rows = dayRows(result);
  const origin = wallSeconds(startTimeOf(result));
  const tracks = onTimeAxis(t, nightTracks(t, result, night, isDays), source.duration, origin);
  const byNight = rows.length > 0 ? dayTable(t, rows) : spanTable(t, t("days.byNight"), result, nights);
  const byStage = (stages: NonNullable<Night["stages"]>): Table =>
    tableOf(
      t,
      t("night.byStage"),
      stages,
      ({ stage }) => ({ name: t(`night.stage.${stage}`) }),
      figureColumns(t),
    );
  return {
    figures: (isDays ? daysFigures : nightFigures)(t, result, night),
    remarks: remarksOn(t, result, night),
    charts:
      rows.length > 0 && nights.length >= FEWEST_FOR_TREND
        ? [{ ...trendChart(t, rows), height: TREND_HEIGHT }, ...tracks]
        : tracks,
    tables: [
      ...(isDays ? [byNight] : []),
      ...(night.stages ? [byStage(night.stages)] : []),
      ...(isDays || episodes.length > 0 ? [episodeTable(t, result)] : []),
    ],
  };
}
