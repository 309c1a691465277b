// Tables of many recordings, and the file that restores them.

import { type DayRow, dayRows, inOrder } from "../analysis/days/rows.ts";
import type { NightFigures } from "../base/night-types.ts";
import type { Measures, Result, SavedWork, Summary } from "../base/result-types.ts";
import { shortNames } from "../base/short-names.ts";
import type { Span } from "../base/types.ts";
import { VERSION } from "../base/version.ts";
import type { ReferenceErrors } from "../evaluate/types.ts";
import { savedWork } from "../study/saved.ts";
import { clockOf } from "./clock.ts";
import { type Cell, rounded, toCsv } from "./csv.ts";

/** One recording of many: what was found, or why nothing was. A whole `Result` serves as `result`. */
export interface BatchRow {
  name: string;
  result?: Pick<Result, "method" | "source" | "summary" | "pauses" | "warnings" | "phases">;
  /** Of all its sleep, and of that in each phase. */
  night?: NightFigures;
  phaseNights?: NightFigures[];
  /** Its rows in a table by day. */
  days?: DayRow[];
  work?: SavedWork;
  reference?: ReferenceErrors;
  error?: { code: string; message: string };
}

/** What a table keeps of a result. */
export function batchRow(name: string, result: Result, reference?: ReferenceErrors): BatchRow {
  const { method, source, summary, pauses, warnings, phases } = result;
  return {
    name,
    result: { method, source, summary, pauses, warnings, phases },
    night: result.night?.summary,
    phaseNights: result.night?.phases,
    days: dayRows(result),
    work: savedWork(result),
    reference,
  };
}

/** The rows of all dated recordings, in order of time and under short names. */
export function studyDays(rows: readonly BatchRow[]): DayRow[] {
  const names = shortNames(rows.map(({ name }) => name));
  return inOrder(rows.flatMap(({ days = [] }, i) => days.map((day) => ({ ...day, name: names[i] }))));
}

/** A whole recording, or one phase of it. A recording that failed has only `row`. */
export interface StudyLine extends Partial<Span> {
  row: BatchRow;
  /** Absent for the whole recording. */
  phase?: string;
  summary?: Summary & Partial<Measures>;
  night?: NightFigures;
  referenceError?: number | null;
}

/** Whether a line is of a phase that holds no whole window, and so can have no rate. */
export function isTooShort({ row, phase, start = 0, summary }: StudyLine): boolean {
  const hasNoWindow = summary?.reliable === 0 && Object.keys(summary.reasons).length === 0;
  return phase !== undefined && hasNoWindow && start < (row.result?.source.duration ?? 0);
}

function wholeLine(row: BatchRow): StudyLine {
  const { result, reference } = row;
  if (!result) return { row };
  const summary = { ...result.summary, pauses: result.pauses.length };
  return {
    row,
    start: 0,
    end: result.source.duration,
    summary,
    night: row.night,
    referenceError: reference?.whole,
  };
}

/** A line for each phase of each recording. A recording without phases has one for the whole of it. */
export function studyLines(rows: readonly BatchRow[]): StudyLine[] {
  return rows.flatMap((row) =>
    row.result?.phases?.length
      ? row.result.phases.map(({ name, ...phase }, i) => ({
          row,
          phase: name,
          ...phase,
          night: row.phaseNights?.[i],
          referenceError: row.reference?.phases[i],
        }))
      : wholeLine(row),
  );
}

