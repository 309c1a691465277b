import { checkChannelCount, checkLength } from "./limits.ts";
import type { Annotation, Channel, Recording } from "./recording.ts";

export interface MemoryChannel extends Omit<Channel, "length"> {
  /** In `unit`, with NaN for a missing sample. */
  samples: Float32Array;
}

export interface MemoryContents extends Pick<Recording, "abnormalBeats" | "beatSamples"> {
  name: string;
  format: string;
  channels: readonly MemoryChannel[];
  startTime?: string;
  intervals?: Float64Array;
  warnings?: readonly string[];
  annotations?: readonly Annotation[];
}

/** What a `Recording` returns where it has no samples, to be filled where it has. */
export function missingSamples(count: number): Float32Array {
  return new Float32Array(count).fill(Number.NaN);
}

/** A recording for a format that is read whole. */
export function memoryRecording({
  channels,
  annotations,
  warnings = [],
  ...rest
}: MemoryContents): Recording {
  checkChannelCount(rest.name, channels.length);
  for (const { samples, sampleRate } of channels) checkLength(rest.name, samples.length, sampleRate);
  return {
    ...rest,
    warnings,
    channels: channels.map(({ samples, ...channel }) => ({ ...channel, length: samples.length })),
    read: async (indices: readonly number[], first: number, count: number): Promise<Float32Array[]> =>
      indices.map((index) => {
        const block = missingSamples(count);
        block.set(channels[index].samples.subarray(first, first + count));
        return block;
      }),
    ...(annotations && { annotations: async (): Promise<Annotation[]> => [...annotations] }),
  };
}
