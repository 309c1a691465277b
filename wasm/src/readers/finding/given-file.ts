import { EupneaError } from "../../base/errors.ts";
import type { Member } from "../common/archive/member.ts";
import {
  checkBytes,
  checkFileCount,
  checkUnpacking,
  LIMITS,
  tooLarge,
  unpackLimit,
} from "../common/limits.ts";
import type { GivenFile } from "../common/neighbours.ts";
import { extensionOf } from "../common/paths.ts";
import { warnOnce } from "../common/problems.ts";
import type { ByteSource } from "../common/recording.ts";
import { hasIncidentalName, isIncidental } from "./incidental.ts";
import { sidecarPaths } from "./sidecars.ts";
import { type Kind, mayHaveParts, SNIFF_BYTES, sniff } from "./sniff.ts";

export interface SniffedFile extends GivenFile {
  readonly kind: Exclude<Kind, "zip" | "gzip"> | "unreadable";
}

/** Lists the files in one source, and keeps all the archives within it to one allowance. */
class Listing {
  readonly files: SniffedFile[] = [];
  readonly #origin: ByteSource;
  readonly #limit: number;
  #unpacked = 0;

  constructor(origin: ByteSource) {
    this.#origin = origin;
    this.#limit = Math.min(LIMITS.fileBytes, unpackLimit(origin.size));
  }

  /** `notes` are the warnings about the archives around `member`. */
  async add(member: Member, depth: number, notes: readonly string[]): Promise<void> {
    const { name } = member;
    const origin = this.#origin;
    const open: Member["open"] = (warnings, options) => {
      for (const note of notes) warnOnce(warnings, note);
      return member.open(warnings, options);
    };
    try {
      const head = await member.start(SNIFF_BYTES);
      const sniffed = sniff(name, head);
      const kind =
        sniffed === "zip" || sniffed === "gzip" ? await this.#addContents(sniffed, open, depth + 1) : sniffed;
      const inFolder = origin.inFolder === true || name !== origin.name;
      if (kind)
        this.files.push({
          name,
          origin,
          kind,
          incidental: await isIncidental(name, kind, head, inFolder),
          sidecarPaths: sidecarPaths(name, kind, head),
          mayHaveParts: mayHaveParts(kind, head),
          open,
        });
    } catch (error) {
      if (!(error instanceof EupneaError)) throw error;
      this.files.push({
        name,
        origin,
        kind: "unreadable",
        incidental: hasIncidentalName(name),
        sidecarPaths: [],
        mayHaveParts: false,
        open: () => Promise.reject(error),
      });
    }
  }

  /** Lists an archive's contents, unless it is a format of its own that happens to be a zip. */
  async #addContents(
    kind: "zip" | "gzip",
    open: Member["open"],
    depth: number,
  ): Promise<"xlsx" | "npz" | null> {
    const notes: string[] = [];
    const archive = await open(notes);
    if (depth > LIMITS.archiveDepth) {
      throw tooLarge(archive.name, `${depth} archives within each other`, `${LIMITS.archiveDepth}`);
    }
    const members =
      kind === "gzip"
        ? [(await import("../common/archive/gzip.ts")).gzipMember(archive, this.#limit)]
        : await (await import("../common/archive/zip.ts")).zipMembers(archive, this.#limit);
    const paths = members.map(({ name }) => name.slice(archive.name.length + 1));
    if (paths.includes("xl/workbook.xml")) return "xlsx";
    if (kind === "zip" && extensionOf(archive.name) !== "zip" && paths.every((path) => path.endsWith(".npy")))
      return "npz";

    for (const { declaredSize } of members) this.#unpacked += declaredSize;
    checkUnpacking(this.#origin.name, this.#unpacked, this.#origin.size);
    checkFileCount(archive.name, this.files.length + members.length);
    for (const member of members) await this.add(member, depth, notes);
    return null;
  }
}

/** The file itself, or the files in it if it is an archive. A file that cannot be read is listed too. */
export async function listFiles(source: ByteSource): Promise<SniffedFile[]> {
  const listing = new Listing(source);
  const member: Member = {
    name: source.name,
    declaredSize: source.size,
    start: (length: number): Promise<Uint8Array> => source.read(0, length),
    async open(): Promise<ByteSource> {
      checkBytes(source.name, source.size);
      return source;
    },
  };
  await listing.add(member, 0, []);
  return listing.files;
}
