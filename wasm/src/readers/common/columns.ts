// Plain numbers in a file, read a few rows at a time.
import { viewOf } from "./bytes.ts";
import type { ByteSource } from "./recording.ts";

export interface NumberType {
  bytes: number;
  get(view: DataView, offset: number, littleEndian: boolean): number;
}

function getFloat16(view: DataView, offset: number, littleEndian: boolean): number {
  const bits = view.getUint16(offset, littleEndian);
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  if (exponent === 31) return Number.NaN;
  return (bits >> 15 ? -1 : 1) * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** Named as in NumPy: signed, unsigned or floating, and the width in bytes. */
export const NUMBER_TYPES = {
  i1: { bytes: 1, get: (view, at) => view.getInt8(at) },
  u1: { bytes: 1, get: (view, at) => view.getUint8(at) },
  i2: { bytes: 2, get: (view, at, little) => view.getInt16(at, little) },
  u2: { bytes: 2, get: (view, at, little) => view.getUint16(at, little) },
  i4: { bytes: 4, get: (view, at, little) => view.getInt32(at, little) },
  u4: { bytes: 4, get: (view, at, little) => view.getUint32(at, little) },
  i8: { bytes: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  u8: { bytes: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) },
  f2: { bytes: 2, get: getFloat16 },
  f4: { bytes: 4, get: (view, at, little) => view.getFloat32(at, little) },
  f8: { bytes: 8, get: (view, at, little) => view.getFloat64(at, little) },
} as const satisfies Record<string, NumberType>;

/** Null if `NUMBER_TYPES` has no such type. */
export function numberTypeNamed(name: string): NumberType | null {
  return new Map<string, NumberType>(Object.entries(NUMBER_TYPES)).get(name) ?? null;
}

/** One signal's samples, at even steps in a file. */
export interface Column {
  source: ByteSource;
  type: NumberType;
  littleEndian: boolean;
  /** Of the first sample, in bytes. */
  offset: number;
  /** From one sample to the next, in bytes. */
  stride: number;
  length: number;
}

const BLOCK_BYTES = 2 ** 19;

/** The column without the samples that its file is too short to hold. */
export function cutToFile(column: Column): Column {
  const { source, type, offset, stride } = column;
  const present = Math.floor((source.size - offset - type.bytes) / stride) + 1;
  return { ...column, length: Math.max(0, Math.min(column.length, present)) };
}

/** Columns whose samples are interleaved, so that one read serves all. */
function interleavedGroups(columns: readonly Column[]): Column[][] {
  const groups: Column[][] = [];
  for (const column of columns) {
    const group = groups.find(
      ([{ source, stride, offset }]) =>
        source === column.source && stride === column.stride && Math.abs(offset - column.offset) < stride,
    );
    if (group) group.push(column);
    else groups.push([column]);
  }
  return groups;
}

function unpack(view: DataView, start: number, column: Column, out: Float64Array): void {
  const { type, stride, littleEndian } = column;
  for (let i = 0, at = start; i < out.length && at + type.bytes <= view.byteLength; i++, at += stride) {
    out[i] = type.get(view, at, littleEndian);
  }
}

/** Reads `count` samples of each column from `first` on, with NaN past its end. */
export async function readColumns(
  columns: readonly Column[],
  first: number,
  count: number,
): Promise<Float64Array[]> {
  const outs = new Map(columns.map((column) => [column, new Float64Array(count).fill(Number.NaN)]));
  for (const group of interleavedGroups(columns)) {
    const [{ source, stride }] = group;
    const low = Math.min(...group.map(({ offset }) => offset));
    const high = Math.max(...group.map(({ offset, type }) => offset + type.bytes));
    const end = Math.min(first + count, Math.max(...group.map(({ length }) => length)));
    const blockRows = Math.ceil(BLOCK_BYTES / stride);
    for (let row = first; row < end; row += blockRows) {
      const rows = Math.min(blockRows, end - row);
      const view = viewOf(await source.read(low + row * stride, (rows - 1) * stride + high - low));
      for (const column of group) {
        const out = outs
          .get(column)
          ?.subarray(row - first, Math.max(0, Math.min(row + rows, column.length) - first));
        if (out) unpack(view, column.offset - low, column, out);
      }
    }
  }
  return columns.map((column) => outs.get(column) ?? new Float64Array(0));
}

/** `gain * value + offset` for each value, but NaN for the one that marks a missing sample, and for infinities. */
export function scaled(
  values: Float64Array,
  gain: number,
  offset: number = 0,
  missing: number = Number.NaN,
): Float32Array {
  const out = new Float32Array(values.length);
  for (let i = 0; i < out.length; i++) {
    const value = Math.fround(gain * values[i] + offset);
    out[i] = values[i] === missing || !Number.isFinite(value) ? Number.NaN : value;
  }
  return out;
}
