import { damaged, unsupported } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import type { SignalSpec } from "./header.ts";
import {
  DIFFERENCE_FORMAT,
  FLAC_BITS,
  type Frames,
  SAMPLE_FORMATS,
  type SampleFormat,
} from "./sample-formats.ts";

/** How many samples are unpacked at a time, which bounds memory however many signals a file has. */
export const BLOCK_SAMPLES = 2 ** 18;

export function frameWidth(signals: readonly SignalSpec[]): number {
  return signals.reduce((sum, signal) => sum + signal.samplesPerFrame, 0);
}

function packedFrames(source: ByteSource, format: SampleFormat, offset: number, width: number): Frames {
  const { bits, groupBytes, groupSamples } = format;
  const samples = Math.floor((Math.max(0, source.size - offset) * groupSamples) / groupBytes);
  return {
    count: Math.floor(samples / width),
    missing: -(2 ** (bits - 1)),
    async read(first: number, count: number): Promise<Int32Array> {
      const group = Math.floor((first * width) / groupSamples);
      const skipped = first * width - group * groupSamples;
      const groups = Math.ceil((skipped + count * width) / groupSamples);
      const values = new Int32Array(groups * groupSamples);
      format.unpack(await source.read(offset + group * groupBytes, groups * groupBytes), values);
      return values.subarray(skipped, skipped + count * width);
    },
  };
}

/** Sums differences up. It keeps the levels at the start of each block, so as to sum no block twice to get past it. */
function summedFrames(differences: Frames, signals: readonly SignalSpec[]): Frames {
  const owners = signals.flatMap((signal, index) => Array<number>(signal.samplesPerFrame).fill(index));
  const width = owners.length;
  const blockFrames = Math.ceil(BLOCK_SAMPLES / width);
  const levelsAtBlock = [Int32Array.from(signals, (signal) => signal.initialValue)];

  async function sumFrom(
    block: number,
    count: number,
  ): Promise<[values: Int32Array, levels: Int32Array<ArrayBuffer>]> {
    const levels = levelsAtBlock[block].slice();
    const values = await differences.read(block * blockFrames, count);
    for (let i = 0; i < values.length; i++) values[i] = levels[owners[i % width]] += values[i];
    return [values, levels];
  }

  return {
    count: differences.count,
    missing: null,
    async read(first: number, count: number): Promise<Int32Array> {
      const block = Math.floor(first / blockFrames);
      for (let known = levelsAtBlock.length - 1; known < block; known++) {
        [, levelsAtBlock[known + 1]] = await sumFrom(known, blockFrames);
      }
      const skipped = first - block * blockFrames;
      const [values] = await sumFrom(block, skipped + count);
      return values.subarray(skipped * width);
    },
  };
}

/** `signals` are all those that the file holds. */
export async function openFrames(
  source: ByteSource,
  signals: readonly SignalSpec[],
  warnings: string[],
): Promise<Frames> {
  const [{ format, offset }] = signals;
  if (signals.some((signal) => signal.format !== format)) {
    throw damaged(source.name, "its header gives its signals different formats");
  }
  if (FLAC_BITS[format]) return (await import("./flac-frames.ts")).flacFrames(source, signals, warnings);
  const packing = SAMPLE_FORMATS[format];
  if (!packing) {
    throw unsupported(
      source.name,
      `is said to be in format ${format}, which WFDB does not define`,
      "Check its header.",
    );
  }
  const frames = packedFrames(source, packing, offset, frameWidth(signals));
  return format === DIFFERENCE_FORMAT ? summedFrames(frames, signals) : frames;
}
