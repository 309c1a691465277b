// In an uncompressed file, each tick of the clock stores a sample of every channel that is due and has one left.
import { viewOf } from "../../common/bytes.ts";
import type { ByteSource } from "../../common/recording.ts";
import { firstIndexWhere } from "../../common/search.ts";
import type { Header } from "./header.ts";

const BLOCK_BYTES = 2 ** 19;

function offsetOf({ channels, dataOffset }: Header, channel: number, sample: number): number {
  const tick = sample * channels[channel].divider;
  let offset = dataOffset;
  for (let other = 0; other < channels.length; other++) {
    const { divider, length, type } = channels[other];
    const before = other < channel ? Math.floor(tick / divider) + 1 : Math.ceil(tick / divider);
    offset += type.bytes * Math.min(length, before);
  }
  return offset;
}

/** How many of a channel's samples the file holds. */
export function storedLength(source: ByteSource, header: Header, channel: number): number {
  const { length, type } = header.channels[channel];
  return firstIndexWhere(length, (sample) => offsetOf(header, channel, sample) + type.bytes > source.size);
}

/** A channel's stored values, with NaN past its end. */
export async function readInterleaved(
  source: ByteSource,
  header: Header,
  channel: number,
  first: number,
  count: number,
): Promise<Float64Array> {
  const { type } = header.channels[channel];
  const values = new Float64Array(count).fill(Number.NaN);
  const end = Math.min(first + count, storedLength(source, header, channel));
  for (let sample = first; sample < end; ) {
    const start = offsetOf(header, channel, sample);
    const wanted = offsetOf(header, channel, end - 1) + type.bytes - start;
    const view = viewOf(await source.read(start, Math.min(wanted, BLOCK_BYTES)));
    if (view.byteLength < type.bytes) break;
    for (
      let at = 0;
      sample < end && at + type.bytes <= view.byteLength;
      at = offsetOf(header, channel, ++sample) - start
    ) {
      values[sample - first] = type.get(view, at, header.littleEndian);
    }
  }
  return values;
}
