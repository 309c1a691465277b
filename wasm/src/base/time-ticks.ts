import { SECONDS_PER_DAY as DAY, formatTime } from "./format.ts";

const MINUTE = 60;
const HOUR = 3600;
const STEPS_S = [
  ...[0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 7, 28].map((days) => days * DAY),
];
const MIN_TICK_PIXELS = 76;

/**
 * Labels at round times: of the day if `clock` (see `secondsOfDay`) is given, and otherwise since the start.
 * In a view of more than a day, `nameDay` labels each midnight with the day that begins, counted from 1.
 */
export function timeTicks(
  [from, to]: readonly [number, number],
  width: number,
  clock?: number,
  nameDay?: (day: number) => string,
): Map<number, string> {
  const days = clock !== undefined && to - from > DAY;
  const offset = clock ?? 0;
  const least = ((to - from) * MIN_TICK_PIXELS) / width;
  const step = STEPS_S.find((each) => each >= least) ?? least;
  const digits = step < 0.1 ? 2 : step < 1 ? 1 : 0;
  const labels = new Map<number, string>();
  for (let n = Math.ceil((from + offset) / step); n * step - offset <= to; n++) {
    const time = n * step - offset;
    const label = formatTime(time, clock, digits);
    if (days && nameDay && (n * step) % DAY === 0) labels.set(time, nameDay((n * step) / DAY + 1));
    else labels.set(time, clock !== undefined && step >= MINUTE ? label.slice(0, 5) : label);
  }
  return labels;
}
