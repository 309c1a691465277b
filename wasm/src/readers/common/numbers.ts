/** How a column writes its numbers. A point or a comma is the decimal mark, unless it is `grouping`. */
export interface NumberStyle {
  /** The mark between thousands. */
  grouping?: "," | ".";
  /** What stands before and after each number, as in "ECG:512" or "0.2 mV". */
  prefix?: string;
  suffix?: string;
}

const [PLUS, COMMA, MINUS, POINT, ZERO, LOWER_E] = [..."+,-.0e"].map((c) => c.charCodeAt(0));
/** Exact as doubles, so that up to 15 digits give the same value as `Number` does. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The number in a stretch of bytes, or NaN if it is anything but sign, digits, decimal mark and exponent.
 * Nanosecond stamps beyond 2^53 come out within about a microsecond.
 */
export function scanNumber(bytes: Uint8Array, start: number, end: number, groupingByte: number = 0): number {
  let at = start;
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;
  const firstDigit = at;
  let mantissa = 0;
  let mark = -1;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte >= ZERO && byte <= ZERO + 9) mantissa = mantissa * 10 + (byte - ZERO);
    else if ((byte === POINT || byte === COMMA) && byte !== groupingByte && mark < 0) mark = at;
    else break;
  }
  if (at - firstDigit <= (mark < 0 ? 0 : 1)) return Number.NaN;
  let exponent = mark < 0 ? 0 : mark + 1 - at;
  if (at < end) {
    if ((bytes[at] | 0x20) !== LOWER_E || end - at > 5) return Number.NaN;
    const power = scanNumber(bytes, at + 1, end);
    if (!Number.isInteger(power)) return Number.NaN;
    exponent += power;
  }
  const size = Math.abs(exponent);
  const scale = size < POWERS_OF_TEN.length ? POWERS_OF_TEN[size] : 10 ** size;
  const value = exponent < 0 ? mantissa / scale : mantissa * scale;
  if (value === Number.POSITIVE_INFINITY) return Number.NaN;
  return negative ? -value : value;
}

/** Numbers as typographers and other scripts write them, in ASCII. Other characters stay. */
function plainCharacter(code: number): number {
  if (code >= 0xff01 && code <= 0xff5e) return code - 0xfee0; // Full width
  if ((code >= 0x660 && code <= 0x669) || (code >= 0x6f0 && code <= 0x6f9)) return 0x30 + (code & 0xf); // Arabic
  if (code === 0x66b) return 0x2e; // Arabic decimal mark
  if (code === 0x2212 || code === 0x2013) return 0x2d; // Minus and dash
  // No-break spaces, direction marks, and the byte-order mark of an appended file.
  return [0xa0, 0x2009, 0x202f, 0x200e, 0x200f, 0x61c, 0xfeff].includes(code) ? 0x20 : code;
}

export function plainText(text: string): string {
  return text.replace(/[^ -~]/g, (c) => String.fromCharCode(plainCharacter(c.charCodeAt(0)))).trim();
}

const PLAIN_NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d{1,3})?$/i;
const GROUPED_NUMBER = /^([+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** A number in any of the ways that people and spreadsheets write one; NaN for anything else. */
export function parseNumber(cell: string, { grouping, prefix, suffix }: NumberStyle = {}): number {
  let text = cell;
  if (prefix && text.startsWith(prefix)) text = text.slice(prefix.length);
  if (suffix && text.endsWith(suffix)) text = text.slice(0, -suffix.length);
  text = plainText(text).replace(/^\((\d[^)]*)\)$|^(\d[^-]*)-$/, "-$1$2");
  if (PLAIN_NUMBER.test(text) && !(grouping && text.includes(grouping))) {
    const value = Number(text.replace(",", "."));
    return Number.isFinite(value) ? value : Number.NaN;
  }
  const grouped = GROUPED_NUMBER.exec(text);
  return grouped ? Number(`${grouped[1].replaceAll(grouped[2], "")}.${grouped[3] ?? 0}`) : Number.NaN;
}

/** What programs write for a missing value. "!" is the AD8232 sketch's mark for a loose electrode. */
export function isMissingMark(text: string): boolean {
  return /^([+-]?(nan|inf|infinity|∞)|n\/?a|null|none|nil|ovf|--?|[!?*.]|#[\p{Lu}/0 ]{2,12}[!?]|#n\/?[av])$/iu.test(
    text,
  );
}

/** The samples of a packet in one cell, as in "[1, 2, 3]" or "1 2 3"; undefined if it is no such list. */
export function parseList(cell: string): number[] | undefined {
  const inner = /^[[({](.*)[\])}]$/.exec(cell)?.[1];
  const items = (inner ?? cell).split(/[\s,;|]+/).filter((item) => item !== "");
  if (inner === undefined && items.length < 3) return undefined;
  // NumPy prints the numbers in a list as np.int32(5).
  const values = items.map((item) => Number(item.replace(/^np\.\w+\((.*)\)$/, "$1")));
  return values.every((value, i) => Number.isFinite(value) || isMissingMark(items[i])) ? values : undefined;
}

/** A mark groups thousands if it only ever stands where one would, and the column has other numbers too. */
function groupsThousands(cells: readonly string[], mark: "," | "."): boolean {
  const marked = cells.filter((cell) => cell.includes(mark));
  const isGrouped = (cell: string): boolean => GROUPED_NUMBER.exec(cell)?.[2] === mark;
  if (marked.length === 0 || !marked.every(isGrouped)) return false;
  const other = mark === "," ? "." : ",";
  return (
    cells.some((cell) => cell.includes(other)) || cells.filter((cell) => /^-?\d{1,3}$/.test(cell)).length > 2
  );
}

/** The words around a number that nearly all of a column's cells share. */
function commonAffixes(cells: readonly string[]): Pick<NumberStyle, "prefix" | "suffix"> {
  const middle = cells[cells.length >> 1] ?? "";
  const [, prefix = "", suffix = ""] =
    /^(>?\p{L}[\p{L}\d _]{0,30}[:=])?\s*[-+]?\d[\d.,]*\s*([\p{L}%]{1,4})?$/u.exec(middle) ?? [];
  const shared = cells.filter((cell) => cell.startsWith(prefix) && cell.endsWith(suffix));
  return shared.length > 0.8 * cells.length ? { prefix, suffix } : {};
}

export function detectNumberStyle(cells: readonly string[]): NumberStyle {
  const numeric = cells.map(plainText).filter((cell) => !Number.isNaN(parseNumber(cell)));
  const grouping = ([",", "."] as const).find((mark) => groupsThousands(numeric, mark));
  return { grouping, ...commonAffixes(cells) };
}
