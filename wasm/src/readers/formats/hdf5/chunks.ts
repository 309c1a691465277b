// An array of up to two dimensions that is stored as tiles, each compressed on its own.
import { NUMBER_TYPES } from "../../common/columns.ts";
import { checkBytes, LIMITS, MIB } from "../../common/limits.ts";
import { damaged, damagedStretches, warnOnce } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { sliceSource } from "../../common/sources.ts";
import type { Description } from "./datatype.ts";
import { type Hdf5File, intAt, rareFeature } from "./file.ts";
import { parseFilters, unpack } from "./filters.ts";
import { MESSAGE, type Message, messageOf } from "./objects.ts";
import { listTiles, type Tile, tileShapeOf } from "./tile-index.ts";

/** Leads that share tiles are read one after another, and should not unpack them again. */
const CACHE_BYTES = 16 * MIB;

/** A tile that was never written holds the dataset's fill value, or zeros. */
function unwrittenTile(message: Uint8Array | undefined, size: number, width: number): Uint8Array {
  const at = message?.[0] === 3 ? 2 : 4;
  const fill = message && intAt(message, at) === width ? message.subarray(at + 4) : [];
  return new Uint8Array(size).map((_, i) => fill[i % width] ?? 0);
}

/** The array's bytes in plain order; undefined without any tile. A damaged tile of floats reads as NaN. */
export async function chunkedSource(
  file: Hdf5File,
  description: Description,
  layout: Uint8Array,
  messages: readonly Message[],
  warnings: string[],
): Promise<ByteSource | undefined> {
  const { name } = file.source;
  const { shape, bytes: width, type } = description;
  const filters = parseFilters(name, messageOf(messages, MESSAGE.filters));
  const tileShape = tileShapeOf(layout, shape.length);
  const tileBytes = tileShape.reduce((product, size) => product * size, width);
  if (tileShape.length !== shape.length || !(tileBytes > 0))
    throw damaged(name, "the tiles of an array in it make no sense");
  checkBytes(name, tileBytes, LIMITS.headerBytes);
  const axes = [...shape.keys()].filter((axis) => shape[axis] > 1 || tileShape[axis] > 1);
  if (axes.length > 2) throw rareFeature(name);
  // A vector is one row, and a row is measured in bytes.
  const [rowAxis, columnAxis] = [-1, -1, ...axes].slice(-2);
  const [rows, tileRows] = [shape, tileShape].map((sizes) => sizes[rowAxis] ?? 1);
  const [rowBytes, tileRowBytes] = [shape, tileShape].map((sizes) => width * (sizes[columnAxis] ?? 1));

  const tiles = new Map<string, Tile>();
  for await (const tile of listTiles(file, layout, description)) {
    const [row, column] = [rowAxis, columnAxis].map((axis) => tile.corner[axis] ?? 0);
    if (Number.isFinite(tile.address)) tiles.set(`${row} ${column * width}`, tile);
  }
  if (tiles.size === 0) return undefined;

  async function contentOf(tile: Tile | undefined): Promise<Uint8Array | null> {
    if (!tile) return unwrittenTile(messageOf(messages, MESSAGE.fill), tileBytes, width);
    const applied = filters.filter((_, index) => !((tile.skipped >> index) & 1));
    return unpack(sliceSource(file.source, tile.address, tile.bytes ?? tileBytes), applied, tileBytes, width);
  }

  const cache = new Map<Tile | undefined, Uint8Array>();
  async function tileAt(row: number, byte: number): Promise<Uint8Array> {
    const tile = tiles.get(`${row} ${byte}`);
    let bytes = cache.get(tile) ?? (await contentOf(tile));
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
