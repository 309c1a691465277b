// Undoes the compression of a tile.
import { EupneaError } from "../../../base/errors.ts";
import { inflatedSource } from "../../common/archive/inflated-source.ts";
import { unsupported } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { bytesSource, readWhole, sliceSource } from "../../common/sources.ts";
import { shortAt } from "./file.ts";

const FILTER = { deflate: 1, shuffle: 2, checksum: 3, lzf: 32_000 } as const;
const CHECKSUM_BYTES = 4;
/** In version 2, only filters from this one on have a name. */
const FIRST_NAMED_FILTER = 256;

export function parseFilters(name: string, message: Uint8Array = Uint8Array.of(1, 0)): number[] {
  const isPadded = message[0] === 1;
  let at = isPadded ? 8 : 2;
  return Array.from({ length: message[1] }, () => {
    const id = shortAt(message, at);
    if (!Object.values<number>(FILTER).includes(id)) {
      throw unsupported(
        name,
        `is compressed with HDF5's filter ${id}`,
        "Save it with gzip, with LZF or uncompressed.",
      );
    }
    const isNamed = isPadded || id >= FIRST_NAMED_FILTER;
    const settings = shortAt(message, at + (isNamed ? 6 : 4));
    at += (isNamed ? 8 + shortAt(message, at + 2) : 6) + 4 * (settings + (isPadded ? settings % 2 : 0));
    return id;
  });
}

/** Shuffling puts the first bytes of all values first. */
function unshuffle(bytes: Uint8Array, width: number): Uint8Array {
  const count = Math.floor(bytes.length / width);
  return bytes.map((_, i) => bytes[(i % width) * count + Math.floor(i / width)]);
}

/** LZF takes turns between runs of plain bytes and copies of earlier ones. Empty if it is damaged. */
function unpackLzf(packed: Uint8Array, limit: number): Uint8Array {
  const out = new Uint8Array(limit);
  let filled = 0;
  for (let at = 0; at < packed.length; ) {
    const control = packed[at++];
    const isCopy = control >= 32;
    const length = isCopy ? 2 + (control >> 5) + (control >> 5 === 7 ? packed[at++] : 0) : control + 1;
    const distance = isCopy ? 1 + 256 * (control & 31) + packed[at++] : 0;
    if (!(filled + length <= limit && distance <= filled)) return new Uint8Array(0);
    for (const end = filled + length; filled < end; filled++)
      out[filled] = isCopy ? out[filled - distance] : packed[at++];
  }
  return out.subarray(0, filled);
}

/** `size` bytes of values that are `width` bytes each; null if the tile is damaged. */
export async function unpack(
  packed: ByteSource,
  filters: readonly number[],
  size: number,
  width: number,
): Promise<Uint8Array | null> {
  const faults: string[] = [];
  let source = packed;
  try {
    for (const filter of filters.toReversed()) {
      if (filter === FILTER.checksum) source = sliceSource(source, 0, source.size - CHECKSUM_BYTES);
      if (filter === FILTER.deflate)
        source = await inflatedSource(source, "zlib", size + CHECKSUM_BYTES, faults);
      if (filter === FILTER.lzf)
        source = bytesSource(source.name, unpackLzf(await readWhole(source), size + CHECKSUM_BYTES));
    }
  } catch (error) {
    if (!(error instanceof EupneaError) || error.code === "unreadable-file") throw error;
    return null;
  }
  if (faults.length > 0 || source.size !== size) return null;
  return filters.includes(FILTER.shuffle) ? unshuffle(await readWhole(source), width) : readWhole(source);
}
