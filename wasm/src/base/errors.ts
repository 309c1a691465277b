/** What Eupnea throws. The code is stable; the message names the cause and the cure. */
export class EupneaError extends Error {
  override readonly name = "EupneaError";
  /** In kebab case, such as "bad-sample-rate". The manual lists them. */
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A recording lacks one of its files, so adding that file mends it. */
export class MissingFileError extends EupneaError {
  /** Without its folder. */
  readonly file: string;

  constructor(code: string, message: string, file: string) {
    super(code, message);
    this.file = file;
  }
}
