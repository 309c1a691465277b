// Rates during hard exercise against those of a chest strap, which is a second device and not the truth.
import { mean, totalsOf } from "../base/statistics.ts";
import type { Estimate } from "../base/types.ts";
import type { RunningMeasures, Strap } from "./types.ts";

const SLOWEST_HEART_BPM = 130;
const STRAP_LAG_S = 15;
const AGREEMENT_BPM = 5;
const ON_STEP_BPM = 2;
/** The grid of `Strap.steps`, which is that of `fusion`. */
const STEPS_EVERY_S = 5;

/** NaN if the strap had none for any of these seconds. */
function meanOver(values: readonly number[], start: number, end: number): number {
  const part = values.slice(Math.floor(start), Math.floor(end));
  return end > values.length || part.includes(0) ? Number.NaN : mean(part);
}

export function measureRunning(estimates: readonly Estimate[], strap: Strap): RunningMeasures | null {
  return poolRunning(
    estimates.flatMap(({ start, end, rate, reliable, reason, heartRate }) => {
      const effort = meanOver(strap.heartRate, start, end);
      const reference = meanOver(strap.rate, start + STRAP_LAG_S, end + STRAP_LAG_S);
      if (reason === "excluded" || !(effort > SLOWEST_HEART_BPM && reference > 0)) return [];
      const isNear = (other: number, limit: number): boolean =>
        reliable && rate !== null && Math.abs(rate - other) <= limit;
      const agrees = isNear(reference, AGREEMENT_BPM);
      const alias = Math.abs((heartRate ?? effort) - strap.steps[Math.round(start / STEPS_EVERY_S)]);
      return {
        windows: 1,
        reliable: Number(reliable),
        agreeing: Number(agrees),
        onStep: Number(!agrees && isNear(alias, ON_STEP_BPM)),
      };
    }),
  );
}

export function poolRunning(all: readonly RunningMeasures[]): RunningMeasures | null {
  return all.length === 0 ? null : totalsOf(all, ["windows", "reliable", "agreeing", "onStep"]);
}
