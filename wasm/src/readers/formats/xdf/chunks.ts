// The chunks of an XDF 1.0 file, as LabRecorder writes them.
import { indexOfMagic, viewOf } from "../../common/bytes.ts";
import { MIB } from "../../common/limits.ts";
import { damagedStretches, unfinished, warnOnce } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";

export const TAG = { fileHeader: 1, streamHeader: 2, samples: 3, clockOffset: 4 } as const;

export interface Chunk {
  tag: number;
  /** Of its content. */
  offset: number;
  /** Where it ends, or the file does. */
  end: number;
}

const MAGIC_BYTES = 4;
const TAG_BYTES = 2;
const MAX_COUNT_BYTES = 9;
/** The content of the chunks that are written every few seconds, for a reader to find its way again. */
const BOUNDARY = "\x43\xa5\x46\xdc\xcb\xf5\x41\x0f\xb3\x0e\xd5\x46\x73\x83\xcb\xe4";

/** A count that follows its own width of 1, 4 or 8 bytes; null if the bytes are no such thing. */
export function parseCount(bytes: Uint8Array, at: number): { value: number; end: number } | null {
  const width = bytes[at];
  const end = at + 1 + width;
  if (![1, 4, 8].includes(width) || end > bytes.length) return null;
  return { value: bytes.subarray(at + 1, end).reduceRight((value, byte) => 256 * value + byte, 0), end };
}

/** Where the next boundary chunk ends; null if none follows. */
async function findBoundary(source: ByteSource, from: number): Promise<number | null> {
  for (let offset = from, span = 256; offset < source.size; offset += span, span = Math.min(2 * span, MIB)) {
    const at = indexOfMagic(await source.read(offset, span + BOUNDARY.length), BOUNDARY);
    if (at >= 0) return offset + at + BOUNDARY.length;
  }
  return null;
}

export async function* readChunks(source: ByteSource, warnings: string[]): AsyncGenerator<Chunk> {
  for (let at = MAGIC_BYTES; at < source.size; ) {
    const head = await source.read(at, MAX_COUNT_BYTES + TAG_BYTES);
    const length = parseCount(head, 0);
    const isChunk = length !== null && length.value >= TAG_BYTES && length.end + TAG_BYTES <= head.length;
    let end = isChunk ? at + length.end + length.value : Number.POSITIVE_INFINITY;
    const resume = end > source.size ? await findBoundary(source, at) : null;
    if (end > source.size) {
      warnOnce(warnings, resume === null ? unfinished(source.name) : damagedStretches(source.name));
      end = resume ?? source.size;
    }
    if (isChunk && resume === null) {
      yield { tag: viewOf(head).getUint16(length.end, true), offset: at + length.end + TAG_BYTES, end };
    }
    at = end;
  }
}
