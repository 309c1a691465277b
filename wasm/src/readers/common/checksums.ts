/** Continues a checksum over more bytes. */
export type Checksum = (bytes: Uint8Array, before?: number) => number;

function crcTable(step: (register: number) => number, seed: (byte: number) => number): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let register = seed(byte);
    for (let bit = 0; bit < 8; bit++) register = step(register);
    return register;
  });
}

/** A CRC of 8 or 16 bits that takes each byte's highest bit first. */
export function highBitFirstCrc(bits: 8 | 16, polynomial: number, initial: number = 0): Checksum {
  const mask = 2 ** bits - 1;
  const table = crcTable(
    (register) => ((register << 1) ^ (register >> (bits - 1) ? polynomial : 0)) & mask,
    (byte) => byte << (bits - 8),
  );
  return (bytes: Uint8Array, before: number = initial): number => {
    let crc = before;
    for (let i = 0; i < bytes.length; i++) crc = ((crc << 8) & mask) ^ table[(crc >> (bits - 8)) ^ bytes[i]];
    return crc;
  };
}

const CRC32_TABLE = crcTable(
  (register) => (register >>> 1) ^ (register & 1 ? 0xedb88320 : 0),
  (byte) => byte,
);

/** Of zip and gzip. */
export function crc32(bytes: Uint8Array, before: number = 0): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC32_TABLE[(crc ^ bytes[i]) & 0xff];
  return ~crc >>> 0;
}

const ADLER_MODULUS = 65_521;
/** So many bytes can be summed before the sums outgrow 31 bits. */
const ADLER_RUN = 3800;

/** Of zlib. */
export function adler32(bytes: Uint8Array, before: number = 1): number {
  let low = before & 0xffff;
  let high = before >>> 16;
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(bytes.length, start + ADLER_RUN);
    for (let i = start; i < end; i++) {
      low += bytes[i];
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return high * 0x10000 + low;
}
