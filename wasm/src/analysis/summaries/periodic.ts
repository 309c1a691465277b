import type { PeriodicSummary } from "../../base/night-types.ts";
import { overlap } from "../../base/spans.ts";
import { sum } from "../../base/statistics.ts";
import type { PeriodicBreathing, Span } from "../../base/types.ts";

/** The part of a summary that tells of periodic breathing. It is empty where there is none. */
export function summarizePeriodic(
  stretches: readonly PeriodicBreathing[] | undefined,
  span: Span,
): { periodicBreathing?: PeriodicSummary } {
  const total = (weight: (stretch: PeriodicBreathing) => number): number =>
    sum((stretches ?? []).map((stretch) => overlap(stretch, span) * weight(stretch)));
  const seconds = total(() => 1);
  return seconds > 0 ? { periodicBreathing: { seconds, cycle: total(({ cycle }) => cycle) / seconds } } : {};
}
