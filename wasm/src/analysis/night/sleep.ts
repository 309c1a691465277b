// When a recording's nights and days are. Eupnea does not detect sleep: it goes by the clock, or by the user.
import { EupneaError } from "../../base/errors.ts";
import { SECONDS_PER_DAY, secondsOfDay } from "../../base/format.ts";
import type { Result } from "../../base/result-types.ts";
import { joinSpans } from "../../base/spans.ts";
import type { Span } from "../../base/types.ts";

const HOUR_S = 3600;

export const USUAL_SLEEP_HOURS = "23:00-07:00";
/** A recording of this length may be a night. */
export const SHORTEST_NIGHT_S = 3 * HOUR_S;
/** Nobody sleeps through a longer recording, so its nights go by the clock. */
export const LONGEST_NIGHT_S = 16 * HOUR_S;
/** What the recording's ends leave of a night or a day must be this long to stand for it. */
const SHORTEST_PART_S = 2 * HOUR_S;
/** A longer time between two nights hides another. */
const LONGEST_DAY_S = 22 * HOUR_S;

type Timed = Pick<Result, "settings" | "source">;

/** The clock time of the first sample, as the user or else the file gives it. */
export function startTimeOf({ settings, source }: Timed): string | undefined {
  return settings.startTime ?? source.startTime;
}

export function spansDays({ source, nights = [] }: Pick<Result, "source" | "nights">): boolean {
  return nights.length > 1 || source.duration > LONGEST_NIGHT_S;
}

/** Reads "23:00-07:00" as seconds from a midnight. The end is the later. */
export function parseSleepHours(text: string): Span | undefined {
  const time = String.raw`\s*([01]?\d|2[0-4])(?:[:.h]([0-5]\d))?\s*`;
  const parts = new RegExp(`^${time}[-–]${time}$`).exec(text) ?? [];
  const [start, end] = [1, 3].map(
    (i) => (HOUR_S * Number(parts[i]) + 60 * Number(parts[i + 1] ?? 0)) % SECONDS_PER_DAY,
  );
  if (Number.isNaN(start) || start === end) return undefined;
  return { start, end: end > start ? end : end + SECONDS_PER_DAY };
}

function refusal(message: string): EupneaError {
  return new EupneaError("bad-sleep-period", message);
}

function lengthOf({ start, end }: Span): number {
  return end - start;
}

function checkedPeriods(periods: readonly Span[], duration: number): Span[] {
  const nights = periods.map(({ start, end }) => {
    if ([start, end].every(Number.isFinite) && start >= 0 && end > start && start < duration)
      return { start, end: Math.min(end, duration) };
    throw refusal(
      `The sleep period cannot be ${start} to ${end} s. It starts within the recording's ${Math.round(duration)} s, and ends after its start.`,
    );
  });
  nights.sort((a, b) => a.start - b.start);
  const clash = nights.find(({ start }, i) => start < nights[i - 1]?.end);
  if (clash) throw refusal(`Two sleep periods overlap at ${clash.start} s.`);
  return nights;
}

/** All that the recording holds of these hours. */
function byTheClock(text: string, clock: number, duration: number): Span[] {
  const hours = parseSleepHours(text);
  if (!hours)
    throw refusal(`The hours of sleep are two times of day, such as ${USUAL_SLEEP_HOURS}, not "${text}".`);
  const spans: Span[] = [];
  for (let midnight = -clock - SECONDS_PER_DAY; midnight < duration; midnight += SECONDS_PER_DAY)
    spans.push({ start: Math.max(0, midnight + hours.start), end: Math.min(duration, midnight + hours.end) });
  return spans.filter((span) => lengthOf(span) > 0);
}

function daysBetween(asleep: readonly Span[], duration: number): Span[] {
  const bounded = joinSpans([{ start: 0, end: 0 }, ...asleep, { start: duration, end: duration }]);
  return bounded
    .slice(1)
    .map(({ start }, i) => ({ start: bounded[i].end, end: start }))
    .filter((day) => lengthOf(day) >= SHORTEST_PART_S && lengthOf(day) <= LONGEST_DAY_S);
}

/** There is at least one night. Both lists are in order. */
export function nightsAndDays(timed: Timed): { nights: Span[]; days: Span[] } {
  const { sleep, sleepPeriods, sleepHours } = timed.settings;
  const { duration } = timed.source;
  const given = sleepPeriods?.length ? sleepPeriods : sleep && [sleep];
  if (given) {
    const nights = checkedPeriods(given, duration);
    return { nights, days: daysBetween(nights, duration) };
  }
  const clock = secondsOfDay(startTimeOf(timed));
  if (sleepHours && clock === undefined)
    throw refusal(
      "The hours of sleep need a clock, and the file has none. Give the time at which it starts.",
    );
  if (clock === undefined || (!sleepHours && duration <= LONGEST_NIGHT_S))
    return { nights: [{ start: 0, end: duration }], days: [] };
  const asleep = byTheClock(sleepHours || USUAL_SLEEP_HOURS, clock, duration);
  if (asleep.length === 0) throw refusal(`The recording holds nothing of the hours ${sleepHours}.`);
  const shortest = Math.min(SHORTEST_PART_S, Math.max(...asleep.map(lengthOf)) - 1);
  return { nights: asleep.filter((span) => lengthOf(span) >= shortest), days: daysBetween(asleep, duration) };
}

/** What the user must know about the clock that a long recording's nights go by, if anything. */
export function clockDoubt(timed: Timed): "noClock" | "utc" | undefined {
  const { sleep, sleepPeriods, sleepHours, startTime } = timed.settings;
  if (sleep || sleepPeriods?.length || startTime) return undefined;
  if (!sleepHours && timed.source.duration <= LONGEST_NIGHT_S) return undefined;
  if (timed.source.startTime === undefined) return "noClock";
  return timed.source.startTime.endsWith("Z") ? "utc" : undefined;
}
