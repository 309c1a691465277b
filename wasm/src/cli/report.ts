import { REASON_TEXT } from "../analysis/index.ts";
import { NIGHT_CAUTION } from "../analysis/night/texts.ts";
import { nightRows, periodicNote } from "../analysis/night/words.ts";
import { rangeAlone } from "../analysis/summaries/all-answers.ts";
import { HF_BAND, missesBreathing } from "../analysis/summaries/hf-band.ts";
import type { Result, Summary } from "../base/result-types.ts";
import { roughText } from "../base/rough.ts";
import type { Reason } from "../base/types.ts";
import { counted } from "../base/words.ts";
import { type BatchRow, isTooShort, type StudyLine, studyLines } from "../export/study.ts";
import { about } from "./errors.ts";
import { longText, trendText } from "./long-text.ts";
import { fixed, formatTable, NONE, printable } from "./terminal.ts";

const MOST_PAUSES_LISTED = 10;

const INHALATION_TEXT = {
  up: "inhaling is up",
  unknown: "the ECG does not tell whether inhaling is up or down",
} as const;

export function percent(share: number): string {
  // Rounding must not turn "nearly all" into all, nor "a few" into none.
  const whole = share > 0 && share < 1 ? Math.min(99, Math.max(1, Math.round(100 * share))) : 100 * share;
  return `${whole}%`;
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const pad = (value: number): string => String(value).padStart(2, "0");
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours > 0 ? `${hours}:${pad(minutes)}` : minutes}:${pad(whole % 60)}`;
}

function range({ rate }: Summary): string {
  return rate ? `${rate.low.toFixed(1)} to ${rate.high.toFixed(1)}` : "";
}

/** For a table's cell. */
function typical(summary: Summary | undefined): string {
  return summary?.rough ? roughText(summary.rough) : fixed(summary?.rate?.typical, 1);
}

function rateLine(result: Result): string {
  const { summary } = result;
  if (summary.rough) return `${roughText(summary.rough)} /min: a rough rate, not a reliable one`;
  if (!summary.rate) {
    const why = summary.reliable > 0 ? ": too few windows are reliable" : "";
    const likely = rangeAlone(result);
    return `no reliable rate${why}${likely ? ` (likely ${likely.low} to ${likely.high} /min)` : ""}`;
  }
  const spread = summary.rate.high > summary.rate.low ? `mostly ${range(summary)}, ` : "";
  return `${summary.rate.typical.toFixed(1)} /min (${spread}confidence ${percent(summary.confidence ?? 0)})`;
}

function listFigures(figures: Record<string, number | null | undefined>, unit: string): string {
  return Object.entries(figures)
    .flatMap(([name, value]) => (typeof value === "number" ? `${name} ${value.toFixed(0)} ${unit}` : []))
    .join(", ");
}

function variabilityRows({ rmssd, sdnn, rsa, lf, hf, hfAtBreathing }: Result["summary"]): string[][] {
  return [
    ["Heart variability", listFigures({ RMSSD: rmssd, SDNN: sdnn, RSA: rsa }, "ms")],
    ["", listFigures({ LF: lf, HF: hf, "HF at breathing": hfAtBreathing }, "ms²")],
  ].filter(([, figures]) => figures);
}

const PHASE_COLUMNS: Readonly<Record<string, (line: StudyLine) => string>> = {
  Phase: ({ phase }) => phase ?? "",
  Time: ({ start = 0, end = 0 }) => `${clock(start)}-${clock(end)}`,
  "Breaths/min": (line) =>
    isTooShort(line) ? "too short" : `${typical(line.summary)}${missesBreathing(line.summary) ? "*" : ""}`,
  SD: ({ summary }) => fixed(summary?.rateSd, 1),
  Reliable: (line) => (isTooShort(line) ? NONE : percent(line.summary?.reliable ?? 0)),
  Pauses: ({ summary }) => fixed(summary?.pauses, 0),
  "Beats/min": ({ summary }) => fixed(summary?.heartRate, 0),
  "RMSSD ms": ({ summary }) => fixed(summary?.rmssd, 1),
  "SDNN ms": ({ summary }) => fixed(summary?.sdnn, 1),
  "RSA ms": ({ summary }) => fixed(summary?.rsa, 1),
  "LF ms²": ({ summary }) => fixed(summary?.lf, 0),
  "HF ms²": ({ summary }) => fixed(summary?.hf, 0),
  "At breathing": ({ summary }) => fixed(summary?.hfAtBreathing, 0),
};

/** Empty without phases. */
function phasesText(rows: readonly BatchRow[], indent: string): string {
  const lines = studyLines(rows).filter(({ phase }) => phase !== undefined);
  if (lines.length === 0) return "";
  const columns: typeof PHASE_COLUMNS = {
    ...(rows.length > 1 && { Recording: ({ row }) => row.name }),
    ...PHASE_COLUMNS,
  };
  const body = lines.map((line) => Object.values(columns).map((cell) => cell(line)));
  const note = lines.some(({ summary }) => missesBreathing(summary))
    ? `${indent}* Outside ${HF_BAND.low} to ${HF_BAND.high} /min for over a quarter of the time, so the high-frequency band of HRV misses this breathing.\n`
    : "";
  return `\n${formatTable([Object.keys(columns), ...body], indent)}${note}`;
}

function pauseRows({ pauses }: Result): string[][] {
  const listed = pauses.slice(0, MOST_PAUSES_LISTED).map(({ start, end, confidence }) => {
    const sureness = confidence === undefined ? "" : `, confidence ${percent(confidence)}`;
    return `${clock(start)} (${Math.round(end - start)} s${sureness})`;
  });
  if (pauses.length > listed.length) listed.push(`and ${pauses.length - listed.length} more`);
  return listed.map((text, i) => [i === 0 ? "Possible pauses" : "", text]);
}

/** One recording, for people to read. */
export function summaryText(result: Result): string {
  const { source, summary, estimates, beats } = result;
  const pulse =
    result.settings.sampleRate !== undefined && summary.heartRate !== null && Math.round(summary.heartRate);
  const given = pulse ? ` as given, which makes the pulse ${pulse}/min` : "";
  const signal =
    source.sampleRate === null
      ? "beat intervals"
      : `${source.channels.join(", ")} at ${Number(source.sampleRate.toFixed(3))} Hz${given}`;
  const heartRate = summary.heartRate === null ? "" : `${Math.round(summary.heartRate)} /min, `;
  const judged = estimates.filter(({ reason }) => reason !== "excluded").length;
  const { excluded, ...reasons } = summary.reasons;
  const rows = [
    ["Breathing rate", rateLine(result)],
    ...nightRows(result, clock),
    ["Heart", `${heartRate}${beats.length} beats`],
    ...variabilityRows(summary),
    ...(judged > 0 ? [["Reliable", `${percent(summary.reliable)} of ${counted(judged, "window")}`]] : []),
    ...Object.entries(reasons).map(([reason, share], i) => [
      i === 0 ? "Not reliable" : "",
      `${percent(share)}: ${REASON_TEXT[reason as Reason]}`,
    ]),
    ...(excluded ? [["Excluded", `${percent(excluded)} of all windows`]] : []),
    ...pauseRows(result),
    ...(result.inhalation ? [["Waveform", INHALATION_TEXT[result.inhalation]]] : []),
    ["Recording", `${clock(source.duration)} of ${signal} (${source.format})`],
    ["Method", result.method],
    ...(source.simulated ? [["Simulated", "This is no person's ECG."]] : []),
    ...(result.settings.notes ? [["Notes", result.settings.notes.replace(/\s+/g, " ")]] : []),
    ...result.warnings.map((warning) => ["Warning", warning]),
  ];
  return `${printable(source.name)}\n${formatTable(rows, "  ")}${longText(result, "  ")}${phasesText([{ name: source.name, result }], "  ")}`;
}

/** Many recordings, a line each, with what went wrong below. */
export function batchText(rows: readonly BatchRow[]): string {
  const hasNight = rows.some(({ night }) => night);
  const table = formatTable([
    [
      "Recording",
      "Length",
      "Breaths/min",
      "Mostly",
      "Reliable",
      "Beats/min",
      "Pauses",
      ...(hasNight ? ["Disturbed min/h"] : []),
    ],
    ...rows.map(({ name, result, night }) =>
      result
        ? [
            name,
            clock(result.source.duration),
            typical(result.summary),
            range(result.summary),
            percent(result.summary.reliable),
            result.summary.heartRate?.toFixed(0) ?? "-",
            String(result.pauses.length),
            ...(hasNight ? [fixed(night?.disturbedPerHour, 0)] : []),
          ]
        : [name, "failed"],
    ),
  ]);
  const notes = rows.flatMap(({ name, result, error }) =>
    (error ? [error.message] : [...periodicNote(result?.summary), ...(result?.warnings ?? [])]).map(
      (note) => `${printable(about(name, note))}\n`,
    ),
  );
  if (hasNight) notes.push(`${NIGHT_CAUTION}\n`);
  return `${table}${trendText(rows)}${phasesText(rows, "")}${notes.length > 0 ? `\n${notes.join("")}` : ""}`;
}
