import { decodeText, viewOf } from "../../common/bytes.ts";
import type { Annotation, ByteSource } from "../../common/recording.ts";
import { firstIndexWhere } from "../../common/search.ts";
import { Timeline } from "../../common/timing/timeline.ts";
import { parseCount } from "./chunks.ts";
import { type ClockOffset, createCorrection } from "./clock-offsets.ts";
import type { StreamInfo } from "./stream-info.ts";

const STAMP_BYTES = 8;
/** A longer chunk is indexed in pieces, so that no read has to walk through all of it. */
const PIECE_BYTES = 2 ** 17;
/** The beats of a week. */
const MOST_EVENTS = 2 ** 20;

/** Samples that follow each other in the file. */
interface Piece {
  offset: number;
  bytes: number;
  first: number;
  end: number;
}

/** One stream's samples, indexed chunk by chunk. Each is a byte that says whether a stamp follows, then its values. */
export class Stream {
  readonly info: StreamInfo;
  readonly timeline: Timeline;
  /** The texts of a stream of markers. All times are on the recorder's clock. */
  readonly markers: Annotation[] = [];
  /** The first stamps of a stream of numbers that has no rate. */
  readonly stamps: number[] = [];
  start = Number.NaN;
  readonly #correct: (stamp: number) => number;
  readonly #source: ByteSource;
  readonly #pieces: Piece[] = [];
  #stamp = Number.NaN;

  constructor(source: ByteSource, info: StreamInfo, offsets: readonly ClockOffset[]) {
    this.#correct = createCorrection(offsets);
    this.#source = source;
    this.info = info;
    this.timeline = new Timeline(source.name, { unitSeconds: 1, statedRate: info.nominalRate || undefined });
  }

  /** Takes in up to `count` samples that lie from `offset` to `end`. Returns whether they fill that exactly. */
  async addSamples(offset: number, end: number, count: number): Promise<boolean> {
    const { type, channels } = this.info;
    const valueBytes = (type?.bytes ?? 0) * channels.length;
    let [at, left] = [offset, count];
    while (left > 0) {
      const bytes = await this.#source.read(at, Math.min(end - at, PIECE_BYTES));
      const view = viewOf(bytes);
      const first = this.timeline.samples;
      let used = 0;
      for (; left > 0 && (bytes[used] === 0 || bytes[used] === STAMP_BYTES); left--) {
        const values = used + 1 + bytes[used];
        if (values + valueBytes > bytes.length) break;
        const stamp = bytes[used] ? view.getFloat64(used + 1, true) : this.#stamp + 1 / this.info.nominalRate;
        const time = this.#correct(Number.isFinite(stamp) ? stamp : this.#stamp);
        const next = type ? values + valueBytes : this.#addMarker(bytes, values, time);
        if (next === null) break;
        if (Number.isFinite(stamp)) this.#stamp = stamp;
        if (Number.isNaN(this.start)) this.start = time;
        if (type) this.timeline.add(time);
        if (type && !this.info.nominalRate && this.stamps.length < MOST_EVENTS) this.stamps.push(time);
        used = next;
      }
      if (used === 0) return false;
      if (type) this.#pieces.push({ offset: at, bytes: used, first, end: this.timeline.samples });
      at += used;
    }
    return at === end;
  }

  /** Returns where the sample ends, or null if it is not whole. */
  #addMarker(bytes: Uint8Array, from: number, time: number): number | null {
    const texts: string[] = [];
    let at = from;
    while (texts.length < this.info.channels.length) {
      const length = parseCount(bytes, at);
      if (!length || length.end + length.value > bytes.length) return null;
      at = length.end + length.value;
      texts.push(decodeText(bytes.subarray(length.end, at)));
    }
    this.markers.push({ time, text: texts.join(" "), source: this.info.name });
    return at;
  }

  /** The first channel's values at `stamps`. */
  async eventValues(): Promise<number[]> {
    const values = new Float64Array(this.stamps.length);
    await this.read([0], 0, [values]);
    return Array.from(values);
  }

  /** Writes some channels' samples from `first` on, counted in the file's order, into `outs`. */
  async read(channels: readonly number[], first: number, outs: readonly Float64Array[]): Promise<void> {
    const { type } = this.info;
    if (!type) return;
    const pieces = this.#pieces;
    const end = first + outs[0].length;
    const valueBytes = type.bytes * this.info.channels.length;
    for (let i = firstIndexWhere(pieces.length, (k) => pieces[k].end > first); pieces[i]?.first < end; i++) {
      const bytes = await this.#source.read(pieces[i].offset, pieces[i].bytes);
      const view = viewOf(bytes);
      for (
        let sample = pieces[i].first, at = 0;
        sample < end && at < bytes.length;
        sample++, at += valueBytes
      ) {
        at += 1 + bytes[at];
        if (sample < first) continue;
        for (let k = 0; k < outs.length; k++)
          outs[k][sample - first] = type.get(view, at + channels[k] * type.bytes, true);
      }
    }
  }
}
