import type { Summary } from "../../base/result-types.ts";
import type { Estimate, Reason } from "../../base/types.ts";
import { AllAnswers } from "./all-answers.ts";
import { Distribution } from "./distribution.ts";

/** Reliable windows speak for the whole if they are this share of it, */
const LEAST_RELIABLE_SHARE = 1 / 3;
/** or if they make up this long, in unbroken runs that chance would not give. */
const LEAST_STEADY_S = 300;
const SHORTEST_RUN_S = 90;
/** Under this share, they must also be like the rest: in their rate, and within this share in their pulse. */
const AMPLE_SHARE = 2 / 3;
const PULSE_TOLERANCE = 0.2;

/** Sums up estimates as they come, in order. Every summary is made here, of a file or of a live stream. */
export class SummaryAccumulator {
  readonly #rates: Distribution;
  readonly #heartRates: Distribution;
  readonly #reliableHeartRates: Distribution;
  readonly #answers: AllAnswers;
  readonly #reasons = new Map<Reason, number>();
  #windows = 0;
  #reliable = 0;
  #confidence = 0;
  #steadySeconds = 0;
  /** The run of reliable windows under way, and how many of its seconds count as steady. */
  #run?: { start: number; counted: number };

  /** With `decimals`, rates are rounded to that many, so that memory does not grow with the stream. */
  constructor(decimals?: number) {
    this.#rates = new Distribution(decimals);
    this.#heartRates = new Distribution(decimals);
    this.#reliableHeartRates = new Distribution(decimals);
    this.#answers = new AllAnswers(decimals);
  }

  add(estimate: Estimate): void {
    const { reliable, rate, confidence, heartRate, reason } = estimate;
    this.#windows++;
    if (reliable) {
      this.#reliable++;
      this.#confidence += confidence;
      if (rate !== null) this.#rates.add(rate);
      if (heartRate !== null) this.#reliableHeartRates.add(heartRate);
    }
    this.#answers.add(estimate);
    if (heartRate !== null) this.#heartRates.add(heartRate);
    if (reason) this.#reasons.set(reason, (this.#reasons.get(reason) ?? 0) + 1);
    this.#followRun(estimate);
  }

  /** Of all that was added so far. */
  summary(): Summary {
    const judged = this.#windows - (this.#reasons.get("excluded") ?? 0);
    const share = judged > 0 ? this.#reliable / judged : 0;
    const isEnough = share >= LEAST_RELIABLE_SHARE || this.#steadySeconds >= LEAST_STEADY_S;
    const [low, typical, high] = this.#rates.quantiles([0.05, 0.5, 0.95]);
    const [heartRate] = this.#heartRates.quantiles([0.5]);
    const hasRate =
      isEnough && this.#rates.count > 0 && (share >= AMPLE_SHARE || this.#isLikeTheRest(typical, heartRate));
    const commonestFirst = [...this.#reasons].sort((a, b) => b[1] - a[1]);
    return {
      rate: hasRate ? { typical, low, high } : null,
      rough: hasRate ? null : this.#answers.rough(judged),
      confidence: hasRate ? this.#confidence / this.#reliable : null,
      heartRate: this.#heartRates.count > 0 ? heartRate : null,
      reliable: share,
      reasons: Object.fromEntries(
        commonestFirst.map(([reason, count]) => [
          reason,
          count / (reason === "excluded" ? this.#windows : judged),
        ]),
      ),
    };
  }

  /** The rest before a workout is often its only reliable part. */
  #isLikeTheRest(typical: number, heartRate: number): boolean {
    const [own] = this.#reliableHeartRates.quantiles([0.5]);
    return !(this.#answers.contradict(typical) || Math.abs(own - heartRate) > PULSE_TOLERANCE * heartRate);
  }

  #followRun({ reliable, start, end }: Estimate): void {
    this.#run = reliable ? (this.#run ?? { start, counted: 0 }) : undefined;
    const run = this.#run;
    if (!run || end - run.start < SHORTEST_RUN_S) return;
    this.#steadySeconds += end - run.start - run.counted;
    run.counted = end - run.start;
  }
}

/** Sums up any run of estimates: a recording's, or those of a range in it. */
export function summarize(estimates: readonly Estimate[]): Summary {
  const accumulator = new SummaryAccumulator();
  for (const estimate of estimates) accumulator.add(estimate);
  return accumulator.summary();
}
