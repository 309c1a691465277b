// A night's times as the user types them: of the day if the file has a clock, and otherwise since its start.
import { formatMinute } from "../../../../wasm/src/page.ts";
import { SECONDS_PER_DAY } from "../../strings/format.ts";

const TIME = /^(\d{1,3})(?:[:.h]([0-5]\d)(?::([0-5]\d))?)?(?: ?\+(\d+))?$/;
/** As the charts name a day, before or after the time. */
const DAY = /\(?day (\d+)\)?,?/i;
/** The first hour of a night's axis. */
const AXIS_MINUTES = /^\s*[1-5][05]:00\s*$/;

/**
 * Seconds from the recording's start; NaN if the text is no time. A time of day is its first occurrence from
 * `earliest` on, and "+1" after it means a day later. Without a clock, "30:00" is hours and minutes, but as on the
 * axis minutes and seconds if that many hours lie beyond `latest`.
 */
export function parseMinute(
  text: string,
  clock: number | undefined,
  earliest: number,
  latest = Number.POSITIVE_INFINITY,
): number {
  const day = DAY.exec(text)?.[1];
  const [, first, second = "0", third, days = "0"] =
    TIME.exec(text.replace(DAY, "").trim() || (day ? "0" : "")) ?? [];
  const seconds = 3600 * Number(first) + 60 * Number(second) + Number(third ?? 0);
  const later = SECONDS_PER_DAY * Number(days);
  if (clock === undefined) {
    const isMinutes =
      third === undefined &&
      Number(first) < 60 &&
      seconds > latest &&
      (seconds > 2 * latest || AXIS_MINUTES.test(text));
    return day ? Number.NaN : seconds / (isMinutes ? 60 : 1) + later;
  }
  if (seconds > SECONDS_PER_DAY) return Number.NaN;
  const midnights = day ? Number(day) - 1 : Math.ceil((earliest + clock - seconds) / SECONDS_PER_DAY);
  return seconds - clock + SECONDS_PER_DAY * midnights + later;
}

/** What `parseMinute` reads back. */
export function typedMinute(seconds: number, clock: number | undefined, earliest: number): string {
  const text = formatMinute(seconds, clock);
  if (clock === undefined) return `${text}:00`;
  const days = Math.round((seconds - parseMinute(text, clock, earliest)) / SECONDS_PER_DAY);
  return days > 0 ? `${text} +${days}` : text;
}
