import { type Arrival, arrivalRate, commonRate } from "./rate-finder.ts";

const EVERY_SECONDS = 15;
/** A stretch this long gives the rate to well within the least change. */
const ENOUGH_SECONDS = 120;
/** The samples so far are kept until the rate is final, so it stops after this many seconds of them. */
const GIVE_UP_SECONDS = 600;
const LEAST_CHANGE = 0.005;
/** A stretch counts only if its second half gives the same rate within this share. */
const AGREEMENT = 0.02;
/** Arrivals are kept no closer together than this many seconds. */
const SPACING_SECONDS = 0.05;

/** Measures a board's sampling rate again over longer stretches, since a few seconds can mislead. */
export class RateRefiner {
  /** The rate will not change any more. */
  final = false;
  /** It has looked at least once. */
  looked = false;
  readonly #limits: { min: number; max: number };
  #rate: number;
  #stretch: Arrival[] = [];
  #dueAfter = EVERY_SECONDS;

  constructor(rate: number, limits: { min: number; max: number }) {
    this.#rate = rate;
    this.#limits = limits;
  }

  /** Samples were lost, and their number is only a guess. */
  interrupt(): void {
    this.#stretch = [];
    this.#dueAfter = EVERY_SECONDS;
  }

  /** Takes an arrival that was read on time. Returns a better rate in Hz, if there is one. */
  add(arrival: Arrival): number | null {
    const stretch = this.#stretch;
    this.final ||= arrival.count > GIVE_UP_SECONDS * this.#rate;
    if (this.final || arrival.at - (stretch.at(-1)?.at ?? -SPACING_SECONDS) < SPACING_SECONDS) return null;
    stretch.push(arrival);
    const span = arrival.at - stretch[0].at;
    if (span < this.#dueAfter) return null;
    this.#dueAfter = span + EVERY_SECONDS;
    this.looked = true;
    const measured = arrivalRate(stretch);
    const lately = arrivalRate(stretch.filter(({ at }) => at >= arrival.at - span / 2));
    if (!(Math.abs(lately / measured - 1) <= AGREEMENT)) return null;
    this.final ||= span >= ENOUGH_SECONDS;
    const rate = commonRate(measured);
    if (rate < this.#limits.min || rate > this.#limits.max) return null;
    // The second test keeps a rate at the edge of a common one from going back and forth.
    if (
      Math.abs(rate / this.#rate - 1) < LEAST_CHANGE ||
      Math.abs(measured / this.#rate - 1) <= 2 * LEAST_CHANGE
    )
      return null;
    this.#rate = rate;
    return rate;
  }
}
