// What is said of recordings that are more than one sitting: of days, and of workouts.
import type { Span } from "./types.ts";

/** A rate with its range. A rough one is not reliable, and may be wrong. */
export interface RangedRate {
  typical: number;
  low: number;
  high: number;
  rough: boolean;
}

/** A stretch of fast, slow or periodic breathing. Later releases may add kinds. */
export interface Episode extends Span {
  kind: "fast" | "slow" | "periodic";
  /** The median of its reliable rates. Periodic breathing may have none. */
  rate: number | null;
  /** Of periodic breathing: the length of a cycle, in seconds. */
  cycle?: number;
}

export interface EpisodeLimits {
  /** Breathing is fast from this rate up: 24 unless given. */
  fast?: number;
  /** And slow from this rate down: 8 unless given. */
  slow?: number;
  /** The shortest episode: 5 unless given. */
  minutes?: number;
}

/** What a sports watch measured itself. None of it enters Eupnea's own answer. */
export interface Activity {
  /** Seconds, and watts. */
  power?: [number, number][];
  /** Seconds, and breaths per minute. */
  breathing?: [number, number][];
}

export interface Lap extends Span {
  name: string;
  rate: RangedRate | null;
  peakRate: RangedRate | null;
  heartRate: number | null;
  /** The share of its windows that are reliable, and that are rough. */
  reliable: number;
  rough: number;
  /** The means of the watch's own figures, where it has them. */
  power?: number | null;
  watchRate?: number | null;
}

/** The breathing and the pulse around a moment. */
export interface WorkoutMoment {
  time: number;
  rate: RangedRate | null;
  heartRate: number | null;
}

export interface Workout {
  /** Where the breathing was fastest. Null if it has no rate at all. */
  peak: WorkoutMoment | null;
  peakHeartRate: number | null;
  /** The end of the hard effort, and then each of the next two minutes that was recorded. Empty without a rest. */
  recovery: WorkoutMoment[];
  whole: Lap;
  /** The phases if there are any, or else the file's laps, or else equal parts. */
  laps: Lap[];
  recorded: Activity & { laps?: (Span & { name: string })[] };
}