const COLUMNS: Readonly<Record<string, (line: StudyLine) => Cell>> = {
  recording: ({ row }) => row.name,
  format: ({ row }) => row.result?.source.format,
  sample_rate_hz: ({ row }) => rounded(row.result?.source.sampleRate, 3),
  duration_s: ({ row }) => rounded(row.result?.source.duration, 2),
  channels: ({ row }) => row.result?.source.channels.join(" | "),
  method: ({ row }) => row.result?.method,
  rate_per_min: ({ summary }) => rounded(summary?.rate?.typical, 2),
  rate_low_per_min: ({ summary }) => rounded(summary?.rate?.low, 2),
  rate_high_per_min: ({ summary }) => rounded(summary?.rate?.high, 2),
  confidence: ({ summary }) => rounded(summary?.confidence, 3),
  reliable_share: ({ summary }) => rounded(summary?.reliable, 3),
  heart_rate_per_min: ({ summary }) => rounded(summary?.heartRate, 1),
  possible_pauses: ({ summary }) => summary?.pauses,
  warnings: ({ row }) => row.result?.warnings.join(" "),
  error: ({ row }) => row.error?.message,
  phase: ({ phase }) => phase,
  start_s: ({ start }) => rounded(start, 3),
  end_s: ({ end }) => rounded(end, 3),
  breaths: ({ summary }) => summary?.breaths,
  rate_sd_per_min: ({ summary }) => rounded(summary?.rateSd, 2),
  rmssd_ms: ({ summary }) => rounded(summary?.rmssd, 1),
  sdnn_ms: ({ summary }) => rounded(summary?.sdnn, 1),
  rsa_ms: ({ summary }) => rounded(summary?.rsa, 1),
  outside_hf_band: ({ summary }) => summary?.outsideHfBand,
  reference: ({ row }) => row.reference?.source,
  reference_mae_per_min: ({ referenceError }) => rounded(referenceError, 2),
  excluded_s: (line) => rounded(excludedSeconds(line), 2),
  beat_edits: ({ row, start = 0, end = 0 }) =>
    row.work && (row.work.settings.beatEdits ?? []).filter(({ time }) => time >= start && time <= end).length,
  clock_time: ({ row, start = 0 }) => clockOf(row.result?.source.startTime)?.(start),
  simulated: ({ row }) => row.result && (row.result.source.simulated ?? false),
  notes: ({ row }) => row.work?.settings.notes,
  periodic_breathing_s: ({ summary }) => summary && rounded(summary.periodicBreathing?.seconds ?? 0, 0),
  periodic_cycle_s: ({ summary }) => rounded(summary?.periodicBreathing?.cycle, 1),
  night_rate_per_min: ({ night }) => rounded(night?.rate, 2),
  night_judged_minutes: ({ night }) => night?.judgedMinutes,
  night_disturbed_minutes_per_hour: ({ night }) => rounded(night?.disturbedPerHour, 1),
  rough_rate_per_min: ({ summary }) => rounded(summary?.rough?.rate, 2),
  rough_low_per_min: ({ summary }) => rounded(summary?.rough?.low, 2),
  rough_high_per_min: ({ summary }) => rounded(summary?.rough?.high, 2),
  lf_ms2: ({ summary }) => rounded(summary?.lf, 1),
  hf_ms2: ({ summary }) => rounded(summary?.hf, 1),
  hf_at_breathing_ms2: ({ summary }) => rounded(summary?.hfAtBreathing, 1),
  outside_hf_share: ({ summary }) => rounded(summary?.outsideHfShare, 3),
  rejected_share: ({ summary }) => rounded(summary?.rejectedShare, 4),
  normal_share: ({ summary }) => rounded(summary?.normalShare, 3),
  irregular_share: ({ summary }) => rounded(summary?.irregularShare, 3),
  breath_source: ({ row }) => row.work && (row.work.settings.breathSource ?? "derived"),
};

export function excludedSeconds({ row, start = 0, end = 0 }: StudyLine): number | undefined {
  if (!row.work) return undefined;
  let [total, reached] = [0, start];
  for (const span of (row.work.settings.exclude ?? []).toSorted((a, b) => a.start - b.start)) {
    total += Math.max(0, Math.min(span.end, end) - Math.max(span.start, reached));
    reached = Math.max(reached, span.end);
  }
  return total;
}

/** A row per recording and phase. */
export function studyCsv(rows: readonly BatchRow[]): string {
  const cells = Object.values(COLUMNS);
  return toCsv(
    Object.keys(COLUMNS),
    studyLines(rows).map((line) => cells.map((cell) => cell(line))),
  );
}

/** One small file that restores the settings and corrections of every recording. */
export function studyJson(rows: readonly Pick<BatchRow, "work">[]): string {
  return JSON.stringify({ schema: 1, version: VERSION, study: rows.flatMap(({ work }) => work ?? []) });
}
