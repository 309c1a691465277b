import { decodeText, hasMagic } from "./bytes.ts";
import { checkBytes, LIMITS } from "./limits.ts";
import type { ByteSource } from "./recording.ts";

/**
 * Text as one byte per code unit, without its byte-order mark. Digits, separators and line ends are
 * ASCII in UTF-8 and in every code page, so one parser serves them all, and UTF-16 once it is narrowed.
 */
export interface TextSource extends ByteSource {
  /** The true characters of a stretch, for headers. */
  decode(offset: number, length: number): Promise<string>;
}

export type Encoding = "bytes" | "utf-16le" | "utf-16be";

/** Without a byte-order mark, UTF-16 shows in the zero half of most of its characters. */
export function detectEncoding(head: Uint8Array): { encoding: Encoding; markBytes: number } {
  if (hasMagic(head, "\xef\xbb\xbf")) return { encoding: "bytes", markBytes: 3 };
  if (hasMagic(head, "\xff\xfe")) return { encoding: "utf-16le", markBytes: 2 };
  if (hasMagic(head, "\xfe\xff")) return { encoding: "utf-16be", markBytes: 2 };
  const zeros = [0, 0];
  const length = Math.min(head.length, 1024);
  for (let i = 0; i < length; i++) if (head[i] === 0) zeros[i % 2]++;
  if (zeros[1] > length / 4 && zeros[0] === 0) return { encoding: "utf-16le", markBytes: 0 };
  if (zeros[0] > length / 4 && zeros[1] === 0) return { encoding: "utf-16be", markBytes: 0 };
  return { encoding: "bytes", markBytes: 0 };
}

/** Numbers as typographers and other scripts write them, in ASCII. Other characters stay. */
export function plainCharacter(code: number): number {
  if (code >= 0xff01 && code <= 0xff5e) return code - 0xfee0; // Full width
  if ((code >= 0x660 && code <= 0x669) || (code >= 0x6f0 && code <= 0x6f9)) return 0x30 + (code & 0xf); // Arabic
  if (code === 0x66b) return 0x2e; // Arabic decimal mark
  if (code === 0x2212 || code === 0x2013) return 0x2d; // Minus and dash
  // No-break spaces, direction marks, and the byte-order mark of an appended file.
  return [0xa0, 0x2009, 0x202f, 0x200e, 0x200f, 0x61c, 0xfeff].includes(code) ? 0x20 : code;
}

function narrow(bytes: Uint8Array, lowByte: number): Uint8Array {
  const narrowed = new Uint8Array(bytes.length >> 1);
  for (let i = 0; i < narrowed.length; i++) {
    const code = bytes[2 * i + lowByte] | (bytes[2 * i + 1 - lowByte] << 8);
    // What has no ASCII form only needs to stay a letter.
    narrowed[i] = code < 0x80 ? code : Math.min(plainCharacter(code), 0xff);
  }
  return narrowed;
}

export async function textSource(source: ByteSource): Promise<TextSource> {
  const { encoding, markBytes } = detectEncoding(await source.read(0, 1024));
  const width = encoding === "bytes" ? 1 : 2;
  const raw = (offset: number, length: number): Promise<Uint8Array> =>
    source.read(markBytes + offset * width, length * width);
  const common = { name: source.name, size: Math.floor((source.size - markBytes) / width) };
  if (encoding === "bytes") {
    return { ...common, read: raw, decode: async (offset, length) => decodeText(await raw(offset, length)) };
  }
  return {
    ...common,
    read: async (offset, length) => narrow(await raw(offset, length), encoding === "utf-16le" ? 0 : 1),
    decode: async (offset, length) => new TextDecoder(encoding).decode(await raw(offset, length)),
  };
}

/** A whole text file in any encoding. */
export async function readText(bytes: ByteSource, limit: number = LIMITS.headerBytes): Promise<string> {
  checkBytes(bytes.name, bytes.size, limit);
  const source = await textSource(bytes);
  return source.decode(0, source.size);
}
