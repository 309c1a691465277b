import type { Minute, Span } from "./types.ts";

/** Stages 3 and 4 of Rechtschaffen and Kales are both N3. */
export type SleepStage = "W" | "R" | "N1" | "N2" | "N3";

/** What the file itself says of the night. None of it enters Eupnea's own answer. */
export interface ScoredNight {
  stages?: (Span & { stage: SleepStage })[];
  /** Apneas and hypopneas, with the file's own text. Empty if it scores breathing, and found none. */
  events?: (Span & { text: string })[];
  /** The lowest SpO2 in percent in each `step` seconds from 0; null where there is none. */
  oxygen?: { channel: string; step: number; values: (number | null)[] };
}

/** The figures of some minutes of the sleep period. */
export interface NightFigures {
  minutes: number;
  /** Those of them with an answer. */
  judgedMinutes: number;
  disturbedMinutes: number;
  /** For each hour with an answer; null if too few minutes have one. It is no apnea-hypopnea index. */
  disturbedPerHour: number | null;
  /** The median of the reliable rates. */
  rate: number | null;
  heartRate: number | null;
  pauses: number;
  /** The minutes that one of the file's own events reaches into, if it scores any. */
  scoredMinutes?: number;
  /** In percent, if the file has SpO2. */
  lowestOxygen?: number | null;
}

export interface Night {
  /** Every minute from 0. */
  minutes: Minute[];
  /** The setting `sleep`, or else the whole recording. It holds the minutes whose middle it holds. */
  sleep: Span;
  summary: NightFigures;
  /** From the start of the sleep period. */
  hours: (Span & NightFigures)[];
  /** If the file has stages. */
  stages?: ({ stage: SleepStage } & NightFigures)[];
  scored: ScoredNight;
}

/** How much of a stretch had periodic breathing. */
export interface PeriodicSummary {
  seconds: number;
  /** The mean length of a cycle, in seconds. */
  cycle: number;
}
