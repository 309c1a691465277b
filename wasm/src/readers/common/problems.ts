// The errors and warnings that the readers share, so that one fault reads the same in every format.
import { EupneaError } from "../../base/errors.ts";
import type { Recording } from "./recording.ts";

export const EXPORT_CURE = "Export the ECG as EDF, WFDB or CSV.";

/** `fault` completes "NAME is damaged: ...". */
export function damaged(name: string, fault: string, cause?: unknown): EupneaError {
  return new EupneaError("damaged-file", `${name} is damaged: ${fault}. Copy or export it again.`, { cause });
}

/** `what` completes "NAME ...", and `cure` is a sentence. */
export function unsupported(name: string, what: string, cure: string): EupneaError {
  return new EupneaError("unsupported-format", `${name} ${what}. ${cure}`);
}

export function noSignal(name: string, detail: string = "holds no samples"): EupneaError {
  return new EupneaError("no-signal", `${name} ${detail}. Choose a file with an ECG in it.`);
}

export function unreadable(name: string, reason: string, cause: unknown): EupneaError {
  return new EupneaError("unreadable-file", `${name} cannot be read: ${reason}.`, { cause });
}

export function changed(name: string, cause?: unknown): EupneaError {
  return unreadable(
    name,
    "it was moved or changed after it was chosen. Open it again, or a copy of it",
    cause,
  );
}

export function cutShort(name: string, present: number, declared: number): string {
  const percent = Math.floor((100 * present) / declared);
  return `${name} is cut short: it holds ${percent}% of the samples that were declared. What is there was read.`;
}

export function unfinished(name: string): string {
  return `${name} is cut short or still being written. What is there was read.`;
}

export function damagedStretches(name: string): string {
  return `${name} has damaged stretches, which count as gaps.`;
}

/** `part` completes "the checksum of ...". */
export function wrongChecksum(name: string, part: string): string {
  return `In ${name}, the checksum of ${part} is wrong, so some values may be damaged.`;
}

/** Adds a warning unless it is there already, as a part of a file may be read many times. */
export function warnOnce(warnings: string[], warning: string): void {
  if (!warnings.includes(warning)) warnings.push(warning);
}

/** The same recording with more warnings. Its own may still grow as it is read. */
export function withWarnings(recording: Recording, warnings: readonly string[]): Recording {
  if (warnings.length === 0) return recording;
  return {
    ...recording,
    get warnings(): string[] {
      return [...warnings, ...recording.warnings];
    },
    read: recording.read.bind(recording),
    annotations: recording.annotations?.bind(recording),
  };
}
