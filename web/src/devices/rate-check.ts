import { type Arrival, arrivalRate, commonRate } from "./rate-finder.ts";

const BLOCK_SECONDS = 2.5;
/** So many blocks in a row must be off by such a factor. One late packet makes a block slow and the next fast. */
const EVIDENCE = [
  { blocks: 2, factor: 1.3 },
  { blocks: 4, factor: 1.05 },
] as const;
const { blocks: KEPT_BLOCKS, factor: TOLERANCE } = EVIDENCE[1];
/** A wrong rate is steady: its blocks lie within this factor of each other. */
const STEADY = 1.2;
/** Anything faster is a backlog or a replay. Were it a wrong rate, the heart would seem too slow to analyse. */
const REPLAY = 4.5;

function isWithin(ratio: number, factor: number): boolean {
  return ratio <= factor && ratio >= 1 / factor;
}

/**
 * Watches whether samples keep coming at the rate that they are analysed at. Times are seconds: the device's if it has
 * timestamps, and otherwise those of the arrivals that the page read on time.
 */
export class RateCheck {
  /** The rate in Hz at which they arrive, while it is not the stated one. */
  mismatch: number | null = null;
  readonly #stated: number;
  #block: Arrival[] = [];
  /** Each of the last blocks' rate, over the stated one. */
  #ratios: number[] = [];
  #blocks = 0;
  /** The least that the samples have trailed the clock by, in seconds, less what a slow clock may lose. */
  #leastLag = Number.POSITIVE_INFINITY;
  /** How far the samples trailed the clock at the last arrival that counted. */
  #lastLag: number;
  readonly #wrong = { blocks: 0, total: 0 };

  /** No sample was sent before `since`. */
  constructor(stated: number, since = Number.NEGATIVE_INFINITY) {
    this.#stated = stated;
    this.#lastLag = since;
  }

  /** The rate to keep the recording at: the measured one, if the stated one was wrong for most of it. */
  get likelyRate(): number {
    const { blocks, total } = this.#wrong;
    return 2 * blocks > this.#blocks ? commonRate(total / blocks) : this.#stated;
  }

  /** `count` is the number of samples so far, the missing ones too. `behind` is as in `Delivery`. */
  add(arrival: Arrival, behind = false): void {
    const lagOf = ({ at, count }: Arrival): number => at - count / this.#stated;
    // A late page can make a device look slow. It cannot make samples come before they are due.
    if (behind && lagOf(arrival) >= this.#lastLag) return;
    this.#lastLag = lagOf(arrival);
    if (arrival.at < (this.#block.at(-1)?.at ?? arrival.at)) {
      // The device's clock was set back.
      this.#block = [];
      this.#leastLag = Number.POSITIVE_INFINITY;
    }
    // A backlog comes as many reads in one moment, of which the last tells the most.
    if (this.#block.length > 1 && arrival.at - this.#block[this.#block.length - 2].at < 0.01)
      this.#block.pop();
    this.#block.push(arrival);
    const span = arrival.at - this.#block[0].at;
    if (span < BLOCK_SECONDS) return;
    const ratio = arrivalRate(this.#block) / this.#stated;
    this.#leastLag = Math.min(this.#leastLag + (TOLERANCE - 1) * span, lagOf(this.#block[0]));
    // Samples that only make up for being late show no fast clock.
    this.#judge(lagOf(arrival) > this.#leastLag ? Math.min(1, ratio) : ratio);
    this.#block = [arrival];
  }

  #judge(ratio: number): void {
    this.#ratios = [...this.#ratios, ratio].slice(-KEPT_BLOCKS);
    this.#blocks++;
    const evidence = EVIDENCE.find(({ blocks, factor }) => {
      const last = this.#ratios.slice(-blocks);
      const [low, high] = [Math.min(...last), Math.max(...last)];
      const off = low > factor || high < 1 / factor;
      return last.length === blocks && off && high <= STEADY * low && high < REPLAY;
    });
    if (evidence) {
      for (const each of this.#ratios.slice(this.mismatch === null ? -evidence.blocks : -1)) {
        this.#wrong.blocks++;
        this.#wrong.total += each * this.#stated;
      }
      this.mismatch = commonRate(this.#wrong.total / this.#wrong.blocks);
    } else if (this.#ratios.every((each) => isWithin(each, TOLERANCE))) {
      this.mismatch = null;
    }
  }
}
