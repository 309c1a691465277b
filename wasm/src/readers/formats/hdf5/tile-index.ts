// Where the tiles of an array lie, by any of HDF5's six kinds of index.

import type { Description } from "./datatype.ts";
import { treeRecords } from "./dense.ts";
import { type Hdf5File, intAt, longAt, numberAt } from "./file.ts";

export interface Tile {
  /** Its first value's position on each axis. */
  corner: number[];
  address: number;
  /** As stored; undefined without filters. */
  bytes?: number;
  /** A bit for each filter that was not applied. */
  skipped: number;
}

const INDEX = { single: 1, implicit: 2, fixedArray: 3, extensibleArray: 4, tree: 5 } as const;
/** The bytes of each index's settings, which stand before its address. */
const SETTING_BYTES = [0, 0, 0, 1, 5, 6];
const BLOCK_PREFIX_BYTES = 14;
const CHECKSUM_BYTES = 4;

/** An address, and with filters a size and a mask after it. */
function parseEntry(entry: Uint8Array): Omit<Tile, "corner"> {
  const address = longAt(entry, 0);
  if (entry.length <= 12) return { address, skipped: 0 };
  return { address, bytes: numberAt(entry, 8, entry.length - 12), skipped: intAt(entry, entry.length - 4) };
}

type Entries = AsyncGenerator<[index: number, entry: Uint8Array]>;

/** Entries that follow each other. Many are cut into pages, each with a checksum, of which some were never written. */
async function* entriesAt(
  file: Hdf5File,
  address: number,
  [first, count]: readonly number[],
  [entryBytes, pageLength]: readonly number[],
  isWritten: (page: number) => boolean = (): boolean => true,
): Entries {
  const start = address + (count > pageLength ? CHECKSUM_BYTES : 0);
  for (let page = 0; page * pageLength < count; page++) {
    if (count > pageLength && !isWritten(page)) continue;
    const length = Math.min(pageLength, count - page * pageLength);
    const bytes = await file.structure(
      start + page * (pageLength * entryBytes + CHECKSUM_BYTES),
      length * entryBytes,
    );
    for (let i = 0; i < length; i++)
      yield [first + page * pageLength + i, bytes.subarray(i * entryBytes, (i + 1) * entryBytes)];
  }
}

function hasBit(bitmap: Uint8Array, index: number): boolean {
  return (bitmap[index >> 3] & (0x80 >> (index & 7))) !== 0;
}

async function* fixedArray(file: Hdf5File, address: number): Entries {
  const header = await file.structure(address, 24, "FAHD");
  const [entryBytes, pageLength, count, block] = [
    header[6],
    2 ** header[7],
    longAt(header, 8),
    longAt(header, 16),
  ];
  if (entryBytes < 8) throw file.broken();
  const bitmap = await file.structure(
    block + BLOCK_PREFIX_BYTES,
    count > pageLength ? Math.ceil(count / pageLength / 8) : 0,
  );
  yield* entriesAt(
    file,
    block + BLOCK_PREFIX_BYTES + bitmap.length,
    [0, count],
    [entryBytes, pageLength],
    (page) => hasBit(bitmap, page),
  );
}

/** The index block holds the first entries, then the addresses of the first data blocks, then those of groups of them. */
async function* extensibleArray(file: Hdf5File, address: number): Entries {
  const header = await file.structure(address, 68, "EAHD");
  const [entryBytes, indexBits, ownCount, leastCount, leastBlocks, pageBits] = header.subarray(6);
  if (entryBytes < 8 || leastCount === 0) throw file.broken();
  const prefixBytes = BLOCK_PREFIX_BYTES + Math.ceil(indexBits / 8);
  const pageLength = 2 ** pageBits;
  let at = longAt(header, 60) + BLOCK_PREFIX_BYTES;
  yield* entriesAt(file, at, [0, ownCount], [entryBytes, ownCount]);
  at += ownCount * entryBytes;
  for (let group = 0, first = ownCount; first < longAt(header, 44) && group < 64; group++) {
    const [blocks, count] = [2 ** (group >> 1), leastCount * 2 ** ((group + 1) >> 1)];
    const pages = count > pageLength ? count / pageLength : 0;
    const isListedHere = blocks < leastBlocks;
    const list = isListedHere ? at : longAt(await file.structure(at, 8), 0) + prefixBytes;
    at += isListedHere ? 8 * blocks : 8;
    if (Number.isFinite(list)) {
      const bitmap = await file.structure(list, isListedHere ? 0 : blocks * Math.ceil(pages / 8));
      const addresses = await file.structure(list + bitmap.length, 8 * blocks);
      for (let block = 0; block < blocks; block++) {
        const start = longAt(addresses, 8 * block) + prefixBytes;
        if (!Number.isFinite(start)) continue;
        if (pages > 8 * bitmap.length) throw file.broken();
        yield* entriesAt(file, start, [first + block * count, count], [entryBytes, pageLength], (page) =>
          hasBit(bitmap, block * pages + page),
        );
      }
    }
    first += blocks * count;
  }
}

