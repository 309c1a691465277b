// Numbers and times as people read them, in the page, the CLI and a report.

export const SECONDS_PER_DAY = 86_400;

/** What stands in for a number that is not known. */
const NO_VALUE = "–";

export function formatNumber(value: number | null | undefined, digits = 1): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  return value
    .toFixed(digits)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

/** A share of 0 to 1. Rounding never turns "some" into none, nor "most" into all. */
export function formatPercent(share: number | null | undefined): string {
  if (share === null || share === undefined || !Number.isFinite(share)) return NO_VALUE;
  if (share > 0 && share < 0.005) return "<1%";
  return `${Math.min(Math.round(share * 100), share < 1 ? 99 : Number.POSITIVE_INFINITY)}%`;
}

/** A length of time in its two largest units, such as "8 min" or "1 h 7 min". */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole < 10 ? Number(seconds.toFixed(1)) : whole} s`;
  const minutes = Math.round(whole / 60);
  const hours = Math.round(minutes / 60);
  if (whole < 3600) return twoUnits(whole, 60, "min", "s");
  return hours < 48 ? twoUnits(minutes, 60, "h", "min") : twoUnits(hours, 24, "d", "h");
}

function twoUnits(count: number, perLarge: number, large: string, small: string): string {
  const rest = count % perLarge;
  return `${Math.floor(count / perLarge)} ${large}${rest ? ` ${rest} ${small}` : ""}`;
}

/**
 * Seconds since midnight of an ISO 8601 time, as the recording's own clock showed it.
 * The reader's time zone plays no part.
 */
export function secondsOfDay(startTime: string | undefined): number | undefined {
  const match = startTime?.match(/T(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?/);
  return match ? Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0) : undefined;
}

/**
 * A moment as time elapsed ("2:31", "1:02:31"), or as time of day ("14:02:31") given `clock` from `secondsOfDay`.
 * `digits` is the number of decimals.
 */
export function formatTime(seconds: number, clock?: number, digits = 0): string {
  const scale = 10 ** digits;
  const rounded = Math.round((seconds + (clock ?? 0)) * scale) / scale;
  const time = clock === undefined ? Math.abs(rounded) : rounded % SECONDS_PER_DAY;
  const pad = (value: number): string => String(value).padStart(2, "0");
  const [hours, minutes] = [Math.floor(time / 3600), Math.floor(time / 60) % 60];
  const rest = (time % 60).toFixed(digits).padStart(digits ? digits + 3 : 2, "0");
  if (clock !== undefined) return `${pad(hours)}:${pad(minutes)}:${rest}`;
  return `${rounded < 0 ? "−" : ""}${hours ? `${hours}:${pad(minutes)}` : minutes}:${rest}`;
}

/** An ISO 8601 time to the minute, as the recording's own clock showed it. */
export function formatDateTime(time: string): string {
  return time.slice(0, 16).replace("T", " ");
}

/** Seconds since 1970 of an ISO 8601 time, as if the recording's own clock showed UTC. */
export function wallSeconds(time: string | undefined): number | undefined {
  const seconds = Date.parse(`${time?.replace(/(Z|[-+]\d\d:\d\d)$/, "")}Z`) / 1000;
  return Number.isNaN(seconds) ? undefined : seconds;
}

/** The date of some `wallSeconds`, as in "2024-03-04". */
export function dateOf(seconds: number): string {
  return new Date(1000 * seconds).toISOString().slice(0, 10);
}

/** The date of an ISO 8601 time, as in "Mon 4 Mar 2024", or in short "4 Mar". */
export function formatDate(time: string, length: "long" | "short" = "long"): string {
  const [weekday, day, month, year] = new Date(time.slice(0, 10)).toUTCString().split(/,? /);
  return length === "long" ? `${weekday} ${Number(day)} ${month} ${year}` : `${Number(day)} ${month}`;
}

/** A moment to the minute: of the day given `clock` from `secondsOfDay`, and otherwise since the start. */
export function formatMinute(seconds: number, clock?: number): string {
  const minutes = Math.round((seconds + (clock ?? 0)) / 60);
  if (clock !== undefined) return formatTime(60 * minutes, 0).slice(0, -3);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}
