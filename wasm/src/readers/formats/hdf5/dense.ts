// Where HDF5 1.8 and later keep many links, attributes or tiles: B-trees of version 2, and fractal heaps.
import { type Hdf5File, intAt, longAt, numberAt, shortAt } from "./file.ts";

const NODE_PREFIX_BYTES = 6;
const NODE_OVERHEAD_BYTES = 10;
const DEEPEST = 16;

function bytesToHold(count: number): number {
  return Math.floor(Math.log2(Math.max(1, count)) / 8) + 1;
}

/** The records of a B-tree, in no order. */
export async function* treeRecords(file: Hdf5File, address: number): AsyncGenerator<Uint8Array> {
  const header = await file.structure(address, 26, "BTHD");
  const [room, recordBytes, depth] = [
    intAt(header, 6) - NODE_OVERHEAD_BYTES,
    shortAt(header, 10),
    shortAt(header, 12),
  ];
  if (recordBytes === 0 || room < recordBytes || depth > DEEPEST) throw file.broken();
  // A pointer holds an address, the child's count of records and, above the lowest nodes, that of all below it.
  let most = Math.floor(room / recordBytes);
  const countBytes = bytesToHold(most);
  const pointerBytes = [0];
  for (let level = 1; level <= depth; level++) {
    pointerBytes[level] = 8 + countBytes + (level > 1 ? bytesToHold(most) : 0);
    const records = Math.floor((room - pointerBytes[level]) / (recordBytes + pointerBytes[level]));
    most = (records + 1) * most + records;
  }
  const nodes = [[longAt(header, 16), shortAt(header, 24), depth]].filter(([, count]) => count > 0);
  for (const [start, count, level] of nodes) {
    const pointers = NODE_PREFIX_BYTES + count * recordBytes;
    const node = await file.structure(
      start,
      pointers + (count + 1) * pointerBytes[level],
      level > 0 ? "BTIN" : "BTLF",
    );
    for (let at = NODE_PREFIX_BYTES; at < pointers; at += recordBytes)
      yield node.subarray(at, at + recordBytes);
    for (let at = pointers; at < node.length; at += pointerBytes[level]) {
      nodes.push([longAt(node, at), numberAt(node, at + 8, countBytes), level - 1]);
    }
  }
}

/** The object with an id. Undefined for one that is too large for the heap's blocks, as no name or label is. */
async function heapObject(file: Hdf5File, heap: Uint8Array, id: Uint8Array): Promise<Uint8Array | undefined> {
  if (id[0] !== 0) return undefined;
  const [width, firstSize, largestDirect] = [shortAt(heap, 110), longAt(heap, 112), longAt(heap, 120)];
  const offsetBytes = Math.ceil(shortAt(heap, 128) / 8);
  let [address, offset, isIndirect] = [
    longAt(heap, 132),
    numberAt(id, 1, offsetBytes),
    shortAt(heap, 140) > 0,
  ];
  for (let depth = 0; isIndirect; depth++) {
    if (depth > DEEPEST) throw file.broken();
    // The first two rows of a table hold blocks of the first size, and each later row blocks twice as large.
    const row = Math.max(0, Math.floor(Math.log2(offset / (width * firstSize))) + 1);
    const size = firstSize * 2 ** Math.max(0, row - 1);
    const inRow = offset - (row > 0 ? width * size : 0);
    const entry = row * width + Math.floor(inRow / size);
    address = longAt(await file.structure(address + 13 + offsetBytes + 8 * entry, 8), 0);
    [offset, isIndirect] = [inRow % size, size > largestDirect];
  }
  return file.structure(address + offset, numberAt(id, 1 + offsetBytes, id.length - 1 - offsetBytes));
}

/** The messages in a heap. `addresses` are the heap's and its tree's, and `idAt` is where a record has its id. */
export async function denseMessages(
  file: Hdf5File,
  addresses: Uint8Array,
  idAt: number,
): Promise<Uint8Array[]> {
  if (!Number.isFinite(longAt(addresses, 0))) return [];
  const heap = await file.structure(longAt(addresses, 0), 142, "FRHP");
  const messages: Uint8Array[] = [];
  for await (const record of treeRecords(file, longAt(addresses, 8))) {
    const message = await heapObject(file, heap, record.subarray(idAt, idAt + shortAt(heap, 5)));
    if (message) messages.push(message);
  }
  return messages;
}
