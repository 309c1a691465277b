import { EupneaError, MissingFileError } from "../base/errors.ts";

/** Whatever was thrown, in the form that users are shown. */
export function toEupneaError(cause: unknown): EupneaError {
  if (cause instanceof EupneaError) return cause;
  const detail = cause instanceof Error ? cause.message : String(cause);
  return new EupneaError(
    "unexpected",
    `Something unexpected stopped the work (${detail}). Reload the page and try again.`,
    { cause },
  );
}

/** An error as it crosses between threads. */
export interface Failure {
  code: string;
  message: string;
  file?: string;
}

export function toFailure(cause: unknown): Failure {
  const error = toEupneaError(cause);
  return {
    code: error.code,
    message: error.message,
    ...(error instanceof MissingFileError && { file: error.file }),
  };
}

export function fromFailure({ code, message, file }: Failure): EupneaError {
  return file === undefined ? new EupneaError(code, message) : new MissingFileError(code, message, file);
}

export function cancellation(): EupneaError {
  return new EupneaError("cancelled", "The analysis was cancelled. Open the recording again to analyse it.");
}

export function isCancellation(cause: unknown): boolean {
  return cause instanceof EupneaError && cause.code === "cancelled";
}
