// The one rule for a rough rate, and its wording.

import type { Estimate, RoughRate } from "./types.ts";

/** A range says something if it is no wider than this, or than this share of the rate. */
const WIDEST_BPM = 6;
const WIDEST_SHARE = 1 / 3;

export function isNarrow({ rate, low, high }: RoughRate): boolean {
  return high - low <= Math.max(WIDEST_BPM, WIDEST_SHARE * rate);
}

/** Null for a reliable rate, for a range that is too wide or missing, and where the breathing may have paused. */
export function roughRate(estimate: Estimate | null | undefined): RoughRate | null {
  if (!estimate || estimate.reliable || estimate.reason === "pause") return null;
  const { rate, low = null, high = null } = estimate;
  if (rate === null || low === null || high === null) return null;
  return isNarrow({ rate, low, high }) ? { rate, low, high } : null;
}

/** As it is shown. The ends are rounded outward, so the range never claims more than was found. */
export function inWholeBreaths({ rate, low, high }: RoughRate): RoughRate {
  return { rate: Math.round(rate), low: Math.floor(low), high: Math.ceil(high) };
}

/** "about 41 (37-46)" */
export function roughText(rough: RoughRate): string {
  const { rate, low, high } = inWholeBreaths(rough);
  return `about ${rate} (${low}-${high})`;
}
