import { EupneaError } from "../base/errors.ts";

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

export function cancellation(): EupneaError {
  return new EupneaError("cancelled", "The analysis was cancelled. Open the recording again to analyse it.");
}

export function isCancellation(cause: unknown): boolean {
  return cause instanceof EupneaError && cause.code === "cancelled";
}
