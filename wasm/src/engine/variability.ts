// The engine's summaries of a finished analysis; see core/hrv. The engine must be loaded in this thread.

import type { Result } from "../base/result-types.ts";
import type { Breath, Reason, Span } from "../base/types.ts";
import { type Engine, type Guarded, loadEngine, loadedEngine, unwrap } from "./engine.ts";

/** What is summed up. A `Result` serves. */
export interface Found
  extends Pick<Result, "estimates" | "beats" | "rejectedBeats" | "breaths" | "inhalation"> {
  settings?: Pick<Result["settings"], "exclude" | "breathSource">;
  source?: Pick<Result["source"], "sampleRate">;
  recordedBreaths?: Result["recordedBreaths"];
}

/** Of `hrv::summary_figures`. NaN where there is too little to go by. */
export type Figures = Record<
  | "rate"
  | "reliable_share"
  | "heart_rate"
  | "breaths"
  | "rate_sd"
  | "rmssd"
  | "sdnn"
  | "rsa"
  | "lf"
  | "hf"
  | "hf_at_breathing"
  | "rejected_share"
  | "normal_share"
  | "irregular_share"
  | "outside_hf_share",
  number
>;

interface VariabilityEngine extends Engine {
  summarize(found: object, spans: Float64Array): Guarded<Figures[]>;
  breathRsa(found: object): Guarded<Float64Array>;
  recordedBreaths(waveform: Float32Array): Guarded<Float64Array>;
  areInPauses(peaks: Float64Array, pauses: Float64Array): Guarded<Uint8Array>;
  notableIrregularShare: number;
}

/** The values of the engine's `Reason`, which has no exclusions. */
const REASON_CODES: Record<Reason, number> = {
  excluded: -1,
  gap: 1,
  flat: 2,
  clipped: 3,
  noise: 4,
  "few-beats": 5,
  "irregular-rhythm": 6,
  pause: 7,
  "unclear-breathing": 8,
  movement: 9,
  "out-of-range": 10,
};

const engine = (): VariabilityEngine => loadedEngine() as VariabilityEngine;

function rows<Item>(items: readonly Item[], width: number, cells: (item: Item) => number[]): Float64Array {
  const flat = new Float64Array(items.length * width);
  for (let i = 0; i < items.length; i++) flat.set(cells(items[i]), i * width);
  return flat;
}

function spanRows(spans: readonly Span[]): Float64Array {
  return rows(spans, 2, ({ start, end }) => [start, end]);
}

function breathRows(breaths: readonly Pick<Breath, "time" | "start" | "end">[]): Float64Array {
  return rows(breaths, 3, ({ time, start = time, end = time }) => [time, start, end]);
}

function toRaw({ estimates, beats, rejectedBeats, breaths, inhalation, ...rest }: Found): object {
  const rejected = new Set(rejectedBeats);
  const isRecorded = rest.settings?.breathSource === "recorded";
  return {
    beats: rows(beats, 2, (time) => [time, Number(!rejected.has(time))]),
    windows: rows(estimates, 7, ({ start, end, rate, low, high, heartRate, reason }) => [
      start,
      end,
      rate ?? Number.NaN,
      low ?? Number.NaN,
      high ?? Number.NaN,
      heartRate ?? Number.NaN,
      reason ? REASON_CODES[reason] : 0,
    ]),
    breaths: breathRows(breaths),
    inhalingIsUp: inhalation === "up",
    hasEcg: rest.source?.sampleRate !== null,
    excluded: spanRows(rest.settings?.exclude ?? []),
    recordedBreaths: isRecorded ? breathRows(rest.recordedBreaths?.breaths ?? []) : undefined,
  };
}

/** One pass over the recording, and then each stretch at a cost in proportion to its length. */
export function figuresOf(found: Found, spans: readonly Span[]): Figures[] {
  return unwrap(engine().summarize(toRaw(found), spanRows(spans)));
}

/** In ms, for each recorded breath if the settings ask for those, and otherwise for each breath. NaN if none. */
export function breathRsa(found: Found): Float64Array {
  return unwrap(engine().breathRsa(toRaw(found)));
}

/** `breathRsa` for a thread that may not have the engine yet. */
export async function measureBreathRsa(found: Found): Promise<Float64Array> {
  await loadEngine();
  return breathRsa(found);
}

/** The breaths in a respiration channel's waveform. */
export function findRecordedBreaths(waveform: Float32Array): (Span & { time: number })[] {
  const cells = unwrap(engine().recordedBreaths(waveform));
  return Array.from({ length: cells.length / 3 }, (_, i) => {
    const [time, start, end] = cells.subarray(3 * i, 3 * i + 3);
    return { time, start, end };
  });
}

/** Without the peaks of noise in pauses. A stream gives those out before it knows of the pause. */
export function outsidePauses(breaths: readonly Breath[], pauses: readonly Span[]): Breath[] {
  const peaks = Float64Array.from(breaths, ({ time }) => time);
  const inside = unwrap(engine().areInPauses(peaks, spanRows(pauses)));
  return breaths.filter((_, i) => !inside[i]);
}

/** Whether the user should hear of this `irregularShare`. */
export function isNotablyIrregular(share: number): boolean {
  return share >= engine().notableIrregularShare;
}
