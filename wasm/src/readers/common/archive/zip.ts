import { createCheckpoint } from "../../../base/progress.ts";
import { crc32 } from "../checksums.ts";
import { checkUnpacking, MIB } from "../limits.ts";
import { damaged, unfinished, unsupported, warnOnce, wrongChecksum } from "../problems.ts";
import type { ByteSource, OpenOptions } from "../recording.ts";
import { sliceSource } from "../sources.ts";
import { inflatedSource, inflateStart } from "./inflated-source.ts";
import type { Member } from "./member.ts";
import { dataOffset, readDirectory, salvageEntries, type ZipEntry } from "./zip-directory.ts";

const STORED = 0;
const DEFLATED = 8;

async function packedBytes(zip: ByteSource, entry: ZipEntry, name: string): Promise<ByteSource> {
  const cure = "Unpack the archive first.";
  if (entry.encrypted) throw unsupported(name, "is protected by a password", cure);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw unsupported(name, `is packed by method ${entry.method}, and only Deflate is read`, cure);
  }
  const start = await dataOffset(zip, entry.offset);
  if (start === null) throw damaged(name, "it is not where its archive says");
  return sliceSource(zip, start, entry.packedSize, name);
}

async function crcOf(source: ByteSource, options: OpenOptions): Promise<number> {
  const checkpoint = createCheckpoint(options);
  let crc = 0;
  for (let at = 0; at < source.size; at += MIB) {
    await checkpoint(at / source.size);
    crc = crc32(await source.read(at, MIB), crc);
  }
  return crc;
}

function memberOf(zip: ByteSource, entry: ZipEntry, limit: number, notice?: string): Member {
  const name = `${zip.name}/${entry.path}`;
  return {
    name,
    declaredSize: Number.isFinite(entry.size) ? entry.size : entry.packedSize,
    async start(length: number): Promise<Uint8Array> {
      const packed = await packedBytes(zip, entry, name);
      return entry.method === STORED ? packed.read(0, length) : inflateStart(packed, entry, length);
    },
    async open(warnings: string[], options: OpenOptions = {}): Promise<ByteSource> {
      const packed = await packedBytes(zip, entry, name);
      if (notice) warnOnce(warnings, notice);
      if (entry.method === DEFLATED)
        return inflatedSource(packed, entry, Math.min(limit, entry.size), warnings, options);
      if ((await crcOf(packed, options)) !== entry.crc)
        warnOnce(warnings, wrongChecksum(zip.name, entry.path));
      return packed;
    },
  };
}

/** A zip archive's files, named ARCHIVE/PATH. None may unpack to more than `limit` bytes. */
export async function zipMembers(zip: ByteSource, limit: number): Promise<Member[]> {
  const listed = await readDirectory(zip);
  const entries = listed ?? (await salvageEntries(zip));
  if (!listed && entries.length === 0) throw damaged(zip.name, "no file can be found in the archive");
  const members = entries
    .filter(({ path }) => !path.endsWith("/"))
    .map((entry) => memberOf(zip, entry, limit, listed ? undefined : unfinished(zip.name)));
  // The sum also stops a bomb whose entries all point at the same bytes.
  checkUnpacking(
    zip.name,
    members.reduce((sum, member) => sum + member.declaredSize, 0),
    zip.size,
  );
  return members;
}
