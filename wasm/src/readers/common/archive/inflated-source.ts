// Random access to compressed bytes, in bounded memory.
import { createCheckpoint } from "../../../base/progress.ts";
import { joinBytes, viewOf } from "../bytes.ts";
import { adler32, crc32 } from "../checksums.ts";
import { checkBytes, checkUnpacking, MIB } from "../limits.ts";
import { warnOnce } from "../problems.ts";
import type { ByteSource, OpenOptions } from "../recording.ts";
import { bufferedSource, bytesSource, sliceSource } from "../sources.ts";
import { Inflater } from "./inflater.ts";

/** What surrounds the deflate stream. A zip entry has nothing around it, and its CRC is kept elsewhere. */
export type Wrapper = "gzip" | "zlib" | { crc: number };

const ZLIB_HEADER_BYTES = 2;
const GZIP_TRAILER_BYTES = 8;
/** Contents up to this size are kept, since a bookmark would take as much. */
const KEPT_BYTES = MIB;
const FIRST_BOOKMARK_SPACING = 4 * MIB;
const MAX_BOOKMARKS = 32;
/** Enough to read side by side 16 leads that are stored one after another. */
const MAX_LANES = 20;

/** Where a read stopped, with the bytes from where it started, which the next read may overlap. */
interface Lane {
  inflater: Inflater;
  start: number;
  pieces: Uint8Array[];
}

function startInflater(packed: ByteSource, wrapper: Wrapper): Inflater {
  const stream = wrapper === "zlib" ? sliceSource(packed, ZLIB_HEADER_BYTES, packed.size) : packed;
  return new Inflater(bufferedSource(stream), wrapper === "gzip");
}

async function readLane(lane: Lane, offset: number, end: number): Promise<Uint8Array> {
  const { inflater, pieces } = lane;
  for (;;) {
    while (pieces.length > 0 && lane.start + pieces[0].length <= offset)
      lane.start += pieces.shift()?.length ?? 0;
    if (inflater.given >= end || inflater.ended) break;
    await inflater.step((piece) => pieces.push(piece));
  }
  let start = lane.start;
  return joinBytes(
    pieces.map((piece) => {
      const part = piece.subarray(Math.max(0, offset - start), Math.max(0, end - start));
      start += piece.length;
      return part;
    }),
  );
}

function seekingSource(name: string, size: number, bookmarks: readonly Inflater[]): ByteSource {
  const lanes: Lane[] = [];

  /** Takes the lane that holds `offset`, or branches a new one off the nearest place before it. */
  function takeLane(offset: number): Lane {
    const index = lanes.findIndex(({ start, inflater }) => start <= offset && offset <= inflater.given);
    if (index >= 0) return lanes.splice(index, 1)[0];
    const nearest = [...bookmarks, ...lanes.map(({ inflater }) => inflater)].reduce((best, place) =>
      place.given <= offset && place.given > best.given ? place : best,
    );
    return { inflater: nearest.copy(), start: nearest.given, pieces: [] };
  }

  return {
    name,
    size,
    async read(offset: number, length: number): Promise<Uint8Array> {
      if (offset >= size) return new Uint8Array(0);
      const lane = takeLane(offset);
      const bytes = await readLane(lane, offset, Math.min(size, offset + length));
      lanes.unshift(lane);
      lanes.length = Math.min(lanes.length, MAX_LANES);
      return bytes;
    },
  };
}

/** The first bytes of the contents, without unpacking the rest. */
export function inflateStart(packed: ByteSource, wrapper: Wrapper, length: number): Promise<Uint8Array> {
  return readLane({ inflater: startInflater(packed, wrapper), start: 0, pieces: [] }, 0, length);
}

/** Whether `sum` is the checksum of the stream that ends at `end`. */
async function matches(packed: ByteSource, wrapper: Wrapper, end: number, sum: number): Promise<boolean> {
  if (typeof wrapper === "object") return sum === wrapper.crc;
  if (end < GZIP_TRAILER_BYTES) return false;
  const trailer = viewOf(await packed.read(end - GZIP_TRAILER_BYTES, GZIP_TRAILER_BYTES));
  return sum === (wrapper === "gzip" ? trailer.getUint32(0, true) : trailer.getUint32(4));
}

/**
 * Unpacks everything once, keeping only bookmarks: to learn the true size, to check the checksum, and to stop
 * a bomb early. `limit` is the most bytes that the contents may have.
 */
export async function inflatedSource(
  packed: ByteSource,
  wrapper: Wrapper,
  limit: number,
  warnings: string[],
  options: OpenOptions = {},
): Promise<ByteSource> {
  const checkpoint = createCheckpoint(options);
  const checksum = wrapper === "zlib" ? adler32 : crc32;
  const initial = checksum(new Uint8Array(0));
  const inflater = startInflater(packed, wrapper);
  const kept: Uint8Array[] = [];
  let bookmarks = [inflater.copy()];
  let spacing = FIRST_BOOKMARK_SPACING;
  let sum = initial;
  let intact = true;
  while (!inflater.ended) {
    const finished: [end: number, sum: number][] = [];
    await inflater.step(
      (piece) => {
        sum = checksum(piece, sum);
        if (inflater.given <= KEPT_BYTES) kept.push(piece);
      },
      (end) => {
        finished.push([end, sum]);
        sum = initial;
      },
    );
    if (inflater.ended) finished.push([packed.size, sum]);
    for (const [end, memberSum] of finished) intact &&= await matches(packed, wrapper, end, memberSum);
    checkUnpacking(packed.name, inflater.given, inflater.taken);
    checkBytes(packed.name, inflater.given, limit);
    await checkpoint(inflater.taken % MIB === 0 ? inflater.taken / packed.size : undefined);
    if (inflater.given >= bookmarks.length * spacing) {
      bookmarks.push(inflater.copy());
    }
    if (bookmarks.length > MAX_BOOKMARKS) {
      bookmarks = bookmarks.filter((_, index) => index % 2 === 0);
      spacing *= 2;
    }
  }
  if (!intact) {
    warnOnce(
      warnings,
      `${packed.name} is cut short or damaged: its checksum is wrong. What could be unpacked was read, and some values may be wrong.`,
    );
  }
  const { name } = packed;
  return inflater.given <= KEPT_BYTES
    ? bytesSource(name, joinBytes(kept))
    : seekingSource(name, inflater.given, bookmarks);
}
