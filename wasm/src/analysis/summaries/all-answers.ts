import type { Result } from "../../base/result-types.ts";
import { inWholeBreaths, isNarrow } from "../../base/rough.ts";
import type { Estimate, RoughRate } from "../../base/types.ts";
import { Distribution } from "./distribution.ts";

/** Fewer windows with a range do not stand for the whole. */
const LEAST_ANSWERED_SHARE = 1 / 2;
/** A typical rate may lie this far outside the medians' range, which can be very narrow. */
const SLACK_BPM = 1;

/** Every window with a range, reliable or not. The median of the true rates lies between those of the ends. */
export class AllAnswers {
  readonly #rates: Distribution;
  readonly #lows: Distribution;
  readonly #highs: Distribution;

  constructor(decimals?: number) {
    this.#rates = new Distribution(decimals);
    this.#lows = new Distribution(decimals);
    this.#highs = new Distribution(decimals);
  }

  static of(estimates: readonly Estimate[]): AllAnswers {
    const answers = new AllAnswers();
    for (const estimate of estimates) answers.add(estimate);
    return answers;
  }

  add({ rate, low = null, high = null, reason }: Estimate): void {
    if (rate === null || low === null || high === null || reason === "pause") return;
    this.#rates.add(rate);
    this.#lows.add(low);
    this.#highs.add(high);
  }

  /** Whether they show that the typical rate is another than this. */
  contradict(typical: number): boolean {
    const { low, high } = this.#medians();
    return typical < low - SLACK_BPM || typical > high + SLACK_BPM;
  }

  /** Of a stretch with this many windows, however wide its range is. */
  typical(windows: number): RoughRate | null {
    return this.#rates.count >= Math.max(1, LEAST_ANSWERED_SHARE * windows) ? this.#medians() : null;
  }

  rough(windows: number): RoughRate | null {
    const typical = this.typical(windows);
    return typical && isNarrow(typical) ? typical : null;
  }

  #medians(): RoughRate {
    const [rate, low, high] = [this.#rates, this.#lows, this.#highs].map((one) => one.quantiles([0.5])[0]);
    return { rate, low, high };
  }
}

/** In whole breaths: all that can be said of a recording that has neither a rate nor a rough one. */
export function rangeAlone({
  summary,
  estimates,
}: Pick<Result, "summary" | "estimates">): Pick<RoughRate, "low" | "high"> | null {
  if (summary.rate || summary.rough) return null;
  const judged = estimates.filter(({ reason }) => reason !== "excluded");
  const typical = AllAnswers.of(judged).typical(judged.length);
  if (!typical) return null;
  const { low, high } = inWholeBreaths(typical);
  return { low, high };
}
