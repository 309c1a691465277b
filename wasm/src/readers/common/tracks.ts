// A recording whose channels are columns of plain numbers in a file.
import { type Column, cutToFile, readColumns, scaled } from "./columns.ts";
import { checkChannelCount, checkLength } from "./limits.ts";
import { missingSamples } from "./memory-recording.ts";
import { noSignal } from "./problems.ts";
import type { Channel, Recording } from "./recording.ts";
import { filledParts, type TimeAxis } from "./timing/time-axis.ts";
import { standardUnit } from "./units.ts";

export interface Track extends Pick<Channel, "label" | "kind" | "rateFile"> {
  /** As the file spells it. A value in it is `gain * stored + offset`. */
  unit: string;
  gain?: number;
  offset?: number;
  /** The stored value that marks a missing sample. */
  missing?: number;
  column: Column;
  axis: TimeAxis;
}

/** The columns of channels that take turns, sample by sample, in as many whole rows as the file holds. */
export function multiplexed(first: Omit<Column, "stride" | "length">, count: number): Column[] {
  checkChannelCount(first.source.name, count);
  const stride = count * first.type.bytes;
  const length = Math.floor((first.source.size - first.offset) / stride);
  return Array.from({ length: count }, (_, index) =>
    cutToFile({ ...first, offset: first.offset + index * first.type.bytes, stride, length }),
  );
}

export function trackRecording(
  facts: Omit<Recording, "channels" | "read">,
  tracks: readonly Track[],
): Recording {
  checkChannelCount(facts.name, tracks.length);
  for (const { axis } of tracks) checkLength(facts.name, axis.length, axis.sampleRate);
  if (!facts.intervals && tracks.every(({ axis }) => axis.samples === 0)) throw noSignal(facts.name);
  return {
    ...facts,
    channels: tracks.map(({ label, unit, kind, rateFile, axis }) => ({
      label,
      unit: standardUnit(unit).unit,
      sampleRate: axis.sampleRate,
      length: axis.length,
      ...(kind && { kind }),
      ...(rateFile && { rateFile }),
    })),
    async read(channels: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const wanted = channels.map((index) => ({ ...tracks[index], block: missingSamples(count) }));
      for (const axis of new Set(wanted.map((track) => track.axis))) {
        const group = wanted.filter((track) => track.axis === axis);
        const columns = group.map(({ column }) => column);
        for (const { from, to, at } of filledParts(axis, first, count)) {
          const parts = await readColumns(columns, from, to - from);
          for (const [k, { block, unit, gain = 1, offset = 0, missing }] of group.entries()) {
            const { factor } = standardUnit(unit);
            block.set(scaled(parts[k], factor * gain, factor * offset, missing), at);
          }
        }
      }
      return wanted.map(({ block }) => block);
    },
  };
}
