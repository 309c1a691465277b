// The values of a dataset or an attribute.
import { textField } from "../../common/bytes.ts";
import { damaged } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { bytesSource, sliceSource } from "../../common/sources.ts";
import { chunkedSource } from "./chunks.ts";
import { type Description, describe } from "./datatype.ts";
import { type Hdf5File, longAt, rareFeature, shortAt } from "./file.ts";
import { MESSAGE, type Message, messageOf } from "./objects.ts";

const LAYOUT = { versions: [3, 4, 5], compact: 0, contiguous: 1, tiled: 2 };

export interface Values extends Description {
  /** The last axis runs fastest. */
  source: ByteSource;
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

/** A dataset's `size` bytes, wherever its layout puts them; undefined if none was ever written. */
export async function storedBytes(
  file: Hdf5File,
  messages: readonly Message[],
  description: Description,
  size: number,
  warnings: string[],
): Promise<ByteSource | undefined> {
  const { name } = file.source;
  const layout = messageOf(messages, MESSAGE.layout);
  if (!layout) throw damaged(name, "an array in it has no layout");
  if (!LAYOUT.versions.includes(layout[0]) || layout[1] > LAYOUT.tiled) throw rareFeature(name);
  if (layout[1] === LAYOUT.compact) return bytesSource(name, layout.subarray(4, 4 + size));
  if (layout[1] === LAYOUT.tiled) return chunkedSource(file, description, layout, messages, warnings);
  const address = longAt(layout, 2);
  return Number.isFinite(address)
    ? sliceSource(file.source, Math.min(address, file.source.size), size)
    : undefined;
}
