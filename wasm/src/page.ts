// All that web/ may import. None of it is public: that is index.ts.
// The bundler takes only the modules that a chunk uses, since `sideEffects` in package.json leaves wasm/src out.

export { type DayRow, hasTrend, inOrder } from "./analysis/days/rows.ts";
export type { ChannelInfo } from "./analysis/index.ts";
export { type Marker, phasesFromMarkers } from "./analysis/markers.ts";
export { type Conclusion, conclude, noAnswer, TIME_LIMIT } from "./analysis/measurement/stopping-rule.ts";
export type { Measurement, Provenance } from "./analysis/measurement/types.ts";
export { chosenOptions } from "./analysis/method-options.ts";
export {
  clockDoubt,
  parseSleepHours,
  SHORTEST_NIGHT_S,
  spansDays,
  startTimeOf,
  USUAL_SLEEP_HOURS,
} from "./analysis/night/sleep.ts";
export { needsAnalysis, withScaledTimes } from "./analysis/settings.ts";
export { rangeAlone } from "./analysis/summaries/all-answers.ts";
export { middleOf } from "./analysis/summaries/centred.ts";
export { episodeLimits } from "./analysis/summaries/episodes.ts";
export { HF_BAND, missesBreathing } from "./analysis/summaries/hf-band.ts";
export { summarizePeriodic } from "./analysis/summaries/periodic.ts";
export { SummaryAccumulator, summarize } from "./analysis/summaries/summary.ts";
export { EupneaError, MissingFileError } from "./base/errors.ts";
export {
  formatDateTime,
  formatDuration,
  formatMinute,
  formatNumber,
  formatPercent,
  formatTime,
  SECONDS_PER_DAY,
  secondsOfDay,
} from "./base/format.ts";
export type { EpisodeLimits } from "./base/long-types.ts";
export type { Night, PeriodicSummary } from "./base/night-types.ts";
export type { RunOptions } from "./base/progress.ts";
export type { Phase, Result, SavedWork, Settings, Summary } from "./base/result-types.ts";
export { inWholeBreaths, roughRate } from "./base/rough.ts";
export { shortNames } from "./base/short-names.ts";
export { overlap, overlapsAny, spansWithin } from "./base/spans.ts";
export { commonest, countWhile, differences, median, quantile, sum } from "./base/statistics.ts";
export { timeTicks } from "./base/time-ticks.ts";
export {
  type AnalyzerOptions,
  type BeatEdit,
  type Breath,
  type Estimate,
  type Figure,
  type MethodInfo,
  type Pause,
  type PeriodicBreathing,
  type Preview,
  type Reason,
  type RoughRate,
  SPECTRUM_AXIS,
  type Span,
  type Trace,
  type Update,
  WAVEFORM_RATE,
} from "./base/types.ts";
export { filledIn } from "./base/words.ts";
export { createAnalyzer, createIntervalAnalyzer, listMethods } from "./engine/analyzer.ts";
export { createSimulator } from "./engine/simulator.ts";
export { joinSamples } from "./engine/update.ts";
export { measureBreathRsa } from "./engine/variability.ts";
export type { Agreement, RatePair } from "./evaluate/index.ts";
export { agreementCsv, comparisonCsv } from "./export/comparison.ts";
export { csvCell, rounded, toCsv } from "./export/csv.ts";
export { daysCsv } from "./export/day-tables.ts";
export { safeFileName } from "./export/file-name.ts";
export { methodsParagraph } from "./export/methods-paragraph.ts";
export { cutTo } from "./export/sheet/fit.ts";
export { type Medium, reportMarkup, SHEET_STYLES, sheetMarkup } from "./export/sheet/markup.ts";
export type { Chart, Layer, Report, Row, Sheet } from "./export/sheet/model.ts";
export { hourTable, nightSheet } from "./export/sheet/night.ts";
export {
  type ReportKind,
  reportKinds,
  reportNotes,
  reportTitle,
  resultReport,
  trendReport,
} from "./export/sheet/report.ts";
export { shapeOf } from "./export/sheet/shapes.ts";
export { periodicText, SHEET_TEXTS } from "./export/sheet/texts.ts";
export { formatPerHour, trendSheet } from "./export/sheet/trend.ts";
export { workoutSheet } from "./export/sheet/workout.ts";
export {
  type BatchRow,
  batchRow,
  isTooShort,
  type StudyLine,
  studyCsv,
  studyDays,
  studyJson,
  studyLines,
} from "./export/study.ts";
export { type FhirOptions, toFhirBundle } from "./fhir/index.ts";
export { joinBytes, viewOf } from "./readers/common/bytes.ts";
export { runInLanes } from "./study/lanes.ts";
export { isNamedAsSaved, isSameSource } from "./study/saved.ts";
export { FileWorker } from "./worker/client.ts";
export type { Excerpt } from "./worker/excerpt.ts";
export type { ExportFormat } from "./worker/exports.ts";
export { cancellation, isCancellation, toEupneaError } from "./worker/failure.ts";
export { assemble, withListsOf } from "./worker/portions.ts";
export type { TaskResult } from "./worker/protocol.ts";
export type { Input, MethodRun, NamedFile, RecordingInfo } from "./worker/tasks.ts";

/** FHIR in a chunk of its own, for a screen that needs it only at the end. */
export const loadFhir = (): Promise<typeof import("./fhir/index.ts")> => import("./fhir/index.ts");
