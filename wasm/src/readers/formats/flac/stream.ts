// A FLAC stream (RFC 9639) that can be read from any sample. The JavaScript decoders for audio neither seek
// nor return the stored integers.
import { hasMagic, viewOf } from "../../common/bytes.ts";
import { damaged } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { bufferedSource, readHeaderPart } from "../../common/sources.ts";
import { BitReader } from "./bit-reader.ts";
import { decodeFrame, MAX_HEADER_BYTES, parseFrameHeader, type StreamInfo } from "./frame.ts";

const STREAM_INFO_END = 42;
const SCAN_BYTES = 4096;
/** Far more headers than chance makes among damaged bytes, without a whole frame after any of them. */
const MAX_FALSE_HEADERS = 1000;

export interface Frame {
  firstSample: number;
  endSample: number;
  channels: Int32Array[];
  /** Where in the file it ends. */
  end: number;
}

export class FlacStream {
  readonly info: StreamInfo;
  readonly #source: ByteSource;
  readonly #firstFrameOffset: number;
  /** The frame given last, from which most reads go on. */
  #latest: Frame | null = null;
  #orderChecked?: Promise<void>;

  private constructor(source: ByteSource, info: StreamInfo, firstFrameOffset: number) {
    this.info = info;
    this.#source = source;
    this.#firstFrameOffset = firstFrameOffset;
  }

  static async open(file: ByteSource): Promise<FlacStream> {
    const start = await readHeaderPart(file, 0, STREAM_INFO_END);
    if (!hasMagic(start, "fLaC"))
      throw damaged(file.name, "it is not the FLAC stream that its header declares");
    const reader = new BitReader(start, 18);
    // WFDB writes a made-up sampling rate here.
    reader.unsigned(20);
    const info = {
      channels: reader.unsigned(3) + 1,
      bits: reader.unsigned(5) + 1,
      samples: reader.unsigned(36),
      maxBlockSize: viewOf(start).getUint16(10),
    };
    const source = bufferedSource(file);
    let offset = 4;
    for (let last = false; !last; ) {
      const block = viewOf(await readHeaderPart(source, offset, 4)).getInt32(0);
      last = block < 0;
      offset += 4 + (block & 0xffffff);
    }
    return new FlacStream(source, info, offset);
  }

  /** The most that a frame takes, as an encoder stores samples verbatim where that is shorter. */
  get #maxFrameBytes(): number {
    return MAX_HEADER_BYTES + this.info.channels * (4 * this.info.maxBlockSize + 256);
  }

  /** The first whole frame that starts from `from` on and before `before`. */
  async #nextFrame(from: number, before: number = this.#source.size): Promise<Frame | null> {
    let falseHeaders = 0;
    for (let offset = from; offset < before; offset += SCAN_BYTES) {
      const bytes = await this.#source.read(offset, SCAN_BYTES + this.#maxFrameBytes);
      const starts = bytes.subarray(0, Math.min(SCAN_BYTES, before - offset));
      for (let at = starts.indexOf(0xff); at >= 0; at = starts.indexOf(0xff, at + 1)) {
        const header = parseFrameHeader(bytes.subarray(at), this.info);
        const frame = header && decodeFrame(bytes.subarray(at), header, this.info);
        if (header && frame) {
          const { firstSample, blockSize } = header;
          return {
            firstSample,
            endSample: firstSample + blockSize,
            channels: frame.channels,
            end: offset + at + frame.bytes,
          };
        }
        if (header && ++falseHeaders > MAX_FALSE_HEADERS)
          throw damaged(this.#source.name, "its frames cannot be decoded");
      }
    }
    return null;
  }

  /** Bisects the file for the last frame that starts at `sample` or before. */
  async #seek(sample: number): Promise<Frame | null> {
    let best: Frame | null = null;
    let low = this.#firstFrameOffset;
    for (let high = this.#source.size; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const frame = await this.#nextFrame(middle, high);
      if (frame && frame.firstSample <= sample) [best, low] = [frame, frame.end];
      else high = middle;
    }
    return best;
  }

  /**
   * Throws unless the frames are in order, which bisection relies on. It decodes the whole file, so it is done
   * once, and only where a frame is not in its place.
   */
  #checkOrder(): Promise<void> {
    this.#orderChecked ??= (async () => {
      let frame = await this.#nextFrame(this.#firstFrameOffset);
      while (frame) {
        const next = await this.#nextFrame(frame.end);
        if (next && next.firstSample < frame.endSample)
          throw damaged(this.#source.name, "its frames are repeated or out of order");
        frame = next;
      }
    })();
    return this.#orderChecked;
  }

  /** How many samples each channel has, up to the end of the last whole frame. */
  async countSamples(): Promise<number> {
    const count = (await this.#seek(Number.POSITIVE_INFINITY))?.endSample ?? 0;
    if (count !== this.info.samples) await this.#checkOrder();
    return count;
  }

  /** The whole frames that may hold the samples from `first` to before `end`. Damaged ones are skipped. */
  async *frames(first: number, end: number): AsyncGenerator<Frame> {
    const latest = this.#latest;
    const isNear = latest && latest.firstSample <= first && first <= latest.endSample;
    let frame = isNear
      ? latest
      : ((await this.#seek(first)) ?? (await this.#nextFrame(this.#firstFrameOffset)));
    if (!frame || frame.firstSample > first) await this.#checkOrder();
    while (frame && frame.firstSample < end) {
      this.#latest = frame;
      yield frame;
      if (frame.endSample >= end) return;
      const next = await this.#nextFrame(frame.end);
      if (next?.firstSample !== frame.endSample) await this.#checkOrder();
      frame = next;
    }
  }
}
