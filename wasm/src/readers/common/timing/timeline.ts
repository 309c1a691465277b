import { checkLength, tooLarge } from "../limits.ts";
import { ClockFitter } from "./clock.ts";
import { buildTimeAxis, type TimeAxis, type Timing } from "./time-axis.ts";
import { Unwrapper } from "./unwrapper.ts";

const MOST_GAPS = 2_000_000;
/** No clock counts so far in any unit. Larger stamps are damage or filler, and could overflow the fit. */
const LARGEST_STAMP = 1e30;

/** Stamps in, a sampling rate and gaps out, for any format that stamps its samples or its packets. */
export class Timeline {
  /** How many were added so far. */
  samples = 0;
  private readonly clock = new ClockFitter();
  private readonly unwrapper: Unwrapper;

  constructor(
    private readonly name: string,
    private readonly timing: Timing,
  ) {
    this.unwrapper = new Unwrapper(timing.period, timing.isCounter ?? false);
  }

  /** Adds `count` samples with one stamp, which is NaN if they have none. An impossible one counts as none. */
  add(time: number, count: number = 1): void {
    if (count === 0) return;
    this.samples += count;
    this.clock.add(this.unwrapper.unwrap(Math.abs(time) < LARGEST_STAMP ? time : Number.NaN), this.samples);
    if (this.clock.gapCount > MOST_GAPS) throw tooLarge(this.name, "more gaps", `${MOST_GAPS}`);
  }

  finish(): TimeAxis {
    const axis = buildTimeAxis(this.timing, this.clock.finish(), this.samples);
    checkLength(this.name, axis.length, axis.sampleRate);
    return axis;
  }
}
