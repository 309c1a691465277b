// The package's public surface. Whatever is exported here must keep working in every later release.

export { createAnalyzer, createIntervalAnalyzer, listMethods } from "./analyzer.ts";
export { EupneaError } from "./errors.ts";
export type * from "./types.ts";
export { SPECTRUM_AXIS, WAVEFORM_RATE } from "./types.ts";
