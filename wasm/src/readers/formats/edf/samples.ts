import { viewOf } from "../../common/bytes.ts";
import type { ByteSource } from "../../common/recording.ts";
import type { Header, Signal } from "./header.ts";

/** Records are read in blocks of about this size. Of a larger record, only the samples that are wanted are read. */
const BLOCK_BYTES = 2 ** 18;

/** Scales the little-endian samples from byte `at` on into `out[from]` up to `out[to]`. */
function scale(
  view: DataView,
  at: number,
  width: number,
  signal: Signal,
  out: Float32Array,
  from: number,
  to: number,
): void {
  const { gain, offset, missing } = signal;
  const end = Math.min(to, from + Math.floor((view.byteLength - at) / width));
  let i = from;
  let byte = at;
  // The usual case, four samples a turn, as the loop itself costs more than one sample does.
  if (width === 2 && Number.isNaN(missing)) {
    for (; i + 4 <= end; i += 4, byte += 8) {
      const first = view.getInt32(byte, true);
      const second = view.getInt32(byte + 4, true);
      out[i] = gain * ((first << 16) >> 16) + offset;
      out[i + 1] = gain * (first >> 16) + offset;
      out[i + 2] = gain * ((second << 16) >> 16) + offset;
      out[i + 3] = gain * (second >> 16) + offset;
    }
  }
  for (; i < end; i++, byte += width) {
    const stored =
      width === 2 ? view.getInt16(byte, true) : view.getUint16(byte, true) | (view.getInt8(byte + 2) << 16);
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
  let block = viewOf(new Uint8Array(0));
  let blockOffset = 0;
  for (let record = Math.floor(first / perRecord); record < endRecord; record++) {
    const recordOffset = dataOffset + record * recordBytes;
    if (blockRecords > 0 && recordOffset >= blockOffset + block.byteLength) {
      block = viewOf(
        await source.read(recordOffset, Math.min(blockRecords, endRecord - record) * recordBytes),
      );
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
          viewOf(await source.read(offset, (to - from) * sampleBytes)),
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
