// The waveform, the breaths and the pauses against a reference. docs/evaluation.md defines each measure.
import { roughRate } from "../base/rough.ts";
import { overlap, overlapsAny, spansWithin } from "../base/spans.ts";
import { correlation, median, shareOf, sum, totalsOf } from "../base/statistics.ts";
import { type Estimate, type Span, WAVEFORM_RATE } from "../base/types.ts";
import type { Counts } from "./beats.ts";
import { breathsUntil } from "./rates.ts";
import type { Labels, PauseMeasures, WaveformMeasures } from "./types.ts";

const MINUTE = 60 * WAVEFORM_RATE;
const LEAST_KNOWN_SHARE = 0.75;
/** As a share of a breath. */
const MATCH_WINDOW = 0.25;
/** This long without a labelled breath makes a pause true, where no holds are labelled. */
const SHORTEST_LULL_S = 8;

/** One for each whole minute in which both waveforms are mostly known. */
export function minuteCorrelations(reference: Float32Array, derived: Float32Array): number[] {
  const correlations: number[] = [];
  for (let first = 0; first + MINUTE <= Math.min(reference.length, derived.length); first += MINUTE) {
    const known = Array.from({ length: MINUTE }, (_, i) => first + i).filter((i) =>
      Number.isFinite(reference[i] + derived[i]),
    );
    if (known.length < LEAST_KNOWN_SHARE * MINUTE) continue;
    const value = correlation(
      known.map((i) => reference[i]),
      known.map((i) => derived[i]),
    );
    if (Number.isFinite(value)) correlations.push(value);
  }
  return correlations;
}

export function measureWaveform(correlations: readonly number[]): WaveformMeasures | null {
  if (correlations.length === 0) return null;
  return {
    minutes: correlations.length,
    correlation: median(correlations),
    upright: shareOf(correlations, (value) => value > 0),
  };
}

/** Raters mark any one point of a breath, so the usual lag behind their marks is taken off first. */
export function matchBreaths(
  breaths: readonly number[],
  labels: readonly number[],
  ignored: readonly Span[],
): Counts {
  const counts = (time: number): boolean => !overlapsAny({ start: time, end: time }, ignored);
  const places = breaths
    .filter(counts)
    .map((time) => breathsUntil(labels, time))
    .filter(Number.isFinite);
  const along = (wave: (angle: number) => number): number =>
    sum(places.map((place) => wave(2 * Math.PI * place)));
  const lag = Math.atan2(along(Math.sin), along(Math.cos)) / (2 * Math.PI);
  // The first and the last mark may have their breath outside the labelled time.
  const isScored = (index: number): boolean =>
    index > 0 && index < labels.length - 1 && counts(labels[index]);
  const found = places.map((place) => place - lag).filter((place) => isScored(Math.round(place)));
  const { size } = new Set(
    found.filter((place) => Math.abs(place - Math.round(place)) <= MATCH_WINDOW).map(Math.round),
  );
  return {
    truePositives: size,
    falsePositives: found.length - size,
    falseNegatives: labels.filter((_, index) => isScored(index)).length - size,
  };
}

function lullsIn(breaths: readonly number[]): Span[] {
  return breaths
    .slice(1)
    .map((end, i) => ({ start: breaths[i], end }))
    .filter(({ start, end }) => end - start >= SHORTEST_LULL_S);
}

export function measurePauses(
  pauses: readonly Span[],
  labels: Labels,
  duration: number,
  estimates: readonly Estimate[] = [],
): PauseMeasures | null {
  const { holds, breaths, breathArtifacts } = labels;
  if (!holds && breaths.length === 0) return null;
  const possible = holds ?? [...breaths.flatMap(lullsIn), ...breathArtifacts];
  const isFound = (hold: Span): boolean =>
    sum(pauses.map((pause) => overlap(pause, hold))) >= (hold.end - hold.start) / 2;
  const held = (holds ?? []).flatMap((hold) => spansWithin(estimates, hold));
  return poolPauses([
    {
      holds: holds?.length ?? 0,
      found: holds?.filter(isFound).length ?? 0,
      claimed: pauses.length,
      false: pauses.filter((pause) => !overlapsAny(pause, possible)).length,
      hours: duration / 3600,
      heldWindows: held.length,
      heldWithRate: held.filter((estimate) => estimate.reliable || roughRate(estimate)).length,
    },
  ]);
}

export function poolPauses(all: readonly Omit<PauseMeasures, "falsePerHour">[]): PauseMeasures | null {
  if (all.length === 0) return null;
  const total = totalsOf(all, ["holds", "found", "claimed", "false", "hours", "heldWindows", "heldWithRate"]);
  return { ...total, falsePerHour: total.false / total.hours };
}
