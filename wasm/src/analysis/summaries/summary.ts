import type { Summary } from "../../base/result-types.ts";
import { mean, median, quantiles } from "../../base/statistics.ts";
import type { Estimate } from "../../base/types.ts";

/** Reliable windows speak for the whole if they are this share of it, */
const LEAST_RELIABLE_SHARE = 1 / 3;
/** or if they make up this long, in unbroken runs that chance would not give. */
const LEAST_STEADY_S = 300;
export const SHORTEST_RUN_S = 90;

export function speakForTheWhole(reliableShare: number, steady: number): boolean {
  return reliableShare >= LEAST_RELIABLE_SHARE || steady >= LEAST_STEADY_S;
}

function steadySeconds(estimates: readonly Estimate[]): number {
  let total = 0;
  let runStart: number | undefined;
  for (const [i, { reliable, start, end }] of estimates.entries()) {
    if (!reliable) continue;
    runStart ??= start;
    if (estimates[i + 1]?.reliable) continue;
    if (end - runStart >= SHORTEST_RUN_S) total += end - runStart;
    runStart = undefined;
  }
  return total;
}

/** Sums up any run of estimates: a recording's, or those of a range in it. */
export function summarize(estimates: readonly Estimate[]): Summary {
  const [rates, confidences, heartRates]: number[][] = [[], [], []];
  const counts = new Map<string, number>();
  for (const { reliable, rate, confidence, heartRate, reason } of estimates) {
    if (reliable) confidences.push(confidence);
    if (reliable && rate !== null) rates.push(rate);
    if (heartRate !== null) heartRates.push(heartRate);
    if (reason) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  }
  const judged = estimates.length - (counts.get("excluded") ?? 0);
  const share = judged > 0 ? confidences.length / judged : 0;
  const isEnough = speakForTheWhole(share, steadySeconds(estimates));
  const [low, typical, high] = quantiles(rates, [0.05, 0.5, 0.95]);
  const commonestFirst = [...counts].sort((a, b) => b[1] - a[1]);
  return {
    rate: isEnough && rates.length > 0 ? { typical, low, high } : null,
    confidence: isEnough ? mean(confidences) : null,
    heartRate: heartRates.length > 0 ? median(heartRates) : null,
    reliable: share,
    reasons: Object.fromEntries(
      commonestFirst.map(([reason, count]) => [
        reason,
        count / (reason === "excluded" ? estimates.length : judged),
      ]),
    ),
  };
}
