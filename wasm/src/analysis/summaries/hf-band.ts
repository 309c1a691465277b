import type { Measures } from "../../base/result-types.ts";

/** The high-frequency band of heart rate variability, 0.15 to 0.4 Hz, in breaths per minute. */
export const HF_BAND = { low: 9, high: 24 } as const;

const NOTABLE_OUTSIDE_SHARE = 0.25;

/** Whether a table should warn that `hf` misses the breathing, as a rule or for much of the time. */
export function missesBreathing({ outsideHfBand, outsideHfShare }: Partial<Measures> = {}): boolean {
  return outsideHfBand === true || (outsideHfShare ?? 0) > NOTABLE_OUTSIDE_SHARE;
}
