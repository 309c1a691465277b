import type { Result } from "../base/result-types.ts";
import { loadedEngine } from "../engine/engine.ts";
import { FILE_FORMATS, type FileFormat } from "../export/formats.ts";
import { type BatchRow, studyCsv } from "../export/index.ts";
import { methodsParagraph } from "../export/methods-paragraph.ts";
import { reportFile, resultReport } from "../export/sheet/report.ts";
import { english } from "../export/sheet/texts.ts";
import type { FhirOptions } from "../fhir/index.ts";
import { summaryText } from "./report.ts";

interface Format extends Pick<FileFormat, "suffix"> {
  summary: string;
  render(result: Result, fhir: FhirOptions, row: BatchRow): Iterable<string>;
}

function* endedLine(pieces: Iterable<string>): Generator<string> {
  yield* pieces;
  yield "\n";
}

function withLineEnd(format: FileFormat): FileFormat {
  return { ...format, render: (result, fhir) => endedLine(format.render(result, fhir)) };
}

/** What `--format` takes. The help is made from this. */
export const FORMATS = {
  summary: {
    summary: "A summary to read (the default).",
    suffix: "summary.txt",
    render: (result) => [summaryText(result)],
  },
  json: {
    ...withLineEnd(FILE_FORMATS.json),
    summary: "The whole result, with the settings and version that reproduce it.",
  },
  table: {
    summary: "CSV, a row per recording and phase.",
    suffix: "table.csv",
    render: (_, __, row) => [studyCsv([row])],
  },
  methods: {
    summary: "The methods paragraph of a manuscript, with its references.",
    suffix: "methods.txt",
    render: (_, __, row) => [methodsParagraph([row], loadedEngine().listMethods())],
  },
  rates: { ...FILE_FORMATS.rates, summary: "CSV, a row per window." },
  beats: { ...FILE_FORMATS.beats, summary: "CSV, a row per heartbeat." },
  breaths: { ...FILE_FORMATS.breaths, summary: "CSV, a row per breath." },
  pauses: { ...FILE_FORMATS.pauses, summary: "CSV, a row per possible pause." },
  series: { ...FILE_FORMATS.series, summary: "CSV of what a paper's method measured in each beat." },
  minutes: { ...FILE_FORMATS.minutes, summary: "CSV, a row per minute of a night. Implies --night." },
  night: { ...FILE_FORMATS.night, summary: "CSV, a row per hour and sleep stage. Implies --night." },
  days: {
    ...FILE_FORMATS.days,
    summary: "CSV, a row per night or dated recording. Over 16 h, it implies --night.",
  },
  episodes: {
    ...FILE_FORMATS.episodes,
    summary: "CSV, a row per episode of fast, slow or periodic breathing.",
  },
  laps: { ...FILE_FORMATS.laps, summary: "CSV, a row per lap of a workout. Implies --workout." },
  report: {
    summary: "One page of HTML to print: of a night, days, a workout, or the trend of many recordings.",
    suffix: "report.html",
    render: (result) => [reportFile(resultReport(english, result))],
  },
  "report-hours": {
    summary: "The same, with each hour of the nights. Implies --night.",
    suffix: "report-hours.html",
    render: (result) => [reportFile(resultReport(english, result, { hours: true }))],
  },
  waveform: { ...FILE_FORMATS.waveform, summary: "CSV of the respiration waveform." },
  fhir: {
    ...withLineEnd(FILE_FORMATS.fhir),
    summary: "A FHIR R4 Bundle of respiratory rate and heart rate Observations.",
  },
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export function render(name: FormatName, result: Result, row: BatchRow, fhir: FhirOptions): Iterable<string> {
  const format: Format = FORMATS[name];
  return format.render(result, fhir, row);
}
