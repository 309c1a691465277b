/** What stays the same through one recording. */
export interface StreamInfo {
  /** In Hz; null for beat intervals. */
  sampleRate: number | null;
  labels: readonly string[];
  unit: string;
  /** The device has its own respiration channel. */
  respiration: boolean;
}

export interface SamplePiece {
  /** The index of its first sample in the recording. */
  first: number;
  leads: Float32Array[];
  respiration?: Float32Array;
}

export interface IntervalPiece {
  /** When its first interval begins, in seconds. */
  start: number;
  intervals: number[];
}

/** A stretch of a recording. Whatever lies between one piece and the next is a gap. */
export type Piece = SamplePiece | IntervalPiece;

export const INTERVAL_STREAM: StreamInfo = { sampleRate: null, labels: [], unit: "", respiration: false };

/** In seconds. */
export function endOf(piece: Piece, { sampleRate }: StreamInfo): number {
  if ("intervals" in piece) return piece.intervals.reduce((time, interval) => time + interval, piece.start);
  return (piece.first + piece.leads[0].length) / (sampleRate ?? Number.NaN);
}
