// How WFDB packs samples into bytes, as signal(5) in the WFDB Applications Guide describes it.

export interface SampleFormat {
  /** The lowest value of this many bits marks a missing sample. */
  bits: number;
  /** A group is the fewest samples that fill whole bytes. */
  groupBytes: number;
  groupSamples: number;
  /** Unpacks whole groups until `out` is full. Bytes past the end count as zero. */
  unpack(bytes: Uint8Array, out: Int32Array): void;
}

function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

function word(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

/** For the rarer formats with one sample to a group. The common ones have loops of their own, for speed. */
function plain(width: number, sample: (bytes: Uint8Array, at: number) => number): SampleFormat {
  return {
    bits: 8 * width,
    groupBytes: width,
    groupSamples: 1,
    unpack(bytes: Uint8Array, out: Int32Array): void {
      for (let i = 0; i < out.length; i++) out[i] = sample(bytes, i * width);
    },
  };
}

function unpack16(bytes: Uint8Array, out: Int32Array): void {
  for (let i = 0; i < out.length; i++) out[i] = signed(word(bytes, 2 * i), 16);
}

function unpack212(bytes: Uint8Array, out: Int32Array): void {
  for (let i = 0, at = 0; i < out.length; i += 2, at += 3) {
    out[i] = signed(word(bytes, at), 12);
    out[i + 1] = signed(bytes[at + 2] | ((bytes[at + 1] & 0xf0) << 4), 12);
  }
}

function unpack310(bytes: Uint8Array, out: Int32Array): void {
  for (let i = 0, at = 0; i < out.length; i += 3, at += 4) {
    const low = word(bytes, at);
    const high = word(bytes, at + 2);
    out[i] = signed(low >> 1, 10);
    out[i + 1] = signed(high >> 1, 10);
    out[i + 2] = signed((low >> 11) | ((high >> 11) << 5), 10);
  }
}

function unpack311(bytes: Uint8Array, out: Int32Array): void {
  for (let i = 0, at = 0; i < out.length; i += 3, at += 4) {
    const group = word(bytes, at) | (word(bytes, at + 2) << 16);
    out[i] = signed(group, 10);
    out[i + 1] = signed(group >> 10, 10);
    out[i + 2] = signed(group >> 20, 10);
  }
}

/** Stores each sample as its difference from the one before. */
export const DIFFERENCE_FORMAT = 8;

export const SAMPLE_FORMATS: Readonly<Record<number, SampleFormat | undefined>> = {
  [DIFFERENCE_FORMAT]: plain(1, (bytes, at) => signed(bytes[at], 8)),
  16: { bits: 16, groupBytes: 2, groupSamples: 1, unpack: unpack16 },
  24: plain(3, (bytes, at) => signed(word(bytes, at) | (bytes[at + 2] << 16), 24)),
  32: plain(4, (bytes, at) => word(bytes, at) | (word(bytes, at + 2) << 16)),
  61: plain(2, (bytes, at) => signed((bytes[at] << 8) | bytes[at + 1], 16)),
  80: plain(1, (bytes, at) => bytes[at] - 0x80),
  160: plain(2, (bytes, at) => word(bytes, at) - 0x8000),
  212: { bits: 12, groupBytes: 3, groupSamples: 2, unpack: unpack212 },
  310: { bits: 10, groupBytes: 4, groupSamples: 3, unpack: unpack310 },
  311: { bits: 10, groupBytes: 4, groupSamples: 3, unpack: unpack311 },
};

/** The bits per sample of the formats that are FLAC streams. */
export const FLAC_BITS: Readonly<Record<number, number | undefined>> = { 508: 8, 516: 16, 524: 24 };

/** A signal file as a row of frames. A frame holds each signal's samples in turn. */
export interface Frames {
  /** How many whole frames the file holds. */
  readonly count: number;
  /** The value that marks a missing sample, if one does. */
  readonly missing: number | null;
  /** The frames must lie within `count`. */
  read(first: number, count: number): Promise<Int32Array>;
}
