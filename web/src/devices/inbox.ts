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
/** A page that gets through its queue of tasks in this many seconds keeps up with any device. */
const QUICK_SECONDS = 0.002;
/** A packet that is waiting outside the queue needs one turn to join it, and a second to be read. */
const QUIET_TURNS = 2;

/**
 * Tells a late page from a slow device. After a packet it sends messages through the page's queue of tasks. If
 * they come back before another packet, nothing was waiting. Messages are prompt in a hidden tab, unlike timers.
 */
export class Inbox {
  /** The last time at which the page is known to have heard from the device, or to have had nothing to read. */
  heardUntil = now();
  readonly #deliver: (delivery: Delivery) => void;
  readonly #channel = new MessageChannel();
  #packets: Packet[] = [];
  #at = 0;
  #gathering?: { since: number; turns: number; turnedAt: number; slow: boolean };
  /** Since the last packet or check: when that was, and how many messages have come back. */
  #quiet = { since: 0, turns: 0 };

  constructor(deliver: (delivery: Delivery) => void) {
    this.#deliver = deliver;
    this.#channel.port1.onmessage = (): void => this.#turn();
  }

  add(packets: readonly Packet[]): void {
    for (const packet of packets) this.#packets.push(packet);
    this.#at = now();
    this.#quiet = { since: this.#at, turns: 0 };
    this.check();
  }

  /** Makes a delivery soon. It is empty if nothing has come. */
  check(): void {
    if (this.#gathering) return;
    const since = now();
    this.#gathering = { since, turns: 0, turnedAt: since, slow: false };
    this.#quiet = { since, turns: 0 };
    this.#channel.port2.postMessage(null);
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

  #turn(): void {
    const [gathering, time] = [this.#gathering, now()];
    if (!gathering) return;
    gathering.slow ||= time - gathering.turnedAt > QUICK_SECONDS;
    const wasBusy = gathering.turns++ > 0 && this.#quiet.turns === 0;
    const isQuiet = ++this.#quiet.turns >= QUIET_TURNS;
    gathering.turnedAt = time;
    // Only a packet that came between two turns shows that more may be waiting.
    if (!isQuiet && !(wasBusy && time - gathering.since >= GATHER_SECONDS)) {
      this.#channel.port2.postMessage(null);
      return;
    }
    this.#gathering = undefined;
    if (isQuiet) this.heardUntil = this.#quiet.since;
    this.flush(!isQuiet && gathering.slow);
  }
}
