import { differences, quantile, WAVEFORM_RATE } from "../../../../wasm/src/page.ts";
import type { History, Ring } from "../../state/live/history.ts";
import type { AlertLimits } from "../../state/live/types.ts";
import type { Range } from "../../state/range.ts";
import { doubt, rateLine, rateRange, spectrogram } from "../../widgets/chart/estimates.ts";
import { extent, type Painter } from "../../widgets/chart/frame.ts";
import {
  bands,
  caption,
  line,
  marks,
  paired,
  rule,
  type Stroke,
  sampled,
} from "../../widgets/chart/painters.ts";
import type { Scene } from "../../widgets/chart/plot.ts";
import { timeAxis } from "../../widgets/chart/time-axis.ts";

/** The share of the sweep that is blank ahead of the pen. */
const ERASER = 0.04;
const INK: Stroke = { colour: "ink", width: 1.4 };
const REFERENCE: Stroke = { colour: "reference", width: 1.25, dash: [4, 3] };
const HEART: Stroke = { colour: "reference", width: 1.25 };
const LONGEST_INTERVAL_SECONDS = 2;
const PACE: Stroke = { colour: "muted", width: 4, alpha: 0.3 };

export function emptyScene(text: string): Scene {
  return { x: { range: [0, 1], show: "none" }, y: { range: [0, 1], show: "none" }, layers: [caption(text)] };
}

/** Keeps the range while the samples fit it well, so that the trace does not breathe with every beat. */
function steadyRange(values: Float32Array[], range?: Range): Range {
  const [low, high] = extent(values, 0.12);
  const fits = range && low >= range[0] && high <= range[1] && high - low > 0.6 * (range[1] - range[0]);
  return fits ? range : extent(values, 0.25);
}

/** A monitor's sweep: the pen is at `time`, and writes over the pass before. */
export function sweepScene(history: History, ecg: Ring, time: number, span: number, range?: Range): Scene {
  const origin = Math.floor(time / span) * span;
  const passes = [
    { shift: origin - span, ...ecg.between(time - span * (1 - ERASER), origin) },
    { shift: origin, ...ecg.between(origin, time) },
  ];
  const shown = (times: number[]): number[] =>
    times
      .filter((beat) => beat > time - span * (1 - ERASER) && beat <= time)
      .map((beat) => beat % span)
      .sort((a, b) => a - b);
  const normal = history.beats.slice(-60).filter((beat) => !history.rejectedBeats.includes(beat));
  const unit = history.info?.unit;
  return {
    x: {
      range: [0, span],
      show: "grid",
      ticks: () => new Map(Array.from({ length: span + 1 }, (_, s) => [s, ""])),
    },
    y: {
      range: steadyRange(
        passes.map(({ values }) => values),
        range,
      ),
      label: unit || undefined,
      show: unit ? "all" : "grid",
    },
    layers: [
      ...passes.map(({ values, start, shift }) => line(sampled(values, ecg.sampleRate, start - shift), INK)),
      marks(shown(normal), "accent"),
      marks(shown(history.rejectedBeats), "doubt", "cross"),
      rule("x", time - origin, { colour: "accent", width: 1.5, alpha: 0.7 }),
    ],
  };
}

/** A strap's intervals in ms, with the line broken at gaps. */
export function intervalScene({ intervals }: History, range: Range): Scene {
  const points = intervals.flatMap(({ time, length }, i) => {
    const afterGap = i > 0 && time - length - intervals[i - 1].time > 0.01;
    return [...(afterGap ? [[time, Number.NaN]] : []), [time, 1000 * length]];
  });
  const shown = points.filter(([time]) => time >= range[0]);
  const lengths = shown.map(([, length]) => length);
  return {
    x: timeAxis(range),
    y: { range: extent([lengths], 0.2), label: "ms" },
    layers: [
      line(
        paired(
          shown.map(([time]) => time),
          lengths,
        ),
        INK,
      ),
    ],
  };
}

