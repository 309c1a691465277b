import { EupneaError } from "../../errors.ts";
import type { GivenFile } from "../given-file.ts";
import { LIMITS } from "../limits.ts";
import { baseName, extensionOf, folderOf, withoutExtension } from "../paths.ts";
import { warnOnce } from "../problems.ts";
import type { Annotation, ByteSource, Recording } from "../recording.ts";
import { readWhole } from "../sources.ts";
import { parseAnnotations } from "./annotations.ts";
import { type Header, namedFiles, readHeader } from "./header.ts";
import { openSegments } from "./multi-segment.ts";
import { openSegment } from "./segment.ts";

export interface WfdbRecord {
  /** The header first. */
  files: [GivenFile, ...GivenFile[]];
  open(): Promise<Recording>;
}

/** Looks up the files that belong to a header, among those given and nowhere else. */
class Neighbours {
  readonly #byName = new Map<string, GivenFile>();
  readonly #byStem = new Map<string, GivenFile[]>();

  constructor(files: readonly GivenFile[]) {
    // An exact name wins over one that differs in case, as after a copy from a FAT drive.
    for (const file of files) this.#byName.set(file.name.toLowerCase(), file);
    for (const file of files) {
      this.#byName.set(file.name, file);
      const stem = withoutExtension(file.name);
      this.#byStem.set(stem, [...(this.#byStem.get(stem) ?? []), file]);
    }
  }

  exactly(header: Header, name: string): GivenFile | undefined {
    const path = folderOf(header.name) + name;
    return isInOwnFolder(name) ? (this.#byName.get(path) ?? this.#byName.get(path.toLowerCase())) : undefined;
  }

  /** Also finds a record's only signal file if both were renamed, as "100 (1).hea" and "100 (1).dat". */
  named(header: Header, name: string): GivenFile | undefined {
    const file = this.exactly(header, name);
    if (file || !isInOwnFolder(name) || header.segments.length > 0 || namedFiles(header).length > 1)
      return file;
    return this.sameStem(header).find((other) => extensionOf(other.name) === extensionOf(name));
  }

  sameStem(header: Header): GivenFile[] {
    return (this.#byStem.get(withoutExtension(header.name)) ?? []).filter(({ name }) => name !== header.name);
  }
}

export function isInOwnFolder(name: string): boolean {
  return !/[/\\:]|^\.\.?$/.test(name);
}

async function openNamed(
  neighbours: Neighbours,
  header: Header,
  name: string,
  warnings: string[],
): Promise<ByteSource> {
  if (!isInOwnFolder(name)) {
    throw new EupneaError(
      "unsafe-path",
      `${header.name} names ${name}, but a header may name only files in its own folder. Put the file beside it, and correct the header.`,
    );
  }
  const file = neighbours.named(header, name);
  if (!file) {
    throw new EupneaError(
      "missing-file",
      `${header.name} needs ${name}, which is missing. Open them together, from one folder.`,
    );
  }
  if (!neighbours.exactly(header, name)) {
    warnOnce(
      warnings,
      `${header.name} names ${name}, which is missing. ${baseName(file.name)} was read in its place.`,
    );
  }
  return file.open(warnings);
}

async function readAnnotations(
  files: readonly GivenFile[],
  frameRate: number,
  warnings: string[],
): Promise<Annotation[]> {
  const lists: Annotation[][] = [];
  for (const file of files) {
    const source = await file.open(warnings);
    const list =
      source.size > LIMITS.headerBytes
        ? null
        : parseAnnotations(await readWhole(source), frameRate, extensionOf(file.name));
    if (list) lists.push(list);
    else warnOnce(warnings, `${file.name} is not a whole WFDB annotation file. It was left out.`);
  }
  return lists.flat().sort((a, b) => a.time - b.time);
}

async function openRecord(
  header: Header,
  neighbours: Neighbours,
  annotationFiles: readonly GivenFile[],
): Promise<Recording> {
  const warnings: string[] = [];
  const open = header.segments.length > 0 ? openSegments : openSegment;
  const signals = await open(header, (from, name) => openNamed(neighbours, from, name, warnings), warnings);
  const { name, startTime, frameRate } = header;
  return {
    name,
    format: "wfdb",
    startTime,
    warnings,
    ...signals,
    annotations: async (): Promise<Annotation[]> =>
      frameRate ? readAnnotations(annotationFiles, frameRate, warnings) : [],
  };
}

/** Groups the given files into WFDB records. A segment is no record of its own beside its master header. */
export async function findWfdbRecords(files: readonly GivenFile[]): Promise<WfdbRecord[]> {
  const neighbours = new Neighbours(files);
  const headers = new Map<GivenFile, Header>();
  const records: WfdbRecord[] = [];
  for (const file of files.filter(({ kind }) => kind === "wfdb")) {
    try {
      headers.set(file, await readHeader(await file.open([])));
    } catch (error) {
      const parts = files.filter(
        (other) => other.kind === "binary" && withoutExtension(other.name) === withoutExtension(file.name),
      );
      records.push({ files: [file, ...parts], open: (): Promise<Recording> => Promise.reject(error) });
    }
  }

  const partsOf = (header: Header | undefined): GivenFile[] =>
    header ? namedFiles(header).flatMap((name) => neighbours.named(header, name) ?? []) : [];
  const named = new Set([...headers.values()].flatMap(partsOf));
  const segments = new Set<GivenFile>();
  for (const [file, header] of headers) {
    const direct = partsOf(header);
    for (const part of direct) if (!headers.get(part)?.segments.length && part !== file) segments.add(part);
    const annotationFiles = neighbours
      .sameStem(header)
      .filter((other) => other.kind === "binary" && !named.has(other));
    records.push({
      files: [file, ...direct, ...direct.flatMap((part) => partsOf(headers.get(part))), ...annotationFiles],
      open: (): Promise<Recording> => openRecord(header, neighbours, annotationFiles),
    });
  }
  return records.filter(({ files: [header] }) => !segments.has(header));
}
