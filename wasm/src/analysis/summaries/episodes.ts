import { EupneaError } from "../../base/errors.ts";
import type { Episode, EpisodeLimits } from "../../base/long-types.ts";
import type { Result } from "../../base/result-types.ts";
import { roughRate } from "../../base/rough.ts";
import { spansWithin } from "../../base/spans.ts";
import { median } from "../../base/statistics.ts";
import type { Estimate } from "../../base/types.ts";
import { middleOf } from "./centred.ts";

export const USUAL_LIMITS: Required<EpisodeLimits> = { fast: 24, slow: 8, minutes: 5 };

/** An episode goes on through a break of this length, such as a turn in bed. */
const LONGEST_BREAK_S = 120;
/** This share of an episode's windows must be reliable and beyond the limit. */
const LEAST_SHARE = 1 / 3;

/** The user's limits over the usual ones. */
export function episodeLimits(given: EpisodeLimits | undefined): Required<EpisodeLimits> {
  const { fast = USUAL_LIMITS.fast, slow = USUAL_LIMITS.slow, minutes = USUAL_LIMITS.minutes } = given ?? {};
  if ([fast, slow, minutes].every((value) => Number.isFinite(value) && value > 0) && slow < fast)
    return { fast, slow, minutes };
  throw new EupneaError(
    "bad-settings",
    `Episodes cannot be fast from ${fast}/min, slow from ${slow}/min and at least ${minutes} min long. All three are positive numbers, and slow is below fast.`,
  );
}

function reliableRates(estimates: readonly Estimate[]): number[] {
  return estimates.flatMap(({ reliable, rate }) => (reliable && rate !== null ? rate : []));
}

/** From the middle of the first window beyond a limit to that of the last. */
function beyond(
  estimates: readonly Estimate[],
  kind: Episode["kind"],
  isBeyond: (rate: number) => boolean,
): Episode[] {
  const runs: { first: number; last: number; count: number }[] = [];
  let seen = Number.NEGATIVE_INFINITY;
  estimates.forEach((estimate, i) => {
    const { reliable, rate, start } = estimate;
    if (rate === null || !isBeyond(rate)) return;
    const run = start - seen <= LONGEST_BREAK_S ? runs.at(-1) : undefined;
    // A rough rate starts no episode, but shows that one has not stopped.
    if (reliable || (run && roughRate(estimate))) seen = start;
    if (!reliable) return;
    if (run) Object.assign(run, { last: i, count: run.count + 1 });
    else runs.push({ first: i, last: i, count: 1 });
  });
  return runs.flatMap(({ first, last, count }) => {
    const rate = median(reliableRates(estimates.slice(first, last + 1)));
    const holds = isBeyond(rate) && count >= LEAST_SHARE * (last + 1 - first);
    return holds ? { kind, start: middleOf(estimates[first]), end: middleOf(estimates[last]), rate } : [];
  });
}

/** In order of their starts. Only reliable rates make an episode. */
export function findEpisodes({
  estimates,
  periodicBreathing = [],
  settings,
}: Pick<Result, "estimates" | "periodicBreathing" | "settings">): Episode[] {
  const { fast, slow, minutes } = episodeLimits(settings.episodeLimits);
  const periodic = periodicBreathing.map(({ start, end, cycle }): Episode => {
    const rates = reliableRates(spansWithin(estimates, { start, end }));
    return { kind: "periodic", start, end, rate: rates.length > 0 ? median(rates) : null, cycle };
  });
  return [
    ...beyond(estimates, "fast", (rate) => rate >= fast),
    ...beyond(estimates, "slow", (rate) => rate <= slow),
    ...periodic,
  ]
    .filter(({ start, end }) => end - start >= 60 * minutes)
    .sort((a, b) => a.start - b.start);
}
