import type { PhaseSummary, Result } from "../../base/result-types.ts";
import { spansWithin } from "../../base/spans.ts";
import { countWhile } from "../../base/statistics.ts";
import type { Span } from "../../base/types.ts";
import type { Figures, Found } from "../../engine/variability.ts";
import { figuresByDay } from "./day-by-day.ts";
import { HF_BAND } from "./hf-band.ts";
import { summarizePeriodic } from "./periodic.ts";
import { summarize } from "./summary.ts";

type Summed = Found & Pick<Result, "pauses" | "periodicBreathing">;

const known = (value: number): number | null => (Number.isNaN(value) ? null : value);

/** How many reach into a stretch, of spans that are in order and apart. */
function countTouching(spans: readonly Span[], { start, end }: Span): number {
  return countWhile(spans, (span) => span.start < end) - countWhile(spans, (span) => span.end <= start);
}

function summarizeSpan(result: Summed, span: Span, figures: Figures): PhaseSummary {
  const summary = summarize(spansWithin(result.estimates, span));
  const typical = summary.rate?.typical;
  return {
    ...summary,
    heartRate: summary.heartRate ?? known(figures.heart_rate),
    breaths: figures.breaths,
    rateSd: known(figures.rate_sd),
    pauses: countTouching(result.pauses, span),
    rmssd: known(figures.rmssd),
    sdnn: known(figures.sdnn),
    rsa: known(figures.rsa),
    lf: known(figures.lf),
    hf: known(figures.hf),
    hfAtBreathing: known(figures.hf_at_breathing),
    outsideHfBand: typical === undefined ? null : typical < HF_BAND.low || typical > HF_BAND.high,
    outsideHfShare: known(figures.outside_hf_share),
    rejectedShare: known(figures.rejected_share),
    normalShare: known(figures.normal_share),
    irregularShare: known(figures.irregular_share),
    ...summarizePeriodic(result.periodicBreathing, span),
  };
}

/**
 * Sums up stretches of a result, each from the windows, beats and breaths that lie wholly inside it. The engine
 * must be loaded in this thread.
 */
export function summarizeSpans(result: Summed, spans: readonly Span[]): PhaseSummary[] {
  return figuresByDay(result, spans).map((figures, i) => summarizeSpan(result, spans[i], figures));
}
