// What the writers of test files share. They follow the formats' specifications and use none of the readers' code.

export const join = (...parts: (Uint8Array | string | number[])[]) =>
  Buffer.concat(
    parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : Buffer.from(part))),
  );

const WRITERS = {
  i8: ["setInt8", 1],
  i16: ["setInt16", 2],
  i32: ["setInt32", 4],
  f32: ["setFloat32", 4],
  f64: ["setFloat64", 8],
} as const;
export type Packing = keyof typeof WRITERS;

export function pack(packing: Packing, values: ArrayLike<number>, littleEndian = true) {
  const [setter, width] = WRITERS[packing];
  const view = new DataView(new ArrayBuffer(values.length * width));
  for (let i = 0; i < values.length; i++) view[setter](i * width, values[i], littleEndian);
  return Buffer.from(view.buffer);
}

/** Zeros, with some bytes at given offsets. */
export function block(length: number, fields: Record<number, Uint8Array | string>) {
  const bytes = Buffer.alloc(length);
  for (const [offset, field] of Object.entries(fields)) bytes.set(join(field), Number(offset));
  return bytes;
}

/** A copy with some bytes overwritten. */
export function patched(bytes: Uint8Array, offset: number, patch: Uint8Array | string | number[]) {
  const copy = Buffer.from(bytes);
  copy.set(join(patch), offset);
  return copy;
}

/** Whole numbers that scatter over all of -peak to peak, differently for each seed. */
export function scatter(length: number, peak: number, seed = 1) {
  let state = 7919 * seed;
  return Array.from({ length }, () => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.round(((2 * state) / 2_147_483_647 - 1) * peak) + 0;
  });
}

export const interleave = (signals: number[][]) =>
  signals[0].flatMap((_, i) => signals.map((signal) => signal[i]));

export const gap = (length: number) => Array<number>(length).fill(Number.NaN);

/** A CRC worked out bit by bit, the highest first. */
export function crc(bytes: Uint8Array, bits: number, polynomial: number, initial = 0) {
  let register = initial;
  for (const byte of bytes) {
    for (let bit = 7; bit >= 0; bit--) {
      const carry = ((register >> (bits - 1)) ^ (byte >> bit)) & 1;
      register = ((register << 1) ^ (carry ? polynomial : 0)) & (2 ** bits - 1);
    }
  }
  return register;
}
