// The messages that describe a dataset or an attribute.
import { textField } from "../bytes.ts";
import { type NumberType, numberTypeNamed } from "../columns.ts";
import { damaged } from "../problems.ts";
import type { ByteSource } from "../recording.ts";
import { bytesSource, sliceSource } from "../sources.ts";
import { chunkedSource } from "./chunks.ts";
import { type Hdf5File, intAt, longAt, type Message, newerLayout, shortAt } from "./file.ts";

export const MESSAGE = { shape: 1, type: 3, layout: 8, filters: 11, attribute: 12, symbolTable: 17 } as const;
export const CLASS = { integer: 0, float: 1, text: 3, compound: 6, reference: 7 } as const;
const LAYOUT = { version: 3, compact: 0, contiguous: 1 } as const;
const MAX_RANK = 32;

export interface Description {
  shape: number[];
  typeClass: number;
  /** Of one value. */
  bytes: number;
  /** Null for anything but plain numbers. */
  type: NumberType | null;
  littleEndian: boolean;
}

export interface Values extends Description {
  /** The last axis runs fastest. */
  source: ByteSource;
}

export function describe(space: Uint8Array, datatype: Uint8Array): Description {
  const [version, rank] = space;
  const typeClass = datatype[0] & 15;
  const bytes = intAt(datatype, 4);
  const letter = typeClass === CLASS.float ? "f" : datatype[1] & 8 ? "i" : "u";
  return {
    shape: Array.from({ length: Math.min(rank, MAX_RANK) }, (_, axis) =>
      longAt(space, (version === 1 ? 8 : 4) + 8 * axis),
    ),
    typeClass,
    bytes,
    type: typeClass <= CLASS.float ? numberTypeNamed(letter + bytes) : null,
    littleEndian: (datatype[1] & 1) === 0,
  };
}

export function attributesOf(fileName: string, messages: readonly Message[]): Map<string, Values> {
  const attributes = new Map<string, Values>();
  for (const { data } of messages.filter(({ type }) => type === MESSAGE.attribute)) {
    let at = data[0] === 3 ? 9 : 8;
    const [name, datatype, space] = [2, 4, 6].map((field) => {
      const length = shortAt(data, field);
      const part = data.subarray(at, at + length);
      at += data[0] === 1 ? 8 * Math.ceil(length / 8) : length;
      return part;
    });
    attributes.set(textField(name, 0, name.length), {
      ...describe(space, datatype),
      source: bytesSource(fileName, data.subarray(at)),
    });
  }
  return attributes;
}

/** A dataset's `size` bytes, wherever its layout puts them. */
export async function storedBytes(
  file: Hdf5File,
  messages: readonly Message[],
  description: Description,
  size: number,
  warnings: string[],
): Promise<ByteSource> {
  const { name } = file.source;
  const [layout, filters] = [MESSAGE.layout, MESSAGE.filters].map(
    (wanted) => messages.find(({ type }) => type === wanted)?.data,
  );
  if (!layout) throw damaged(name, "an array in it has no layout");
  if (layout[0] !== LAYOUT.version) throw newerLayout(name);
  if (layout[1] === LAYOUT.compact) return bytesSource(name, layout.subarray(4, 4 + size));
  if (layout[1] === LAYOUT.contiguous)
    return sliceSource(file.source, Math.min(longAt(layout, 2), file.source.size), size);
  return chunkedSource(file, description, layout, filters, warnings);
}
