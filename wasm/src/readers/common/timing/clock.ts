import { median } from "../../../base/statistics.ts";
import { type Cadence, LEAST_PACKET, measureCadence, mergeBursts, type Stamps } from "./cadence.ts";
import { PooledSlope } from "./pooled-slope.ts";

/** Samples were lost before `sample`. Times are in the stamps' unit. */
export interface Gap {
  sample: number;
  length: number;
  /** When the samples resume, counted from the first and without the clock's steps back. */
  resumesAt: number;
}

export interface ClockFit {
  /** Time per sample, fitted on the stretches between gaps. */
  period: number;
  /** The stamp that the first sample would have. */
  origin: number;
  gaps: Gap[];
  stepsBack: number;
  /** The root mean square distance of the stamps from the fit, in samples. */
  scatter: number;
}

const STAMPS_PER_ROUND = 1 << 15;
/** A late stamp is forgiven if later ones are on time again within this many. */
const MOST_LOOK_AHEAD = 1 << 13;
const LEAST_LOOK_AHEAD = 8;
/** Delayed rows catch up at least 2% faster than real time. Anything slower is drift. */
const SLOWEST_CATCH_UP = 50;
/** How quickly the expected time follows the stamps. It keeps up with a period that is 7% off. */
const FOLLOWING = 1 / 8;
const STAMPS_PER_LEVEL = 5;

/**
 * Fits a steady rate to a stream of time stamps, and finds the gaps, in bounded memory. It follows each
 * stamp's lateness against the count of samples. A departure that later stamps take back was a delay or
 * a bad stamp; one that lasts is a gap if it is forward, and a clock that was set if it is backward.
 * Samples keep their order and their spacing either way.
 */
export class ClockFitter {
  private readonly stamps: Stamps = { times: [], ends: [] };
  private readonly line = new PooledSlope();
  private readonly gaps: Gap[] = [];
  private cadence?: Cadence;
  /** The lateness that the next stamp should have, and that the first one had. */
  private level = Number.NaN;
  private firstLevel = 0;
  private base = Number.NaN;
  private setBack = 0;
  private stepsBack = 0;
  private previousEnd = 0;
  private previousTime = Number.NaN;

  get gapCount(): number {
    return this.gaps.length;
  }

  /** `end` counts the samples so far. Rows with the same time as before, or none, extend that stamp. */
  add(time: number, end: number): void {
    const { times, ends } = this.stamps;
    if (Number.isNaN(this.base)) this.base = time;
    const relative = time - this.base;
    if (times.length > 0 && (Number.isNaN(time) || relative === times[times.length - 1])) {
      ends[ends.length - 1] = end;
    } else if (!Number.isNaN(time)) {
      if (times.length >= STAMPS_PER_ROUND) this.process(false);
      times.push(relative);
      ends.push(end);
    }
  }

  /** Undefined if the stamps give no rate. */
  finish(): ClockFit | undefined {
    this.process(true);
    const period = (this.cadence?.period ?? Number.NaN) + this.line.slope();
    if (!this.cadence || !(period > 0 && Number.isFinite(period))) return undefined;
    const origin = this.base + this.firstLevel + this.cadence.packet * period;
    return {
      period,
      origin,
      gaps: this.gaps,
      stepsBack: this.stepsBack,
      scatter: this.line.scatter() / period,
    };
  }

  private process(isLast: boolean): void {
    const { times, ends } = this.stamps;
    this.cadence ??= measureCadence(this.stamps);
    let done = times.length;
    if (this.cadence) {
      mergeBursts(this.stamps, this.cadence.burstStep);
      done = this.follow(this.cadence, isLast ? times.length : times.length - MOST_LOOK_AHEAD);
    }
    times.splice(0, done);
    ends.splice(0, done);
  }

  /** Works through the stamps before `limit`, and returns how many it is done with. */
  private follow(cadence: Cadence, limit: number): number {
    const { times, ends } = this.stamps;
    const lateness = times.map((time, i) => time - ends[i] * cadence.period);
    if (Number.isNaN(this.level) && limit > 0) {
      // One row with a wild stamp is no reason for a gap, but a whole packet is.
      this.level = ends[0] >= LEAST_PACKET ? lateness[0] : median(lateness.slice(0, STAMPS_PER_LEVEL));
      this.firstLevel = this.level;
    }
    let at = 0;
    while (at < limit) {
      const departure = lateness[at] - this.level;
      let next = at + 1;
      if (Math.abs(departure) <= cadence.tolerance) {
        this.level += FOLLOWING * departure;
        // The last stamp may be of a packet, or of a clock's tick, that the end cut short.
        if (next < times.length || cadence.packet < LEAST_PACKET) this.line.add(ends[at], lateness[at]);
      } else {
        next = this.findReturn(lateness, at, cadence) ?? this.changeLevel(lateness, at, cadence);
      }
      this.previousEnd = ends[next - 1];
      this.previousTime = times[next - 1];
      at = next;
    }
    return at;
  }

  /** Where two stamps in a row are on time again, if they are soon enough. */
  private findReturn(
    lateness: readonly number[],
    from: number,
    { period, packet, tolerance }: Cadence,
  ): number | undefined {
    const catchUp = (SLOWEST_CATCH_UP * Math.abs(lateness[from] - this.level)) / (period * packet);
    const end = Math.min(lateness.length, from + Math.min(MOST_LOOK_AHEAD, LEAST_LOOK_AHEAD + catchUp));
    const isOnTime = (i: number): boolean =>
      i >= lateness.length || Math.abs(lateness[i] - this.level) <= tolerance;
    for (let i = from + 1; i < end; i++) if (isOnTime(i) && isOnTime(i + 1)) return i;
    return undefined;
  }

  /** Takes a lasting departure as a gap or a step back, and returns the next stamp to look at. */
  private changeLevel(
    lateness: readonly number[],
    from: number,
    { packet, period, tolerance }: Cadence,
  ): number {
    const { times, ends } = this.stamps;
    const stepTo = (i: number): number => times[i] - (i === from ? this.previousTime : times[i - 1]);
    const coming = lateness.slice(from, from + STAMPS_PER_LEVEL);
    // At the very end nothing confirms it, and it may be a row cut short or a coarse clock's last tick.
    if (coming.length < 3 && (packet < LEAST_PACKET || stepTo(from) < 1.5 * packet * period)) return from + 1;
    const isSettled = Math.abs(coming[1] - coming[0]) <= tolerance / 4;
    const level = isSettled ? (coming[0] + coming[1]) / 2 : median(coming);
    const change = level - this.level;
    if (Math.abs(change) <= tolerance) return from + 1;
    let first = from;
    if (change < 0) {
      this.stepsBack++;
      this.setBack -= change;
    } else {
      // A packet that the gap cut short looks late too. The gap lies at the longest step.
      for (let i = from + 1; !isSettled && i < from + Math.min(3, coming.length); i++) {
        if (stepTo(i) > stepTo(first)) first = i;
      }
      const sample = first === from ? this.previousEnd : ends[first - 1];
      const resumesAt = level + this.setBack - this.firstLevel + sample * period;
      if (sample > 0) this.gaps.push({ sample, length: change, resumesAt });
    }
    this.level = level;
    this.line.startStretch();
    return first + 1;
  }
}
