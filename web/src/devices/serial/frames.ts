import { joinBytes, viewOf } from "../../../../wasm/src/page.ts";
import { type Decoder, type Format, oneSample, type Packet } from "../packet.ts";

/** Frames of one size, each with a counter and one ECG sample. */
export interface FrameLayout {
  format: Format;
  size: number;
  /** Where the counter wraps. */
  modulus: number;
  /** How many valid frames with consecutive counters show where frames begin. */
  lockAfter: number;
  /** The frame's counter, or null if these bytes are no frame. */
  counter(frame: DataView): number | null;
  sample(frame: DataView): number;
}

/** More unreadable bytes than this are not just the end of a frame that began before the port opened. */
const OPENING_SLACK_BYTES = 256;

/** Whether the nth unreadable byte in a row is one to report. */
export function showsDamage(skipped: number, hadFrames: boolean): boolean {
  return (hadFrames && skipped === 1) || skipped % OPENING_SLACK_BYTES === 0;
}

/**
 * Finds frames in a byte stream. A frame is believed if it follows on from the one before, or begins a run
 * of `lockAfter`. So a damaged counter costs one frame, where it would otherwise look like a long gap.
 */
export class FrameDecoder implements Decoder {
  readonly #layout: FrameLayout;
  #rest: Uint8Array = new Uint8Array();
  #expected: number | null = null;
  #skipped = 0;

  constructor(layout: FrameLayout) {
    this.#layout = layout;
  }

  push(chunk: Uint8Array): Packet[] {
    const { size, modulus, format } = this.#layout;
    const bytes = joinBytes([this.#rest, chunk]);
    const { buffer } = bytes;
    const packets: Packet[] = [];
    let at = 0;
    while (at + size <= bytes.length) {
      const frame = new DataView(buffer, at, size);
      const counter = this.#layout.counter(frame);
      const believed = counter !== null && this.#believe(bytes, at, counter);
      if (believed === "undecided") break;
      if (counter === null || !believed) {
        if (showsDamage(++this.#skipped, this.#expected !== null)) packets.push({ kind: "damage" });
        at++;
        continue;
      }
      const lost = (counter - (this.#expected ?? counter) + modulus) % modulus;
      if (lost > 0) packets.push({ kind: "lost", count: lost });
      packets.push(oneSample(format, this.#layout.sample(frame)));
      this.#expected = (counter + 1) % modulus;
      this.#skipped = 0;
      at += size;
    }
    this.#rest = bytes.slice(at);
    return packets;
  }

  #believe(bytes: Uint8Array, at: number, counter: number): boolean | "undecided" {
    if (this.#skipped === 0 && counter === this.#expected) return true;
    const { size, modulus, lockAfter } = this.#layout;
    for (let ahead = 1; ahead < lockAfter; ahead++) {
      const next = bytes.subarray(at + ahead * size, at + (ahead + 1) * size);
      if (next.length < size) return "undecided";
      if (this.#layout.counter(viewOf(next)) !== (counter + ahead) % modulus) return false;
    }
    return true;
  }
}
