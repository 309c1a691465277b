// The flags for nights, episodes and workouts.
import { parseSleepHours, USUAL_SLEEP_HOURS } from "../analysis/night/sleep.ts";
import { episodeLimits, USUAL_LIMITS } from "../analysis/summaries/episodes.ts";
import type { Settings } from "../base/result-types.ts";
import type { Span } from "../base/types.ts";
import { describeError, UsageError } from "./errors.ts";
import { printNotice } from "./terminal.ts";

export const LONG_OPTIONS = {
  night: { type: "boolean" },
  sleep: { type: "string", multiple: true },
  "sleep-hours": { type: "string", multiple: true },
  fast: { type: "string" },
  slow: { type: "string" },
  "episode-minutes": { type: "string" },
  workout: { type: "boolean" },
} as const;

export const LONG_HELP = `  --night              Judge each minute for disturbed breathing, and sum up each night. Needs 5 min or more.
  --sleep-hours A-B    The nights by the clock. Default: ${USUAL_SLEEP_HOURS}, in a recording of over 16 h. Implies --night.
  --sleep FROM-TO      A night, counted from the recording's start; repeat it for more. Implies --night.
  --fast N, --slow N   The rates that make an episode. Default: ${USUAL_LIMITS.fast} or more, and ${USUAL_LIMITS.slow} or less.
  --episode-minutes N  The shortest episode. Default: ${USUAL_LIMITS.minutes}.
  --workout            Sum it up as a workout. Default: if the pulse is raised.`;

type Values = Partial<
  Record<"night" | "workout", boolean> &
    Record<"sleep" | "sleep-hours", string[]> &
    Record<"fast" | "slow" | "episode-minutes", string>
>;

interface Parsers {
  readSpan(flag: string, text: string): Span;
  positiveNumber(flag: string, text: string): number;
}

const CLOCK_HOURS = /^(\d\d?):(\d\d)-(\d\d?):(\d\d)$/;

/** As minutes and seconds, "23:00-07:00" would end before it starts. */
function isOverMidnight(text: string): boolean {
  return CLOCK_HOURS.test(text) && (parseSleepHours(text)?.end ?? 0) > 24 * 3600;
}

/** Whichever is given also replaces the others in saved settings. */
function readSleep({ sleep = [], "sleep-hours": given = [] }: Values, { readSpan }: Parsers): Settings {
  const hours = [...given, ...sleep.filter(isOverMidnight)];
  const periods = sleep.filter((text) => !isOverMidnight(text));
  if (hours.length + periods.length === 0) return {};
  if (hours.length + Math.min(1, periods.length) > 1)
    throw new UsageError("Give the hours of sleep once, or else each night with --sleep.");
  if (hours.length > 0 && !parseSleepHours(hours[0]))
    throw new UsageError(
      `--sleep-hours takes two times of day, such as ${USUAL_SLEEP_HOURS}, not "${hours[0]}".`,
    );
  const spans = periods.map((text) => readSpan("--sleep", text));
  for (const text of periods.filter((each) => CLOCK_HOURS.test(each) && parseSleepHours(each)))
    printNotice(
      `eupnea: warning: --sleep ${text} counts minutes and seconds. For times of day, use --sleep-hours.`,
    );
  return {
    night: true,
    sleepHours: hours[0],
    sleep: spans.length === 1 ? spans[0] : undefined,
    sleepPeriods: spans.length > 1 ? spans : undefined,
  };
}

function readLimits(values: Values, { positiveNumber }: Parsers): Settings {
  const given = Object.entries({ fast: "fast", slow: "slow", minutes: "episode-minutes" } as const).flatMap(
    ([name, flag]) => (values[flag] === undefined ? [] : [[name, positiveNumber(`--${flag}`, values[flag])]]),
  );
  try {
    return given.length > 0 ? { episodeLimits: episodeLimits(Object.fromEntries(given)) } : {};
  } catch (error) {
    throw new UsageError(describeError(error).message);
  }
}

export function readLongSettings(values: Values, parsers: Parsers): Settings {
  return {
    ...(values.night && { night: true }),
    ...readSleep(values, parsers),
    ...readLimits(values, parsers),
    ...(values.workout && { workout: true }),
  };
}

/** What some formats need. A start time sets the clock only where something goes by it. */
export function impliedSettings(
  formats: readonly string[],
  given: Settings,
  startTime: string | undefined,
): Settings {
  const hasAny = (...names: string[]): boolean => formats.some((name) => names.includes(name));
  const night = hasAny("minutes", "night", "report-hours");
  const isDated = night || given.night || hasAny("days", "episodes", "laps", "report");
  return {
    ...(night && { night }),
    ...(hasAny("laps") && { workout: true }),
    ...(isDated && startTime !== undefined && { startTime }),
  };
}
