// The list of a zip file's entries, after PKWARE's APPNOTE. fflate lists only archives that it holds whole.
import { decodeText, hasMagic, indexOfMagic, viewOf } from "../bytes.ts";
import { checkFileCount, MIB } from "../limits.ts";
import type { ByteSource } from "../recording.ts";
import { bufferedSource } from "../sources.ts";

export interface ZipEntry {
  path: string;
  method: number;
  encrypted: boolean;
  crc: number;
  packedSize: number;
  /** As declared; infinite if unknown. */
  size: number;
  /** Of the entry's local header. */
  offset: number;
}

const LOCAL_HEADER = "PK\x03\x04";
const LOCAL_HEADER_BYTES = 30;
const CENTRAL_HEADER = "PK\x01\x02";
const CENTRAL_HEADER_BYTES = 46;
const END_RECORD = "PK\x05\x06";
const END_RECORD_BYTES = 22;
const ZIP64_LOCATOR = "PK\x06\x07";
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_END_RECORD_BYTES = 56;
const DESCRIPTOR = "PK\x07\x08";
const DESCRIPTOR_BYTES = 16;
const MAX_COMMENT_BYTES = 0xffff;
const SIZES_FOLLOW_FLAG = 8;
/** In a field of 32 bits, says that the value is in the Zip64 extra field. */
const IN_ZIP64 = 0xffffffff;

function applyZip64(entry: ZipEntry, extra: DataView): void {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    let field = at + 4;
    for (const key of ["size", "packedSize", "offset"] as const) {
      if (entry[key] !== IN_ZIP64 || field + 8 > extra.byteLength) continue;
      entry[key] = Number(extra.getBigUint64(field, true));
      field += 8;
    }
  }
}

/** `common` starts at the flags, from where local and central headers agree. `tail` starts at the name. */
function parseEntry(common: DataView, tail: Uint8Array, offset: number): ZipEntry {
  const nameBytes = common.getUint16(20, true);
  const entry = {
    path: decodeText(tail.subarray(0, nameBytes)).replaceAll("\\", "/"),
    encrypted: (common.getUint16(0, true) & 1) !== 0,
    method: common.getUint16(2, true),
    crc: common.getUint32(8, true),
    packedSize: common.getUint32(12, true),
    size: common.getUint32(16, true),
    offset,
  };
  applyZip64(entry, viewOf(tail.subarray(nameBytes)));
  return entry;
}

/** The bytes that a header's name and extra field take. */
function tailBytes(common: DataView): number {
  return common.getUint16(20, true) + common.getUint16(22, true);
}

async function findDirectory(zip: ByteSource): Promise<{ offset: number; count: number } | null> {
  const span = Math.min(zip.size, ZIP64_LOCATOR_BYTES + END_RECORD_BYTES + MAX_COMMENT_BYTES);
  const tail = await zip.read(zip.size - span, span);
  const view = viewOf(tail);
  let at = tail.length - END_RECORD_BYTES;
  while (at >= 0 && !hasMagic(tail, END_RECORD, at)) at--;
  if (at < 0) return null;
  const locator = at - ZIP64_LOCATOR_BYTES;
  if (!hasMagic(tail, ZIP64_LOCATOR, locator)) {
    return { offset: view.getUint32(at + 16, true), count: view.getUint16(at + 10, true) };
  }
  const record = viewOf(await zip.read(Number(view.getBigUint64(locator + 8, true)), ZIP64_END_RECORD_BYTES));
  if (record.byteLength < ZIP64_END_RECORD_BYTES) return null;
  return { offset: Number(record.getBigUint64(48, true)), count: Number(record.getBigUint64(32, true)) };
}

/** The entries in the central directory, or null if that is missing or damaged. */
export async function readDirectory(source: ByteSource): Promise<ZipEntry[] | null> {
  const directory = await findDirectory(source);
  if (!directory) return null;
  checkFileCount(source.name, directory.count);
  const zip = bufferedSource(source);
  const entries: ZipEntry[] = [];
  for (let at = directory.offset; entries.length < directory.count; ) {
    const header = await zip.read(at, CENTRAL_HEADER_BYTES);
    if (header.length < CENTRAL_HEADER_BYTES || !hasMagic(header, CENTRAL_HEADER)) return null;
    const common = viewOf(header.subarray(8));
    const tail = await zip.read(at + CENTRAL_HEADER_BYTES, tailBytes(common));
    entries.push(parseEntry(common, tail, common.getUint32(34, true)));
    at += CENTRAL_HEADER_BYTES + tail.length + common.getUint16(24, true);
  }
  return entries;
}

/** Where an entry's packed bytes start, or null if it has no local header. */
export async function dataOffset(zip: ByteSource, offset: number): Promise<number | null> {
  const header = await zip.read(offset, LOCAL_HEADER_BYTES);
  if (header.length < LOCAL_HEADER_BYTES || !hasMagic(header, LOCAL_HEADER)) return null;
  return offset + LOCAL_HEADER_BYTES + tailBytes(viewOf(header.subarray(6)));
}

/** Finds the descriptor after data that starts at `start`: the one whose size is its own distance from there. */
async function findDescriptor(zip: ByteSource, start: number): Promise<Pick<ZipEntry, "crc" | "packedSize">> {
  for (let from = start, span = 256; from < zip.size; from += span, span = Math.min(2 * span, MIB)) {
    const block = await zip.read(from, span + DESCRIPTOR_BYTES);
    const view = viewOf(block);
    for (let at = indexOfMagic(block, DESCRIPTOR); at >= 0; at = indexOfMagic(block, DESCRIPTOR, at + 1)) {
      const packedSize = from + at - start;
      if (at + DESCRIPTOR_BYTES <= block.length && view.getUint32(at + 8, true) === packedSize % 2 ** 32) {
        return { crc: view.getUint32(at + 4, true), packedSize };
      }
    }
  }
  return { crc: 0, packedSize: Math.max(0, zip.size - start) };
}

/** The entries of an archive that lost its end, found by walking their local headers. */
export async function salvageEntries(source: ByteSource): Promise<ZipEntry[]> {
  const zip = bufferedSource(source);
  const entries: ZipEntry[] = [];
  for (let at = 0, start = await dataOffset(zip, at); start !== null; start = await dataOffset(zip, at)) {
    const header = await zip.read(at, start - at);
    const common = viewOf(header.subarray(6));
    const entry = parseEntry(common, header.subarray(LOCAL_HEADER_BYTES), at);
    const described = (common.getUint16(0, true) & SIZES_FOLLOW_FLAG) !== 0;
    if (described) Object.assign(entry, await findDescriptor(zip, start), { size: Number.POSITIVE_INFINITY });
    at = start + entry.packedSize;
    // A descriptor is longer in Zip64, so the next header is looked for.
    if (described) at += Math.max(0, indexOfMagic(await zip.read(at, 2 * DESCRIPTOR_BYTES), LOCAL_HEADER));
    checkFileCount(zip.name, entries.push(entry));
  }
  return entries;
}
