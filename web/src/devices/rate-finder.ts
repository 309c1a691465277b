import { median } from "../../../wasm/src/page.ts";
import type { Delivery } from "./inbox.ts";
import { type Clock, type Samples, sampleCount } from "./packet.ts";

export type RateFinding =
  | { kind: "known"; sampleRate: number }
  /** The serial line is full, so that each line's length sets the time to the next. */
  | { kind: "wire-paced"; sampleRate: number }
  /** The samples came faster than this device can make them, so its nominal rate stands in. */
  | { kind: "assumed"; sampleRate: number }
  | { kind: "too-slow"; sampleRate: number };

const MEASURE_SECONDS = 4;
/** Samples may have been lost in a silence this long, so the measurement starts again after it. */
const SILENCE_SECONDS = 1.5;
/** A device with more silences than this sends in bursts, and is measured across them. */
const MAX_SILENCES = 4;
/** What may have piled up before the first read. */
const BACKLOG_SECONDS = 3;
const TIMESTAMP_SECONDS = 1.5;
/** Polar allows its clock 2%. */
const TIMESTAMP_TOLERANCE = 0.03;
const COMMON_RATES = [100, 125, 128, 200, 250, 256, 300, 360, 400, 500, 512, 1000, 1024, 2000, 2048];
/** An Arduino's "115200 baud" is 2.1% fast. */
const FULL_LINE_TOLERANCE = 0.03;

export interface Arrival {
  at: number;
  /** Samples so far. */
  count: number;
}

function near(value: number, target: number, tolerance: number): boolean {
  return Math.abs(value / target - 1) <= tolerance;
}

/** A measured rate within 1% of a common one is taken as that. */
export function commonRate(measured: number): number {
  return COMMON_RATES.find((rate) => near(measured, rate, 0.01)) ?? Number(measured.toFixed(1));
}

/**
 * Samples arrive late by varying amounts, but never early. So the line through the least delayed
 * arrivals near each end is hardly moved by bursts or by a busy page.
 */
export function arrivalRate(arrivals: readonly Arrival[]): number {
  const slope = (from: Arrival, to: Arrival): number => (to.count - from.count) / (to.at - from.at);
  const [first, last] = [arrivals[0], arrivals[arrivals.length - 1]];
  const third = (last.at - first.at) / 3;
  const early = arrivals.filter(({ at }) => at <= first.at + third);
  const late = arrivals.filter(({ at }) => at >= last.at - third);
  let rate = slope(first, last);
  for (let pass = 0; pass < 3; pass++) {
    const prompter = (a: Arrival, b: Arrival): Arrival =>
      b.at - b.count / rate < a.at - a.count / rate ? b : a;
    rate = slope(early.reduce(prompter), late.reduce(prompter));
  }
  return rate;
}

/** Finds a stream's sampling rate from its first few seconds. Times are seconds on the page's clock. */
export class RateFinder {
  readonly #clock: Clock;
  /** Those that were read on time. */
  readonly #arrivals: Arrival[] = [];
  /** How many of them came before the end of each silence. */
  readonly #resumptions: number[] = [];
  readonly #since: number;
  #lastAt?: number;
  #count = 0;
  #wireSeconds = 0;
  #lastStamp?: { time: number; sample: number };
  readonly #stampRates: number[] = [];

  /** `since` is when the device was told to stream. */
  constructor(clock: Clock, since: number) {
    this.#clock = clock;
    this.#since = since;
  }

  add({ packets, at, behind }: Delivery): void {
    if (at - (this.#lastAt ?? at) > SILENCE_SECONDS) this.#resumptions.push(this.#arrivals.length);
    this.#lastAt = at;
    for (const packet of packets) {
      if (packet.kind === "samples") this.#note(packet);
      this.#count += sampleCount(packet);
    }
    if (!behind) this.#arrivals.push({ at, count: this.#count });
  }

  /** Null while it is too early to tell. */
  finding(): RateFinding | null {
    const clock = this.#clock;
    if (clock.kind === "fixed") return { kind: "known", sampleRate: clock.nominal };
    return clock.kind === "timestamps" ? this.#fromStamps(clock.nominal) : this.#fromArrivals(clock);
  }

  #note({ stamp, wireTime = 0 }: Samples): void {
    this.#wireSeconds += wireTime;
    if (!stamp) return;
    const [before, sample] = [this.#lastStamp, this.#count + stamp.index];
    if (before) this.#stampRates.push((sample - before.sample) / (stamp.time - before.time));
    this.#lastStamp = { time: stamp.time, sample };
  }

  #fromStamps(nominal: number): RateFinding | null {
    if (this.#count < TIMESTAMP_SECONDS * nominal) return null;
    // A step over a lost packet is far from the nominal rate.
    const rates = this.#stampRates.filter((rate) => near(rate, nominal, TIMESTAMP_TOLERANCE));
    return { kind: "known", sampleRate: rates.length > 0 ? Number(median(rates).toFixed(2)) : nominal };
  }

  #fromArrivals({ nominal, min, max }: Clock & { kind: "arrival" }): RateFinding | null {
    if (this.#count > max * ((this.#lastAt ?? this.#since) - this.#since + BACKLOG_SECONDS))
      return { kind: "assumed", sampleRate: nominal };
    const usable = this.#arrivals.slice(
      this.#resumptions.length > MAX_SILENCES ? 0 : this.#resumptions.at(-1),
    );
    if (usable.length < 2 || usable[usable.length - 1].at - usable[0].at < MEASURE_SECONDS) return null;
    const measured = arrivalRate(usable);
    const fullLineRate = this.#count / this.#wireSeconds;
    if (near(measured, fullLineRate, FULL_LINE_TOLERANCE) && fullLineRate >= min) {
      return { kind: "wire-paced", sampleRate: Math.min(max, Math.round(fullLineRate)) };
    }
    const sampleRate = commonRate(measured);
    if (sampleRate < min) return { kind: "too-slow", sampleRate };
    return sampleRate > max ? { kind: "assumed", sampleRate: nominal } : { kind: "known", sampleRate };
  }
}
