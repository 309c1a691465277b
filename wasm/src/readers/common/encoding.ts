// Text files. Tables are scanned as bytes for speed, which needs digits, separators and line ends of one byte each.
import type { Checkpoint } from "../../base/progress.ts";
import { decodeText, joinBytes } from "./bytes.ts";
import { LIMITS, MIB } from "./limits.ts";
import type { ByteSource } from "./recording.ts";
import { firstIndexWhere } from "./search.ts";
import { readWhole } from "./sources.ts";

const BLOCK_BYTES = MIB / 4;

/** The text of a file, or of its start. A zero between two characters is padding, and a run of them ends a line. */
export function decodeFile(bytes: Uint8Array): string {
  return decodeText(bytes).replace(/\0+/g, (run) => (run.length > 1 ? "\n" : ""));
}

/** A whole text file. */
export async function readText(source: ByteSource, limit: number = LIMITS.headerBytes): Promise<string> {
  return decodeFile(await readWhole(source, limit));
}

/** A file of two-byte characters as UTF-8, which is made block by block as it is read. */
async function narrowed(source: ByteSource, checkpoint?: Checkpoint): Promise<ByteSource> {
  // Each block is decoded behind the file's first character, which may be its byte-order mark.
  const first = await source.read(0, 2);
  const blockAt = async (index: number): Promise<Uint8Array> => {
    const text = decodeFile(joinBytes([first, await source.read(2 + index * BLOCK_BYTES, BLOCK_BYTES)]));
    return new TextEncoder().encode(index === 0 ? text : text.slice(decodeFile(first).length));
  };
  const starts = [0];
  for (let index = 0; 2 + index * BLOCK_BYTES < source.size; index++) {
    starts.push(starts[index] + (await blockAt(index)).length);
    await checkpoint?.();
  }
  return {
    name: source.name,
    size: starts[starts.length - 1],
    async read(offset: number, length: number): Promise<Uint8Array> {
      const parts: Uint8Array[] = [];
      let index = firstIndexWhere(starts.length, (i) => starts[i] > offset) - 1;
      for (; index < starts.length - 1 && starts[index] < offset + length; index++) {
        const start = offset - starts[index];
        parts.push((await blockAt(index)).subarray(Math.max(0, start), start + length));
      }
      return joinBytes(parts);
    },
  };
}

/** A text file in the form that tables are scanned in: itself, unless its characters take two bytes. */
export async function scannable(source: ByteSource, checkpoint?: Checkpoint): Promise<ByteSource> {
  const head = await source.read(0, 4096);
  const isWide = decodeFile(head).trimEnd().length < 0.55 * head.findLastIndex((byte) => byte > 0x20);
  return isWide && head.includes(0) ? narrowed(source, checkpoint) : source;
}
