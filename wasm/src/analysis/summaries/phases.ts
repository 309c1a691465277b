import type { PhaseSummary, Result } from "../../base/result-types.ts";
import { overlap, spansWithin } from "../../base/spans.ts";
import { Moments } from "../../base/statistics.ts";
import type { Span } from "../../base/types.ts";
import { breathRate, hasSpan, isReliable, reliableSpans } from "./breaths.ts";
import { heartVariability } from "./heart-variability.ts";
import { summarizePeriodic } from "./periodic.ts";
import { summarize } from "./summary.ts";

/** The high-frequency band of heart rate variability, 0.15 to 0.4 Hz, in breaths per minute. */
export const HF_BAND = { low: 9, high: 24 } as const;

const FEWEST_RATES = 3;

type Found = Pick<
  Result,
  | "estimates"
  | "beats"
  | "rejectedBeats"
  | "breaths"
  | "pauses"
  | "periodicBreathing"
  | "inhalation"
  | "settings"
>;

/** Sums up a stretch of a result from the windows, beats and breaths that lie wholly inside it. */
export function summarizeSpan(result: Found, span: Span): PhaseSummary {
  const estimates = spansWithin(result.estimates, span);
  const summary = summarize(estimates);
  const reliable = summary.rate ? reliableSpans(estimates) : [];
  const breaths = spansWithin(result.breaths.filter(hasSpan), span).filter((breath) =>
    isReliable(breath, reliable),
  );
  const rates = new Moments();
  for (let i = 0; i < breaths.length; i++) rates.add(breathRate(breaths, i) ?? Number.NaN);
  const pauses = result.pauses.map((pause) => overlap(pause, span)).filter((seconds) => seconds > 0);
  const typical = summary.rate?.typical;
  return {
    ...summary,
    breaths: breaths.length,
    rateSd: rates.count < FEWEST_RATES ? null : rates.standardDeviation,
    pauses: pauses.length,
    ...heartVariability(result, span, breaths),
    outsideHfBand: typical === undefined ? null : typical < HF_BAND.low || typical > HF_BAND.high,
    ...summarizePeriodic(result.periodicBreathing, span),
  };
}