interface Stretch {
  start: number;
  values: Float32Array;
}

/** Breathing waves have no common unit, so each is centred and scaled by its own middle 90%. */
function scaled({ start, values }: Stretch): Stretch {
  const known = values.filter(Number.isFinite);
  const [low, high] = [0.05, 0.95].map((share) => quantile(known, share));
  return { start, values: values.map((value) => (2 * value - low - high) / (high - low || 1)) };
}

function wave({ start, values }: Stretch, stroke: Stroke): Painter {
  return line(sampled(values, WAVEFORM_RATE, start), stroke);
}

/** The final waveform, and where it has not reached yet the provisional one, both on one scale. */
function breathing(
  { waveform, provisional }: History,
  range: Range,
  sign: number,
): { final: Stretch; early: Stretch } {
  const { start, values } = waveform.between(...range);
  const first = Math.round(start * WAVEFORM_RATE);
  const seam = Math.max(0, waveform.end - first);
  const shift = first - Math.round((provisional?.start ?? 0) * WAVEFORM_RATE);
  for (let i = seam; i < values.length; i++) values[i] = provisional?.waveform[i + shift] ?? Number.NaN;
  const whole = scaled({ start, values }).values.map((value) => sign * value);
  const joint = Math.max(0, seam - 1);
  return {
    final: { start, values: whole.subarray(0, seam) },
    early: { start: start + joint / WAVEFORM_RATE, values: whole.subarray(joint) },
  };
}

/** The heart rate from beat to beat, scaled as the breathing is. It breaks at beats that are missing or not normal. */
function heartWave({ beats, rejectedBeats }: History, [from]: Range): Painter {
  const rejected = new Set(rejectedBeats);
  const shown = beats.filter((beat) => beat >= from - LONGEST_INTERVAL_SECONDS);
  const rates = Float32Array.from(differences(shown), (length, i) =>
    length > LONGEST_INTERVAL_SECONDS || rejected.has(shown[i]) || rejected.has(shown[i + 1])
      ? Number.NaN
      : 60 / length,
  );
  const middles = shown.slice(1).map((beat, i) => (shown[i] + beat) / 2);
  return line(paired(middles, scaled({ start: 0, values: rates }).values), HEART);
}

/** Whether the pacer was on after this time. The heart's wave is then drawn too, in place of a device's own channel. */
export function showsPace({ pace }: History, from: number): boolean {
  return (pace?.end ?? 0) > WAVEFORM_RATE * from;
}

export function waveformScene(history: History, range: Range, flipped: boolean): Scene {
  const { reference, pace, estimates, pauses, provisional } = history;
  const { final, early } = breathing(history, range, flipped ? -1 : 1);
  const paced = showsPace(history, range[0]);
  const underWay = provisional?.pause && !provisional.fault ? [provisional.pause] : [];
  return {
    x: { ...timeAxis(range), show: "grid" },
    y: { range: [-1.9, 1.9], show: "grid", ticks: () => new Map([[0, ""]]) },
    layers: [
      doubt(estimates),
      bands([...pauses, ...underWay], "danger"),
      ...(pace && paced ? [wave(pace.between(...range), PACE), heartWave(history, range)] : []),
      ...(reference && !paced ? [wave(scaled(reference.between(...range)), REFERENCE)] : []),
      wave(early, { colour: "muted", width: 1.5 }),
      wave(final, { colour: "accent", width: 1.75 }),
    ],
  };
}

export function rateScene(
  { estimates }: History,
  range: Range,
  { low, high }: AlertLimits,
  label: string,
): Scene {
  const limits = [low, high].filter((limit) => limit !== undefined);
  return {
    x: timeAxis(range),
    y: { range: rateRange(estimates), label },
    layers: [
      spectrogram(estimates),
      doubt(estimates),
      ...limits.map((limit) => rule("y", limit, { colour: "danger", width: 1, dash: [6, 4] })),
      rateLine(estimates),
    ],
  };
}
