import {
  type Estimate,
  type Preview,
  type Span,
  type Update,
  WAVEFORM_RATE,
} from "../../../../wasm/src/page.ts";
import type { Samples } from "../../devices/packet.ts";
import { endOf, type Piece, type SamplePiece, type StreamInfo } from "../../devices/stream.ts";

/** How far back the live charts reach, in seconds. */
export const KEPT = { ecg: 12, results: 360 } as const;

/** The latest samples of an endless series, in constant memory. What is not there reads as NaN. */
export class Ring {
  readonly sampleRate: number;
  readonly #values: Float32Array;
  /** The index after the last sample. */
  end = 0;

  constructor(sampleRate: number, seconds: number) {
    this.sampleRate = sampleRate;
    this.#values = new Float32Array(Math.ceil(sampleRate * seconds));
  }

  write(values: ArrayLike<number>, first = this.end): void {
    const size = this.#values.length;
    const end = first + values.length;
    for (let i = Math.max(Math.min(first, this.end), end - size); i < end; i++) {
      this.#values[i % size] = i < first ? Number.NaN : values[i - first];
    }
    this.end = end;
  }

  at(index: number): number {
    const size = this.#values.length;
    return index < 0 || index >= this.end || index < this.end - size
      ? Number.NaN
      : this.#values[index % size];
  }

  /** The samples from one time to another, and the time of the first. */
  between(from: number, to: number): { start: number; values: Float32Array } {
    const first = Math.ceil(from * this.sampleRate);
    const values = new Float32Array(Math.max(0, Math.ceil(to * this.sampleRate) - first));
    for (let i = 0; i < values.length; i++) values[i] = this.at(first + i);
    return { start: first / this.sampleRate, values };
  }
}

function keepRecent<T>(list: T[], added: readonly T[], timeOf: (item: T) => number): T[] {
  if (added.length === 0) return list;
  const oldest = timeOf(added[added.length - 1]) - KEPT.results;
  return list.concat(added).filter((item) => timeOf(item) >= oldest);
}

/** The last minutes of a live recording, for drawing. Its memory does not grow with the recording. */
export class History {
  /** Undefined until the sampling rate is known. */
  info?: StreamInfo;
  /** In seconds, gaps included. */
  duration = 0;
  /** The first lead. */
  ecg?: Ring;
  /** The device's own respiration channel, averaged down to the waveform's rate. */
  reference?: Ring;
  waveform = new Ring(WAVEFORM_RATE, KEPT.results);
  /** The engine's view of the seconds that its final results have not reached. */
  provisional?: Preview;
  /** What the pacer asked for, once it has been on. */
  pace?: Ring;
  beats: number[] = [];
  rejectedBeats: number[] = [];
  estimates: Estimate[] = [];
  pauses: Span[] = [];
  /** A strap's intervals in seconds, each at the time of its end. */
  intervals: { time: number; length: number }[] = [];
  #bin = { index: 0, total: 0, count: 0 };

  /** Draws samples at their nominal rate while the true one is being measured. */
  preview({ format, leads }: Samples): void {
    this.ecg ??= new Ring(format.clock.nominal, KEPT.ecg);
    this.ecg.write(leads[0]);
  }

  /** Forgets all that came before. */
  start(info: StreamInfo): void {
    Object.assign(this, new History(), { info, pace: undefined, provisional: undefined });
    this.#bin = { index: 0, total: 0, count: 0 };
    this.ecg = info.sampleRate ? new Ring(info.sampleRate, KEPT.ecg) : undefined;
    if (info.respiration) this.reference = new Ring(WAVEFORM_RATE, KEPT.results);
  }

  addPiece(piece: Piece): void {
    if (!this.info) return;
    this.duration = endOf(piece, this.info);
    if ("intervals" in piece) {
      let time = piece.start;
      const added = piece.intervals.map((length) => {
        time += length;
        return { time, length };
      });
      this.intervals = keepRecent(this.intervals, added, (interval) => interval.time);
    } else {
      this.ecg?.write(piece.leads[0], piece.first);
      this.#addReference(piece);
    }
  }

  /** Continues the pacer's curve to the present. */
  addPace(levelAt: (time: number) => number): void {
    this.pace ??= new Ring(WAVEFORM_RATE, KEPT.results);
    const end = Math.floor(this.duration * WAVEFORM_RATE);
    const first = Math.max(this.pace.end, end - KEPT.results * WAVEFORM_RATE);
    this.pace.write(
      Array.from({ length: end - first }, (_, i) => levelAt((first + i) / WAVEFORM_RATE)),
      first,
    );
  }

  addUpdate(update: Update): void {
    this.waveform.write(update.waveform);
    this.beats = keepRecent(this.beats, update.beats, (time) => time);
    this.rejectedBeats = keepRecent(this.rejectedBeats, update.rejectedBeats, (time) => time);
    this.estimates = keepRecent(this.estimates, update.estimates, (estimate) => estimate.end);
    this.pauses = keepRecent(this.pauses, update.pauses, (pause) => pause.end);
  }

  #addReference({ first, respiration }: SamplePiece): void {
    if (!respiration || !this.reference || !this.ecg) return;
    for (const [i, value] of respiration.entries()) {
      const index = Math.round(((first + i) / this.ecg.sampleRate) * WAVEFORM_RATE);
      if (index !== this.#bin.index) {
        this.reference.write([this.#bin.total / this.#bin.count], this.#bin.index);
        this.#bin = { index, total: 0, count: 0 };
      }
      this.#bin.total += value;
      this.#bin.count++;
    }
  }
}
