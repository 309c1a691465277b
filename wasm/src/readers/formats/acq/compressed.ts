// In a compressed file, each channel is one zlib stream of little-endian samples, after the markers and the journal.
import { inflatedSource } from "../../common/archive/inflated-source.ts";
import { viewOf } from "../../common/bytes.ts";
import { type Column, cutToFile } from "../../common/columns.ts";
import { LIMITS, MIB } from "../../common/limits.ts";
import type { ByteSource, OpenOptions } from "../../common/recording.ts";
import { bytesSource, sliceSource } from "../../common/sources.ts";
import type { Header } from "./header.ts";

/** The lengths of a label, of a unit, of the samples and of the stream. The label and the unit follow, then the stream. */
const LENGTHS_BYTES = 16;
const MAX_TEXT_BYTES = 1024;
const ZLIB_FIRST_BYTE = 0x78;

/** Looks for a stream by the lengths before it, since the markers' layout changes with every release. */
async function findStream(
  source: ByteSource,
  from: number,
  size: number,
  littleEndian: boolean,
): Promise<[start: number, length: number] | null> {
  for (let offset = from; offset < Math.min(source.size, from + LIMITS.headerBytes); offset += MIB) {
    const bytes = await source.read(offset, MIB + LENGTHS_BYTES + MAX_TEXT_BYTES);
    const view = viewOf(bytes);
    for (let at = 0; at < MIB && at + LENGTHS_BYTES <= bytes.length; at++) {
      if (view.getUint32(at + 8, littleEndian) !== size) continue;
      const textBytes = view.getUint32(at, littleEndian) + view.getUint32(at + 4, littleEndian);
      const start = at + LENGTHS_BYTES + textBytes;
      if (textBytes < MAX_TEXT_BYTES && bytes[start] === ZLIB_FIRST_BYTE)
        return [offset + start, view.getUint32(at + 12, littleEndian)];
    }
  }
  return null;
}

/** Each channel's samples. Those that cannot be found are of no length. */
export async function compressedColumns(
  source: ByteSource,
  header: Header,
  warnings: string[],
  options: OpenOptions,
): Promise<Column[]> {
  const columns: Column[] = [];
  let from = header.dataOffset;
  for (const { type, length } of header.channels) {
    const size = length * type.bytes;
    let samples = bytesSource(source.name, new Uint8Array(0));
    if (size > 0) {
      const stream = await findStream(source, from, size, header.littleEndian);
      from = stream ? stream[0] + stream[1] : source.size;
      if (stream)
        samples = await inflatedSource(sliceSource(source, ...stream), "zlib", size, warnings, options);
    }
    columns.push(
      cutToFile({ source: samples, type, littleEndian: true, offset: 0, stride: type.bytes, length }),
    );
  }
  return columns;
}
