import { checkBytes, LIMITS } from "./limits.ts";
import { unreadable } from "./problems.ts";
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
    async read(offset: number, length: number): Promise<Uint8Array> {
      try {
        return new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
      } catch (cause) {
        throw unreadable(
          path,
          "it was moved or changed after it was chosen. Open it again, or a copy of it",
          cause,
        );
      }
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
