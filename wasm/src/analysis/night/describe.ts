import type { Night, NightFigures, ScoredNight, SleepStage } from "../../base/night-types.ts";
import type { Result, Summary } from "../../base/result-types.ts";
import { covers, joinSpans, overlapsAny } from "../../base/spans.ts";
import { commonest, countWhile } from "../../base/statistics.ts";
import type { Minute, MinuteReason, Span } from "../../base/types.ts";
import { centredIn } from "../summaries/centred.ts";
import { summarize } from "../summaries/summary.ts";
import { nightsAndDays } from "./sleep.ts";

export const MINUTE_S = 60;
/** From waking down to deep sleep, as a hypnogram lists them. */
export const SLEEP_STAGES: readonly SleepStage[] = ["W", "R", "N1", "N2", "N3"];

/** With fewer answers, a low count would only look calm. */
const FEWEST_JUDGED_MINUTES = 5;
const LEAST_JUDGED_SHARE = 1 / 3;

type Found = Pick<Result, "estimates" | "pauses" | "settings" | "source">;

export function spanOfMinute({ start }: Minute): Span {
  return { start, end: start + MINUTE_S };
}

/** Joins minutes that follow each other into stretches. */
export function runsOf(minutes: readonly Minute[]): Span[] {
  return joinSpans(minutes.map(spanOfMinute));
}

/** A minute belongs to the stretch that holds its middle. */
function isIn(spans: readonly Span[], { start }: Minute): boolean {
  return covers(spans, start + MINUTE_S / 2);
}

/** A minute outside the sleep period keeps its probability, so that another period needs no new analysis. */
function answered(minute: Minute, asleep: boolean, excluded: readonly Span[]): Minute {
  const { start, probability } = minute;
  if (probability === null) {
    const isExcluded = minute.reason === "bad-signal" && overlapsAny(spanOfMinute(minute), excluded);
    return isExcluded ? { ...minute, reason: "excluded" } : minute;
  }
  if (asleep) return { start, probability, disturbed: probability >= 0.5 };
  return { start, probability, disturbed: null, reason: "outside-sleep" };
}

/** The minutes that some stretches reach into, by their start. A brush of under a second does not count. */
function minutesTouched(spans: readonly Span[]): Set<number> {
  const starts = new Set<number>();
  for (const { start, end } of spans) {
    for (let at = MINUTE_S * Math.floor(start / MINUTE_S); at < end - 1; at += MINUTE_S) starts.add(at);
  }
  return starts;
}

/** Returns what sums up any minutes of a night. A window or a pause belongs to the minute of its middle. */
function figuresMaker(
  found: Found,
  { events, oxygen }: ScoredNight,
): (minutes: readonly Minute[]) => NightFigures {
  const scored = events && minutesTouched(events);
  return (minutes) => {
    const runs = runsOf(minutes);
    const { rate, heartRate } = summarize(centredIn(found.estimates, runs));
    const judged = minutes.filter(({ disturbed }) => disturbed !== null).length;
    const disturbed = minutes.filter((minute) => minute.disturbed).length;
    const wanted = minutes.filter(({ reason }) => reason !== "excluded").length;
    const isEnough = judged >= Math.max(FEWEST_JUDGED_MINUTES, LEAST_JUDGED_SHARE * wanted);
    const lowest = minutes
      .flatMap(({ start }) => oxygen?.values.slice(start / oxygen.step, (start + MINUTE_S) / oxygen.step))
      .reduce((least: number | null, value) => (value ? Math.min(least ?? value, value) : least), null);
    return {
      minutes: minutes.length,
      judgedMinutes: judged,
      disturbedMinutes: disturbed,
      disturbedPerHour: isEnough ? (60 * disturbed) / judged : null,
      rate: rate?.typical ?? null,
      heartRate,
      pauses: centredIn(found.pauses, runs).length,
      ...(scored && { scoredMinutes: minutes.filter(({ start }) => scored.has(start)).length }),
      ...(oxygen && { lowestOxygen: lowest }),
    };
  };
}

/** The stage in the middle of a minute, or of its first epoch where the two differ. */
export function stageAt({ stages = [] }: ScoredNight, minute: Minute): SleepStage | undefined {
  const time = minute.start + MINUTE_S / 2 - 1;
  return covers(stages, time) ? stages[countWhile(stages, ({ end }) => end < time)].stage : undefined;
}

/** The commonest reason why minutes of sleep have no answer, if any has none. */
export function mainReason({ minutes, hours, summary }: Night): MinuteReason | undefined {
  if (summary.judgedMinutes === summary.minutes) return undefined;
  return commonest(minutes.flatMap((minute) => (isIn(hours, minute) && minute.reason) || []));
}

/** Sums up the engine's minutes, or those of an earlier `Night`, under the result's sleep settings. */
export function describeNights(
  found: Found,
  { minutes: given, scored }: Pick<Night, "minutes" | "scored">,
): Required<Pick<Result, "night" | "nights">> {
  const { nights, days } = nightsAndDays(found);
  const { exclude = [], phases } = found.settings;
  const minutes = given.map((minute) => answered(minute, isIn(nights, minute), exclude));
  const asleep = minutes.filter((minute) => isIn(nights, minute));
  const asleepIn = (span: Span): Minute[] => asleep.filter((minute) => isIn([span], minute));
  const summaryOf = (spans: readonly Span[]): Summary => summarize(centredIn(found.estimates, spans));
  const figuresOf = figuresMaker(found, scored);
  const hours = nights.map(asleepIn).flatMap((night) =>
    Array.from({ length: Math.ceil(night.length / 60) }, (_, hour) => {
      const own = night.slice(60 * hour, 60 * (hour + 1));
      const { start } = own[0];
      return {
        start,
        end: Math.min(start + own.length * MINUTE_S, found.source.duration),
        ...figuresOf(own),
      };
    }),
  );
  const stages = SLEEP_STAGES.map((stage) => ({
    stage,
    ...figuresOf(asleep.filter((minute) => stageAt(scored, minute) === stage)),
  })).filter((figures) => figures.minutes > 0);
  return {
    nights: nights.map((span) => {
      const own = asleepIn(span);
      return { ...span, ...figuresOf(own), summary: summaryOf(runsOf(own)) };
    }),
    night: {
      sleep: { start: nights[0].start, end: nights[nights.length - 1].end },
      summary: figuresOf(asleep),
      asleep: summaryOf(runsOf(asleep)),
      ...(days.length > 0 && {
        awake: summaryOf(days),
        days: days.map((span) => ({ ...span, summary: summaryOf([span]) })),
      }),
      hours,
      ...(stages.length > 0 && { stages }),
      ...(phases?.length && { phases: phases.map((phase) => figuresOf(asleepIn(phase))) }),
      minutes,
      scored,
    },
  };
}
