// The event markers that follow the samples, or the headers in a compressed file. The offsets are bioread's.
import { textField, viewOf } from "../../common/bytes.ts";
import { LIMITS } from "../../common/limits.ts";
import type { Annotation, ByteSource } from "../../common/recording.ts";
import { type Header, SINCE } from "./header.ts";

/** The bytes before the first marker, those of a marker before its text, and how much longer a text is than stated. */
function sizesOf(revision: number): [first: number, item: number, extra: number] {
  if (revision < SINCE.version4) return revision >= SINCE.selectedMarkers ? [8, 12, 1] : [8, 10, 0];
  const added = 8 * (Number(revision >= SINCE.longMarkers) + Number(revision >= SINCE.datedMarkers));
  return [25 + added, 16 + added, 0];
}

/** Those up to the first that makes no sense. */
export async function readMarkers(source: ByteSource, header: Header): Promise<Annotation[]> {
  const { revision, littleEndian, channels, tickMs } = header;
  const stored = header.compressed
    ? 0
    : channels.reduce((sum, { length, type }) => sum + length * type.bytes, 0);
  const bytes = await source.read(
    header.dataOffset + stored,
    header.compressed ? LIMITS.headerBytes / 8 : LIMITS.headerBytes,
  );
  const view = viewOf(bytes);
  const [first, itemBytes, extra] = sizesOf(revision);
  const count =
    bytes.length < first ? 0 : view.getInt32(4, littleEndian) - Number(revision >= SINCE.version4);
  const ticks = Math.max(...channels.map(({ length, divider }) => length * divider));
  const markers: Annotation[] = [];
  for (let at = first; markers.length < count && at + itemBytes <= bytes.length; ) {
    const [tick, length] = [
      view.getUint32(at, littleEndian),
      view.getUint16(at + itemBytes - 2, littleEndian) + extra,
    ];
    if (tick > ticks) break;
    markers.push({
      time: (tick * tickMs) / 1000,
      text: textField(bytes, at + itemBytes, length) || "Marker",
    });
    at += itemBytes + length;
  }
  return markers.sort((a, b) => a.time - b.time);
}
