// The classic layout of HDF5, which MATLAB 7.3 writes, after the "HDF5 File Format Specification". The HDF5
// library's own WebAssembly build takes 5 MB, needs the file in memory, and hangs on some damaged ones.
import { hasMagic, textField, viewOf } from "../bytes.ts";
import { MIB } from "../limits.ts";
import { damaged, unsupported } from "../problems.ts";
import type { ByteSource } from "../recording.ts";
import { bufferedSource, readHeaderPart, sliceSource } from "../sources.ts";

const SIGNATURE = "\x89HDF\r\n\x1a\n";
/** MATLAB puts a header of its own first. */
const MATLAB_HEADER_BYTES = 512;
const ADDRESS_BYTES = 8;
const OBJECT_PREFIX_BYTES = 16;
const MESSAGE_PREFIX_BYTES = 8;
const CONTINUATION = 0x10;
const TREE_PREFIX_BYTES = 24;
const SYMBOL_BYTES = 40;
const MAX_NAME_BYTES = 256;

export interface Message {
  type: number;
  data: Uint8Array;
}

/** An address or a length. One that lies past the end of its bytes is as undefined as one of all ones. */
export function longAt(bytes: Uint8Array, at: number): number {
  const value = at + 8 <= bytes.length ? Number(viewOf(bytes).getBigUint64(at, true)) : Number.NaN;
  return Number.isSafeInteger(value) ? value : Number.POSITIVE_INFINITY;
}

export function shortAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

export function intAt(bytes: Uint8Array, at: number): number {
  return shortAt(bytes, at) + 0x10000 * shortAt(bytes, at + 2);
}

export function newerLayout(name: string): Error {
  return unsupported(
    name,
    "uses features of HDF5 that MATLAB's own files do not",
    "Save it from MATLAB, or as NumPy or EDF.",
  );
}

export class Hdf5File {
  /** The bytes to which addresses refer. */
  readonly source: ByteSource;
  /** The address of the top group. */
  readonly root: number;
  readonly #buffered: ByteSource;
  /** Each structure is read once, so a file that takes much more than its size leads in a circle. */
  #allowance: number;

  private constructor(source: ByteSource, root: number) {
    this.source = source;
    this.root = root;
    this.#buffered = bufferedSource(source);
    this.#allowance = 2 * source.size + MIB;
  }

  static async open(file: ByteSource): Promise<Hdf5File> {
    const start = hasMagic(await file.read(0, SIGNATURE.length), SIGNATURE) ? 0 : MATLAB_HEADER_BYTES;
    const superblock = await readHeaderPart(file, start, 96);
    if (!hasMagic(superblock, SIGNATURE)) throw damaged(file.name, "it has no HDF5 signature");
    const [version, addressBytes, lengthBytes] = [superblock[8], superblock[13], superblock[14]];
    if (version > 1 || addressBytes !== ADDRESS_BYTES || lengthBytes !== ADDRESS_BYTES)
      throw newerLayout(file.name);
    return new Hdf5File(sliceSource(file, start, file.size), longAt(superblock, 64 + 4 * version));
  }

  async #structure(address: number, length: number, signature: string = ""): Promise<Uint8Array> {
    const bytes = await readHeaderPart(this.#buffered, address, length);
    this.#allowance -= length + ADDRESS_BYTES;
    if (this.#allowance < 0 || !hasMagic(bytes, signature))
      throw damaged(this.source.name, "its HDF5 structure is broken");
    return bytes;
  }

  /** What an object's header says of it. */
  async messages(address: number): Promise<Message[]> {
    const prefix = await this.#structure(address, OBJECT_PREFIX_BYTES);
    if (hasMagic(prefix, "OHDR")) throw newerLayout(this.source.name);
    if (prefix[0] !== 1) throw damaged(this.source.name, "its HDF5 structure is broken");
    const messages: Message[] = [];
    const blocks = [[address + OBJECT_PREFIX_BYTES, intAt(prefix, 8)]];
    for (const [start, length] of blocks) {
      const block = await this.#structure(start, length);
      for (let at = MESSAGE_PREFIX_BYTES; at <= length; ) {
        const type = shortAt(block, at - MESSAGE_PREFIX_BYTES);
        const data = block.subarray(at, at + shortAt(block, at - MESSAGE_PREFIX_BYTES + 2));
        if (type === CONTINUATION) blocks.push([longAt(data, 0), longAt(data, 8)]);
        else messages.push({ type, data });
        at += data.length + MESSAGE_PREFIX_BYTES;
      }
    }
    return messages;
  }

  /** The entries at the bottom of a B-tree, in no order. */
  async *leaves(root: number, keyBytes: number): AsyncGenerator<{ key: Uint8Array; address: number }> {
    const nodes = [root];
    for (const node of nodes) {
      const prefix = await this.#structure(node, TREE_PREFIX_BYTES, "TREE");
      const step = keyBytes + ADDRESS_BYTES;
      const entries = await this.#structure(node + TREE_PREFIX_BYTES, shortAt(prefix, 6) * step);
      for (let at = 0; at < entries.length; at += step) {
        const address = longAt(entries, at + keyBytes);
        if (prefix[5] > 0) nodes.push(address);
        else yield { key: entries.subarray(at, at + keyBytes), address };
      }
    }
  }

  /** The members of the group that has this symbol table. */
  async *members(symbolTable: Uint8Array): AsyncGenerator<{ name: string; address: number }> {
    const heap = await this.#structure(longAt(symbolTable, 8), 32, "HEAP");
    const names = await this.#structure(longAt(heap, 24), longAt(heap, 8));
    for await (const { address } of this.leaves(longAt(symbolTable, 0), ADDRESS_BYTES)) {
      const count = shortAt(await this.#structure(address, 8, "SNOD"), 6);
      const symbols = await this.#structure(address + 8, count * SYMBOL_BYTES);
      for (let at = 0; at < symbols.length; at += SYMBOL_BYTES) {
        yield {
          name: textField(names, longAt(symbols, at), MAX_NAME_BYTES),
          address: longAt(symbols, at + 8),
        };
      }
    }
  }
}
