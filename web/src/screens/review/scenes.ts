// What each chart of a recording draws.

import {
  type Breath,
  type Estimate,
  type Excerpt,
  type Marker,
  type Result,
  rangeAlone,
  SPECTRUM_AXIS,
  WAVEFORM_RATE,
} from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import { SAME_BEAT_S } from "../../state/review/corrections.ts";
import type { Translate } from "../../strings/index.ts";
import { doubt, estimatePoints, rateLine, rateRange, spectrogram } from "../../widgets/chart/estimates.ts";
import { extent, firstAtLeast, type Painter, usualExtent } from "../../widgets/chart/frame.ts";
import { namedMoments, namedSpans } from "../../widgets/chart/labels.ts";
import {
  area,
  bands,
  caption,
  line,
  marks,
  type Points,
  rule,
  sampled,
  trend,
  valuesIn,
} from "../../widgets/chart/painters.ts";
import type { Axis, Scene } from "../../widgets/chart/plot.ts";

/** Over more than this, single beats and breaths merge, and their trace is drawn lighter. */
const CROWDED_ECG_S = 45;
const CROWDED_BREATHS_S = 1500;
const MANY_BREATHS_S = 400;
const LEAST_HEART_RATE_SWING = 5;
const CLOSE_UP_S = 4;

/** Enough breaths on each side of a pause to see that it is one. */
export const PAUSE_CONTEXT_S = 30;

interface Derived {
  rates: Range;
  hasRanges: boolean;
  rangeAlone: ReturnType<typeof rangeAlone>;
  breaths: number[];
  deepBreaths: number[];
}

const derived = new WeakMap<Result, Derived>();

/** What takes a pass over the whole result, and so is not worked out for each frame. */
export function derive(result: Result): Derived {
  let known = derived.get(result);
  if (!known) {
    known = {
      rates: rateRange(result.estimates),
      hasRanges: result.estimates.some(({ low }: Estimate): boolean => typeof low === "number"),
      rangeAlone: rangeAlone(result),
      breaths: result.breaths.map(({ time }: Breath): number => time),
      deepBreaths: result.breaths
        .filter(({ deep }: Breath): boolean => deep)
        .map(({ time }: Breath): number => time),
    };
    derived.set(result, known);
  }
  return known;
}

function lengthOf({ range }: Axis): number {
  return range[1] - range[0];
}

/** Leaves room above a trace for its marks. In a `long` view, artefacts may leave the plot. */
function traceRange(points: Points, x: Axis, long: boolean): Range {
  const values = valuesIn(points, x.range);
  const [min, max] = long ? usualExtent(values, 0.06) : extent([values], 0.06);
  return [min, max + (max - min) * 0.15];
}

export function rateScene(t: Translate, result: Result, markers: readonly Marker[], x: Axis): Scene {
  const { estimates } = result;
  const layers = [spectrogram(estimates), doubt(estimates), rateLine(estimates)];
  return {
    x,
    y: { range: derive(result).rates, label: t("unit.rate") },
    layers: [
      ...(estimates.length > 0 ? layers : [caption(t("summary.tooShort"))]),
      namedMoments(markers),
      namedSpans(result.phases ?? []),
    ],
  };
}

/** Neither waveform has a unit, so the recorded one is given the other's mean and spread within the view. */
function fittedTo(derived: Points, recorded: Points, x: Axis): Points {
  const [to, from] = [derived, recorded].map((points: Points) => meanAndSpread(valuesIn(points, x.range)));
  const scale = (to.spread || 1) / (from.spread || 1);
  return { ...recorded, y: (i: number): number => to.mean + (recorded.y(i) - from.mean) * scale };
}

/** The spread is the mean distance from the mean, which an artefact sways less than a deviation. */
function meanAndSpread(values: Float32Array): { mean: number; spread: number } {
  const known = values.filter(Number.isFinite);
  const average = (of: (value: number) => number): number =>
    known.reduce((sum: number, value: number): number => sum + of(value), 0) / (known.length || 1);
  const mean = average((value: number): number => value);
  return { mean, spread: average((value: number): number => Math.abs(value - mean)) };
}

