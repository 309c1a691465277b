import { EupneaError } from "../../base/errors.ts";
import { DAY_S } from "./timing/epoch.ts";

export const MIB = 2 ** 20;
const GIB = 2 ** 30;

/** What the readers accept. docs/files.md states the same figures. */
export const LIMITS = {
  /** Of one file, once unpacked. */
  fileBytes: 64 * GIB,
  /** Of a file, or a part of one, that can only be read whole. */
  memoryBytes: GIB,
  /** Of a header or an annotation file. */
  headerBytes: 32 * MIB,
  channels: 2048,
  /** In seconds, gaps included. */
  duration: 45 * DAY_S,
  /** Of one channel, gaps included: the longest duration at 2048 Hz. */
  samples: 45 * DAY_S * 2048,
  /** Given at once, with those in folders and archives. */
  files: 200_000,
  /** In a MATLAB or HDF5 file, cells and fields included. */
  variables: 200_000,
  /** Archives within archives. */
  archiveDepth: 3,
  /** Unpacked size over packed size, for contents larger than `freelyUnpackedBytes`. */
  unpackRatio: 200,
  freelyUnpackedBytes: 64 * MIB,
} as const;

export function formatBytes(bytes: number): string {
  return bytes >= GIB ? `${+(bytes / GIB).toPrecision(3)} GB` : `${+(bytes / MIB).toPrecision(3)} MB`;
}

/** `claim` is what the file holds or says it holds, such as "5000 channels". */
export function tooLarge(name: string, claim: string, limit: string): EupneaError {
  return new EupneaError(
    "too-large",
    `${name} claims ${claim}, and the limit is ${limit}. If the file is not damaged, export a part of it.`,
  );
}

export function checkBytes(name: string, bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes > limit) throw tooLarge(name, formatBytes(bytes), formatBytes(limit));
}

export function checkChannelCount(name: string, count: number): void {
  if (count > LIMITS.channels) throw tooLarge(name, `${count} channels`, `${LIMITS.channels}`);
}

/** Checks a channel's length, gaps included. */
export function checkLength(name: string, samples: number, sampleRate: number | null): void {
  const duration = sampleRate ? samples / sampleRate : 0;
  if (duration > LIMITS.duration) {
    throw tooLarge(name, `${+(duration / DAY_S).toPrecision(3)} days`, `${LIMITS.duration / DAY_S} days`);
  }
  if (samples > LIMITS.samples) throw tooLarge(name, `${samples} samples a channel`, `${LIMITS.samples}`);
}

export function checkFileCount(name: string, count: number): void {
  if (count > LIMITS.files) throw tooLarge(name, `${count} files`, `${LIMITS.files}`);
}

/** The most that so many packed bytes may unpack to. A recording packs some 2- to 20-fold, and a bomb 1000-fold. */
export function unpackLimit(packedBytes: number): number {
  return Math.max(LIMITS.freelyUnpackedBytes, packedBytes * LIMITS.unpackRatio);
}

export function checkUnpacking(name: string, unpackedBytes: number, packedBytes: number): void {
  if (unpackedBytes <= unpackLimit(packedBytes)) return;
  throw new EupneaError(
    "too-large",
    `${name} unpacks to over ${LIMITS.unpackRatio} times its size, as no recording does. If you trust it, unpack it first.`,
  );
}
