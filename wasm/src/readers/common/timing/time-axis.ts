import { counted } from "../../../base/words.ts";
import { firstIndexWhere } from "../search.ts";
import type { ClockFit } from "./clock.ts";
import { DAY_S, EPOCH_RANGE_S, wallTime } from "./epoch.ts";

/** What a file says about its stamps. */
export interface Timing {
  /** Seconds per unit of the stamps. Without it, the unit that gives a plausible rate. */
  unitSeconds?: number;
  /** The stamps count samples or packets, so they show what was lost but not the rate. */
  isCounter?: boolean;
  /** Where they start again from zero, as a clock does at midnight. */
  period?: number;
  /** In Hz. It is used if the stamps agree with it, or give none. */
  statedRate?: number;
}

/** Samples without a gap: from `sample` in the file's order, they lie from `position` on the time axis. */
export interface Stretch {
  sample: number;
  position: number;
}

export interface TimeAxis {
  sampleRate: number | null;
  stretches: Stretch[];
  /** The samples that the file holds. */
  samples: number;
  /** In samples, gaps included. */
  length: number;
  /** Seconds on the axis for each of the stamps', where a stated rate was preferred to theirs. */
  pace?: number;
  /** Where the stamps count from 1970, or from 1900 in days. */
  startTime?: string;
  warnings: string[];
}

/** Units lie a factor of 1000 apart, so at most one of them gives a rate in this range. */
const PLAUSIBLE_HZ = [20, 10_000];
const UNITS: readonly [string, number][] = [
  ["seconds", 1],
  ["milliseconds", 1e-3],
  ["microseconds", 1e-6],
  ["nanoseconds", 1e-9],
  ["days", DAY_S],
];
/** Crystals and hosts disagree by less, so within this the stamps confirm the stated rate. */
const RATE_AGREEMENT = 0.01;
/** After a longer gap the stamps place the samples. After a shorter one the count does, which is finer. */
const LONG_GAP_S = 0.1;
const NOTABLE_SCATTER_S = 1;

function within(value: number, [low, high]: readonly number[]): boolean {
  return value >= low && value <= high;
}

function inferUnit(fit: ClockFit): readonly [string, number] | undefined {
  // A slow log in seconds since 1970 is not a fast one in milliseconds.
  if (within(fit.origin, EPOCH_RANGE_S) && fit.period < 20) return UNITS[0];
  return UNITS.find(([, seconds]) => within(1 / (fit.period * seconds), PLAUSIBLE_HZ));
}

/** The roundest rate that the stamps cannot tell from the fitted one. */
function roundRate(rate: number, fit: ClockFit, samples: number): number {
  const slack = rate * Math.min(1e-3, Math.max(0.5, fit.scatter / 2) / samples);
  const candidates = [0, 1, 2, 3, 4, 5].map((decimals) => Number(rate.toFixed(decimals)));
  return candidates.find((candidate) => Math.abs(candidate - rate) <= slack) ?? rate;
}

/** Sets the axis' rate, and returns how much of the stamps' time one sample on it takes. */
function chooseRate(time: Timing, fit: ClockFit, axis: TimeAxis): number {
  const { statedRate } = time;
  if (time.isCounter) return fit.period;
  const inferred = time.unitSeconds === undefined ? inferUnit(fit) : undefined;
  const unitSeconds = time.unitSeconds ?? inferred?.[1];
  if (unitSeconds === undefined) return fit.period;
  const fitted = roundRate(1 / (fit.period * unitSeconds), fit, axis.samples);
  const shown = `${Number(fitted.toPrecision(5))} Hz`;
  const isConfirmed = statedRate !== undefined && Math.abs(fitted / statedRate - 1) <= RATE_AGREEMENT;
  const stampedStart = wallTime(fit.origin, unitSeconds);
  if (statedRate !== undefined && !isConfirmed) {
    axis.warnings.push(
      `The header states ${statedRate} Hz, but the time stamps give ${shown}, which was used.`,
    );
  } else if (inferred && unitSeconds < 1 && !isConfirmed && stampedStart === undefined) {
    axis.warnings.push(
      `The time stamps have no unit. They were read as ${inferred[0]}, which gives ${shown}.`,
    );
  }
  axis.sampleRate = isConfirmed ? statedRate : fitted;
  axis.pace = fitted / axis.sampleRate;
  axis.startTime = stampedStart;
  return 1 / (axis.sampleRate * unitSeconds);
}

