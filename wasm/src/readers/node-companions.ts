// Finds on disk the rest of a WFDB record, which a browser has to be given.
import { readdirSync } from "node:fs";
import { baseName, extensionOf, folderOf, withoutExtension, withoutGz } from "./paths.ts";
import type { ByteSource } from "./recording.ts";
import { type Kind, SNIFF_BYTES, sniff } from "./sniff.ts";
import { readAnnotations } from "./wfdb/annotations.ts";
import { namedFiles, readHeader } from "./wfdb/header.ts";

type SourceAt = (path: string) => ByteSource;

/** One folder's entries. Only these can become companions, whatever a header says. */
class Folder {
  readonly #path: string;
  readonly #sourceAt: SourceAt;
  readonly #byStem = new Map<string, string[]>();

  constructor(path: string, sourceAt: SourceAt) {
    this.#path = path;
    this.#sourceAt = sourceAt;
    for (const entry of readdirSync(path || ".").sort()) {
      const stem = withoutExtension(withoutGz(entry)).toLowerCase();
      this.#byStem.set(stem, [...(this.#byStem.get(stem) ?? []), entry]);
    }
  }

  #sources(entries: readonly string[]): ByteSource[] {
    return entries.map((entry) => this.#sourceAt(this.#path + entry));
  }

  sameStem(name: string): ByteSource[] {
    return this.#sources(this.#byStem.get(withoutExtension(name).toLowerCase()) ?? []);
  }

  headers(): ByteSource[] {
    return this.#sources([...this.#byStem.values()].flat().filter((entry) => extensionOf(entry) === "hea"));
  }
}

/** A file that cannot be read has no companions. `findRecordings` reports its fault. */
async function filesNamedBy(header: ByteSource): Promise<string[]> {
  return readHeader(header).then(namedFiles, () => []);
}

/** The header that names a signal file, or that an annotation file or a renamed signal file is named after. */
async function headerFor(file: ByteSource, kind: Kind, folder: Folder): Promise<ByteSource | undefined> {
  const name = baseName(withoutGz(file.name));
  const namesake = folder.sameStem(name).find((source) => extensionOf(source.name) === "hea");
  if (namesake) {
    const extensions = (await filesNamedBy(namesake)).map(extensionOf);
    if (extensions.includes(extensionOf(name)) || (kind === "binary" && (await readAnnotations(file, 1))))
      return namesake;
  }
  // Samples of 8 bits can pass for text.
  if (kind !== "binary" && extensionOf(name) !== "dat") return undefined;
  for (const header of folder.headers()) if ((await filesNamedBy(header)).includes(name)) return header;
  return undefined;
}

async function partsOf(header: ByteSource, folder: Folder): Promise<ByteSource[]> {
  const named = async (source: ByteSource): Promise<ByteSource[]> =>
    (await filesNamedBy(source)).flatMap((name) => folder.sameStem(name));
  const direct = await named(header);
  const parts = [...direct, ...folder.sameStem(baseName(header.name))];
  for (const segment of direct)
    if (extensionOf(segment.name) === "hea") parts.push(...(await named(segment)));
  return parts;
}

/** The headers of the named files' records, and then their other parts, marked as companions. */
export async function findCompanions(
  named: readonly ByteSource[],
  sourceAt: SourceAt,
): Promise<ByteSource[]> {
  const folders = new Map<string, Folder>();
  const headers: ByteSource[] = [];
  const parts: ByteSource[][] = [];
  for (const file of named) {
    try {
      const kind = sniff(file.name, await file.read(0, SNIFF_BYTES));
      const path = folderOf(file.name);
      const folder = folders.get(path) ?? new Folder(path, sourceAt);
      folders.set(path, folder);
      const header = kind === "wfdb" ? file : await headerFor(file, kind, folder);
      if (!header) continue;
      headers.push(header);
      parts.push(await partsOf(header, folder));
    } catch {
      // The file or its folder cannot be read, which `findRecordings` reports.
    }
  }
  return [...headers, ...parts.flat().map((source) => ({ ...source, companion: true }))];
}
