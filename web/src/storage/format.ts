import type { DBSchema } from "idb";
import type { Piece, StreamInfo } from "../devices/stream.ts";

// The stored format. docs/storage.md describes it, and tests/web/storage keeps a fixture of each version.

export const DATABASE = "eupnea";
export const FORMAT_VERSION = 2;

export interface Start {
  /** Milliseconds since 1970, UTC. */
  started: number;
  /** Minutes by which the local clock was ahead of UTC. */
  utcOffset: number;
}

/** What a recording's estimates came to. */
export interface Outcome {
  /** Median, 5th and 95th percentile of the reliable rates; null if they are too few. */
  rate: { typical: number; low: number; high: number } | null;
  /** From version 2: a rough rate with its range, where `rate` is null and there is one. */
  rough?: { rate: number; low: number; high: number };
  heartRate: number | null;
  /** Share of the windows, 0 to 1. */
  reliable: number;
  pauses: number;
  /** Present if there was any: how much in all, and its cycle, both in seconds. */
  periodicBreathing?: { seconds: number; cycle: number };
}

/** The seconds of each part of a paced breath. The holds follow the breath in and the breath out. */
export interface Pattern {
  inhale: number;
  holdIn: number;
  exhale: number;
  holdOut: number;
}

/** A stretch at one pace, and how it went. Times are the recording's. */
export interface PacedStep {
  start: number;
  end: number;
  pattern: Pattern;
  /** The whole breaths that were paced, less the first. */
  breaths: number;
  /** Those of them in which the breathing could be followed reliably, */
  judged: number;
  /** and those of these that were in step with the pace. */
  inStep: number;
  /** The median of the reliable rates. */
  rate: number | null;
  /** The heart's swing per breath (respiratory sinus arrhythmia), in ms. */
  swing: number | null;
}

export interface PacedSession {
  sweep: boolean;
  steps: PacedStep[];
}

/** Why part of a recording was not stored. */
export type Loss = "storage-full" | "storage-failed" | "storage-off";

export interface StoredRecording extends StreamInfo, Start {
  version: number;
  id: string;
  /** A device's id, or "host". */
  device: string;
  /** It may be absent; `isSimulated` knows what that means. */
  simulated?: boolean;
  /** In seconds, gaps included. */
  duration: number;
  /** False while it is being recorded, and after a crash. */
  finished: boolean;
  /** It may be absent, and can be worked out again from the pieces. */
  outcome?: Outcome;
  /** From version 2, if the pacer was used. */
  paced?: PacedSession[];
}

export interface Schema extends DBSchema {
  recordings: { key: string; value: StoredRecording };
  /** By recording and sequence number. */
  pieces: { key: [string, number]; value: Piece };
}

export function isSimulated({ simulated, device }: StoredRecording): boolean {
  return simulated ?? device === "simulator";
}

export function startAt(date: Date): Start {
  return { started: date.getTime(), utcOffset: 0 - date.getTimezoneOffset() };
}

/** The start as the clock on the wall showed it, such as "2026-03-09T22:15:07". */
export function localStart({ started, utcOffset }: Start): string {
  return new Date(started + utcOffset * 60_000).toISOString().slice(0, 19);
}

/** The same with milliseconds and the offset, such as "2026-03-09T22:15:07.250+01:00". */
export function isoTime(start: Start): string {
  const milliseconds = String(start.started % 1000).padStart(3, "0");
  const offset = new Date(Math.abs(start.utcOffset) * 60_000).toISOString().slice(11, 16);
  return `${localStart(start)}.${milliseconds}${start.utcOffset < 0 ? "-" : "+"}${offset}`;
}
