// Reliable and rough rates in one shape, for the summaries that show both.
import type { RangedRate } from "../../base/long-types.ts";
import type { Summary } from "../../base/result-types.ts";
import { roughRate } from "../../base/rough.ts";
import { median } from "../../base/statistics.ts";
import type { Estimate, RoughRate } from "../../base/types.ts";

function fromRough(rough: RoughRate | null | undefined): RangedRate | null {
  return rough ? { typical: rough.rate, low: rough.low, high: rough.high, rough: true } : null;
}

/** Null for a mere guess. */
export function rangedEstimate(estimate: Estimate): RangedRate | null {
  const { rate, low, high, reliable } = estimate;
  if (!reliable || rate === null) return fromRough(roughRate(estimate));
  return { typical: rate, low: low ?? rate, high: high ?? rate, rough: false };
}

export function rangedSummary({ rate, rough }: Summary): RangedRate | null {
  return rate ? { ...rate, rough: false } : fromRough(rough);
}

/** Some windows have a rate if this share of them has one, and it is reliable if this share is. */
const LEAST_SHARE = { answered: 1 / 3, reliable: 2 / 3 };

/** The median of some windows' rates, and of each end of their ranges. */
export function middleRate(estimates: readonly Estimate[]): RangedRate | null {
  const rates = estimates.flatMap((estimate) => rangedEstimate(estimate) ?? []);
  if (rates.length === 0 || rates.length < LEAST_SHARE.answered * estimates.length) return null;
  const [typical, low, high] = (["typical", "low", "high"] as const).map((name) =>
    median(rates.map((rate) => rate[name])),
  );
  const reliable = rates.filter(({ rough }) => !rough).length;
  return { typical, low, high, rough: reliable < LEAST_SHARE.reliable * estimates.length };
}
