import { checkBytes, LIMITS } from "./limits.ts";
import { changed, damaged } from "./problems.ts";
import type { ByteSource } from "./recording.ts";

/** A browser's `File` or `Blob`. A file from a chosen folder is named by its path there. */
export function blobSource(
  file: Blob & Partial<Pick<File, "name" | "webkitRelativePath">>,
  name?: string,
): ByteSource {
  const path = name ?? (file.webkitRelativePath || file.name || "recording");
  return {
    name: path,
    size: file.size,
    inFolder: path.includes("/"),
    async read(offset: number, length: number): Promise<Uint8Array> {
      const part = file.slice(offset, offset + length);
      const bytes = await part.arrayBuffer().catch((cause: unknown) => Promise.reject(changed(path, cause)));
      // Not every browser notices that a file has been cut.
      if (bytes.byteLength < part.size) throw changed(path);
      return new Uint8Array(bytes);
    },
  };
}

export function bytesSource(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    read: async (offset: number, length: number): Promise<Uint8Array> =>
      bytes.subarray(offset, offset + length),
  };
}

/** A stretch of another source, cut to what that one holds. */
export function sliceSource(
  source: ByteSource,
  start: number,
  length: number,
  name: string = source.name,
): ByteSource {
  const size = Math.max(0, Math.min(length, source.size - start));
  return {
    name,
    size,
    read: (offset: number, count: number): Promise<Uint8Array> =>
      source.read(start + offset, Math.max(0, Math.min(count, size - offset))),
  };
}

/** For formats that cannot be read in blocks. Refuses a file past the limit. */
export async function readWhole(source: ByteSource, limit: number = LIMITS.memoryBytes): Promise<Uint8Array> {
  checkBytes(source.name, source.size, limit);
  return source.read(0, source.size);
}

const READ_AHEAD_BYTES = 2 ** 17;

/** Reads ahead, for walking through a file in small steps. */
export function bufferedSource(source: ByteSource): ByteSource {
  let held: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array(0) };
  return {
    name: source.name,
    size: source.size,
    async read(offset: number, length: number): Promise<Uint8Array> {
      if (offset < held.start || Math.min(offset + length, source.size) > held.start + held.bytes.length) {
        held = { start: offset, bytes: await source.read(offset, Math.max(length, READ_AHEAD_BYTES)) };
      }
      return held.bytes.subarray(offset - held.start, offset - held.start + length);
    },
  };
}

/** Reads a part of a header, which must be there in full. */
export async function readHeaderPart(
  source: ByteSource,
  offset: number,
  length: number,
): Promise<Uint8Array> {
  if (!(offset >= 0 && length >= 0 && offset + length <= source.size)) {
    throw damaged(source.name, "its header is cut short, or points past the end of the file");
  }
  checkBytes(source.name, length, LIMITS.headerBytes);
  return source.read(offset, length);
}
