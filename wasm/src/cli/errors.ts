import { EupneaError } from "../base/errors.ts";

/** A wrong call, as opposed to input that cannot be used. It ends the program with status 2. */
export class UsageError extends EupneaError {
  constructor(message: string) {
    super("usage", message);
  }
}

export interface Failure {
  code: string;
  message: string;
}

/** The flag that cures an error. The library's messages serve the page too, so they name none. */
const FLAG_HINTS: Readonly<Record<string, string>> = {
  "need-sample-rate": "Pass it with --fs HZ.",
  "bad-sample-rate": "Set it with --fs HZ.",
  "need-channel": "Pass it with --channel NAME.",
  "unknown-channel": "Pass it with --channel NAME.",
  "mixed-sample-rates": "Pass each with --channel NAME.",
};

/** Whatever was thrown, as a code and a message without a stack trace. */
export function describeError(error: unknown): Failure {
  if (error instanceof EupneaError) {
    const hint = FLAG_HINTS[error.code];
    return { code: error.code, message: hint ? `${error.message} ${hint}` : error.message };
  }
  const message = error instanceof Error ? error.message : String(error);
  const isSystemError = error instanceof Error && "syscall" in error;
  return isSystemError
    ? { code: "file-system", message }
    : { code: "unexpected", message: `An unexpected fault in Eupnea: ${message}` };
}

/** A message with the recording that it is about, which the readers' own messages name already. */
export function about(name: string, message: string): string {
  return message.includes(name) ? message : `${name}: ${message}`;
}
