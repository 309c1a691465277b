import type { Summary } from "./summary-type.ts";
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

/** One night of a recording. `summary` has the range of its rate, and how much of it is reliable. */
export interface OneNight extends Span, NightFigures {
  summary: Summary;
}

/** The sleep of a recording: one night, or all of them together. */
export interface Night {
  /** Every minute from 0. */
  minutes: Minute[];
  /** From the start of the first night to the end of the last. A night holds the minutes whose middle it holds. */
  sleep: Span;
  summary: NightFigures;
  /** The rate in the nights, and in the days if the recording has any. */
  asleep: Summary;
  awake?: Summary;
  /** The times of 2 to 22 h before, between and after the nights. */
  days?: (Span & { summary: Summary })[];
  /** The sleep within each phase, if the settings have any. */
  phases?: NightFigures[];
  /** From the start of each night. */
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
  /** The most seconds in any 8 h, where that is less than all of them. */
  mostInANight?: number;
}
