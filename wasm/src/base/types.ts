// Time is seconds from the first sample, and rates are per minute.

import type { Series } from "./series.ts";

/** The respiration waveform's sampling rate in Hz, for every method. */
export const WAVEFORM_RATE = 4;

/** Bin `i` of a spectrum lies at `first + i * step` breaths/min. */
export const SPECTRUM_AXIS = { first: 4, step: 0.5, bins: 133 } as const;

/** Why an estimate is not reliable. Later releases may add reasons. */
export type Reason =
  | "gap"
  | "flat"
  | "clipped"
  | "noise"
  | "few-beats"
  | "irregular-rhythm"
  | "pause"
  | "unclear-breathing"
  | "movement"
  | "out-of-range"
  | "excluded";

export interface Estimate {
  start: number;
  end: number;
  /** Null where there is no answer. A rate that is not `reliable` is a guess. */
  rate: number | null;
  /**
   * A range that holds the true rate nine times in ten. Both ends are null where the signal allows no answer,
   * and for the papers' methods. Results that were saved before there were ranges lack them.
   */
  low?: number | null;
  high?: number | null;
  /** 0 to 1. For `fusion`, the probability that the rate is within 2/min. */
  confidence: number;
  reliable: boolean;
  /** Present exactly when the estimate is not reliable. */
  reason?: Reason;
  heartRate: number | null;
  /** Power on `SPECTRUM_AXIS`, scaled to a maximum of 1. Left out of JSON. */
  spectrum?: Float32Array;
  /** A paper's own figures for this window. */
  factors?: Record<string, number>;
}

/** A rate that is not reliable, but whose range is at most 6/min or a third of the rate wide. */
export interface RoughRate {
  rate: number;
  low: number;
  high: number;
}

export interface Breath {
  /** Of its peak. */
  time: number;
  /** Relative to the recent breaths. */
  depth: number;
  deep: boolean;
  /** The troughs on either side. Results saved by version 0.1 lack them. */
  start?: number;
  end?: number;
  /** Only in a `Result`: its peak-to-valley sinus arrhythmia in ms, if that could be measured. */
  rsa?: number;
}

/** A stretch of a recording. */
export interface Span {
  start: number;
  end: number;
}

/** A possible pause in breathing. */
export interface Pause extends Span {
  /** 0 to 1. The papers' methods give none, and results saved by version 0.1 lack it. */
  confidence?: number;
}

/** A first look at the newest seconds. It is provisional: the final output may differ. */
export interface Preview {
  /** Where the final waveform ends. */
  start: number;
  /** How it may go on, at `WAVEFORM_RATE`, from 10 s of signal. */
  waveform: Float32Array;
  /** From 20 s until the first estimate, if it is more likely right than wrong. */
  rate: number | null;
  /** The pause under way. */
  pause: Span | null;
  /** What is wrong with the last few seconds of signal. */
  fault: Reason | null;
}

/** A stretch in which the breathing waxes and wanes regularly. */
export interface PeriodicBreathing extends Span {
  /** The length of a cycle, 30 to 120 s. */
  cycle: number;
}

/** Why a minute of a night has no answer. Later releases may add reasons. */
export type MinuteReason =
  | "bad-signal"
  | "irregular-rhythm"
  | "ectopic-beats"
  | "fixed-rhythm"
  | "too-short"
  | "excluded"
  | "outside-sleep";

/** A minute of a night. A disturbed one is a sign, and no diagnosis; a calm one rules nothing out. */
export interface Minute {
  start: number;
  /** That its breathing is disturbed, 0 to 1. Null where the signal cannot show it. */
  probability: number | null;
  /** Whether the probability is at least a half. Null exactly when there is a `reason`. */
  disturbed: boolean | null;
  reason?: MinuteReason;
}

export interface Trace {
  label: string;
  x: Float32Array;
  y: Float32Array;
  /** Marks, where false means a line. */
  points: boolean;
  /** A respiration series' share in the estimate. */
  weight?: number;
}

/** A picture of a method at work. */
export interface Figure {
  /** "series", "qrs-slopes", "vcg-loop", "imfs" or "poles". */
  id: string;
  title: string;
  xLabel: string;
  yLabel: string;
  traces: Trace[];
  equalAxes: boolean;
}

/** What is new since the last call. */
export interface Update {
  /** Every detected beat, ectopic ones too. */
  beats: number[];
  /** Those of `beats` that were ectopic or noisy. */
  rejectedBeats: number[];
  estimates: Estimate[];
  /** Continues one unbroken series from time 0, at `WAVEFORM_RATE`; NaN where unknown. */
  waveform: Float32Array;
  breaths: Breath[];
  /** Possible pauses in breathing, each reported once it is over. */
  pauses: Pause[];
  /** Which way the waveform goes when the lungs fill. The last word holds for the whole recording. */
  inhalation?: "up" | "unknown";
  /** Empty unless `inspectAt` is set. */
  figures: Figure[];
  warnings: string[];
  /** Each stretch comes a few minutes after its end. Left out where there is none. */
  periodicBreathing?: PeriodicBreathing[];
  /** With `night`, every minute from 0, a few minutes late. Left out where there is none. */
  minutes?: Minute[];
  /** Only from a paper's method, and only if `series` is set. */
  series?: Series[];
}

/** A correction of the beat at a time: within 120 ms of it in an ECG, and 50 ms in a list of intervals. */
export interface BeatEdit {
  time: number;
  /**
   * An added beat takes the place of any found there, and in an ECG snaps to a QRS within 40 ms. A rejected
   * beat counts for the heart rate, but is listed in `rejectedBeats` and gives no sign of breathing.
   */
  action: "add" | "remove" | "reject";
}

export interface IntervalAnalyzerOptions {
  /** Of two at one beat, the later in the list holds. */
  beatEdits?: readonly BeatEdit[];
  /** Judge each minute for disturbed breathing; see `Update.minutes`. */
  night?: boolean;
  /** False leaves out each estimate's `spectrum`. */
  spectra?: boolean;
}

export interface AnalyzerOptions extends IntervalAnalyzerOptions {
  /** In Hz, 100 to 2048. */
  sampleRate: number;
  /** 1 to 16 names. */
  leads: readonly string[];
  /** "fusion" unless given; see `listMethods`. */
  method?: string;
  methodOptions?: Readonly<Record<string, string>>;
  /** If set, the method draws its figures for this moment. */
  inspectAt?: number;
  /** If set, a paper's method puts out its per-beat series. */
  series?: boolean;
}

export interface Analyzer {
  /** The options that the method runs with: those given, and its defaults for these leads. */
  readonly methodOptions: Readonly<Record<string, string>>;
  /** Takes one array per lead, all of one length, in mV. NaN marks a missing sample. */
  push(leads: readonly Float32Array[]): Update;
  /** Ends the recording and returns what remains. */
  finish(): Update;
  /** Changes nothing. */
  preview(): Preview;
  dispose(): void;
}

export interface IntervalAnalyzer {
  /** Takes beat intervals in seconds. Each moves the clock on, and ends in a beat. */
  push(intervals: ArrayLike<number>): Update;
  /** Moves the clock on through a gap. */
  skip(seconds: number): Update;
  finish(): Update;
  preview(): Preview;
  dispose(): void;
}

export interface MethodInfo {
  name: string;
  summary: string;
  window: number;
  step: number;
  /** `values` is empty where the value is free text, such as a lead's name. */
  options: { name: string; summary: string; values: string[] }[];
}
