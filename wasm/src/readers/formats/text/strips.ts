// Watches export a whole recording in each row or list, where a logger would have a packet of one recording.
import { differences, median, shareOf } from "../../../base/statistics.ts";
import { wallTime } from "../../common/timing/epoch.ts";

export interface Strip {
  length: number;
  /** In seconds or in a unit of its own; NaN if it has none. */
  stamp: number;
  sampleRate?: number;
}

/** No logger's packet is as long, and no shorter strip could be analysed. */
export const LEAST_STRIP_SAMPLES = 2000;
/** Strips of one recording follow each other within this share of their length. */
const SLACK = 0.1;
const RATE_RANGE_HZ = [50, 50_000];

/** Whether runs of samples are recordings of their own. `stampUnit` is in seconds, where it is known. */
export function areSeparate(strips: readonly Strip[], stampUnit: number | undefined): boolean {
  if (!(median(strips.map(({ length }) => length)) >= LEAST_STRIP_SAMPLES)) return false;
  const rates = differences(strips.map(({ stamp }) => stamp)).map((step, i) => strips[i].length / step);
  const follow = (unit: number): boolean => {
    // Without a stated rate, only several even steps show that nothing lies between the strips.
    const usual = strips[0].sampleRate ?? (rates.length > 1 ? median(rates) / unit : Number.NaN);
    const isPossible = usual >= RATE_RANGE_HZ[0] && usual <= RATE_RANGE_HZ[1];
    return isPossible && shareOf(rates, (rate) => Math.abs(rate / unit / usual - 1) < SLACK) > 0.5;
  };
  // Seconds since 1970 would give a possible rate if taken for milliseconds.
  const isEpoch = wallTime(strips[0].stamp, 1) !== undefined;
  return !(stampUnit ? [stampUnit] : isEpoch ? [1] : [1, 1e-3, 1e-6, 1e-9]).some(follow);
}
