import type { PeriodicSummary } from "../../base/night-types.ts";
import { overlap } from "../../base/spans.ts";
import { sum } from "../../base/statistics.ts";
import type { PeriodicBreathing, Span } from "../../base/types.ts";

const NIGHT_S = 8 * 3600;
/** No healthy sleeper in docs/night.md has this much in a night. */
const MUCH_S = 30 * 60;

export function isMuchPeriodic({ seconds, mostInANight = seconds }: PeriodicSummary): boolean {
  return mostInANight >= MUCH_S;
}

/** The part of a summary that tells of periodic breathing. It is empty where there is none. */
export function summarizePeriodic(
  stretches: readonly PeriodicBreathing[] = [],
  span: Span,
): { periodicBreathing?: PeriodicSummary } {
  const inside = stretches.filter((stretch) => overlap(stretch, span) > 0);
  if (inside.length === 0) return {};
  const secondsIn = (part: Span): number => sum(inside.map((stretch) => overlap(stretch, part)));
  const seconds = secondsIn(span);
  const cycle = sum(inside.map((stretch) => overlap(stretch, span) * stretch.cycle)) / seconds;
  const mostInANight = inside
    .map(({ start }) => Math.max(start, span.start))
    .reduce(
      (most, start) => Math.max(most, secondsIn({ start, end: Math.min(start + NIGHT_S, span.end) })),
      0,
    );
  return { periodicBreathing: { seconds, cycle, ...(mostInANight < seconds && { mostInANight }) } };
}
