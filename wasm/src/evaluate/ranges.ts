// Whether the ranges and the confidence keep their word. docs/evaluation.md defines each measure.
import { mean, median, shareOf } from "../base/statistics.ts";
import type { ConfidenceBand, RangeMeasures, RatePair } from "./types.ts";

/** Narrower toward the top, where the verdict is made. */
const BAND_EDGES = [0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 1];
/** The confidence is the probability of an error no larger than this. */
const RIGHT_BPM = 2;
/** Stands in for the width of no answer, as a median cannot interpolate to infinity. */
const ENDLESS = Number.MAX_SAFE_INTEGER;

function covered(pairs: readonly RatePair[]): number | null {
  const hits = pairs.flatMap(({ low, high, reference }) =>
    low === null || high === null ? [] : Number(low <= reference && reference <= high),
  );
  return hits.length === 0 ? null : mean(hits);
}

export function measureRanges(pairs: readonly RatePair[]): RangeMeasures {
  const widths = pairs.map(({ low, high }) => (low === null || high === null ? ENDLESS : high - low));
  const answered = shareOf(widths, (width) => width < ENDLESS);
  return {
    answered,
    covered: covered(pairs),
    medianWidth: answered > 0.5 ? median(widths) : null,
    roughOrReliable: shareOf(pairs, ({ rough, reliable }) => rough || reliable),
  };
}

/** The windows with a rate, by their confidence. Empty bands are left out. */
export function calibrate(pairs: readonly RatePair[]): ConfidenceBand[] {
  return BAND_EDGES.slice(1).flatMap((to, i) => {
    const from = BAND_EDGES[i];
    const own = pairs.filter(
      ({ estimate, confidence }) => estimate !== null && confidence >= from && (confidence < to || to === 1),
    );
    if (own.length === 0) return [];
    return {
      from,
      to,
      windows: own.length,
      confidence: mean(own.map(({ confidence }) => confidence)),
      within2: shareOf(own, ({ held, reference }) => Math.abs(held - reference) <= RIGHT_BPM),
      covered: covered(own),
    };
  });
}
