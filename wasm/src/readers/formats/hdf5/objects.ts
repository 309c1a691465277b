// The header of a group or a dataset, and the members of a group.
import { hasMagic, textField } from "../../common/bytes.ts";
import { denseMessages } from "./dense.ts";
import { type Hdf5File, intAt, longAt, numberAt, shortAt } from "./file.ts";

export const MESSAGE = {
  shape: 1,
  linkInfo: 2,
  type: 3,
  fill: 5,
  link: 6,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
  attributeInfo: 21,
} as const;
const SHARED = 2;
const SYMBOL_BYTES = 40;
const SOFT_LINK = 2;
const MAX_NAME_BYTES = 256;

export interface Message {
  type: number;
  flags: number;
  data: Uint8Array;
}

export interface Member {
  name: string;
  address: number;
}

export function messageOf(messages: readonly Message[], wanted: number): Uint8Array | undefined {
  return messages.find(({ type }) => type === wanted)?.data;
}

async function listedMessages(file: Hdf5File, address: number): Promise<Message[]> {
  const prefix = await file.structure(address, 16);
  const isNew = hasMagic(prefix, "OHDR");
  if (!isNew && prefix[0] !== 1) throw file.broken();
  const blocks = [[address + 16, intAt(prefix, 8)]];
  const flags = prefix[5];
  if (isNew) {
    // Times and limits come first, if the flags say so.
    const [at, width] = [address + 6 + (flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0), 1 << (flags & 3)];
    blocks[0] = [at + width, numberAt(await file.structure(at, width), 0, width)];
  }
  const [typeBytes, prefixBytes] = isNew ? [1, flags & 4 ? 6 : 4] : [2, 8];
  // A further block of the new kind lies between a signature and a checksum.
  const margin = isNew ? 4 : 0;
  const messages: Message[] = [];
  for (const [start, length] of blocks) {
    const block = await file.structure(start, length);
    for (let at = 0; at + prefixBytes <= length; ) {
      const type = numberAt(block, at, typeBytes);
      const data = block.subarray(at + prefixBytes, at + prefixBytes + shortAt(block, at + typeBytes));
      if (type === MESSAGE.continuation)
        blocks.push([longAt(data, 0) + margin, longAt(data, 8) - 2 * margin]);
      else messages.push({ type, flags: block[at + typeBytes + 2], data });
      at += prefixBytes + data.length;
    }
  }
  return messages;
}

/** What an object's header says of it, with the links and attributes that it keeps elsewhere. */
export async function messagesOf(file: Hdf5File, address: number): Promise<Message[]> {
  const messages: Message[] = [];
  for (const message of await listedMessages(file, address)) {
    const { type, flags, data } = message;
    const add = (kind: number, contents: readonly Uint8Array[]): void => {
      for (const content of contents) messages.push({ type: kind, flags: 0, data: content });
    };
    if (type === MESSAGE.linkInfo) {
      add(MESSAGE.link, await denseMessages(file, data.subarray(data[1] & 1 ? 10 : 2), 4));
    } else if (type === MESSAGE.attributeInfo) {
      add(MESSAGE.attribute, await denseMessages(file, data.subarray(data[1] & 1 ? 4 : 2), 0));
    } else if (type === MESSAGE.type && flags & SHARED) {
      const named = await listedMessages(file, longAt(data, data[0] === 1 ? 8 : 2));
      messages.push(...named.filter((other) => other.type === type).slice(0, 1));
    } else {
      messages.push(message);
    }
  }
  return messages;
}

/** Undefined for a soft link, whose target is met anyway, and for an external one, which is never followed. */
function parseLink(data: Uint8Array): Member | undefined {
  const flags = data[1];
  if (flags & 8 && data[2] !== 0) return undefined;
  const [at, width] = [
    2 + (flags & 8 ? 1 : 0) + (flags & 4 ? 8 : 0) + (flags & 16 ? 1 : 0),
    1 << (flags & 3),
  ];
  const length = numberAt(data, at, width);
  return {
    name: textField(data, at + width, Math.min(length, MAX_NAME_BYTES)),
    address: longAt(data, at + width + length),
  };
}

async function* symbolsOf(file: Hdf5File, symbolTable: Uint8Array): AsyncGenerator<Member> {
  const heap = await file.structure(longAt(symbolTable, 8), 32, "HEAP");
  const names = await file.structure(longAt(heap, 24), longAt(heap, 8));
  for await (const { address } of file.leaves(longAt(symbolTable, 0), 8)) {
    const count = shortAt(await file.structure(address, 8, "SNOD"), 6);
    const symbols = await file.structure(address + 8, count * SYMBOL_BYTES);
    for (let at = 0; at < symbols.length; at += SYMBOL_BYTES) {
      if (intAt(symbols, at + 16) === SOFT_LINK) continue;
      yield { name: textField(names, longAt(symbols, at), MAX_NAME_BYTES), address: longAt(symbols, at + 8) };
    }
  }
}

/** The members of the group that has these messages, by name; none of a dataset. */
export async function* membersOf(file: Hdf5File, messages: readonly Message[]): AsyncGenerator<Member> {
  const symbolTable = messageOf(messages, MESSAGE.symbolTable);
  if (symbolTable) yield* symbolsOf(file, symbolTable);
  yield* messages
    .flatMap(({ type, data }) => (type === MESSAGE.link && parseLink(data)) || [])
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
