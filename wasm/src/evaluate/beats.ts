import { totalsOf } from "../base/statistics.ts";
import type { Span } from "../base/types.ts";
import type { BeatMeasures } from "./types.ts";

/** In seconds, as in ANSI/AAMI EC57. */
const MATCH_WINDOW = 0.15;

export type Counts = Pick<BeatMeasures, "truePositives" | "falsePositives" | "falseNegatives">;

/** Kozia eq. 7 to 9, over one recording or several. Null if there is no label. */
export function measureBeats(counts: readonly Counts[]): BeatMeasures | null {
  const { truePositives, falsePositives, falseNegatives } = totalsOf(counts, [
    "truePositives",
    "falsePositives",
    "falseNegatives",
  ]);
  const labelled = truePositives + falseNegatives;
  const found = truePositives + falsePositives;
  if (labelled === 0) return null;
  return {
    truePositives,
    falsePositives,
    falseNegatives,
    sensitivity: truePositives / labelled,
    positivePredictivity: truePositives / Math.max(found, 1),
    detectionErrorRate: (falsePositives + falseNegatives) / labelled,
    f1: (2 * truePositives) / (labelled + found),
  };
}

/** Matches beats with labels, one to one, outside some stretches. Both lists are in order. */
export function matchBeats(
  beats: readonly number[],
  labels: readonly number[],
  ignored: readonly Span[],
): Counts {
  const counts = (time: number): boolean => !ignored.some(({ start, end }) => start <= time && time <= end);
  const found = beats.filter(counts);
  const labelled = labels.filter(counts);
  let truePositives = 0;
  for (let i = 0, k = 0; i < found.length && k < labelled.length; ) {
    const lead = labelled[k] - found[i];
    if (Math.abs(lead) <= MATCH_WINDOW) truePositives++;
    if (lead >= -MATCH_WINDOW) i++;
    if (lead <= MATCH_WINDOW) k++;
  }
  return {
    truePositives,
    falsePositives: found.length - truePositives,
    falseNegatives: labelled.length - truePositives,
  };
}
