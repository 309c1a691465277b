import { joinSeries, type RawSeries } from "../base/series.ts";
import { type Estimate, type Figure, SPECTRUM_AXIS, type Update } from "../base/types.ts";
import { type Warning, warningText } from "../base/warnings.ts";

/** The engine's output as wasm/bindings/output.cpp lays it out. Whatever is empty is left out. */
export interface RawOutput extends Pick<Update, "periodicBreathing" | "minutes" | "inhalation"> {
  /** Rows of time, normal. */
  beats?: Float64Array;
  /** Rows of time, depth, deep, start, end. */
  breaths?: Float64Array;
  /** Rows of start, end, confidence. */
  pauses?: Float64Array;
  /** Rows of start, end, rate, confidence, heart rate, low, high. */
  estimates?: Float64Array;
  /** One row for each estimate. */
  spectra?: Float32Array;
  /** One for each estimate, between commas; empty if it is reliable. */
  reasons?: string;
  factors?: Estimate["factors"][];
  waveform?: Float32Array;
  figures?: Figure[];
  warnings?: Warning[];
  series?: RawSeries[];
}

/** Kept beside the updates, which are public and hold only sentences. */
const codedWarnings = new WeakMap<Update, Warning[]>();

/** The warnings of an update that the engine gave, with their codes. */
export function warningsOf(update: Update): Warning[] {
  return codedWarnings.get(update) ?? [];
}

/** Joins consecutive outputs of the engine. */
export function toUpdate(outputs: Iterable<RawOutput>, spectra = true): Update {
  const waveforms: Float32Array[] = [];
  const series: RawSeries[][] = [];
  const warnings: Warning[] = [];
  const lists: Omit<Update, "waveform" | "warnings"> = {
    beats: [],
    rejectedBeats: [],
    estimates: [],
    breaths: [],
    pauses: [],
    figures: [],
  };
  for (const raw of outputs) {
    forEachRow(raw.beats, 2, (cells, at) => {
      lists.beats.push(cells[at]);
      if (!cells[at + 1]) lists.rejectedBeats.push(cells[at]);
    });
    forEachRow(raw.breaths, 5, (cells, at) => {
      lists.breaths.push({
        time: cells[at],
        depth: cells[at + 1],
        deep: cells[at + 2] === 1,
        start: cells[at + 3],
        end: cells[at + 4],
      });
    });
    forEachRow(raw.pauses, 3, (cells, at) => {
      const confidence = cells[at + 2];
      lists.pauses.push({ start: cells[at], end: cells[at + 1], ...(confidence >= 0 && { confidence }) });
    });
    const reasons = raw.reasons?.split(",") as (Estimate["reason"] | "")[] | undefined;
    forEachRow(raw.estimates, 7, (cells, at, row) => {
      const reason = reasons?.[row];
      const factors = raw.factors?.[row];
      const estimate: Estimate = {
        start: cells[at],
        end: cells[at + 1],
        rate: nullIfMissing(cells[at + 2]),
        low: nullIfMissing(cells[at + 5]),
        high: nullIfMissing(cells[at + 6]),
        confidence: cells[at + 3],
        reliable: !reason,
        heartRate: nullIfMissing(cells[at + 4]),
      };
      if (spectra)
        estimate.spectrum = raw.spectra?.slice(row * SPECTRUM_AXIS.bins, (row + 1) * SPECTRUM_AXIS.bins);
      if (reason) estimate.reason = reason;
      if (factors) estimate.factors = factors;
      lists.estimates.push(estimate);
    });
    if (raw.inhalation) lists.inhalation = raw.inhalation;
    if (raw.waveform) waveforms.push(raw.waveform);
    if (raw.figures) lists.figures.push(...raw.figures);
    if (raw.warnings) warnings.push(...raw.warnings);
    if (raw.series) series.push(raw.series);
    if (raw.minutes) lists.minutes = (lists.minutes ?? []).concat(raw.minutes);
    if (raw.periodicBreathing) {
      lists.periodicBreathing = (lists.periodicBreathing ?? []).concat(raw.periodicBreathing);
    }
  }
  const update = {
    ...lists,
    warnings: warnings.map(warningText),
    waveform: joinSamples(waveforms),
    ...joinSeries(series),
  };
  if (warnings.length > 0) codedWarnings.set(update, warnings);
  return update;
}

export function joinSamples(parts: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

function forEachRow(
  cells: Float64Array | undefined,
  width: number,
  visit: (cells: Float64Array, at: number, row: number) => void,
): void {
  for (let row = 0; cells && row * width < cells.length; row++) visit(cells, row * width, row);
}

function nullIfMissing(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}
