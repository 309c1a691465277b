import type { Delivery } from "./inbox.ts";
import type { Packet } from "./packet.ts";
import type { Silence } from "./writers.ts";

export interface Batch extends Delivery {
  /** The link broke before it. */
  afterBreak: boolean;
}

/** After a silence, a backlog has this long to arrive, and as long again each time that it gains as much. */
const BACKLOG_SECONDS = 0.25;
/** A page that stays behind for so long cannot tell what was lost. Only the device's counters can. */
const LONGEST_HOLD_SECONDS = 30;
const LEAST_BREAK_SECONDS = 0.5;

interface Hold {
  /** When the silence began. */
  since: number;
  batches: Batch[];
  /** How many seconds of data they hold. */
  seconds: number;
  /** The shortfall when the deadline was last put off. */
  shortfall: number;
  deadline: number;
}

function isStamped(packet: Packet): boolean {
  return packet.kind === "samples" && packet.stamp !== undefined;
}

/**
 * Tells lost data from late data. What follows a silence is held back until it has made up for the time, or until the
 * page has read all that there is.
 */
export class SilenceJudge {
  readonly #tolerance: number;
  readonly #durationOf: (packets: readonly Packet[]) => number;
  readonly #pass: (delivery: Delivery, after?: Silence) => void;
  #lastAt?: number;
  #hold?: Hold;

  /** A shortfall of more than `tolerance` seconds is a loss. */
  constructor(
    tolerance: number,
    durationOf: (packets: readonly Packet[]) => number,
    pass: (delivery: Delivery, after?: Silence) => void,
  ) {
    this.#tolerance = tolerance;
    this.#durationOf = durationOf;
    this.#pass = pass;
  }

  add(batch: Batch): void {
    this.poll(batch.afterBreak ? Number.POSITIVE_INFINITY : batch.at);
    const since = this.#lastAt;
    this.#lastAt = batch.at;
    if (since !== undefined && (batch.afterBreak || batch.at - since > this.#tolerance))
      this.#hold ??= { since, batches: [], seconds: 0, shortfall: Number.POSITIVE_INFINITY, deadline: 0 };
    if (this.#hold) this.#keep(this.#hold, batch);
    else this.#pass(batch);
  }

  poll(now: number): void {
    if (this.#hold && now > this.#hold.deadline) this.#release(this.#hold);
  }

  #keep(hold: Hold, batch: Batch): void {
    const wasBehind = hold.batches.at(-1)?.behind;
    hold.batches.push(batch);
    hold.seconds += this.#durationOf(batch.packets);
    const [first, shortfall] = [hold.batches[0], batch.at - hold.since - hold.seconds];
    if (batch.behind) {
      hold.deadline = first.at + LONGEST_HOLD_SECONDS;
    } else if (wasBehind || shortfall < hold.shortfall - BACKLOG_SECONDS) {
      Object.assign(hold, { shortfall, deadline: batch.at + BACKLOG_SECONDS });
    }
    // Timestamps will tell by themselves whether anything is missing.
    const settled = batch.packets.some(isStamped) || (batch.behind && shortfall <= this.#tolerance);
    if (settled && !first.afterBreak) this.#release(hold);
  }

  #release({ since, batches, seconds }: Hold): void {
    this.#hold = undefined;
    const [broken, { at, behind }] = [batches[0].afterBreak, batches[batches.length - 1]];
    const shortfall = at - since - seconds;
    const lost = shortfall > this.#tolerance && !behind ? shortfall : 0;
    const missing = broken ? Math.max(shortfall, LEAST_BREAK_SECONDS) : lost;
    const packets = batches.flatMap((batch) => batch.packets);
    this.#pass({ packets, at, behind }, { length: at - since, broken, missing });
  }
}
