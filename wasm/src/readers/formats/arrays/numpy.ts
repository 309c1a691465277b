// NumPy's .npy format, versions 1 to 3, and .npz, which is a zip of such files.
import { decodeText, hasMagic, viewOf } from "../../common/bytes.ts";
import { type Column, type NumberType, numberTypeNamed } from "../../common/columns.ts";
import { checkBytes, checkLength } from "../../common/limits.ts";
import { baseName, withoutExtension } from "../../common/paths.ts";
import { damaged } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { readHeaderPart } from "../../common/sources.ts";
import { arrayRecording } from "./recording.ts";
import { MAX_TEXT_BYTES, Variables } from "./variables.ts";

const PREFIX_BYTES = 12;
const TYPE = /^([<>|=])([a-zA-Z])(\d*)/;
const UNICODE_BYTES = 4;

interface Item {
  /** Null where it is no plain number. */
  type: NumberType | null;
  littleEndian: boolean;
  letter: string;
  bytes: number;
}

function parseType(name: string, text: string): Item {
  const [, order, letter, size] = TYPE.exec(text) ?? [];
  if (!letter) throw damaged(name, "the type of its array makes no sense");
  const bytes = Number(size) * (letter === "U" ? UNICODE_BYTES : 1);
  return { type: numberTypeNamed(letter + size), littleEndian: order !== ">", letter, bytes };
}

async function addTexts(
  variables: Variables,
  key: string,
  source: ByteSource,
  offset: number,
  item: Item,
): Promise<void> {
  const bytes = await source.read(offset, MAX_TEXT_BYTES);
  for (let at = 0; item.bytes > 0 && at + item.bytes <= bytes.length; at += item.bytes) {
    const text = bytes.subarray(at, at + item.bytes);
    if (item.letter === "S") variables.addText([key], decodeText(text));
    else
      variables.addCharacters(
        [key],
        1,
        Array.from({ length: text.length / UNICODE_BYTES }, (_, i) =>
          viewOf(text).getUint32(i * UNICODE_BYTES, item.littleEndian),
        ),
      );
  }
}

/** A structured array is a table, and each of its fields a column. */
function addFields(
  variables: Variables,
  key: string,
  source: ByteSource,
  offset: number,
  fields: string,
  length: number,
): void {
  const items = [...fields.matchAll(/\('([^']*)', '([^']*)'\)/g)].map(([, name, type]) => ({
    name,
    ...parseType(source.name, type),
  }));
  if (
    items.length !== fields.split("', ").length - 1 ||
    /\[/.test(fields.replace(/'[^']*'/g, "")) ||
    items.some(({ letter }) => letter === "O")
  ) {
    variables.unreadable.add("a table with nested fields or Python objects");
    return;
  }
  const stride = items.reduce((sum, { bytes }) => sum + bytes, 0);
  checkLength(source.name, length, null);
  checkBytes(source.name, stride * length);
  let start = offset;
  for (const { name, type, littleEndian, bytes } of items) {
    const column = type && { source, type, littleEndian, offset: start, stride, length };
    if (column) variables.addNumbers({ path: [key, name], length, width: 1, column: (): Column => column });
    start += bytes;
  }
}

async function addFile(variables: Variables, key: string, source: ByteSource): Promise<void> {
  const prefix = await readHeaderPart(source, 0, PREFIX_BYTES);
  if (!hasMagic(prefix, "\x93NUMPY")) throw damaged(source.name, "it does not start as a NumPy array does");
  const [start, length] =
    prefix[6] === 1 ? [10, viewOf(prefix).getUint16(8, true)] : [12, viewOf(prefix).getUint32(8, true)];
  checkBytes(source.name, length, MAX_TEXT_BYTES);
  // The header is a Python dictionary.
  const header = decodeText(await readHeaderPart(source, start, length)).replaceAll('"', "'");
  const [, type, fields] = /'descr': *(?:'([^']*)'|\[(.*)\])/s.exec(header) ?? [];
  const [, sizes] = /'shape': *\(([\dL, ]*)\)/.exec(header) ?? [];
  if (sizes === undefined || (type ?? fields) === undefined)
    throw damaged(source.name, "its header gives no type or no shape");
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  const offset = start + length;
  if (fields !== undefined)
    return addFields(
      variables,
      key,
      source,
      offset,
      fields,
      shape.reduce((count, size) => count * size, 1),
    );

  const item = parseType(source.name, type);
  if (item.type) {
    const stored = { source, type: item.type, littleEndian: item.littleEndian, offset };
    variables.addArray([key], shape, /'fortran_order': *True/.test(header), stored);
  } else if (item.letter === "U" || item.letter === "S") {
    await addTexts(variables, key, source, offset, item);
  } else {
    variables.unreadable.add(
      item.letter === "O" ? "pickled Python objects, which are never run" : `an array of type ${type}`,
    );
  }
}

export async function openNpy(source: ByteSource, options: OpenOptions = {}): Promise<Recording> {
  const variables = new Variables(source.name);
  // A file's name says too little of its array to serve as the label.
  await addFile(variables, "signal", source);
  return arrayRecording("npy", variables, options);
}

export async function openNpz(
  name: string,
  members: readonly ByteSource[],
  options: OpenOptions = {},
): Promise<Recording> {
  const variables = new Variables(name);
  for (const member of members) await addFile(variables, withoutExtension(baseName(member.name)), member);
  return arrayRecording("npz", variables, options);
}
