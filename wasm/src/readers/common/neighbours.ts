import { EupneaError, MissingFileError } from "../../base/errors.ts";
import type { Member } from "./archive/member.ts";
import { baseName, extensionOf, folderOf, stemOf, withoutGz } from "./paths.ts";
import { warnOnce } from "./problems.ts";
import type { ByteSource, OpenOptions } from "./recording.ts";

/** A file that the user gave, or one inside an archive that they gave. */
export interface GivenFile extends Pick<Member, "name" | "open"> {
  /** What the user gave: the file itself, or the archive around it. */
  readonly origin: ByteSource;
  /** Its format, or "unreadable" where `open` throws. */
  readonly kind: string;
  /** It is plainly no recording. */
  readonly incidental: boolean;
  /** Where its other parts would lie. */
  readonly sidecarPaths: readonly string[];
  /** It may hold several recordings. */
  readonly mayHaveParts: boolean;
}

/** A header's mention of another file. */
export interface Reference {
  /** The header's path. */
  from: string;
  name: string;
  /** If both were renamed, as to "100 (1).hea" and "100 (1).dat", the header's namesake is the file meant. */
  mayBeRenamed: boolean;
}

/** What a reader gets besides its own file. */
export interface Surroundings {
  /** Takes what is wrong with the archives that files are stored in. */
  warnings: string[];
  /** Those of the file's `sidecarPaths` that were given, in that order. */
  sidecars: readonly GivenFile[];
  /** Opens a file that this one names, or throws an `EupneaError` that says why not. */
  openNamed(name: string, mayBeRenamed: boolean): Promise<ByteSource>;
}

function isInOwnFolder(name: string): boolean {
  return !/[/\\:]|^\.\.?$/.test(name);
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

  #at(path: string): GivenFile | undefined {
    return this.#byName.get(path) ?? this.#byName.get(path.toLowerCase());
  }

  /** The files that differ from one only in their extension. */
  namesakes(path: string): GivenFile[] {
    return (this.#byStem.get(stemOf(path)) ?? []).filter(({ name }) => name !== path);
  }

  sidecarsOf(file: GivenFile): GivenFile[] {
    const given = new Set(file.sidecarPaths.flatMap((path) => this.#at(path) ?? []));
    return [...given].filter((other) => other !== file);
  }

  named({ from, name, mayBeRenamed }: Reference): GivenFile | undefined {
    if (!isInOwnFolder(name)) return undefined;
    const file = this.#at(folderOf(from) + name);
    if (file || !mayBeRenamed) return file;
    return this.namesakes(from).find((other) => extensionOf(other.name) === extensionOf(name));
  }

  async open(reference: Reference, warnings: string[], options?: OpenOptions): Promise<ByteSource> {
    const { from, name } = reference;
    if (!isInOwnFolder(name)) {
      throw new EupneaError(
        "unsafe-path",
        `${from} names ${name}, but a header may name only files in its own folder. Put the file beside it, and correct the header.`,
      );
    }
    const file = this.named(reference);
    if (!file) {
      throw new MissingFileError(
        "missing-file",
        `${from} needs ${name}, which is missing. Open them together, from one folder.`,
        name,
      );
    }
    if (!this.#at(folderOf(from) + name)) {
      warnOnce(
        warnings,
        `${from} names ${name}, which is missing. ${baseName(file.name)} was read in its place.`,
      );
    }
    return file.open(warnings, options);
  }

  around(file: GivenFile, options: OpenOptions): Surroundings {
    const warnings: string[] = [];
    return {
      warnings,
      sidecars: this.sidecarsOf(file),
      openNamed: (name: string, mayBeRenamed: boolean): Promise<ByteSource> =>
        this.open({ from: file.name, name, mayBeRenamed }, warnings, options),
    };
  }
}
