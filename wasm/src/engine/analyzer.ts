import { EupneaError } from "../base/errors.ts";
import type {
  Analyzer,
  AnalyzerOptions,
  BeatEdit,
  IntervalAnalyzer,
  IntervalAnalyzerOptions,
  MethodInfo,
} from "../base/types.ts";
import { BLOCK_LENGTH, loadEngine, unwrap } from "./engine.ts";
import { Owned } from "./owned.ts";
import { type RawOutput, toUpdate } from "./update.ts";

/** In the order of the engine's `BeatEdit::Action`. */
const BEAT_ACTIONS: readonly BeatEdit["action"][] = ["add", "remove", "reject"];

/** Starts the analysis of one stream of ECG samples. */
export async function createAnalyzer(options: AnalyzerOptions): Promise<Analyzer> {
  const config = toConfig(options);
  const engine = await loadEngine();
  const owned = Owned.start(new engine.Analyzer(), config);
  return {
    methodOptions: owned.handle.options(),
    push(leads) {
      const length = commonLength(leads);
      const push = (first: number, end: number): RawOutput =>
        unwrap(owned.handle.push(leads.map((lead) => lead.subarray(first, end))));
      return toUpdate(inBlocks(length, blockLength(leads.length), push), options?.spectra);
    },
    finish: () => toUpdate([unwrap(owned.handle.finish())], options?.spectra),
    preview: () => unwrap(owned.handle.preview()),
    dispose: () => owned.dispose(),
  };
}

/** Starts the analysis of beat intervals that come without an ECG, as from a heart-rate strap. */
export async function createIntervalAnalyzer(options?: IntervalAnalyzerOptions): Promise<IntervalAnalyzer> {
  const config = toIntervalConfig(options);
  const engine = await loadEngine();
  const owned = Owned.start(new engine.IntervalAnalyzer(), config);
  return {
    push(intervals) {
      const seconds = toIntervals(intervals);
      const push = (first: number, end: number): RawOutput =>
        unwrap(owned.handle.push(seconds.subarray(first, end)));
      return toUpdate(inBlocks(seconds.length, BLOCK_LENGTH, push), options?.spectra);
    },
    skip: (seconds) => toUpdate([unwrap(owned.handle.skip(Number(seconds)))], options?.spectra),
    finish: () => toUpdate([unwrap(owned.handle.finish())], options?.spectra),
    preview: () => unwrap(owned.handle.preview()),
    dispose: () => owned.dispose(),
  };
}

/** Every method, the default first. */
export async function listMethods(): Promise<MethodInfo[]> {
  return (await loadEngine()).listMethods();
}

/** Each call to the engine costs as much as a second or two of signal, so few leads cross in longer blocks. */
function blockLength(leads: number): number {
  return leads > 3 ? BLOCK_LENGTH : 4 * BLOCK_LENGTH;
}

/** Even no input makes one call, so that the engine can object to it. */
function* inBlocks(
  length: number,
  block: number,
  push: (first: number, end: number) => RawOutput,
): Generator<RawOutput> {
  for (let first = 0; first === 0 || first < length; first += block) yield push(first, first + block);
}

/** Checks the types, which callers from JavaScript can get wrong. The engine checks the values. */
function toConfig(options: AnalyzerOptions | undefined): object {
  const { sampleRate, leads, method, methodOptions, inspectAt, series } = options ?? {};
  if (typeof sampleRate !== "number") {
    throw new EupneaError("bad-sample-rate", "sampleRate is not a number. Give the sampling rate in Hz.");
  }
  if (!Array.isArray(leads) || !leads.every((lead) => typeof lead === "string")) {
    throw new EupneaError("bad-leads", 'leads is not a list of names. Give one for each lead, as in ["II"].');
  }
  return {
    sampleRate,
    leads,
    method: String(method ?? "fusion"),
    methodOptions: Object.entries(methodOptions ?? {}).map(([name, value]) => [name, String(value)]),
    inspectAt: Number(inspectAt ?? Number.NaN),
    series: Boolean(series),
    ...toIntervalConfig(options),
  };
}

function toIntervalConfig(options: IntervalAnalyzerOptions | undefined): object {
  const edits = options?.beatEdits ?? [];
  const isEdit = (edit: BeatEdit): boolean =>
    typeof edit?.time === "number" && BEAT_ACTIONS.includes(edit.action);
  if (!Array.isArray(edits) || !edits.every(isEdit)) {
    throw new EupneaError(
      "bad-beat-edit",
      'beatEdits is a list of { time, action }, with a time in seconds and "add", "remove" or "reject".',
    );
  }
  return {
    beatEdits: edits.flatMap(({ time, action }) => [time, BEAT_ACTIONS.indexOf(action)]),
    night: Boolean(options?.night),
  };
}

function commonLength(leads: readonly Float32Array[]): number {
  // Not `instanceof`, which fails for an array made in another frame.
  const isSamples = (lead: Float32Array): boolean => lead?.[Symbol.toStringTag] === "Float32Array";
  if (!Array.isArray(leads) || !leads.every(isSamples)) {
    throw new EupneaError("bad-samples", "push takes one Float32Array for each lead, as in push([samples]).");
  }
  const length: number = leads[0]?.length ?? 0;
  if (leads.some((lead) => lead.length !== length)) {
    throw new EupneaError("bad-samples", "The leads differ in length. Fill missing samples with NaN.");
  }
  return length;
}

function toIntervals(intervals: ArrayLike<number>): Float64Array {
  if (typeof intervals !== "object" || typeof intervals?.length !== "number") {
    throw new EupneaError("bad-samples", "push takes a list of intervals in seconds, as in push([0.81]).");
  }
  return Float64Array.from(intervals);
}
