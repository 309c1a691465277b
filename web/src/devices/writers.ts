import { sum } from "../../../wasm/src/page.ts";
import { type Packet, type Samples, sampleCount } from "./packet.ts";
import type { Piece, StreamInfo } from "./stream.ts";

/** A break in the data as the page's clock saw it, in seconds. */
export interface Silence {
  length: number;
  /** How much of it the data that followed does not make up for; 0 if none to speak of. */
  missing: number;
  /** The link broke, so something is missing whatever the timestamps say. */
  broken: boolean;
}

/** Lays packets end to end on the recording's time axis, and hands them on as pieces. */
export interface Writer {
  /** In seconds. */
  durationOf(packets: readonly Packet[]): number;
  write(packets: readonly Packet[], after?: Silence): void;
  flush(): void;
  /** Ends the recording with a gap of so many seconds. */
  endWithGap(seconds: number): void;
}

export class IntervalWriter implements Writer {
  readonly #emit: (piece: Piece) => void;
  #time = 0;

  constructor(emit: (piece: Piece) => void) {
    this.#emit = emit;
  }

  durationOf(packets: readonly Packet[]): number {
    return sum(intervalsIn(packets));
  }

  write(packets: readonly Packet[], after?: Silence): void {
    const intervals = intervalsIn(packets);
    this.#time += after?.missing ?? 0;
    this.#emit({ start: this.#time, intervals });
    for (const interval of intervals) this.#time += interval;
  }

  flush(): void {}

  endWithGap(seconds: number): void {
    this.#emit({ start: this.#time + seconds, intervals: [] });
  }
}

function intervalsIn(packets: readonly Packet[]): number[] {
  return packets.flatMap((packet) => (packet.kind === "intervals" ? packet.seconds : []));
}

/** Smaller pieces would cost a message to the worker for each sample. */
const PIECE_SECONDS = 0.04;
/** A timestamp this far ahead of the page's clock means that the device's clock was set. */
const CLOCK_JUMP_SECONDS = 600;
/** Timestamps that make a break this much shorter than the page saw it have stood still, or begun anew. */
const STOOD_SECONDS = 3;
/** A timestamp's step may be long by this share of a packet through jitter alone. */
const STAMP_JITTER = 0.25;

export class SampleWriter implements Writer {
  /** In Hz. It turns seconds of silence into missing samples. */
  sampleRate: number;
  /** The latest of the device's timestamps, and the index of its sample. */
  lastStamp?: { time: number; sample: number };
  readonly #hasRespiration: boolean;
  readonly #wirePaced: boolean;
  readonly #emit: (piece: Piece) => void;
  /** The leads, and then the respiration if there is one. */
  readonly #pending: number[][];
  #first = 0;
  /** For a wire-paced stream: the last line, and how many samples from it the next one is due. */
  #line?: { values: number[]; length: number; due: number };

  constructor(info: StreamInfo & { sampleRate: number }, wirePaced: boolean, emit: (piece: Piece) => void) {
    this.sampleRate = info.sampleRate;
    this.#hasRespiration = info.respiration;
    this.#wirePaced = wirePaced;
    this.#emit = emit;
    this.#pending = Array.from({ length: info.labels.length + Number(info.respiration) }, () => []);
  }

  durationOf(packets: readonly Packet[]): number {
    return sum(packets.map(sampleCount)) / this.sampleRate;
  }

  write(packets: readonly Packet[], after?: Silence): void {
    let silence = after;
    for (const packet of packets) {
      if (packet.kind === "lost") this.#skip(packet.count);
      if (packet.kind !== "samples") continue;
      const byStamp = this.#lostByStamp(packet, silence?.length ?? 0);
      const byPageClock = Math.round((silence?.missing ?? 0) * this.sampleRate);
      const stampsStood = !byStamp || byPageClock - byStamp > STOOD_SECONDS * this.sampleRate;
      this.#skip(silence?.broken && stampsStood ? byPageClock : (byStamp ?? byPageClock));
      silence = undefined;
      if (packet.stamp) this.lastStamp = { time: packet.stamp.time, sample: this.next + packet.stamp.index };
      this.#append(packet);
    }
    if (this.#pending[0].length >= PIECE_SECONDS * this.sampleRate) this.flush();
  }

  flush(): void {
    const first = this.#first;
    if (this.next === first) return;
    this.#first = this.next;
    const leads = this.#pending.map((values) => new Float32Array(values.splice(0)));
    this.#emit(this.#hasRespiration ? { first, respiration: leads.pop(), leads } : { first, leads });
  }

  endWithGap(seconds: number): void {
    // A gap lies between two pieces, so one missing sample closes it.
    this.#skip(Math.round(seconds * this.sampleRate) - 1);
    this.#appendRow(this.#pending.map(() => Number.NaN));
    this.flush();
  }

  /** The index of the next sample. */
  get next(): number {
    return this.#first + this.#pending[0].length;
  }

  #skip(count: number): void {
    if (count <= 0) return;
    this.flush();
    this.#first += count;
  }

  /** Null where timestamps cannot tell. Each is compared with the one before, so that drift never adds up. */
  #lostByStamp(packet: Samples, silentSeconds: number): number | null {
    const [stamp, last] = [packet.stamp, this.lastStamp];
    if (!stamp || !last) return null;
    const step = stamp.time - last.time;
    if (step < 0 || step > silentSeconds + CLOCK_JUMP_SECONDS) return null;
    const lost = step * this.sampleRate - (this.next + stamp.index - last.sample);
    return lost > STAMP_JITTER * sampleCount(packet) ? Math.round(lost) : 0;
  }

  #append(packet: Samples): void {
    const { leads, respiration, wireTime = 0 } = packet;
    const pending = this.#pending;
    const value = (channel: number, i: number): number => (leads[channel] ?? respiration)?.[i] ?? Number.NaN;
    for (let i = 0; i < leads[0].length; i++) {
      if (this.#wirePaced) {
        const values = pending.map((_, channel) => value(channel, i));
        this.#appendEvenly(values, wireTime * this.sampleRate);
      } else {
        for (let channel = 0; channel < pending.length; channel++) pending[channel].push(value(channel, i));
      }
    }
  }

  /** Puts unevenly spaced lines on the even grid, by linear interpolation. */
  #appendEvenly(values: number[], length: number): void {
    const line = this.#line ?? { values, length: 0, due: 0 };
    let { due } = line;
    for (; due < line.length - 1e-6; due++) {
      const share = due / line.length;
      this.#appendRow(line.values.map((from, channel) => from + share * (values[channel] - from)));
    }
    this.#line = { values, length, due: due - line.length };
  }

  #appendRow(values: number[]): void {
    for (const [channel, value] of values.entries()) this.#pending[channel].push(value);
  }
}
