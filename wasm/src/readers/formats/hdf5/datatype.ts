// The messages that say what a dataset or an attribute holds.
import { textField } from "../../common/bytes.ts";
import { type NumberType, numberTypeNamed } from "../../common/columns.ts";
import { intAt, longAt, numberAt, shortAt } from "./file.ts";

export const CLASS = {
  integer: 0,
  float: 1,
  text: 3,
  compound: 6,
  reference: 7,
  enumeration: 8,
  variable: 9,
  array: 10,
} as const;
const PREFIX_BYTES = 8;
/** What follows the prefix, for the classes where that is fixed: integers, floats, times and bit fields. */
const PROPERTY_BYTES = [4, 12, 2, 0, 4];
const MAX_RANK = 32;
const DEEPEST = 4;

export interface Datatype {
  typeClass: number;
  /** Of one value. */
  bytes: number;
  /** Null for anything but plain numbers, and a table's array of them. */
  type: NumberType | null;
  littleEndian: boolean;
  /** A text of any length, which is kept in a heap. */
  isHeapText: boolean;
  /** The columns of a table. */
  members: (Datatype & { name: string; offset: number })[];
  /** Where its description ends. */
  end: number;
}

export interface Description extends Datatype {
  shape: number[];
  /** How far each axis may grow; infinite if without end. */
  maxShape: number[];
}

/** A name ends in a zero, and before version 3 is padded to eight bytes. */
function nameEnd(message: Uint8Array, at: number, version: number): number {
  const zero = message.indexOf(0, at);
  const length = zero < 0 ? message.length : zero + 1 - at;
  return at + (version < 3 ? 8 * Math.ceil(length / 8) : length);
}

function parseType(message: Uint8Array, start: number, depth: number): Datatype {
  const [typeClass, version, flags] = [message[start] & 15, message[start] >> 4, message[start + 1]];
  const [count, bytes, at] = [shortAt(message, start + 1), intAt(message, start + 4), start + PREFIX_BYTES];
  const letter = typeClass === CLASS.float ? "f" : flags & 8 ? "i" : "u";
  const datatype: Datatype = {
    typeClass,
    bytes,
    type: typeClass <= CLASS.float ? numberTypeNamed(letter + bytes) : null,
    littleEndian: (flags & 1) === 0,
    isHeapText: typeClass === CLASS.variable && (flags & 15) === 1,
    members: [],
    end: at + (PROPERTY_BYTES[typeClass] ?? 0),
  };
  if (depth > DEEPEST) return { ...datatype, end: message.length };
  const inner = (from: number): Datatype => parseType(message, from, depth + 1);
  if (typeClass === CLASS.variable) datatype.end = inner(at).end;
  if (typeClass === CLASS.array && depth > 0) {
    const { type, littleEndian, end } = inner(at + (version < 3 ? 4 + 8 * message[at] : 1 + 4 * message[at]));
    return { ...datatype, type, littleEndian, end };
  }
  if (typeClass === CLASS.enumeration) {
    datatype.end = inner(at).end;
    for (let i = 0; i < count && datatype.end < message.length; i++)
      datatype.end = nameEnd(message, datatype.end, version);
    datatype.end += count * bytes;
  }
  while (typeClass === CLASS.compound && datatype.members.length < count && datatype.end < message.length) {
    const offsetAt = nameEnd(message, datatype.end, version);
    const offsetBytes = version < 3 ? 4 : Math.floor(Math.log2(bytes || 1) / 8) + 1;
    // Version 1 has room for the sizes of an array here.
    const member = inner(offsetAt + offsetBytes + (version === 1 ? 28 : 0));
    const name = textField(message, datatype.end, offsetAt - datatype.end);
    datatype.members.push({ ...member, name, offset: numberAt(message, offsetAt, offsetBytes) });
    datatype.end = member.end;
  }
  return datatype;
}

export function describe(space: Uint8Array, datatype: Uint8Array): Description {
  const [version, rank, flags] = space;
  const sizesFrom = (first: number): number[] =>
    Array.from({ length: Math.min(rank, MAX_RANK) }, (_, axis) =>
      longAt(space, (version === 1 ? 8 : 4) + 8 * (first + axis)),
    );
  return { ...parseType(datatype, 0, 0), shape: sizesFrom(0), maxShape: sizesFrom(flags & 1 ? rank : 0) };
}
