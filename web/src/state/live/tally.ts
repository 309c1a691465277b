import {
  type PeriodicBreathing,
  SummaryAccumulator,
  summarizePeriodic,
  type Update,
} from "../../../../wasm/src/page.ts";
import type { Outcome } from "../../storage/format.ts";

/** Rates are shown to a tenth. */
const DECIMALS = 1;

/** What a live recording of any length has come to so far. */
export class Tally {
  readonly #windows = new SummaryAccumulator(DECIMALS);
  readonly #periodic: PeriodicBreathing[] = [];
  #pauses = 0;

  add({
    estimates,
    pauses,
    periodicBreathing = [],
  }: Pick<Update, "estimates" | "pauses" | "periodicBreathing">): void {
    for (const estimate of estimates) this.#windows.add(estimate);
    this.#pauses += pauses.length;
    this.#periodic.push(...periodicBreathing);
  }

  outcome(): Outcome {
    const { rate, rough, heartRate, reliable } = this.#windows.summary();
    return {
      rate,
      ...(rough && { rough }),
      heartRate,
      reliable,
      pauses: this.#pauses,
      ...summarizePeriodic(this.#periodic, { start: 0, end: Number.POSITIVE_INFINITY }),
    };
  }
}
