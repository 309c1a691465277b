import type { Estimate, Summary } from "../types.ts";

/** Interpolates linearly between the values of a sorted, non-empty list. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

function sortedValues(values: readonly (number | null)[]): Float64Array {
  return Float64Array.from(values.filter((value) => value !== null)).sort();
}

/** Sums up any run of estimates: a recording's, or those of a range in it. */
export function summarize(estimates: readonly Estimate[]): Summary {
  const reliable = estimates.filter((estimate) => estimate.reliable);
  const rates = sortedValues(reliable.map((estimate) => estimate.rate));
  const heartRates = sortedValues(estimates.map((estimate) => estimate.heartRate));
  const counts = new Map<string, number>();
  for (const { reason } of estimates) {
    if (reason) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  }
  const commonestFirst = [...counts].sort((a, b) => b[1] - a[1]);
  return {
    rate:
      rates.length > 0
        ? { typical: quantile(rates, 0.5), low: quantile(rates, 0.05), high: quantile(rates, 0.95) }
        : null,
    confidence:
      reliable.length > 0
        ? reliable.reduce((sum, { confidence }) => sum + confidence, 0) / reliable.length
        : null,
    heartRate: heartRates.length > 0 ? quantile(heartRates, 0.5) : null,
    reliable: estimates.length > 0 ? reliable.length / estimates.length : 0,
    reasons: Object.fromEntries(commonestFirst.map(([reason, count]) => [reason, count / estimates.length])),
  };
}
