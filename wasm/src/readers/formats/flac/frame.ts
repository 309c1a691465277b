// One FLAC frame, after RFC 9639, section 9.
import { highBitFirstCrc } from "../../common/checksums.ts";
import { BitReader } from "./bit-reader.ts";

const crc8 = highBitFirstCrc(8, 0x07);
const crc16 = highBitFirstCrc(16, 0x8005);

export const MAX_HEADER_BYTES = 16;

/** What the stream's first block says. */
export interface StreamInfo {
  channels: number;
  bits: number;
  maxBlockSize: number;
  /** Of each channel; zero if unknown. */
  samples: number;
}

export interface FrameHeader {
  firstSample: number;
  blockSize: number;
  channelCode: number;
  bytes: number;
}

const LEFT_SIDE = 8;
const SIDE_RIGHT = 9;
const MID_SIDE = 10;
const BITS_BY_CODE = [0, 8, 12, Number.NaN, 16, 20, 24, 32];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

/** A frame or sample number, coded as UTF-8 codes a character (9.1.5). */
function readCodedNumber(reader: BitReader): number {
  const lead = reader.unsigned(8);
  const length = Math.clz32(~(lead << 24));
  let value = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) value = value * 64 + (reader.unsigned(8) & 0x3f);
  return value;
}

function readBlockSize(reader: BitReader, code: number): number {
  if (code === 6 || code === 7) return reader.unsigned(8 * (code - 5)) + 1;
  if (code >= 8) return 2 ** code;
  return code >= 2 ? 144 * 2 ** code : 192 * code;
}

/** The header that `bytes` start with, or null if they start with none that fits the stream (9.1). */
export function parseFrameHeader(bytes: Uint8Array, stream: StreamInfo): FrameHeader | null {
  if (bytes[0] !== 0xff || (bytes[1] & 0xfe) !== 0xf8) return null;
  const reader = new BitReader(bytes, 4);
  const number = readCodedNumber(reader);
  const blockSize = readBlockSize(reader, bytes[2] >> 4);
  const rateCode = bytes[2] & 15;
  if (rateCode >= 12) reader.unsigned(rateCode === 12 ? 8 : 16);
  reader.unsigned(8);
  const channelCode = bytes[3] >> 4;
  const bits = BITS_BY_CODE[(bytes[3] >> 1) & 7];
  const fits =
    !reader.overrun &&
    crc8(bytes.subarray(0, reader.byteCount)) === 0 &&
    blockSize > 0 &&
    blockSize <= stream.maxBlockSize &&
    channelCode <= MID_SIDE &&
    (channelCode >= LEFT_SIDE ? 2 : channelCode + 1) === stream.channels &&
    (bits === 0 || bits === stream.bits);
  const firstSample = bytes[1] & 1 ? number : number * stream.maxBlockSize;
  return fits ? { firstSample, blockSize, channelCode, bytes: reader.byteCount } : null;
}

/** Reads Rice-coded residuals into `samples`, after the first `order` (9.2.7). */
function readResiduals(reader: BitReader, samples: Int32Array, order: number): void {
  const parameterBits = 4 + reader.unsigned(2);
  const partitions = 2 ** reader.unsigned(4);
  for (let partition = 1, i = order; partition <= partitions && !reader.overrun; partition++) {
    const end = (partition * samples.length) / partitions;
    const parameter = reader.unsigned(parameterBits);
    if (parameter === 2 ** parameterBits - 1) {
      for (const bits = reader.unsigned(5); i < end; i++) samples[i] = reader.signed(bits);
    }
    for (; i < end; i++) {
      const folded = (reader.unary() << parameter) | reader.unsigned(parameter);
      samples[i] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

function readPredicted(reader: BitReader, samples: Int32Array, bits: number, type: number): void {
  const linear = type >= 32;
  const order = linear ? type - 31 : type & 7;
  for (let i = 0; i < order; i++) samples[i] = reader.signed(bits);
  const precision = linear ? reader.unsigned(4) + 1 : 0;
  const scale = linear ? 2 ** -reader.signed(5) : 1;
  const weights = Float64Array.from({ length: order }, (_, k) =>
    linear ? reader.signed(precision) : (FIXED_PREDICTORS[order]?.[k] ?? 0),
  );
  readResiduals(reader, samples, order);
  for (let i = order; i < samples.length; i++) {
    // A sum can take 45 bits, which a double holds exactly.
    let sum = 0;
    for (let k = 0; k < order; k++) sum += weights[k] * samples[i - 1 - k];
    samples[i] += Math.floor(sum * scale);
  }
}

/** Section 9.2. A reserved type reads as nonsense, which the frame's checksum then rejects. */
function readSubframe(reader: BitReader, blockSize: number, sampleBits: number): Int32Array {
  const samples = new Int32Array(blockSize);
  const type = reader.unsigned(7);
  const wasted = reader.unsigned(1) ? Math.min(reader.unary() + 1, sampleBits) : 0;
  const bits = sampleBits - wasted;
  if (type === 0) samples.fill(reader.signed(bits));
  else if (type === 1) for (let i = 0; i < blockSize; i++) samples[i] = reader.signed(bits);
  else readPredicted(reader, samples, bits, type);
  return wasted ? samples.map((sample) => sample << wasted) : samples;
}

/** Section 4.2. */
function restoreStereo([left, right]: readonly Int32Array[], channelCode: number): void {
  for (let i = 0; i < left.length; i++) {
    const side = channelCode === SIDE_RIGHT ? left[i] : right[i];
    if (channelCode === SIDE_RIGHT) left[i] += right[i];
    else if (channelCode === MID_SIDE) left[i] += (side + (side & 1)) >> 1;
    right[i] = left[i] - side;
  }
}

/** The samples of the frame that `bytes` start with, and its length; null if it is damaged or cut short. */
export function decodeFrame(
  bytes: Uint8Array,
  { blockSize, channelCode, bytes: headerBytes }: FrameHeader,
  stream: StreamInfo,
): { channels: Int32Array[]; bytes: number } | null {
  const reader = new BitReader(bytes, headerBytes);
  const sideChannel = channelCode < LEFT_SIDE ? -1 : Number(channelCode !== SIDE_RIGHT);
  const channels = Array.from({ length: stream.channels }, (_, channel) =>
    readSubframe(reader, blockSize, stream.bits + Number(channel === sideChannel)),
  );
  const length = reader.byteCount + 2;
  if (length > bytes.length || crc16(bytes.subarray(0, length)) !== 0) return null;
  if (sideChannel >= 0) restoreStereo(channels, channelCode);
  return { channels, bytes: length };
}
