import type { GivenFile } from "./given-file.ts";
import { unsupported } from "./problems.ts";
import type { ByteSource, FoundRecording, Recording } from "./recording.ts";
import { SNIFF_BYTES, sniff } from "./sniff.ts";
import { findWfdbRecords } from "./wfdb/index.ts";

/** The recordings among some files, with the files of each grouped. */
export async function findRecordings(sources: readonly ByteSource[]): Promise<FoundRecording[]> {
  const files: GivenFile[] = [];
  for (const source of sources) {
    const { name, companion = false } = source;
    const kind = sniff(name, await source.read(0, SNIFF_BYTES));
    files.push({ name, origin: name, kind, companion, open: async (): Promise<ByteSource> => source });
  }
  const records = (await findWfdbRecords(files)).filter(({ files }) => !files[0].companion);
  const used = new Set(records.flatMap((record) => record.files));
  const others = files.filter((file) => !used.has(file) && !file.companion && !file.name.endsWith(".json"));
  return [
    ...records.map(({ files, open }) => ({
      name: files[0].name,
      files: files.map(({ origin }) => origin),
      open,
    })),
    ...others.map(({ name }) => ({
      name,
      files: [name],
      open: (): Promise<Recording> =>
        Promise.reject(unsupported(name, "is in no format that Eupnea reads", "Export it as WFDB.")),
    })),
  ];
}
