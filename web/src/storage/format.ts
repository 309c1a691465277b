import type { DBSchema } from "idb";
import type { Piece, StreamInfo } from "../devices/stream.ts";

// The stored format. docs/storage.md describes it, and tests/web/storage keeps a fixture of each version.

export const DATABASE = "eupnea";
export const FORMAT_VERSION = 1;

export interface StoredRecording extends StreamInfo {
  version: number;
  id: string;
  /** A device's id, or "host". */
  device: string;
  /** Milliseconds since 1970, UTC. */
  started: number;
  /** Minutes by which the local clock was ahead of UTC. */
  utcOffset: number;
  /** In seconds, gaps included. */
  duration: number;
  /** False while it is being recorded, and after a crash. */
  finished: boolean;
}

export interface Schema extends DBSchema {
  recordings: { key: string; value: StoredRecording };
  /** By recording and sequence number. */
  pieces: { key: [string, number]; value: Piece };
}

/** The start as the clock on the wall showed it, such as "2026-03-09T22:15:07". */
export function localStart({ started, utcOffset }: StoredRecording): string {
  return new Date(started + utcOffset * 60_000).toISOString().slice(0, 19);
}
