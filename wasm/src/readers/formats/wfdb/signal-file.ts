import { warnOnce, wrongChecksum } from "../../common/problems.ts";
import { standardUnit } from "../../common/units.ts";
import { BLOCK_SAMPLES, frameWidth } from "./frames.ts";
import type { SignalSpec } from "./header.ts";
import type { Frames } from "./sample-formats.ts";

/** Asks for one of a file's signals to be written into `out`. */
export interface SignalRequest {
  signal: SignalSpec;
  out: Float32Array;
}

/** Turns one file's frames into physical values, and checks the checksums once every frame has been read. */
export class SignalFile {
  /** The frames that both the header and the file have. */
  readonly frameCount: number;
  readonly #name: string;
  readonly #frames: Frames;
  readonly #width: number;
  /** Where in a frame each signal starts. */
  readonly #columns = new Map<SignalSpec, number>();
  readonly #warnings: string[];
  readonly #sums: Int32Array;
  /** Frames summed so far; infinite if there is nothing to check. */
  #summed: number;

  constructor(
    name: string,
    frames: Frames,
    signals: readonly SignalSpec[],
    declaredFrames: number,
    warnings: string[],
  ) {
    this.frameCount = Math.min(frames.count, declaredFrames || frames.count);
    this.#name = name;
    this.#frames = frames;
    this.#width = frameWidth(signals);
    this.#warnings = warnings;
    this.#sums = new Int32Array(signals.length);
    this.#summed = this.frameCount === declaredFrames ? 0 : Number.POSITIVE_INFINITY;
    let column = 0;
    for (const signal of signals) {
      this.#columns.set(signal, column);
      column += signal.samplesPerFrame;
    }
  }

  /** Writes from sample `first` on, and leaves alone the places for which there is no sample. */
  async read(requests: readonly SignalRequest[], first: number): Promise<void> {
    let start = this.frameCount;
    let end = 0;
    for (const { signal, out } of requests) {
      start = Math.min(start, Math.floor(first / signal.samplesPerFrame));
      end = Math.max(end, Math.ceil((first + out.length) / signal.samplesPerFrame) + signal.skew);
    }
    end = Math.min(end, this.frameCount);
    const blockFrames = Math.ceil(BLOCK_SAMPLES / this.#width);
    for (let frame = start; frame < end; frame += blockFrames) {
      const values = await this.#frames.read(frame, Math.min(blockFrames, end - frame));
      this.#addToChecksums(values, frame);
      for (const request of requests) this.#scale(values, frame, request, first);
    }
  }

  #scale(values: Int32Array, frame: number, { signal, out }: SignalRequest, first: number): void {
    const { samplesPerFrame, baseline } = signal;
    const width = this.#width;
    const missing = this.#frames.missing ?? Number.NaN;
    const factor = standardUnit(signal.unit).factor / signal.gain;
    const column = this.#columns.get(signal) ?? 0;
    for (let phase = 0; phase < samplesPerFrame; phase++) {
      const origin = (frame - signal.skew) * samplesPerFrame + phase - first;
      const skipped = Math.max(0, Math.ceil(-origin / samplesPerFrame));
      let to = origin + skipped * samplesPerFrame;
      for (
        let from = skipped * width + column + phase;
        from < values.length && to < out.length;
        from += width
      ) {
        if (values[from] !== missing) out[to] = (values[from] - baseline) * factor;
        to += samplesPerFrame;
      }
    }
  }

  #addToChecksums(values: Int32Array, frame: number): void {
    const width = this.#width;
    const end = frame + values.length / width;
    if (frame > this.#summed || end <= this.#summed) return;
    const start = (this.#summed - frame) * width;
    this.#summed = end;
    [...this.#columns].forEach(([signal, column], index) => {
      let sum = this.#sums[index];
      for (let phase = 0; phase < signal.samplesPerFrame; phase++) {
        for (let i = start + column + phase; i < values.length; i += width) sum = (sum + values[i]) | 0;
      }
      this.#sums[index] = sum;
      // Writers that compute no checksum write zero.
      if (end === this.frameCount && signal.checksum !== 0 && ((sum - signal.checksum) & 0xffff) !== 0) {
        warnOnce(this.#warnings, wrongChecksum(this.#name, `signal "${signal.label}"`));
      }
    });
  }
}
