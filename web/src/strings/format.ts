import { formatTime } from "../../../wasm/src/page.ts";

export {
  formatDateTime,
  formatDuration,
  formatNumber,
  formatPercent,
  formatTime,
  SECONDS_PER_DAY,
  secondsOfDay as clockOf,
} from "../../../wasm/src/page.ts";

/** Seconds from "90", "1:30" or "1:02:30.5"; NaN for anything else. */
export function parseTime(text: string): number {
  const time = text.trim().replace(/,(?=\d{1,2}$)/, ".");
  if (!/^\d+(:[0-5]\d){0,2}(\.\d+)?$/.test(time)) return Number.NaN;
  const seconds = time.split(":").reduce((sum: number, part: string): number => 60 * sum + Number(part), 0);
  return Number(seconds.toFixed(3));
}

/** Time elapsed as `parseTime` reads it, with the decimals that it needs. */
export function formatTypedTime(seconds: number): string {
  return formatTime(seconds, undefined, 3).replace(/\.?0{1,3}$/, "");
}