/** The size of a tile on each axis; empty if the layout does not have the array's axes. */
export function tileShapeOf(layout: Uint8Array, rank: number): number[] {
  const [axes, at, width] = layout[0] === 3 ? [layout[2], 11, 4] : [layout[3], 5, layout[4]];
  return Array.from({ length: axes === rank + 1 ? rank : 0 }, (_, axis) =>
    numberAt(layout, at + width * axis, width),
  );
}

/** Those that were written, and some whose address is undefined. */
export async function* listTiles(
  file: Hdf5File,
  layout: Uint8Array,
  { shape, maxShape, bytes }: Description,
): AsyncGenerator<Tile> {
  const rank = shape.length;
  if (layout[0] === 3) {
    if (!Number.isFinite(longAt(layout, 3))) return;
    for await (const { key, address } of file.leaves(longAt(layout, 3), 16 + 8 * rank)) {
      yield {
        corner: shape.map((_, axis) => longAt(key, 8 + 8 * axis)),
        address,
        bytes: intAt(key, 0),
        skipped: intAt(key, 4),
      };
    }
    return;
  }
  const tileShape = tileShapeOf(layout, rank);
  const at = 5 + layout[4] * (rank + 1);
  const kind = layout[at];
  const isFilteredSingle = kind === INDEX.single && (layout[2] & 2) !== 0;
  const address = longAt(layout, at + 1 + (isFilteredSingle ? 12 : SETTING_BYTES[kind]));
  if (!Number.isFinite(address)) return;
  // Tiles are numbered as values are, but an axis without an end runs slowest.
  const counts = maxShape.map((size, axis) => Math.ceil(size / tileShape[axis]));
  const fastestFirst = [...shape.keys()]
    .reverse()
    .sort((a, b) => Number(!Number.isFinite(counts[a])) - Number(!Number.isFinite(counts[b])));
  const cornerOf = (index: number): number[] => {
    const corner: number[] = [];
    let rest = index;
    for (const axis of fastestFirst)
      [corner[axis], rest] = [(rest % counts[axis]) * tileShape[axis], Math.floor(rest / counts[axis])];
    return corner;
  };
  if (isFilteredSingle) {
    yield { corner: cornerOf(0), address, bytes: longAt(layout, at + 1), skipped: intAt(layout, at + 9) };
  } else if (kind === INDEX.single || kind === INDEX.implicit) {
    const tileBytes = tileShape.reduce((product, size) => product * size, bytes);
    const count = Math.min(
      counts.reduce((product, size) => product * size, 1),
      file.source.size / tileBytes,
    );
    for (let i = 0; i < count; i++)
      yield { corner: cornerOf(i), address: address + i * tileBytes, skipped: 0 };
  } else if (kind === INDEX.tree) {
    for await (const record of treeRecords(file, address)) {
      const entry = record.subarray(0, Math.max(0, record.length - 8 * rank));
      yield {
        ...parseEntry(entry),
        corner: tileShape.map((size, axis) => size * longAt(record, entry.length + 8 * axis)),
      };
    }
  } else {
    const entries = (kind === INDEX.fixedArray ? fixedArray : extensibleArray)(file, address);
    for await (const [index, entry] of entries) yield { ...parseEntry(entry), corner: cornerOf(index) };
  }
}
