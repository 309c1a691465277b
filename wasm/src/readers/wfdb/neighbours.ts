import { EupneaError } from "../../errors.ts";
import type { GivenFile } from "../given-file.ts";
import { baseName, extensionOf, folderOf, withoutExtension, withoutGz } from "../paths.ts";
import { warnOnce } from "../problems.ts";
import type { ByteSource, OpenOptions } from "../recording.ts";
import { type Header, namedFiles } from "./header.ts";

function isInOwnFolder(name: string): boolean {
  return !/[/\\:]|^\.\.?$/.test(name);
}

function stemOf(path: string): string {
  return withoutExtension(withoutGz(path));
}

/** Looks up the files that belong to a header, among those given and nowhere else. */
export class Neighbours {
  readonly #byName = new Map<string, GivenFile>();
  readonly #byStem = new Map<string, GivenFile[]>();

  constructor(files: readonly GivenFile[]) {
    // An exact name wins over one that is gzipped, or differs in case as after a copy from a FAT drive.
    for (const file of files) this.#byName.set(withoutGz(file.name).toLowerCase(), file);
    for (const file of files) {
      this.#byName.set(file.name, file);
      const namesakes = this.#byStem.get(stemOf(file.name));
      if (namesakes) namesakes.push(file);
      else this.#byStem.set(stemOf(file.name), [file]);
    }
  }

  #exactly(header: Header, name: string): GivenFile | undefined {
    const path = folderOf(header.name) + name;
    return this.#byName.get(path) ?? this.#byName.get(path.toLowerCase());
  }

  /** The files that differ from one only in their extension. */
  namesakes(path: string): GivenFile[] {
    return (this.#byStem.get(stemOf(path)) ?? []).filter(({ name }) => name !== path);
  }

  /** Also finds a record's only signal file if both were renamed, as to "100 (1).hea" and "100 (1).dat". */
  named(header: Header, name: string): GivenFile | undefined {
    if (!isInOwnFolder(name)) return undefined;
    const file = this.#exactly(header, name);
    if (file || header.segments.length > 0 || namedFiles(header).length > 1) return file;
    return this.namesakes(header.name).find((other) => extensionOf(other.name) === extensionOf(name));
  }

  async open(header: Header, name: string, warnings: string[], options?: OpenOptions): Promise<ByteSource> {
    if (!isInOwnFolder(name)) {
      throw new EupneaError(
        "unsafe-path",
        `${header.name} names ${name}, but a header may name only files in its own folder. Put the file beside it, and correct the header.`,
      );
    }
    const file = this.named(header, name);
    if (!file) {
      throw new EupneaError(
        "missing-file",
        `${header.name} needs ${name}, which is missing. Open them together, from one folder.`,
      );
    }
    if (!this.#exactly(header, name)) {
      warnOnce(
        warnings,
        `${header.name} names ${name}, which is missing. ${baseName(file.name)} was read in its place.`,
      );
    }
    return file.open(warnings, options);
  }
}
