import type { Activity } from "../../base/long-types.ts";

/** Random access to one file's bytes. */
export interface ByteSource {
  /** The path within what the user gave, with forward slashes. */
  readonly name: string;
  readonly size: number;
  /** It came with a folder. What is plainly no recording is then passed over without a message. */
  readonly inFolder?: boolean;
  /** The user did not give this file: it is only there for a header that may need it. */
  readonly companion?: boolean;
  /** Returns fewer bytes only at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

export interface Channel {
  label: string;
  /** The unit of the values that `read` returns: "mV" for any voltage, "" if unknown. */
  unit: string;
  /** In Hz; null if the file does not say. */
  sampleRate: number | null;
  /** In samples, gaps included. */
  length: number;
  /** What the file itself declares apart from the label, if anything. */
  kind?: "ecg" | "respiration" | "other";
  /** The file that would state the sampling rate, where it was not given. */
  rateFile?: string;
}

export interface Annotation {
  time: number;
  duration?: number;
  text: string;
  /** The label marks a heartbeat. */
  beat?: boolean;
  /** Which annotation file it came from, such as "atr". */
  source?: string;
}

/** An opened recording. It holds no name or birth date from the file's header. */
export interface Recording {
  readonly name: string;
  readonly format: string;
  readonly channels: readonly Channel[];
  /** ISO 8601, with an offset only if the file has one. */
  readonly startTime?: string;
  /**
   * In seconds, where the file lists beat intervals. A negative one is a gap. A bare column of numbers may
   * be offered both as intervals and as a channel: a sampling rate from the user picks the channel.
   */
  readonly intervals?: Float64Array;
  /** The times of those beats in `intervals` that the file labels as ectopic or faulty. They count as rejected. */
  readonly abnormalBeats?: readonly number[];
  /** Where the file lists beats by sample number and states no rate. With a rate from the user, they replace `intervals`. */
  readonly beatSamples?: Float64Array;
  /** What a sports watch measured beside the beats. */
  readonly activity?: Activity;
  /** Reading may add to these, as when a checksum turns out wrong. */
  readonly warnings: readonly string[];
  /**
   * Reads `count` samples from sample `first` of channels that share one rate, in any order of calls.
   * Missing samples, and those past the end, are NaN.
   */
  read(channels: readonly number[], first: number, count: number): Promise<Float32Array[]>;
  annotations?(): Promise<Annotation[]>;
}

/** For files that take long to open, such as a large text or archive. */
export interface OpenOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** Opens one of the recordings in a file, under a name. */
export type Part = (name: string, options: OpenOptions) => Promise<Recording>;

/** A recording among the files that the user gave, not yet opened. */
export interface FoundRecording {
  readonly name: string;
  /** The names of the given files that it is made of. */
  readonly files: readonly string[];
  /** Throws an `EupneaError` if it cannot be used. */
  open(options?: OpenOptions): Promise<Recording>;
}