export function breathingScene(t: Translate, result: Result, x: Axis, recorded?: Float32Array | null): Scene {
  const { waveform, estimates, pauses } = result;
  const points = sampled(waveform, WAVEFORM_RATE);
  const alpha = lengthOf(x) > CROWDED_BREATHS_S ? 0.5 : 1;
  return {
    x,
    y: { range: traceRange(points, x, lengthOf(x) > MANY_BREATHS_S), label: t("unit.relative") },
    layers: [
      doubt(estimates),
      bands(pauses, "danger", 0.14),
      ...(recorded
        ? [
            line(fittedTo(points, sampled(recorded, WAVEFORM_RATE), x), {
              colour: "reference",
              width: 1,
              alpha: 0.7 * alpha,
            }),
          ]
        : []),
      line(points, {
        colour: "accent",
        width: lengthOf(x) > CROWDED_ECG_S ? 1.25 : 1.75,
        alpha,
      }),
      marks(derive(result).breaths, "accent"),
      marks(derive(result).deepBreaths, "accent", "large"),
    ],
  };
}

/** The excluded stretches and the edited beats. */
function corrections({ settings }: Result): Painter[] {
  const spans = (settings.beatEdits ?? []).map(({ time }) => ({
    start: time - SAME_BEAT_S / 2,
    end: time + SAME_BEAT_S / 2,
  }));
  return [bands(settings.exclude ?? [], "muted", 0.2), bands(spans, "doubt", 0.25)];
}

/** A few seconds around a moment, within the recording. */
export function closeUpRange({ source }: Result, moment: number, length = CLOSE_UP_S): Range {
  const start = Math.max(0, Math.min(moment - length / 2, source.duration - length));
  return [start, start + length];
}

export function ecgScene(unit: string, result: Result, excerpt: Excerpt | undefined, x: Axis): Scene {
  const crowded = lengthOf(x) > CROWDED_ECG_S;
  const points = excerpt ? sampled(excerpt.values, excerpt.sampleRate, excerpt.start) : sampled([], 1);
  const layers = [
    ...corrections(result),
    line(points, {
      colour: crowded ? "muted" : "ink",
      width: 1.1,
      alpha: crowded ? Math.max(0.35, 0.9 - lengthOf(x) / 1000) : 1,
    }),
    marks(result.beats, "accent"),
    marks(result.rejectedBeats, "surface", "large"),
    marks(result.rejectedBeats, "doubt", "cross"),
  ];
  const range = traceRange(points, x, crowded);
  return { x, y: { range, label: unit }, layers };
}

/** Beat by beat if `detailed`, and otherwise each window's heart rate. */
export function heartRateScene(t: Translate, result: Result, x: Axis, detailed: boolean): Scene {
  const { beats, estimates } = result;
  const perBeat: Points = {
    length: beats.length,
    x: (i: number): number => beats[i],
    y: (i: number): number => 60 / (beats[i] - beats[i - 1]),
  };
  const points = detailed
    ? perBeat
    : estimatePoints(estimates, ({ heartRate }: Estimate): number | null => heartRate);
  const [low, high] = extent([valuesIn(points, x.range)]);
  return {
    x,
    y: {
      range: [Math.max(0, low - LEAST_HEART_RATE_SWING), high + LEAST_HEART_RATE_SWING],
      label: t("unit.heartRate"),
    },
    layers: [
      ...corrections(result),
      trend(points, { colour: "muted", width: 1.25 }),
      ...(lengthOf(x) > CROWDED_ECG_S
        ? []
        : [marks(beats, "accent"), marks(result.rejectedBeats, "doubt", "cross")]),
    ],
  };
}

export function spectrumScene(t: Translate, result: Result, estimate: Estimate | undefined): Scene {
  const points = sampled(estimate?.spectrum ?? [], 1 / SPECTRUM_AXIS.step, SPECTRUM_AXIS.first);
  const { rates } = derive(result);
  const colour = estimate?.reliable ? "accent" : "muted";
  const layers = [area(points, colour, 0.15), line(points, { colour, width: 1.75 })];
  if (estimate?.rate) {
    layers.push(
      rule("x", estimate.rate, estimate.reliable ? { colour: "ink" } : { colour: "doubt", dash: [2, 3] }),
    );
  }
  return {
    x: {
      range: (estimate?.rate ?? 0) > rates[1] ? rateRange(estimate ? [estimate] : []) : rates,
      label: t("unit.rate"),
    },
    y: { range: [0, 1.05], label: t("unit.power") },
    layers,
  };
}

/** How many of the times, which are in order, fall in the range. */
export function countIn(times: readonly number[], [from, to]: Range): number {
  const index = (time: number): number => firstAtLeast(times.length, (i: number): number => times[i], time);
  return index(to) - index(from);
}
