/** Reads bits, the highest of each byte first. Past the end it reads zeros, and `overrun` tells. */
export class BitReader {
  readonly #bytes: Uint8Array;
  #position: number;

  constructor(bytes: Uint8Array, byteOffset: number) {
    this.#bytes = bytes;
    this.#position = 8 * byteOffset;
  }

  get overrun(): boolean {
    return this.#position > 8 * this.#bytes.length;
  }

  /** The bytes that have been read or begun. */
  get byteCount(): number {
    return (this.#position + 7) >> 3;
  }

  /** The next 25 bits or more, at the top of a 32-bit integer. */
  #peek(): number {
    const bytes = this.#bytes;
    const at = this.#position >> 3;
    return (
      ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) <<
      (this.#position & 7)
    );
  }

  unsigned(bits: number): number {
    if (bits > 24) return this.unsigned(bits - 16) * 0x10000 + this.unsigned(16);
    if (bits === 0) return 0;
    const value = this.#peek() >>> (32 - bits);
    this.#position += bits;
    return value;
  }

  signed(bits: number): number {
    return (this.unsigned(bits) << (32 - bits)) >> (32 - bits);
  }

  /** Counts the zeros before the next one. */
  unary(): number {
    for (let zeros = 0; ; zeros += 24) {
      const leading = Math.clz32(this.#peek());
      this.#position += Math.min(leading + 1, 24);
      if (leading < 24 || this.overrun) return zeros + leading;
    }
  }
}
