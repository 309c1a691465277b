import type { Episode, EpisodeLimits, Workout } from "./long-types.ts";
import type { Night, OneNight, PeriodicSummary } from "./night-types.ts";
import type { Summary } from "./summary-type.ts";
import type { BeatEdit, Breath, Span, Update } from "./types.ts";

export type { Summary };

/** What a study reports beside the rate. Null where there is too little to go by. */
export interface Measures {
  /** How many breaths lie in reliable windows. `rateSd` rests on these, and by default `rsa`. */
  breaths: number;
  /** Standard deviation of the breath-by-breath rate. */
  rateSd: number | null;
  /** How many possible pauses reach into the stretch. */
  pauses: number;
  /** In ms, over the normal-to-normal intervals. */
  rmssd: number | null;
  sdnn: number | null;
  /** Respiratory sinus arrhythmia in ms: the mean peak-to-valley swing of the intervals in a breath. */
  rsa: number | null;
  /** The power of the intervals in ms², from 0.04 to 0.15 Hz and from 0.15 to 0.4 Hz. */
  lf: number | null;
  hf: number | null;
  /** The same within 0.05 Hz of the breathing, wherever that goes. */
  hfAtBreathing: number | null;
  /** The typical rate is outside 9 to 24/min, where the high-frequency band of HRV misses the breathing. */
  outsideHfBand: boolean | null;
  /** The share of the reliable windows whose rate is outside that band. */
  outsideHfShare: number | null;
  /** The share of the beats that is rejected. */
  rejectedShare: number | null;
  /** Shares of the time from the first beat to the last: in normal intervals, and in an irregular rhythm. */
  normalShare: number | null;
  irregularShare: number | null;
  /** Present if the breathing waxed and waned regularly, which the rate does not show. */
  periodicBreathing?: PeriodicSummary;
}

export interface PhaseSummary extends Summary, Measures {}

/** A named stretch of a recording. Phases may overlap, and share a name. */
export interface Phase extends Span {
  name: string;
  /** In settings: it was selected on the signal, and stays at those samples when the sampling rate is corrected. */
  onSignal?: boolean;
}

/** What a user can choose about the analysis of a recording. */
export interface Settings {
  /** Channel names. Without them, every usable ECG lead. */
  channels?: readonly string[];
  method?: string;
  /** In a result, every option that the method ran with. */
  methodOptions?: Readonly<Record<string, string>>;
  /** Those of `methodOptions` that were defaults. An analysis resolves them anew, to fit its method and leads. */
  methodDefaults?: Readonly<Record<string, string>>;
  /** In Hz. Needed if the file gives none, and otherwise overrides the file's. */
  sampleRate?: number;
  /** Stretches to leave out. */
  exclude?: readonly Span[];
  /** Corrections to the detected beats, which the analysis follows. */
  beatEdits?: readonly BeatEdit[];
  /** Stretches to sum up each on its own. */
  phases?: readonly Phase[];
  /** A pause that lies at least half inside one of these is no pause. */
  dismissedPauses?: readonly Span[];
  /** The channel that recorded the breathing, to draw and to compare with. */
  respirationChannel?: string;
  /** Whose breaths `rsa` and `hfAtBreathing` follow: the ECG's (the default), or the respiration channel's. */
  breathSource?: "derived" | "recorded";
  notes?: string;
  /** Judge each minute for disturbed breathing; see `Result.night`. */
  night?: boolean;
  /** The part of a night that was spent asleep. */
  sleep?: Span;
  /** The same for several nights. It outranks `sleep`. */
  sleepPeriods?: readonly Span[];
  /**
   * Without those two, the nights go by these hours of the clock: "23:00-07:00" unless given. If none of the three
   * is given, a recording of up to 16 h is one night.
   */
  sleepHours?: string;
  /** The local time of the first sample in ISO 8601, for nights and dates, where the file has none or another zone's. */
  startTime?: string;
  episodeLimits?: EpisodeLimits;
  /** Whether to sum it up as a workout. Without it, a raised pulse decides. */
  workout?: boolean;
}

/** The analysis of a whole recording. */
export interface Result extends Omit<Update, "figures" | "minutes"> {
  schema: 1;
  /** Eupnea's version, which with `settings` reproduces the result. */
  version: string;
  settings: Settings;
  method: string;
  source: {
    name: string;
    format: string;
    /** Null for a list of beat intervals. */
    sampleRate: number | null;
    /** Includes gaps. */
    duration: number;
    channels: string[];
    /** ISO 8601, with an offset only if the file has one. */
    startTime?: string;
    /** Present if no person's heart made the signal. */
    simulated?: true;
  };
  /** Results that version 0.1 saved lack the measures. */
  summary: Summary & Partial<Measures>;
  /** Present if the settings have any, in their order. */
  phases?: (Phase & { summary: PhaseSummary })[];
  /** Present if `settings.breathSource` is "recorded", and the channel shows any. They then carry the `rsa`. */
  recordedBreaths?: { channel: string; breaths: (Span & Pick<Breath, "time" | "rsa">)[] };
  /** The pauses that the settings took out of `pauses`, if any. */
  dismissedPauses?: Update["pauses"];
  /** Present if the settings ask for it. */
  night?: Night;
  /** Present with `night`: each night on its own. */
  nights?: OneNight[];
  /** Results that were saved before there were episodes lack them. */
  episodes?: Episode[];
  /** Present for a workout. */
  workout?: Workout;
}

/** What makes a result again from its recording, and tells that recording from others. */
export interface SavedWork extends Pick<Result, "settings" | "source"> {
  /** The normal beats of a few short stretches. */
  landmarks: number[][];
}
