// Finds on disk the rest of a recording, which a browser has to be given.
import { readdirSync } from "node:fs";
import { baseName, extensionOf, folderOf, stemOf, withoutExtension, withoutGz } from "../common/paths.ts";
import type { ByteSource } from "../common/recording.ts";
import { sidecarPaths } from "../finding/sidecars.ts";
import { type Kind, SNIFF_BYTES, sniff } from "../finding/sniff.ts";
import { readAnnotations } from "../formats/wfdb/annotations.ts";
import { namedFiles, readHeader } from "../formats/wfdb/header.ts";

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
      const stem = stemOf(entry).toLowerCase();
      this.#byStem.set(stem, [...(this.#byStem.get(stem) ?? []), entry]);
    }
  }

  #sources(entries: readonly string[]): ByteSource[] {
    return entries.map((entry) => this.#sourceAt(this.#path + entry));
  }

  sameStem(name: string): ByteSource[] {
    return this.#sources(this.#byStem.get(withoutExtension(name).toLowerCase()) ?? []);
  }

  /** The entry of a name, which may be gzipped or differ in case. */
  named(name: string): ByteSource[] {
    return this.sameStem(name).filter(
      (source) => withoutGz(baseName(source.name)).toLowerCase() === name.toLowerCase(),
    );
  }

  ofType(extension: string): ByteSource[] {
    return this.#sources(
      [...this.#byStem.values()].flat().filter((entry) => extensionOf(entry) === extension),
    );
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
  for (const header of folder.ofType("hea")) if ((await filesNamedBy(header)).includes(name)) return header;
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

type FolderOf = (path: string) => Folder;

async function sidecarsOf(file: ByteSource, folderAround: FolderOf): Promise<ByteSource[]> {
  const head = await file.read(0, SNIFF_BYTES);
  const paths = sidecarPaths(file.name, sniff(file.name, head), head);
  const sidecars = paths.flatMap((path) => {
    try {
      return folderAround(path).named(baseName(path));
    } catch {
      // A folder further up need not be open to the user.
      return [];
    }
  });
  // An EEGLAB data set that was renamed still names its old file of samples.
  return sidecars.length === 0 && extensionOf(file.name) === "set"
    ? folderAround(file.name).ofType("fdt")
    : sidecars;
}

/** The file that this one is a sidecar of, or else itself. */
async function ownerOf(file: ByteSource, folderAround: FolderOf): Promise<ByteSource> {
  const folder = folderAround(file.name);
  for (const other of [...folder.sameStem(baseName(withoutGz(file.name))), ...folder.named("unisens.xml")]) {
    const sidecars = await sidecarsOf(other, folderAround).catch(() => []);
    if (other.name !== file.name && sidecars.some(({ name }) => name === file.name)) return other;
  }
  return file;
}

/** The headers of the named files' recordings, and then their other parts, marked as companions. */
export async function findCompanions(
  named: readonly ByteSource[],
  sourceAt: SourceAt,
): Promise<ByteSource[]> {
  const folders = new Map<string, Folder>();
  const folderAround: FolderOf = (name) => {
    const path = folderOf(name);
    const folder = folders.get(path) ?? new Folder(path, sourceAt);
    folders.set(path, folder);
    return folder;
  };
  const headers: ByteSource[] = [];
  const parts: ByteSource[][] = [];
  for (const file of named) {
    try {
      const kind = sniff(file.name, await file.read(0, SNIFF_BYTES));
      const folder = folderAround(file.name);
      const header = kind === "wfdb" ? file : await headerFor(file, kind, folder);
      const owner = header ?? (await ownerOf(file, folderAround));
      headers.push(owner);
      parts.push(header ? await partsOf(header, folder) : await sidecarsOf(owner, folderAround));
    } catch {
      // The file or its folder cannot be read, which `findRecordings` reports.
    }
  }
  return [...headers, ...parts.flat().map((source) => ({ ...source, companion: true }))];
}
