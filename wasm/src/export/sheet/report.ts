// A sheet as a report: dated, with its notes, and on one page.
import type { DayRow } from "../../analysis/days/rows.ts";
import { spansDays, startTimeOf } from "../../analysis/night/sleep.ts";
import { rangedSummary } from "../../analysis/summaries/ranged.ts";
import {
  dateOf,
  formatDate,
  formatDuration,
  formatMinute,
  formatPercent,
  formatTime,
  secondsOfDay,
  wallSeconds,
} from "../../base/format.ts";
import type { Result } from "../../base/result-types.ts";
import { VERSION } from "../../base/version.ts";
import { onTimeAxis } from "./axes.ts";
import { fitted } from "./fit.ts";
import { reportHtml } from "./html.ts";
import type { Report, Sheet, Table } from "./model.ts";
import { episodeTable, hourTable, nightSheet } from "./night.ts";
import { numberCell, plainFigures, rateCell, rateFigure, tableOf } from "./parts.ts";
import { english, periodicText, type Words } from "./texts.ts";
import { heartTrack, rateTrack } from "./tracks.ts";
import { trendSheet } from "./trend.ts";
import { workoutSheet } from "./workout.ts";

export type ReportKind = "night" | "workout" | "sitting";

const MOST_WARNINGS = 3;
const MOST_EXCLUSIONS = 6;

/** The reports that a result can have, the best fitting first. */
export function reportKinds({ night, workout }: Result): ReportKind[] {
  return [...(night ? ["night" as const] : []), ...(workout ? ["workout" as const] : []), "sitting"];
}

export function reportTitle(t: Words, result: Result, kind: ReportKind): string {
  if (kind === "night") return t(spansDays(result) ? "report.days" : "report.night");
  return t(kind === "workout" ? "report.workout" : "report.title");
}

/** What a reader must know of how the result came about. `agreement` is with the recorded breathing. */
export function reportNotes(t: Words, result: Result, kind: ReportKind, agreement?: string): string[] {
  const { warnings, settings, version, method, source, dismissedPauses } = result;
  const corrections = { beats: settings.beatEdits?.length ?? 0, pauses: dismissedPauses?.length ?? 0 };
  const spans = (settings.exclude ?? []).map(
    ({ start, end }) => `${momentOf(result, start)}–${momentOf(result, end)}`,
  );
  const options = Object.entries(settings.methodOptions ?? {}).map(([name, value]) => `${name}=${value}`);
  const first = (items: string[], count: number): string[] =>
    items.length > count
      ? [...items.slice(0, count), t("app.andMore", { count: items.length - count })]
      : items;
  return [
    ...first(warnings, MOST_WARNINGS),
    ...(spans.length > 0 ? [t("report.excluded", { spans: first(spans, MOST_EXCLUSIONS).join(", ") })] : []),
    ...(corrections.beats + corrections.pauses > 0 ? [t("report.corrections", corrections)] : []),
    ...(agreement ? [agreement] : []),
    t(kind === "workout" ? "workout.explanation" : "report.explanation"),
    t("report.version", {
      version,
      method: [method, ...options].join(" "),
      leads: source.channels.join(", ") || "–",
    }),
  ];
}

function momentOf(result: Result, seconds: number): string {
  const startTime = startTimeOf(result);
  const [origin, time] = [wallSeconds(startTime), formatTime(seconds, secondsOfDay(startTime))];
  return origin !== undefined && spansDays(result)
    ? `${formatDate(dateOf(origin + seconds), "short")} ${time}`
    : time;
}

function datesOf(t: Words, result: Result): string {
  const startTime = startTimeOf(result);
  const [origin, clock] = [wallSeconds(startTime), secondsOfDay(startTime)];
  if (origin === undefined) return t("report.undated");
  const { duration } = result.source;
  // Rounding to the minute may reach the next day.
  const [from, to] = [0, duration].map((seconds) => formatDate(dateOf(origin + seconds + 30)));
  const zone = startTime?.endsWith("Z") ? " UTC" : "";
  return `${from} ${formatMinute(0, clock)} – ${from === to ? "" : `${to} `}${formatMinute(duration, clock)}${zone}`;
}

