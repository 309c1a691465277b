// HDF5, after the "HDF5 File Format Specification". The HDF5 library's own WebAssembly build and jsfive both read
// synchronously, so a file in an archive would have to be held in memory whole.
import { decodeText, hasMagic, viewOf } from "../../common/bytes.ts";
import { MIB } from "../../common/limits.ts";
import { damaged, unsupported } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { bufferedSource, readHeaderPart, sliceSource } from "../../common/sources.ts";

const SIGNATURE = "\x89HDF\r\n\x1a\n";
/** MATLAB puts a header of its own first. */
const MATLAB_HEADER_BYTES = 512;
const ADDRESS_BYTES = 8;
const TREE_PREFIX_BYTES = 24;
const HEAP_PREFIX_BYTES = 16;
const LONGEST_TEXT = 256;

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

/** An unsigned number of any width. */
export function numberAt(bytes: Uint8Array, at: number, width: number): number {
  return bytes.subarray(at, at + width).reduceRight((value, byte) => 256 * value + byte, 0);
}

export function rareFeature(name: string): Error {
  return unsupported(
    name,
    "uses a rare feature of HDF5, such as a virtual dataset",
    "Save the ECG as a plain dataset, or as NumPy or EDF.",
  );
}

export class Hdf5File {
  /** The bytes to which addresses refer. */
  readonly source: ByteSource;
  /** The address of the top group. */
  readonly root: number;
  readonly #buffered: ByteSource;
  readonly #heaps = new Map<number, Map<number, Uint8Array>>();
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
    const version = superblock[8];
    const widths = version < 2 ? [superblock[13], superblock[14]] : [superblock[9], superblock[10]];
    if (version > 3 || widths.some((width) => width !== ADDRESS_BYTES)) throw rareFeature(file.name);
    return new Hdf5File(
      sliceSource(file, start, file.size),
      longAt(superblock, version < 2 ? 64 + 4 * version : 36),
    );
  }

  broken(): Error {
    return damaged(this.source.name, "its HDF5 structure is broken");
  }

  async structure(address: number, length: number, signature: string = ""): Promise<Uint8Array> {
    const bytes = await readHeaderPart(this.#buffered, address, length);
    this.#allowance -= length + ADDRESS_BYTES;
    if (this.#allowance < 0 || !hasMagic(bytes, signature)) throw this.broken();
    return bytes;
  }

  /** The text that a value of variable length points to: a length, a heap's address, and a number in that heap. */
  async heapText(value: Uint8Array): Promise<string> {
    if (intAt(value, 0) === 0) return "";
    const address = longAt(value, 4);
    const objects = this.#heaps.get(address) ?? (await this.#readHeap(address));
    this.#heaps.set(address, objects);
    return decodeText(objects.get(intAt(value, 12))?.subarray(0, LONGEST_TEXT) ?? new Uint8Array(0));
  }

  async #readHeap(address: number): Promise<Map<number, Uint8Array>> {
    const heap = await this.structure(
      address,
      longAt(await this.structure(address, HEAP_PREFIX_BYTES, "GCOL"), 8),
    );
    const objects = new Map<number, Uint8Array>();
    for (let at = HEAP_PREFIX_BYTES; at + HEAP_PREFIX_BYTES <= heap.length && shortAt(heap, at) !== 0; ) {
      const [start, length] = [at + HEAP_PREFIX_BYTES, longAt(heap, at + 8)];
      objects.set(shortAt(heap, at), heap.subarray(start, start + length));
      at = start + 8 * Math.ceil(length / 8);
    }
    return objects;
  }

  /** The entries at the bottom of a B-tree of version 1, in no order. */
  async *leaves(root: number, keyBytes: number): AsyncGenerator<{ key: Uint8Array; address: number }> {
    const nodes = [root];
    for (const node of nodes) {
      const prefix = await this.structure(node, TREE_PREFIX_BYTES, "TREE");
      const step = keyBytes + ADDRESS_BYTES;
      const entries = await this.structure(node + TREE_PREFIX_BYTES, shortAt(prefix, 6) * step);
      for (let at = 0; at < entries.length; at += step) {
        const address = longAt(entries, at + keyBytes);
        if (prefix[5] > 0) nodes.push(address);
        else yield { key: entries.subarray(at, at + keyBytes), address };
      }
    }
  }
}
