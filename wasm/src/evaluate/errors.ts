import type { Result } from "../base/result-types.ts";
import { spansWithin } from "../base/spans.ts";
import { agreement, pairRates } from "./rates.ts";
import type { RatePair, Reference, ReferenceErrors } from "./types.ts";

/** For a table of recordings. Undefined if the reference has no breaths. */
export function referenceErrors(
  result: Result,
  reference: Reference | undefined,
): ReferenceErrors | undefined {
  if (!reference?.breaths.length) return undefined;
  const pairs = pairRates(result.estimates, reference).filter(({ reliable }) => reliable);
  const errorOf = (some: readonly RatePair[]): number | null => agreement(some)?.mae ?? null;
  return {
    source: reference.breathSource ?? "",
    whole: errorOf(pairs),
    phases: (result.phases ?? []).map((phase) => errorOf(spansWithin(pairs, phase))),
  };
}
