import { ensureString } from "ensure-string";

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The one place where a file's bytes become text. The library tells UTF-8, UTF-16 and Windows-1252 apart. */
export function decodeText(bytes: Uint8Array): string {
  return ensureString(bytes);
}

/** A text field of fixed width, padded with spaces or ended by a zero. */
export function textField(bytes: Uint8Array, offset: number, width: number): string {
  const field = bytes.subarray(offset, offset + width);
  const end = field.indexOf(0);
  return decodeText(end < 0 ? field : field.subarray(0, end)).trim();
}

/** Each character of `magic` stands for one byte. */
export function hasMagic(bytes: Uint8Array, magic: string, offset: number = 0): boolean {
  for (let i = 0; i < magic.length; i++) if (bytes[offset + i] !== magic.charCodeAt(i)) return false;
  return true;
}

/** Where `magic` next stands, or -1. */
export function indexOfMagic(bytes: Uint8Array, magic: string, from: number = 0): number {
  let at = bytes.indexOf(magic.charCodeAt(0), from);
  while (at >= 0 && !hasMagic(bytes, magic, at)) at = bytes.indexOf(magic.charCodeAt(0), at + 1);
  return at;
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
