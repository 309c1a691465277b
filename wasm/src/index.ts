// The entry of `eupnea`. Whatever is exported here must keep working in every later release.

export { type AnalysisOptions, analyzeRecording } from "./analysis/analyze.ts";
export { analyzeFiles } from "./analysis/files.ts";
export type { Measurement } from "./analysis/measurement/types.ts";
export { EupneaError } from "./base/errors.ts";
export type { Night } from "./base/night-types.ts";
export type { Phase, Result, Settings, Summary } from "./base/result-types.ts";
export type {
  Analyzer,
  AnalyzerOptions,
  BeatEdit,
  Breath,
  Estimate,
  Figure,
  IntervalAnalyzer,
  IntervalAnalyzerOptions,
  MethodInfo,
  Minute,
  Pause,
  Preview,
  Reason,
  Span,
  Update,
} from "./base/types.ts";
export { SPECTRUM_AXIS, WAVEFORM_RATE } from "./base/types.ts";
export { createAnalyzer, createIntervalAnalyzer, listMethods } from "./engine/analyzer.ts";
export { toJson } from "./export/json.ts";
export {
  type FhirBundle,
  type FhirDatedBundle,
  type FhirDatedObservation,
  type FhirObservation,
  type FhirOptions,
  toFhirBundle,
  toFhirObservations,
} from "./fhir/index.ts";
export type { ByteSource, Channel, FoundRecording, Recording } from "./readers/common/recording.ts";
export { findRecordings } from "./readers/index.ts";
