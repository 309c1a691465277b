// How a paced stretch went. docs/live.md explains each figure.
import {
  type Breath,
  type Estimate,
  measureBreathRsa,
  median,
  type Span,
  sum,
  type Update,
  WAVEFORM_RATE,
} from "../../../../../wasm/src/page.ts";
import type { PacedStep, Pattern } from "../../../storage/format.ts";
import { wasKept } from "../../../storage/paced.ts";

/** The engine's results over a session. */
export interface Evidence
  extends Pick<Update, "beats" | "rejectedBeats" | "estimates" | "breaths" | "inhalation"> {
  /** The waveform's sample with this index, or NaN. */
  waveformAt(index: number): number;
}

/** A stretch at one pace, on the recording's time axis. */
export interface Stretch extends Span {
  pattern: Pattern;
  /** How many breaths were paced, with the fraction of one that was cut short. */
  breaths: number;
}

/** A breath is in step if a wave at the pace explains this share of the waveform's variance in it, */
const LEAST_EXPLAINED = 0.5;
/** and if it leads or trails by no more than this share of a breath from what is usual in the stretch. */
const MOST_SHIFT = 1 / 6;
/** The first breath at a pace is for finding it, and is not judged. */
const SETTLING_BREATHS = 1;
/** Fewer breaths give no mean swing. */
const FEWEST_SWINGS = 3;

interface Cycle extends Span {
  /** Of the wave at the pace that fits best, in radians. */
  phase: number;
  explained: number;
}

/** Fits a wave of one period to the waveform in a span. NaN where samples are missing. */
function fit({ waveformAt }: Evidence, { start, end }: Span): Cycle {
  const first = Math.ceil(start * WAVEFORM_RATE);
  const values = Array.from({ length: Math.ceil(end * WAVEFORM_RATE) - first }, (_, i) =>
    waveformAt(first + i),
  );
  const centre = sum(values) / values.length;
  const angle = (i: number): number => (2 * Math.PI * ((first + i) / WAVEFORM_RATE - start)) / (end - start);
  const [x, y] = [Math.cos, Math.sin].map((wave) =>
    sum(values.map((value, i) => (value - centre) * wave(angle(i)))),
  );
  const squares = sum(values.map((value) => (value - centre) ** 2));
  return {
    start,
    end,
    phase: Math.atan2(y, x),
    explained: (2 * (x * x + y * y)) / (values.length * squares),
  };
}

/** Whether the window that is centred nearest to a span has a reliable rate. */
function isJudged(estimates: readonly Estimate[], span: Span): boolean {
  const distance = ({ start, end }: Span): number => Math.abs(start + end - span.start - span.end) / 2;
  const overlapping = estimates.filter(({ start, end }) => start < span.end && end > span.start);
  return overlapping.sort((a, b) => distance(a) - distance(b))[0]?.reliable ?? false;
}

/** Those that keep to the usual phase. That phase is free, as the waveform is late and may be upside down. */
function inStepOf(cycles: readonly Cycle[]): Cycle[] {
  const even = cycles.filter(({ explained }) => explained >= LEAST_EXPLAINED);
  const [x, y] = [Math.cos, Math.sin].map((wave) => sum(even.map(({ phase }) => wave(phase))));
  return even.filter(({ phase }) => Math.cos(phase - Math.atan2(y, x)) >= Math.cos(2 * Math.PI * MOST_SHIFT));
}

/** The mean swing of the breaths that peak in these cycles, in ms. */
async function swingIn(evidence: Evidence, cycles: readonly Cycle[], span: Span): Promise<number | null> {
  const counts = (breath: Breath): breath is Breath & Span =>
    (breath.start ?? Number.NaN) >= span.start &&
    (breath.end ?? Number.NaN) <= span.end &&
    cycles.some(({ start, end }) => start <= breath.time && breath.time < end);
  const measured = await measureBreathRsa({ ...evidence, breaths: evidence.breaths.filter(counts) });
  const swings = [...measured].filter(Number.isFinite);
  return swings.length < FEWEST_SWINGS ? null : sum(swings) / swings.length;
}

/** A stretch before any of it is judged. */
export function unscored({ start, end, pattern, breaths: paced }: Stretch): PacedStep {
  const breaths = Math.max(0, Math.floor(paced + 1e-6) - SETTLING_BREATHS);
  return { start, end, pattern, breaths, judged: 0, inStep: 0, rate: null, swing: null };
}

export async function scoreStretch(evidence: Evidence, stretch: Stretch): Promise<PacedStep> {
  const { start, end, pattern, breaths } = unscored(stretch);
  const period = (end - start) / stretch.breaths;
  const judged = Array.from({ length: breaths }, (_, i) => start + (SETTLING_BREATHS + i) * period)
    .map((from) => fit(evidence, { start: from, end: from + period }))
    .filter((cycle) => Number.isFinite(cycle.explained) && isJudged(evidence.estimates, cycle));
  const inStep = inStepOf(judged);
  const rates = evidence.estimates.flatMap((estimate) =>
    estimate.reliable && estimate.start >= start && estimate.end <= end ? (estimate.rate ?? []) : [],
  );
  const counts = { breaths, judged: judged.length, inStep: inStep.length };
  return {
    start,
    end,
    pattern,
    ...counts,
    rate: rates.length > 0 ? median(rates) : null,
    // The swing may need a download, whose failure must not cost the other figures.
    swing: await swingIn(evidence, wasKept(counts) ? inStep : judged, stretch).catch(() => null),
  };
}