function phaseTables(t: Words, result: Result): Table[] {
  if (!result.phases) return [];
  return [
    tableOf(t, t("sheet.phase"), result.phases, ({ name }) => ({ name }), [
      [t("workout.time"), ({ start, end }) => `${momentOf(result, start)}–${momentOf(result, end)}`],
      [t("night.column.rate"), ({ summary }) => rateCell(t, rangedSummary(summary))],
      [t("night.column.pauses"), ({ summary }) => numberCell(summary.pauses || (summary.rate && 0))],
      [t("night.column.heartRate"), ({ summary }) => numberCell(summary.heartRate)],
      [t("days.column.reliable"), ({ summary }) => formatPercent(summary.reliable)],
    ]),
  ];
}

function sittingSheet(t: Words, result: Result): Sheet {
  const { summary, estimates, pauses, episodes = [], source } = result;
  const marked = {
    kind: "boxes",
    boxes: pauses,
    tone: "danger",
    alpha: 0.3,
    label: t("reason.pause"),
  } as const;
  const tracks = [{ ...rateTrack(t, estimates, [marked]), height: 160 }, heartTrack(t, estimates)];
  return {
    figures: [
      rateFigure(t, t("rate.label"), rangedSummary(summary)),
      ...plainFigures(t, summary, pauses.length),
    ],
    remarks: [],
    charts: onTimeAxis(t, tracks, source.duration, wallSeconds(startTimeOf(result))),
    tables: episodes.length > 0 ? [episodeTable(t, result)] : [],
  };
}

interface ReportOptions {
  kind?: ReportKind;
  /** Adds a night's table by hour, however many pages that takes. */
  hours?: boolean;
  /** The user's, where they are newer than the result's. */
  notes?: string;
  agreement?: string;
}

export function resultReport(t: Words, result: Result, options: ReportOptions = {}): Report {
  const { kind = reportKinds(result)[0], hours, notes = result.settings.notes, agreement } = options;
  const { night, workout, source, summary } = result;
  const sheet =
    (kind === "night" && night && nightSheet(t, result, night)) ||
    (kind === "workout" && workout && workoutSheet(t, result, workout)) ||
    sittingSheet(t, result);
  const periodic = summary.periodicBreathing;
  const report = fitted({
    ...sheet,
    kind: [reportTitle(t, result, kind), ...(source.simulated ? [t("source.simulated")] : [])].join(" · "),
    name: source.name,
    details: `${datesOf(t, result)} · ${formatDuration(source.duration)}`,
    remarks: [
      ...(periodic ? [{ text: periodicText(t, periodic), doubtful: true }] : []),
      ...sheet.remarks,
      ...(notes ? [{ text: t("report.notes", { notes }) }] : []),
    ],
    tables: [...sheet.tables, ...(kind === "workout" ? [] : phaseTables(t, result))],
    notes: reportNotes(t, result, kind, agreement),
  });
  return hours && kind === "night" ? { ...report, tables: [...report.tables, hourTable(t, result)] } : report;
}

/** `leftOut` counts the recordings that have no row, for want of a date or of a result. */
export function trendReport(t: Words, rows: readonly DayRow[], leftOut: number): Report {
  const [first, last] = [rows[0], rows[rows.length - 1]].map(({ time }) => formatDate(time));
  return fitted({
    ...trendSheet(t, rows),
    kind: [
      t("report.trend"),
      ...(rows.some(({ simulated }) => simulated) ? [t("source.simulated")] : []),
    ].join(" · "),
    name: first === last ? first : `${first} – ${last}`,
    details: t("trend.recordings", { count: new Set(rows.map(({ name }) => name)).size }),
    notes: [
      ...(leftOut > 0 ? [t("trend.leftOut", { count: leftOut })] : []),
      ...(rows.some(({ night }) => night) ? [t("night.caution")] : []),
      t("report.explanation"),
      `Eupnea ${VERSION}`,
    ],
  });
}

/** As a file, which no page surrounds with its disclaimer. */
export function reportFile(report: Report): string {
  return reportHtml({ ...report, notes: [...report.notes, english("app.disclaimer")] });
}
