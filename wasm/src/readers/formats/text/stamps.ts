import { plainText, scanNumber } from "../../common/numbers.ts";
import { DAY_S } from "../../common/timing/epoch.ts";

/** Which comes first in a date such as 03/04/2024. Unknown, such a date is passed over, never guessed. */
export type DateOrder = "day-first" | "month-first" | undefined;

export interface Stamp {
  /** Since 1970 on the writer's wall clock if `dated`, and otherwise since midnight or the start. */
  seconds: number;
  dated: boolean;
  /** As in "+01:00" or "Z". */
  zone?: string;
  /** Where the clock starts again from zero: after a day, or after an hour for "59:59.9". */
  period: number;
}

const CLOCK =
  /(?<![\d:])(?:(\d{1,4}):)?(\d{1,4}):(\d\d?(?:[.,]\d+|:\d{3,6})?)(?![\d:])\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt|[+-]\d\d(?::?\d\d)?(?![\d/.-]))?/i;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const LONGEST_STAMP = 64;

function dateParts(text: string, order: DateOrder): number[] | undefined {
  const month = MONTHS.findIndex((name) => text.toLowerCase().includes(name)) + 1;
  const [a, b, c] = (text.match(/\d+/g) ?? []).map(Number);
  if (month > 0) return a > 31 ? [a, month, b] : [b, month, a];
  if (a > 31) return [a, b, c];
  if (text.includes(".") || order === "day-first") return [c, b, a];
  return order === "month-first" ? [c, a, b] : undefined;
}

/** Midnight of a date in seconds since 1970; NaN if the date is unclear. */
export function parseDate(text: string, order: DateOrder): number {
  const [year, month, day] = dateParts(text, order) ?? [];
  return year >= 1000 && year <= 9999 && month <= 12 && day <= 31
    ? Date.UTC(year, month - 1, day) / 1000
    : Number.NaN;
}

export function isDate(text: string): boolean {
  return /^(\p{L}{3},? )?(\d{1,4}([-/.])\d\d?\3\d{1,4}|\d\d?[ -]\p{L}{3,9}\.?[ -]\d{2,4}|\p{L}{3,9}\.? \d\d?,? \d{4})$/u.test(
    text,
  );
}

export function detectDateOrder(cell: string): DateOrder {
  const [, first, second] = /(?<!\d)(\d\d?)[-/](\d\d?)[-/]\d{4}/.exec(cell) ?? [];
  if (Number(first) > 12) return "day-first";
  return Number(second) > 12 ? "month-first" : undefined;
}

function standardZone(zone: string): string {
  return /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : "Z";
}

/** A time of day or an elapsed time, with or without a date before or after it. */
export function parseStamp(cell: string, order?: DateOrder): Stamp | undefined {
  if (cell.length > LONGEST_STAMP) return undefined;
  const text = plainText(cell);
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [clock, hours, minutes, seconds, half, zone] = match;
  const date = text.replace(clock, " ").replace(/^[\s[,]+|[\s\],.T_-]+$/g, "");
  if (date !== "" && !isDate(date)) return undefined;
  // Beside a date, "10:30" is hours and minutes. Alone it is minutes and seconds.
  const parts = [hours ?? "0", minutes, seconds.replace(/[,:]/, ".")].map(Number);
  const [hour, minute, second] = date !== "" && hours === undefined ? [parts[1], parts[2], 0] : parts;
  const hour24 = half ? (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  const midnight = date === "" ? Number.NaN : parseDate(date, order);
  const dated = !Number.isNaN(midnight);
  return {
    seconds: (dated ? midnight : 0) + hour24 * 3600 + minute * 60 + second,
    dated,
    zone: zone && standardZone(zone),
    period: hours === undefined && date === "" ? 3600 : DAY_S,
  };
}

/** Seconds on one axis, across a change of the offset from UTC. */
export function absoluteSeconds({ seconds, zone = "Z" }: Stamp): number {
  if (zone === "Z") return seconds;
  return seconds - Number(`${zone[0]}1`) * (Number(zone.slice(1, 3)) * 3600 + Number(zone.slice(4)) * 60);
}

const COLON = ":".charCodeAt(0);

/** Reads a column of stamps. Most differ from the one before only in their seconds, and skip the patterns. */
export class StampScanner {
  private known: Uint8Array = new Uint8Array(0);
  private secondsStart = 0;
  /** The bytes after the seconds. */
  private tail = 0;
  private minute = 0;

  constructor(private readonly order: DateOrder) {}

  /** The time in a stretch of bytes, or NaN. `text` decodes the same stretch. */
  scan(bytes: Uint8Array, start: number, end: number, text: () => string): number {
    if (this.isSameMinute(bytes, start, end)) {
      const seconds = scanNumber(bytes, start + this.secondsStart, end - this.tail);
      if (seconds >= 0 && seconds < 61) return this.minute + seconds;
    }
    const cell = text();
    const stamp = parseStamp(cell, this.order);
    if (!stamp) return Number.NaN;
    const time = absoluteSeconds(stamp);
    const [, head, seconds] = /^([ -9;-~]*\d:\d\d:)(\d\d(?:[.,]\d+)?)(?![\d:])/.exec(cell) ?? [];
    const isReusable = head !== undefined && bytes[start + head.length - 1] === COLON;
    this.known = isReusable ? bytes.slice(start, end) : new Uint8Array(0);
    if (isReusable) {
      this.secondsStart = head.length;
      this.tail = end - start - head.length - seconds.length;
      this.minute = Math.round(time - Number(seconds.replace(",", ".")));
    }
    return time;
  }

  private isSameMinute(bytes: Uint8Array, start: number, end: number): boolean {
    const { known, secondsStart, tail } = this;
    if (known.length === 0 || end - start <= secondsStart + tail) return false;
    for (let i = 0; i < secondsStart; i++) if (bytes[start + i] !== known[i]) return false;
    for (let i = 1; i <= tail; i++) if (bytes[end - i] !== known[known.length - i]) return false;
    return true;
  }
}
