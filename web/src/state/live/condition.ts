import { Fault, type FaultCode } from "../../devices/fault.ts";
import { carriesData, type Packet } from "../../devices/packet.ts";
import type { RateFinding } from "../../devices/rate-finder.ts";
import type { LiveState } from "./types.ts";

export type NoticeCode =
  | "no-data"
  | "finding-baud-rate"
  | "page-behind"
  | "unreadable-data"
  | "damaged-data"
  | "data-stopped"
  | "leads-off"
  | "no-intervals"
  | "rate-assumed"
  | "rate-too-slow"
  | "rate-mismatch"
  | "check-contact"
  | "storage-full"
  | "storage-failed";

export interface Trouble {
  code: NoticeCode | FaultCode;
  detail?: string;
}

/** In seconds. A host may pass its samples on in larger batches than any device does. */
const STALL_SECONDS = { device: 4, host: 10 } as const;
const PATIENCE_SECONDS = 5;
/** The user is told once the page has been behind for so long. */
const BEHIND_SECONDS = 5;
const DAMAGE_SHOWN_SECONDS = 10;
/** No ECG holds one value this long. An amplifier with a loose lead sits at its limit, or sends zeros. */
const FLAT_SECONDS = 2;
const MESSAGES_WITHOUT_INTERVALS = 10;

/** Watches the link and the electrodes. Every call is told the time, in seconds. */
export class Condition {
  battery: number | null = null;
  /** The strap's own figure. */
  heartRate: number | null = null;
  rate?: RateFinding;
  readonly #stallSeconds: number;
  #upAt?: number;
  #trial?: number;
  #behindSince?: number;
  #broken?: Trouble;
  #dataAt?: number;
  #damageAt = Number.NEGATIVE_INFINITY;
  #touching = true;
  #flat = { value: Number.NaN, seconds: 0 };
  #withoutIntervals = 0;

  constructor(source: keyof typeof STALL_SECONDS) {
    this.#stallSeconds = STALL_SECONDS[source];
  }

  /** `trial` is a baud rate that is being tried for the first time. */
  up(now: number, trial?: number): void {
    this.#upAt ??= now;
    this.#trial = trial;
  }

  /** The first cause is the one to show. Later ones are only of the attempts to reconnect. */
  down(cause: unknown): void {
    const code = cause instanceof Fault && cause.code !== "no-answer" ? cause.code : "data-stopped";
    this.#broken ??= { code, detail: cause instanceof Fault ? cause.detail : "" };
  }

  /** `behind` is as in `Delivery`. */
  receive(packets: readonly Packet[], now: number, behind = false): void {
    this.#behindSince = behind ? (this.#behindSince ?? now) : undefined;
    for (const packet of packets) {
      // What came before a stream's first sample was a wrong baud rate or a board's greeting, and is no loss.
      if (carriesData(packet) && (this.#dataAt === undefined || this.#broken))
        this.#damageAt = Number.NEGATIVE_INFINITY;
      if (packet.kind === "battery") this.battery = packet.percent;
      else if (packet.kind === "contact") this.#touching = packet.touching;
      else if (packet.kind === "damage") this.#damageAt = now;
      else if (packet.kind === "intervals") this.#withoutIntervals = 0;
      else if (packet.kind === "samples") this.#watchFlatness(packet.leads, packet.format.clock.nominal);
      else if (packet.kind === "heart-rate") {
        this.heartRate = packet.bpm || null;
        if (this.#touching && packet.bpm > 0) this.#withoutIntervals++;
      }
      if (carriesData(packet) || packet.kind === "contact") this.#broken = undefined;
      if (carriesData(packet)) this.#dataAt = now;
    }
  }

  get hasContact(): boolean {
    return this.#touching && this.#flat.seconds < FLAT_SECONDS;
  }

  state(now: number): LiveState {
    if (this.#upAt === undefined) return "connecting";
    if (this.#broken) return "reconnecting";
    if (this.#dataAt === undefined) return "waiting";
    return now - this.#dataAt > this.#stallSeconds ? "stalled" : "streaming";
  }

  /** For how many seconds the data has been out; 0 while it flows, and before it began. */
  silentSeconds(now: number): number {
    return this.#dataAt === undefined || this.state(now) === "streaming"
      ? 0
      : Math.max(0, now - this.#dataAt);
  }

  troubles(now: number): Trouble[] {
    const link = this.#linkTrouble(now);
    const troubles = link ? [link] : [];
    if (now - (this.#behindSince ?? now) > BEHIND_SECONDS) troubles.push({ code: "page-behind" });
    if (this.rate?.kind === "assumed" || this.rate?.kind === "too-slow") {
      troubles.push({ code: `rate-${this.rate.kind}`, detail: String(this.rate.sampleRate) });
    }
    return troubles;
  }

  #linkTrouble(now: number): Trouble | undefined {
    if (this.#broken || this.#upAt === undefined) return this.#broken;
    const state = this.state(now);
    const damaged = now - this.#damageAt < DAMAGE_SHOWN_SECONDS;
    if (!this.hasContact) return { code: "leads-off" };
    if (this.#withoutIntervals >= MESSAGES_WITHOUT_INTERVALS) return { code: "no-intervals" };
    if (state === "streaming") return damaged ? { code: "damaged-data" } : undefined;
    if (state === "waiting" && now - this.#upAt < PATIENCE_SECONDS) return undefined;
    if (state === "waiting" && this.#trial) return { code: "finding-baud-rate", detail: String(this.#trial) };
    if (damaged) return { code: "unreadable-data" };
    return { code: state === "waiting" ? "no-data" : "data-stopped" };
  }

  #watchFlatness(leads: readonly ArrayLike<number>[], sampleRate: number): void {
    for (let i = 0; i < leads[0].length; i++) {
      // The sum stands still only if every lead does.
      let value = 0;
      for (const lead of leads) value += Math.abs(lead[i]) || 0;
      this.#flat.seconds = value === this.#flat.value ? this.#flat.seconds + 1 / sampleRate : 0;
      this.#flat.value = value;
    }
  }
}
