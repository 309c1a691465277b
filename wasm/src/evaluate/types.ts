import type { Result } from "../base/result-types.ts";
import type { Breath, Span } from "../base/types.ts";

/** A result, or as much of one as there is. What it lacks is not scored. */
export interface Scorable
  extends Pick<Result, "estimates">,
    Partial<Pick<Result, "beats" | "waveform" | "pauses" | "night" | "settings" | "warnings">> {
  breaths?: readonly Pick<Breath, "time">[];
  source?: Pick<Result["source"], "duration"> & Partial<Result["source"]>;
}

/** What is known of a recording apart from its ECG. Times are seconds from its first sample. */
export interface Labels {
  /** The time of each breath, in order: one list for each rater. Empty if there is none. */
  breaths: number[][];
  /** Stretches in which `breaths` cannot be trusted. */
  breathArtifacts: Span[];
  /** The time of each heartbeat, in order. Empty if there is none. */
  beats: number[];
  beatArtifacts: Span[];
  /** The ECG lead on which the set is scored, if its labels name one. */
  lead?: string;
  /** Every breath-hold, where the labels list them. */
  holds?: Span[];
  strap?: Strap;
  /** For each minute from 0, whether it was scored as apnea or hypopnea; null if it was not scored. */
  apneaMinutes?: (boolean | null)[];
}

/** What a chest strap reported each second, with 0 where it had nothing. */
export interface Strap {
  rate: number[];
  heartRate: number[];
  /** Steps per minute, in the window that starts at each multiple of 5 s. */
  steps: number[];
}

export interface Reference extends Labels {
  /** Where `breaths` came from: a channel's name or a file's. */
  breathSource?: string;
  beatSource?: string;
  /** The respiration channel, band-passed, at `WAVEFORM_RATE`; NaN where unknown. */
  waveform?: Float32Array;
}

/** One window in which the reference has a rate. */
export interface RatePair extends Span {
  reference: number;
  estimate: number | null;
  /** The estimate, or for want of one the last before it. */
  held: number;
  reliable: boolean;
  rough: boolean;
  low: number | null;
  high: number | null;
  confidence: number;
}

/** How estimates agree with the reference, in breaths per minute. An error is estimate less reference. */
export interface Agreement {
  windows: number;
  mae: number;
  rmse: number;
  /** Share of the windows, 0 to 1. */
  within10Percent: number;
  /** Shares that miss by at most 2/min, and by over 5/min. */
  within2: number;
  over5: number;
  bias: number;
  /** Bland and Altman's 95% limits of agreement; null for a single window. */
  limits: [number, number] | null;
}

export interface Spread {
  mean: number;
  /** Null for a single window. */
  sd: number | null;
}

export interface RangeMeasures {
  /** Share of the windows that have a range. */
  answered: number;
  /** Share of those whose range holds the reference. */
  covered: number | null;
  /** Over all windows, where no answer is the widest: null unless most are answered. */
  medianWidth: number | null;
  roughOrReliable: number;
}

/** The windows whose confidence lies from `from` up to `to`. */
export interface ConfidenceBand {
  from: number;
  to: number;
  windows: number;
  /** Their mean, which `within2` should equal. */
  confidence: number;
  within2: number;
  covered: number | null;
}

export interface RateMeasures {
  /** Windows in which the reference has a rate. */
  windows: number;
  /** Share of those in which the method gave a rate, reliable or not. */
  coverage: number;
  /** Share of those in which it gave a reliable one. */
  reliableCoverage: number;
  /** Over every window, so that a method gains nothing by giving no rate. */
  heldMae: number;
  all: Agreement | null;
  reliable: Agreement | null;
  range: RangeMeasures;
  calibration: ConfidenceBand[];
  /** Lázaro's absolute error in mHz, after the delay correction. */
  eA: Spread | null;
  /** Lázaro's relative error in percent, likewise. */
  eR: Spread | null;
}

export interface BeatMeasures {
  truePositives: number;
  falsePositives: number;
  falseNegatives: number;
  /** Se, +P, DER and F1, each as a share. */
  sensitivity: number;
  positivePredictivity: number;
  detectionErrorRate: number;
  f1: number;
}

export interface WaveformMeasures {
  minutes: number;
  /** The median of the minutes' signed correlations. */
  correlation: number;
  /** Share of the minutes with a positive one. */
  upright: number;
}

export interface PauseMeasures {
  holds: number;
  found: number;
  claimed: number;
  false: number;
  hours: number;
  falsePerHour: number;
  /** The windows that lie wholly in a hold, and those of them with a rough or reliable rate. */
  heldWindows: number;
  heldWithRate: number;
}

/** Counts of windows. Those that agree, or follow the steps, are among the reliable ones. */
export interface RunningMeasures {
  windows: number;
  reliable: number;
  agreeing: number;
  onStep: number;
}

/** Counts of minutes, and of nights. */
export interface NightMeasures {
  truePositives: number;
  falsePositives: number;
  falseNegatives: number;
  trueNegatives: number;
  clearNights: number;
  rightNights: number;
}

/** Null where the reference has nothing to compare with. */
export interface Measures {
  rate: RateMeasures | null;
  beats: BeatMeasures | null;
  breaths: BeatMeasures | null;
  waveform: WaveformMeasures | null;
  pauseCheck: PauseMeasures | null;
  running: RunningMeasures | null;
  night: NightMeasures | null;
}

export interface Comparison extends Measures {
  /** How far the derived waveform lags the respiration channel, 0 to 1 s; null without such a channel. */
  delay: number | null;
  pairs: RatePair[];
  /** The waveform's signed correlation with the respiration channel, in each minute that has one. */
  correlations: number[];
}

/** The mean absolute error of the reliable rates; null where none can be compared. */
export interface ReferenceErrors {
  /** The channel or the labels that served as the reference. */
  source: string;
  whole: number | null;
  /** One for each of the result's phases. */
  phases: (number | null)[];
}
