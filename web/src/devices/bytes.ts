export function int24(high: number, middle: number, low: number): number {
  return ((high << 24) | (middle << 16) | (low << 8)) >> 8;
}

export function ascii(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** One character for each byte, whatever the bytes are. */
export const latin1: TextDecoder = new TextDecoder("latin1");
