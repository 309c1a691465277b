import type { Packet } from "./packet.ts";
import { now } from "./time.ts";

/** What came from a device since the last delivery. */
export interface Delivery {
  packets: Packet[];
  /** When the last of them was read, in seconds. */
  at: number;
  /** The page is busy and more may be waiting, so `at` says nothing of the device's clock. */
  behind: boolean;
}

/** While packets keep coming, they are gathered for at most this many seconds. */
const GATHER_SECONDS = 0.1;
/** A page that gets round its queue of tasks in this many seconds keeps up with any device. */
const QUICK_SECONDS = 0.004;
/** A packet that is waiting outside the queue needs one turn to join it, and a second to be read. */
const TURNS_PER_ROUND = 2;

/**
 * Tells a late page from a slow device. After each packet it sends a message round the page's queue of tasks. If
 * that comes back before another packet, nothing was waiting. Messages are prompt in a hidden tab, unlike timers.
 */
export class Inbox {
  /** The last time at which the page is known to have heard from the device, or to have had nothing to read. */
  heardUntil = now();
  readonly #deliver: (delivery: Delivery) => void;
  readonly #channel = new MessageChannel();
  #packets: Packet[] = [];
  #at = 0;
  #gathering?: { since: number; slow: boolean };
  #round = { since: 0, turns: 0, quiet: true };

  constructor(deliver: (delivery: Delivery) => void) {
    this.#deliver = deliver;
    this.#channel.port1.onmessage = (): void => this.#turn();
  }

  add(packets: readonly Packet[]): void {
    for (const packet of packets) this.#packets.push(packet);
    this.#at = now();
    this.#round.quiet = false;
    this.check();
  }

  /** Makes a delivery soon. It is empty if nothing has come. */
  check(): void {
    if (this.#gathering) return;
    this.#gathering = { since: now(), slow: false };
    this.#startRound();
  }

  /** Delivers at once what has been gathered. */
  flush(behind = false): void {
    const packets = this.#packets;
    this.#packets = [];
    this.heardUntil = Math.max(this.heardUntil, this.#at);
    this.#deliver({ packets, at: this.#at, behind });
  }

  /** Makes the last delivery. */
  close(): void {
    this.#channel.port1.close();
    this.#gathering = undefined;
    this.flush();
  }

  #startRound(): void {
    this.#round = { since: now(), turns: 0, quiet: true };
    this.#channel.port2.postMessage(null);
  }

  #turn(): void {
    const [gathering, round, time] = [this.#gathering, this.#round, now()];
    if (!gathering) return;
    if (++round.turns < TURNS_PER_ROUND) {
      this.#channel.port2.postMessage(null);
      return;
    }
    gathering.slow ||= time - round.since > QUICK_SECONDS;
    if (!round.quiet && time - gathering.since < GATHER_SECONDS) {
      this.#startRound();
      return;
    }
    this.#gathering = undefined;
    if (round.quiet) this.heardUntil = round.since;
    this.flush(!round.quiet && gathering.slow);
  }
}
