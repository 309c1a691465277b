import type { Reason, RoughRate } from "./types.ts";

/** What some windows come to: a recording's, a phase's or a night's. */
export interface Summary {
  /** Median, 5th and 95th percentile of the reliable rates; null if they are too few to speak for the whole. */
  rate: { typical: number; low: number; high: number } | null;
  /**
   * Only where `rate` is null: the medians of `rate`, `low` and `high` over all windows with a range, if that is
   * narrow enough. Results that were saved before there were ranges lack it.
   */
  rough?: RoughRate | null;
  /** Mean confidence of the reliable estimates; null where `rate` is. */
  confidence: number | null;
  heartRate: number | null;
  /** Share of the windows that are not excluded, 0 to 1. */
  reliable: number;
  /** Share of those windows that each reason took. That of `excluded` is of all windows. */
  reasons: Partial<Record<Reason, number>>;
}
