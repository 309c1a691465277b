import type { ByteSource } from "../recording.ts";
import type { Header, Signal } from "./header.ts";

/** Records are read in blocks of about this size. Of a larger record, only the samples that are wanted are read. */
const BLOCK_BYTES = 2 ** 18;

/** Scales the little-endian samples from byte `at` on into `out[from]` up to `out[to]`. */
function scale(
  bytes: Uint8Array,
  at: number,
  width: number,
  signal: Signal,
  out: Float32Array,
  from: number,
  to: number,
): void {
  const { gain, offset, missing } = signal;
  const end = Math.min(to, from + Math.floor((bytes.length - at) / width));
  for (let i = from, byte = at; i < end; i++, byte += width) {
    const low = bytes[byte] | (bytes[byte + 1] << 8);
    const stored = width === 2 ? (low << 16) >> 16 : low | ((bytes[byte + 2] << 24) >> 8);
    if (stored !== missing) out[i] = gain * stored + offset;
  }
}

/**
 * Fills `outs` with the samples of signals that share one rate, from `first` on, counting as if the records
 * had no gaps. Places for which the file has no sample are left alone.
 */
export async function readStored(
  source: ByteSource,
  { dataOffset, recordBytes, sampleBytes }: Header,
  signals: readonly Signal[],
  first: number,
  outs: readonly Float32Array[],
): Promise<void> {
  const perRecord = signals[0].samplesPerRecord;
  const count = outs[0].length;
  const endRecord = Math.ceil((first + count) / perRecord);
  const blockRecords = Math.floor(BLOCK_BYTES / recordBytes);
  let block: Uint8Array = new Uint8Array(0);
  let blockOffset = 0;
  for (let record = Math.floor(first / perRecord); record < endRecord; record++) {
    const recordOffset = dataOffset + record * recordBytes;
    if (blockRecords > 0 && recordOffset >= blockOffset + block.length) {
      block = await source.read(recordOffset, Math.min(blockRecords, endRecord - record) * recordBytes);
      blockOffset = recordOffset;
    }
    const origin = record * perRecord - first;
    const from = Math.max(0, origin);
    const to = Math.min(count, origin + perRecord);
    for (let k = 0; k < signals.length; k++) {
      const offset = recordOffset + signals[k].position + (from - origin) * sampleBytes;
      if (blockRecords > 0) scale(block, offset - blockOffset, sampleBytes, signals[k], outs[k], from, to);
      else
        scale(
          await source.read(offset, (to - from) * sampleBytes),
          0,
          sampleBytes,
          signals[k],
          outs[k],
          from,
          to,
        );
    }
  }
}
