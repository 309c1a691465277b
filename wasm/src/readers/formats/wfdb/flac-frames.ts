import { damaged, damagedStretches, warnOnce } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { FlacStream } from "../flac/stream.ts";
import type { SignalSpec } from "./header.ts";
import { FLAC_BITS, type Frames } from "./sample-formats.ts";

/** A signal file in format 508, 516 or 524: one FLAC channel for each signal, all at one rate. */
export async function flacFrames(
  source: ByteSource,
  signals: readonly SignalSpec[],
  warnings: string[],
): Promise<Frames> {
  const stream = await FlacStream.open(source);
  const { channels, bits, samples: declared } = stream.info;
  const [{ format, offset, samplesPerFrame }] = signals;
  const formatBits = FLAC_BITS[format] ?? 0;
  if (
    channels !== signals.length ||
    bits > formatBits ||
    signals.some((signal) => signal.samplesPerFrame !== samplesPerFrame)
  ) {
    throw damaged(source.name, "its FLAC stream does not have the signals that its header lists");
  }
  const samples = Math.min(await stream.countSamples(), declared || Number.POSITIVE_INFINITY);
  const missing = -(2 ** (formatBits - 1));
  return {
    count: Math.floor(Math.max(0, samples - offset) / samplesPerFrame),
    missing,
    async read(first: number, count: number): Promise<Int32Array> {
      const start = offset + first * samplesPerFrame;
      const length = count * samplesPerFrame;
      const values = new Int32Array(length * channels).fill(missing);
      let decoded = 0;
      for await (const frame of stream.frames(start, start + length)) {
        const shift = frame.firstSample - start;
        const [from, to] = [Math.max(0, shift), Math.min(length, frame.endSample - start)];
        frame.channels.forEach((channel, index) => {
          for (let i = from; i < to; i++) {
            const phase = i % samplesPerFrame;
            values[(i - phase) * channels + index * samplesPerFrame + phase] = channel[i - shift];
          }
        });
        decoded += Math.max(0, to - from);
      }
      if (decoded < length) warnOnce(warnings, damagedStretches(source.name));
      return values;
    },
  };
}
