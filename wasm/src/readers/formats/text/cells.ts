import { decodeText } from "../../common/bytes.ts";

/** How a line falls into cells. */
export interface Dialect {
  /** Each of these characters ends a cell. With a space among them, a run of them counts as one. */
  separators: string;
}

interface Decoded {
  start: number;
  end: number;
  text: string;
}

enum Kind {
  Plain,
  Blank,
  Separator,
  LineEnd,
}

const [LF, CR, DOUBLE_QUOTE, SINGLE_QUOTE, OPEN_BRACKET, CLOSE_BRACKET] = [...`\n\r"'[]`].map((c) =>
  c.charCodeAt(0),
);

/** A zero ends a line too: loggers that write to a memory card leave runs of them. */
function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR || byte === 0;
}

/** How many of the bytes are whole lines. */
export function wholeLinesLength(bytes: Uint8Array): number {
  // A final CR may be the first half of a CRLF.
  const last = bytes.at(-1) === CR ? bytes.length - 2 : bytes.length - 1;
  for (let i = last; i >= 0; i--) if (isLineEnd(bytes[i])) return i + 1;
  return 0;
}

/** Steps through the lines of a block and finds their cells, trimmed and unquoted, without making strings. */
export class CellCursor {
  /** Cell `i` of the current line is `bytes[starts[i]]` up to `bytes[ends[i]]`, for `i` below `count`. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  count = 0;
  lineStart = 0;
  lineEnd = 0;
  /** Lines of the block so far, the current one included. */
  lines = 0;
  private position = 0;
  private readonly kinds = new Uint8Array(256);
  private readonly mergesSeparators: boolean;
  /** Each column's latest text. Decoding is slow, and a column of markers seldom changes. */
  private readonly decoded: Decoded[] = [];

  constructor(
    readonly bytes: Uint8Array,
    { separators }: Dialect,
  ) {
    this.mergesSeparators = separators.includes(" ");
    for (const blank of " \t\x1a") this.kinds[blank.charCodeAt(0)] = Kind.Blank;
    for (const separator of separators) this.kinds[separator.charCodeAt(0)] = Kind.Separator;
    for (const end of [LF, CR, 0]) this.kinds[end] = Kind.LineEnd;
  }

  /** Moves to the next line; false at the end of the block. */
  next(): boolean {
    const { bytes, kinds, starts, ends, mergesSeparators } = this;
    const size = bytes.length;
    let at = this.position;
    if (at >= size) return false;
    this.lineStart = at;
    let count = 0;
    for (;;) {
      while (at < size && kinds[bytes[at]] === Kind.Blank) at++;
      const first = at < size ? bytes[at] : 0;
      const opens = first === DOUBLE_QUOTE || first === SINGLE_QUOTE || first === OPEN_BRACKET;
      const close = opens ? this.closingMark(at) : -1;
      let start = at;
      if (close >= 0) at = close;
      while (at < size && kinds[bytes[at]] < Kind.Separator) at++;
      let end = at;
      while (end > start && kinds[bytes[end - 1]] === Kind.Blank) end--;
      if (close === end - 1 && opens && first !== OPEN_BRACKET) {
        start++;
        end--;
      }
      if (end > start || opens || !mergesSeparators) {
        starts[count] = start;
        ends[count++] = end;
      }
      if (at >= size || kinds[bytes[at]] === Kind.LineEnd) break;
      at++;
    }
    this.count = count;
    this.lineEnd = at;
    this.position = at + (at + 1 < size && bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    this.lines++;
    return true;
  }

  /** Empty for a cell that the line lacks. */
  text(cell: number): string {
    if (cell >= this.count || this.starts[cell] === this.ends[cell]) return "";
    const [start, end, known] = [this.starts[cell], this.ends[cell], this.decoded[cell]];
    if (known && this.repeats(known, start, end)) return known.text;
    const text = decodeText(this.bytes.subarray(start, end)).replaceAll('""', '"').trim();
    this.decoded[cell] = { start, end, text };
    return text;
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  line(): string {
    return decodeText(this.bytes.subarray(this.lineStart, this.lineEnd));
  }

  private repeats(known: Decoded, start: number, end: number): boolean {
    if (known.end - known.start !== end - start) return false;
    for (let at = start; at < end; at++)
      if (this.bytes[at] !== this.bytes[known.start + at - start]) return false;
    return true;
  }

  /** Where the quote or bracket at `open` closes on its line; -1 if it does not. */
  private closingMark(open: number): number {
    const { bytes } = this;
    const opening = bytes[open];
    const mark = opening === OPEN_BRACKET ? CLOSE_BRACKET : opening;
    for (let at = open + 1; at < bytes.length && !isLineEnd(bytes[at]); at++) {
      if (bytes[at] === mark) {
        if (mark !== DOUBLE_QUOTE || bytes[at + 1] !== mark) return at;
        at++;
      } else if (bytes[at] === opening) {
        break;
      }
    }
    return -1;
  }
}

/** The cells of each line of a text. */
export function splitLines(lines: readonly string[], dialect: Dialect): string[][] {
  const cursor = new CellCursor(new TextEncoder().encode(`${lines.join("\n")}\n`), dialect);
  return lines.map(() => (cursor.next() ? cursor.texts() : []));
}
