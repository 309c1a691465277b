import type { Piece, StreamInfo } from "../devices/stream.ts";

/** Reads a recording's pieces from the start, each time that it is called. */
export type PieceSource = () => AsyncIterable<Piece> | Iterable<Piece>;

/** The leads and then the respiration, under names by which any reader knows them. */
export function channelsOf({ labels, unit, respiration }: StreamInfo): { label: string; unit: string }[] {
  const leads = labels.map((label) => ({ label: /^E[CK]G/i.test(label) ? label : `ECG ${label}`, unit }));
  return respiration ? [...leads, { label: "Resp", unit: "" }] : leads;
}

/** Every channel in blocks of one length, with NaN in the gaps. The last block may be shorter. */
export async function* evenBlocks(pieces: PieceSource, length: number): AsyncGenerator<Float32Array[]> {
  let block: Float32Array[] | undefined;
  let [first, end] = [0, 0];
  for await (const piece of pieces()) {
    if ("intervals" in piece) continue;
    const channels = piece.respiration ? [...piece.leads, piece.respiration] : piece.leads;
    end = piece.first + channels[0].length;
    for (; first < end; first += length) {
      block ??= channels.map(() => new Float32Array(length).fill(Number.NaN));
      const from = Math.max(first, piece.first);
      const to = Math.min(first + length, end);
      if (from < to) {
        for (const [i, values] of channels.entries()) {
          block[i].set(values.subarray(from - piece.first, to - piece.first), from - first);
        }
      }
      if (end < first + length) break;
      yield block;
      block = undefined;
    }
  }
  if (block) yield block.map((values) => values.subarray(0, end - first));
}

const PARTS_PER_BLOB = 256;

/** Builds a file in blobs, which the browser may keep on disk. */
export async function collect(parts: AsyncIterable<BlobPart>, type: string): Promise<Blob> {
  const blobs: Blob[] = [];
  const pending: BlobPart[] = [];
  for await (const part of parts) {
    if (pending.push(part) === PARTS_PER_BLOB) blobs.push(new Blob(pending.splice(0)));
  }
  return new Blob([...blobs, ...pending], { type });
}
