import {
  type Estimate,
  type PeriodicBreathing,
  SHORTEST_RUN_S,
  speakForTheWhole,
  summarizePeriodic,
  type Update,
} from "../../../../wasm/src/page.ts";
import type { Outcome } from "../../storage/format.ts";

/** Counts rates to a tenth, which is how they are shown, so that its memory does not grow. */
class Histogram {
  readonly #counts = new Map<number, number>();
  total = 0;

  add(rate: number): void {
    const tenths = Math.round(10 * rate);
    this.#counts.set(tenths, (this.#counts.get(tenths) ?? 0) + 1);
    this.total++;
  }

  /** Interpolates as `quantile` does. There must be a value. */
  quantile(share: number): number {
    const sorted = [...this.#counts].sort(([a], [b]) => a - b);
    const nth = (rank: number): number => {
      let seen = 0;
      for (const [tenths, count] of sorted) {
        seen += count;
        if (seen > rank) return tenths / 10;
      }
      return Number.NaN;
    };
    const place = share * (this.total - 1);
    const below = nth(Math.floor(place));
    return below + (place % 1) * (nth(Math.ceil(place)) - below);
  }
}

/** Sums up a recording of any length as its results come, where `summarize` needs them all at once. */
export class Tally {
  readonly #rates = new Histogram();
  readonly #heartRates = new Histogram();
  readonly #periodic: PeriodicBreathing[] = [];
  #windows = 0;
  #pauses = 0;
  #steadySeconds = 0;
  /** The run of reliable windows under way, and how many of its seconds count as steady. */
  #run?: { start: number; counted: number };

  add({
    estimates,
    pauses,
    periodicBreathing = [],
  }: Pick<Update, "estimates" | "pauses" | "periodicBreathing">): void {
    for (const estimate of estimates) {
      const { reliable, rate, heartRate } = estimate;
      if (reliable && rate !== null) this.#rates.add(rate);
      if (heartRate !== null) this.#heartRates.add(heartRate);
      this.#followRun(estimate);
    }
    this.#windows += estimates.length;
    this.#pauses += pauses.length;
    this.#periodic.push(...periodicBreathing);
  }

  outcome(): Outcome {
    const rates = this.#rates;
    const reliable = rates.total / (this.#windows || 1);
    const isEnough = speakForTheWhole(reliable, this.#steadySeconds);
    return {
      rate: isEnough
        ? { typical: rates.quantile(0.5), low: rates.quantile(0.05), high: rates.quantile(0.95) }
        : null,
      heartRate: this.#heartRates.total > 0 ? this.#heartRates.quantile(0.5) : null,
      reliable,
      pauses: this.#pauses,
      ...summarizePeriodic(this.#periodic, { start: 0, end: Number.POSITIVE_INFINITY }),
    };
  }

  #followRun({ reliable, start, end }: Estimate): void {
    this.#run = reliable ? (this.#run ?? { start, counted: 0 }) : undefined;
    const run = this.#run;
    if (!run || end - run.start < SHORTEST_RUN_S) return;
    this.#steadySeconds += end - run.start - run.counted;
    run.counted = end - run.start;
  }
}
