// An array of up to two dimensions that is stored as tiles, each compressed on its own.
import { EupneaError } from "../../errors.ts";
import { inflatedSource } from "../archive/inflated-source.ts";
import { NUMBER_TYPES } from "../columns.ts";
import { checkBytes, LIMITS, MIB } from "../limits.ts";
import { damaged, damagedStretches, warnOnce } from "../problems.ts";
import type { ByteSource } from "../recording.ts";
import { readWhole, sliceSource } from "../sources.ts";
import { type Hdf5File, intAt, longAt, newerLayout, shortAt } from "./file.ts";
import type { Description } from "./values.ts";

const FILTER = { deflate: 1, shuffle: 2, checksum: 3 } as const;
const CHECKSUM_BYTES = 4;
/** Leads that share tiles are read one after another, and should not unpack them again. */
const CACHE_BYTES = 16 * MIB;

interface Tile {
  packed: ByteSource;
  /** A bit for each filter that was not applied. */
  skipped: number;
}

function parseFilters(name: string, message: Uint8Array = Uint8Array.of(1, 0)): number[] {
  let at = 8;
  return Array.from({ length: message[1] }, () => {
    const id = shortAt(message, at);
    if (message[0] !== 1 || id < FILTER.deflate || id > FILTER.checksum) throw newerLayout(name);
    at += 8 + shortAt(message, at + 2) + 8 * Math.ceil(shortAt(message, at + 6) / 2);
    return id;
  });
}

/** Shuffling puts the first bytes of all values first. */
function unshuffle(bytes: Uint8Array, width: number): Uint8Array {
  const count = Math.floor(bytes.length / width);
  return bytes.map((_, i) => bytes[(i % width) * count + Math.floor(i / width)]);
}

/** Null if the tile is damaged. */
async function unpack(
  { packed, skipped }: Tile,
  filters: readonly number[],
  size: number,
  width: number,
): Promise<Uint8Array | null> {
  const faults: string[] = [];
  let source = packed;
  let isShuffled = false;
  try {
    for (const filter of filters.filter((_, index) => !((skipped >> index) & 1)).reverse()) {
      if (filter === FILTER.checksum) source = sliceSource(source, 0, source.size - CHECKSUM_BYTES);
      if (filter === FILTER.deflate)
        source = await inflatedSource(source, "zlib", size + CHECKSUM_BYTES, faults);
      isShuffled ||= filter === FILTER.shuffle;
    }
  } catch (error) {
    if (!(error instanceof EupneaError) || error.code === "unreadable-file") throw error;
    return null;
  }
  if (faults.length > 0 || source.size !== size) return null;
  return isShuffled ? unshuffle(await readWhole(source), width) : readWhole(source);
}

/** The array's bytes in plain order. A tile of floats that is damaged or lost reads as NaN. */
export async function chunkedSource(
  file: Hdf5File,
  { shape, bytes: width, type }: Description,
  layout: Uint8Array,
  filterMessage: Uint8Array | undefined,
  warnings: string[],
): Promise<ByteSource> {
  const { name } = file.source;
  const filters = parseFilters(name, filterMessage);
  const tileShape = shape.map((_, axis) => intAt(layout, 11 + 4 * axis));
  const tileBytes = tileShape.reduce((product, size) => product * size, width);
  if (layout[2] !== shape.length + 1 || tileBytes === 0)
    throw damaged(name, "the tiles of an array in it make no sense");
  checkBytes(name, tileBytes, LIMITS.headerBytes);
  const axes = [...shape.keys()].filter((axis) => shape[axis] > 1 || tileShape[axis] > 1);
  if (axes.length > 2) throw newerLayout(name);
  // A vector is one row, and a row is measured in bytes.
  const [rowAxis, columnAxis] = [-1, -1, ...axes].slice(-2);
  const [rows, tileRows] = [shape, tileShape].map((sizes) => sizes[rowAxis] ?? 1);
  const [rowBytes, tileRowBytes] = [shape, tileShape].map((sizes) => width * (sizes[columnAxis] ?? 1));

  const tiles = new Map<string, Tile>();
  for await (const { key, address } of file.leaves(longAt(layout, 3), 8 + 8 * layout[2])) {
    const [row, column] = [rowAxis, columnAxis].map((axis) => (axis < 0 ? 0 : longAt(key, 8 + 8 * axis)));
    tiles.set(`${row} ${column * width}`, {
      packed: sliceSource(file.source, address, intAt(key, 0)),
      skipped: intAt(key, 4),
    });
  }

  const cache = new Map<Tile | undefined, Uint8Array>();
  async function tileAt(row: number, byte: number): Promise<Uint8Array> {
    const tile = tiles.get(`${row} ${byte}`);
    let bytes = cache.get(tile) ?? (tile && (await unpack(tile, filters, tileBytes, width)));
    if (!bytes) {
      if (type !== NUMBER_TYPES.f4 && type !== NUMBER_TYPES.f8)
        throw damaged(name, "a part of an array in it cannot be unpacked");
      warnOnce(warnings, damagedStretches(name));
      // A float of all ones is NaN.
      bytes = new Uint8Array(tileBytes).fill(0xff);
    }
    if (cache.size * tileBytes > CACHE_BYTES && !cache.has(tile)) cache.delete(cache.keys().next().value);
    cache.set(tile, bytes);
    return bytes;
  }

  const size = rows * rowBytes;
  return {
    name,
    size,
    async read(offset: number, length: number): Promise<Uint8Array> {
      const out = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      const [firstRow, endRow] = [Math.floor(offset / rowBytes), Math.ceil((offset + out.length) / rowBytes)];
      const [from, to] =
        endRow - firstRow > 1 ? [0, rowBytes] : [offset % rowBytes, (offset % rowBytes) + out.length];
      for (let top = firstRow - (firstRow % tileRows); top < endRow && out.length > 0; top += tileRows) {
        for (let left = from - (from % tileRowBytes); left < to; left += tileRowBytes) {
          const tile = await tileAt(top, left);
          for (let row = Math.max(top, firstRow); row < Math.min(top + tileRows, endRow); row++) {
            const at = row * rowBytes + left - offset;
            const end = Math.min(tileRowBytes, rowBytes - left, out.length - at);
            for (let i = Math.max(0, -at); i < end; i++) out[at + i] = tile[(row - top) * tileRowBytes + i];
          }
        }
      }
      return out;
    },
  };
}