function warnOfGaps({ sampleRate: rate, stretches, length, samples, warnings }: TimeAxis): void {
  if (stretches.length === 1) return;
  const missing = length - samples;
  const amount =
    rate === null || missing < rate / 10 ? counted(missing, "sample") : `${(missing / rate).toFixed(1)} s`;
  warnings.push(`The recording has ${counted(stretches.length - 1, "gap")}, of ${amount} in all.`);
}

/** Samples are missing before `sample`: at least one, even where `missing` is NaN. */
export interface Break {
  sample: number;
  missing: number;
}

/** The axis of samples that have a stated rate and no stamps. `breaks` are in order. */
export function steadyAxis(
  sampleRate: number | undefined,
  samples: number,
  breaks: readonly Break[] = [],
): TimeAxis {
  const stretches = [{ sample: 0, position: 0 }];
  let length = samples;
  for (const { sample, missing } of breaks) {
    if (!(sample > stretches[stretches.length - 1].sample && sample < samples)) continue;
    length += Math.max(1, Math.round(missing) || 1);
    stretches.push({ sample, position: sample + length - samples });
  }
  const axis = { sampleRate: sampleRate ?? null, stretches, length, samples, warnings: [] };
  warnOfGaps(axis);
  return axis;
}

/** When a sample lies, in seconds, given its number in the file's order; NaN without a rate. */
export function timeOfSample({ stretches, sampleRate }: TimeAxis, sample: number): number {
  const stretch =
    stretches[Math.max(0, firstIndexWhere(stretches.length, (k) => stretches[k].sample > sample) - 1)];
  return (stretch.position + sample - stretch.sample) / (sampleRate ?? Number.NaN);
}

/** Where the moment lies that the stamps put so many seconds after the first sample. */
export function timeOfStamp({ stretches, sampleRate, pace = 1 }: TimeAxis, seconds: number): number {
  const startOf = (k: number): number => stretches[k].position / (sampleRate ?? 1);
  const start = startOf(Math.max(0, firstIndexWhere(stretches.length, (k) => startOf(k) > seconds) - 1));
  return start + (seconds - start) * pace;
}

/** Lays samples out in time, with their gaps kept. */
export function buildTimeAxis(timing: Timing, fit: ClockFit | undefined, samples: number): TimeAxis {
  const axis = steadyAxis(timing.statedRate, samples);
  if (!fit) return axis;
  const period = chooseRate(timing, fit, axis);
  const rate = axis.sampleRate;
  let missing = 0;
  for (const { sample, length, resumesAt } of fit.gaps) {
    const isLong = rate !== null && length / period > LONG_GAP_S * rate;
    const stamped = Math.round(resumesAt / period) - sample;
    missing = isLong && stamped > missing ? stamped : missing + Math.max(1, Math.round(length / period));
    axis.stretches.push({ sample, position: sample + missing });
  }
  axis.length += missing;

  warnOfGaps(axis);
  if (fit.stepsBack > 0) {
    axis.warnings.push(
      `Time steps back in ${counted(fit.stepsBack, "place")}. The rows were kept in the file's order, and joined there without a gap.`,
    );
  }
  if (rate !== null && fit.scatter / rate > NOTABLE_SCATTER_S) {
    axis.warnings.push(
      `The time stamps stray from a steady rate by about ${(fit.scatter / rate).toFixed(1)} s. Times and rates may be off.`,
    );
  }
  return axis;
}

/** The parts of a range of the time axis that hold samples: `from` up to `to` in the file, `at` in the range. */
export function* filledParts(
  { stretches, samples }: TimeAxis,
  first: number,
  count: number,
): Generator<{ from: number; to: number; at: number }> {
  let i = Math.max(0, firstIndexWhere(stretches.length, (k) => stretches[k].position > first) - 1);
  for (; i < stretches.length && stretches[i].position < first + count; i++) {
    const shift = stretches[i].position - stretches[i].sample;
    const from = Math.max(stretches[i].sample, first - shift);
    const to = Math.min(stretches[i + 1]?.sample ?? samples, first + count - shift);
    if (from < to) yield { from, to, at: from + shift - first };
  }
}
