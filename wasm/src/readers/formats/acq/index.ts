import { readColumns, scaled } from "../../common/columns.ts";
import { cutShort, noSignal } from "../../common/problems.ts";
import type { Annotation, ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { compressedColumns } from "./compressed.ts";
import { readHeader } from "./header.ts";
import { readInterleaved, storedLength } from "./interleaved.ts";
import { readMarkers } from "./markers.ts";

function totalLength(channels: readonly { length: number }[]): number {
  return channels.reduce((sum, { length }) => sum + length, 0);
}

/** Opens a BIOPAC AcqKnowledge file. */
export async function openAcq(source: ByteSource, options: OpenOptions = {}): Promise<Recording> {
  const warnings: string[] = [];
  const header = await readHeader(source);
  const columns = header.compressed ? await compressedColumns(source, header, warnings, options) : null;
  const channels = header.channels.map(({ label, unit, sampleRate }, index) => ({
    label,
    unit,
    sampleRate,
    length: columns ? columns[index].length : storedLength(source, header, index),
  }));
  const [present, declared] = [totalLength(channels), totalLength(header.channels)];
  if (present === 0) throw noSignal(source.name);
  if (present < declared) warnings.push(cutShort(source.name, present, declared));
  return {
    name: source.name,
    format: "acq",
    channels,
    warnings,
    annotations: (): Promise<Annotation[]> => readMarkers(source, header),
    async read(wanted: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const blocks: Float32Array[] = [];
      for (const index of wanted) {
        const [values] = columns
          ? await readColumns([columns[index]], first, count)
          : [await readInterleaved(source, header, index, first, count)];
        blocks.push(scaled(values, header.channels[index].gain, header.channels[index].offset));
      }
      return blocks;
    },
  };
}
