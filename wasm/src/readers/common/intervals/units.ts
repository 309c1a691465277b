// The units of beat intervals and of their stamps, which files seldom state.

import { median, shareOf } from "../../../base/statistics.ts";
import { DAY_S, wallTime } from "../timing/epoch.ts";
import { secondsPerUnit } from "../units.ts";
import { packetsOf } from "./packets.ts";
import { variesLikeIntervals } from "./variation.ts";

/** A file's intervals as it lists them. */
export interface Beats {
  label: string;
  unit: string;
  /** A negative one is a gap. */
  values: readonly number[];
  /** When each came, or NaN. */
  stamps?: readonly number[];
  /** In seconds, if the file states it. */
  stampUnit?: number;
  /** The stamps are a wall clock's, which summer time moves. */
  isLocal?: boolean;
}

/** From 240 down to 24 beats a minute. */
export const INTERVAL_RANGE_S = [0.25, 2.5];
/** Straps and shirts count ticks. Only stamps can tell these from milliseconds. */
const BLUETOOTH_TICK_S = 1 / 1024;
const TICK_UNITS = [BLUETOOTH_TICK_S, 1 / 256, 1 / 128];
const STAMP_UNITS = [1, 1e-3, 1e-6, 1e-9, DAY_S];
/** Over so many beats, the jitter of a phone's stamps no longer matters much. */
const PACE_BEATS = 64;
const PACE_TOLERANCE = 0.01;
/** Of fewer beats, the stamps cannot show that what is called milliseconds is ticks, which are 2.4% shorter. */
const FEWEST_TO_OVERRULE = 200;
const LOGGER_STEPS_S = [0.25, 0.5, 1, 2];

export function isInIntervalRange(seconds: number): boolean {
  return seconds >= INTERVAL_RANGE_S[0] && seconds <= INTERVAL_RANGE_S[1];
}

/** Seconds per unit, from a unit of time or from "s/256" or "1/1024 s" in the heading. */
export function statedUnitOf({ label, unit }: Pick<Beats, "label" | "unit">): number | undefined {
  const ticks = /\b(?:s|sec|1) ?\/ ?([1-9]\d{2,3})\b/.exec(`${label} ${unit}`)?.[1];
  return ticks ? 1 / Number(ticks) : secondsPerUnit(unit);
}

/** Seconds per unit, if the values are beat intervals in the stated unit, in seconds or in milliseconds. */
export function unitOfIntervals(
  values: readonly number[],
  leastShare: number,
  stated: number = 1,
): number | undefined {
  return [stated, 1, 1e-3].find(
    (unit) => shareOf(values, (value) => isInIntervalRange(value * unit)) >= leastShare,
  );
}

/** How far the stamps advance for each unit of the values, in the usual stretch; NaN without stamps. */
function paceOf({ values, stamps = [] }: Beats): number {
  const packets = packetsOf(values, stamps);
  const pacesOver = (lag: number): number[] =>
    packets
      .slice(lag)
      .map(({ stamp, listed }, k) => (stamp - packets[k].stamp) / (listed - packets[k].listed));
  // Exact stamps show the pace from beat to beat, however many holes lie between.
  const single = pacesOver(1);
  const usual = median(single);
  if (shareOf(single, (pace) => Math.abs(pace / usual - 1) < PACE_TOLERANCE / 4) > 0.5) return usual;
  return median(pacesOver(Math.min(PACE_BEATS, Math.ceil(packets.length / 2))));
}

/** The units under which the values add up to the stamps, if any do. */
function agreeingUnits(beats: Beats, tolerance: number): { unit: number; stampUnit: number } | undefined {
  const pace = paceOf(beats);
  const positive = beats.values.filter((value) => value > 0);
  const units = [statedUnitOf(beats) ?? 1, 1, 1e-3, ...TICK_UNITS].filter(
    (unit) => shareOf(positive, (value) => isInIntervalRange(value * unit)) >= 0.5,
  );
  return (beats.stampUnit === undefined ? [...STAMP_UNITS, 60, 3600] : [beats.stampUnit])
    .flatMap((stampUnit) => units.map((unit) => ({ unit, stampUnit })))
    .find(({ unit, stampUnit }) => Math.abs((pace * stampUnit) / unit - 1) < tolerance);
}

/** Whether the values add up to the stamps. Any steady signal may by chance, so each step must follow its own value. */
export function keepsPace(beats: Beats): boolean {
  const units = agreeingUnits(beats, 3 * PACE_TOLERANCE);
  if (!units) return false;
  const { values, stamps = [] } = beats;
  const [usual, scale] = [median(values.filter((value) => value > 0)), units.stampUnit / units.unit];
  const steps = stamps.slice(1).map((stamp, i) => (stamp - stamps[i]) * scale);
  const missOf = (expected: (i: number) => number): number =>
    median(steps.map((step, i) => Math.abs(step - expected(i)) || 0));
  // A stamp may mark the end of its interval or the start.
  const miss = Math.min(
    missOf((i) => values[i + 1]),
    missOf((i) => values[i]),
  );
  if (miss < 0.8 * missOf(() => usual)) return true;
  // Stamps that come late hide that. They must then not tick as a slow logger's do, and not be an ECG's.
  const ticksEvenly =
    !steps.includes(0) && shareOf(steps, (step) => Math.abs(step / usual - 1) < 0.25) > 0.97;
  const isLogger = LOGGER_STEPS_S.some(
    (step) => Math.abs((usual * units.unit) / step - 1) < 4 * PACE_TOLERANCE,
  );
  const isSure = beats.stampUnit !== undefined || wallTime(stamps[0], units.stampUnit) !== undefined;
  return (
    !(ticksEvenly && isLogger) &&
    (isSure || (!ticksEvenly && variesLikeIntervals(values.filter((value) => value > 0))))
  );
}

/** How far the values are from adding up to their stamps, as the size of a logarithm; NaN without stamps. */
export function misfitOf(beats: Beats): number {
  const units = unitsOf(beats);
  return units ? Math.abs(Math.log((paceOf(beats) * units.stampUnit) / units.unit)) : Number.NaN;
}

/** Seconds per unit of the values, and of the stamps; undefined if the values are no intervals. */
export function unitsOf(beats: Beats): { unit: number; stampUnit: number } | undefined {
  const stated = statedUnitOf(beats);
  const agreeing = agreeingUnits(beats, PACE_TOLERANCE);
  const positive = beats.values.filter((value) => value > 0);
  const ranged = unitOfIntervals(positive, 0.5, stated);
  // Many apps call a strap's ticks milliseconds.
  const areTicks = agreeing?.unit === BLUETOOTH_TICK_S && positive.length >= FEWEST_TO_OVERRULE;
  if (agreeing && (stated === undefined || stated !== ranged || areTicks)) return agreeing;
  if (ranged === undefined) return undefined;
  const pace = paceOf(beats);
  const distance = (stampUnit: number): number => Math.abs(Math.log((pace * stampUnit) / ranged));
  const nearest = STAMP_UNITS.reduce((best, unit) => (distance(unit) < distance(best) ? unit : best));
  return { unit: ranged, stampUnit: beats.stampUnit ?? agreeing?.stampUnit ?? nearest };
}
