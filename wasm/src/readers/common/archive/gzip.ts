import type { ByteSource, OpenOptions } from "../recording.ts";
import { inflatedSource, inflateStart } from "./inflated-source.ts";
import type { Member } from "./member.ts";

/** The contents of a gzip file, under that file's name. They may unpack to no more than `limit` bytes. */
export function gzipMember(gzip: ByteSource, limit: number): Member {
  return {
    name: gzip.name,
    declaredSize: gzip.size,
    start: (length: number): Promise<Uint8Array> => inflateStart(gzip, "gzip", length),
    open: (warnings: string[], options?: OpenOptions): Promise<ByteSource> =>
      inflatedSource(gzip, "gzip", limit, warnings, options),
  };
}
