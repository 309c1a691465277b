/** "a/b/c", "b/c" and "c". */
function endsOf(path: string): string[] {
  const parts = path.split("/");
  return parts.map((_, first) => parts.slice(first).join("/"));
}

/** Tells whether any of many paths is the same as one more, as `isSamePath` does, without a look at each. */
export class PathIndex {
  readonly #whole: ReadonlySet<string>;
  readonly #ends: ReadonlySet<string>;

  constructor(paths: readonly string[]) {
    this.#whole = new Set(paths);
    this.#ends = new Set(paths.flatMap(endsOf));
  }

  has(path: string): boolean {
    return this.#ends.has(path) || endsOf(path).some((end) => this.#whole.has(end));
  }
}
