import { existsSync } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { EupneaError } from "../base/errors.ts";
import { safeFileName } from "../export/index.ts";
import { FORMATS, type FormatName } from "./formats.ts";

/** Recordings of one name, from different folders or in different case, get a number. */
function fileNames(recordings: readonly string[], suffix: string): string[] {
  const taken = new Set<string>();
  return recordings.map((recording) => {
    let name = safeFileName(recording, suffix);
    for (let copy = 2; taken.has(name.toLowerCase()); copy++)
      name = safeFileName(recording, `${copy}.${suffix}`);
    taken.add(name.toLowerCase());
    return name;
  });
}

/**
 * Settles every file's name before the work starts, so that none is replaced by surprise. Returns for each
 * recording a path for each format.
 */
export async function prepareFolder(
  folder: string,
  recordings: readonly string[],
  formats: readonly FormatName[],
  overwrite: boolean,
): Promise<string[][]> {
  const paths = formats.map((format) =>
    fileNames(recordings, FORMATS[format].suffix).map((name) => join(folder, name)),
  );
  const existing = overwrite ? undefined : paths.flat().find((path) => existsSync(path));
  if (existing) {
    throw new EupneaError(
      "file-exists",
      `${existing} exists already. Choose another folder, or pass --overwrite.`,
    );
  }
  await mkdir(folder, { recursive: true });
  return recordings.map((_, index) => paths.map((ofFormat) => ofFormat[index]));
}

/** The file appears whole or not at all: it may replace the only copy of somebody's corrections. */
export async function saveFile(path: string, pieces: Iterable<string>): Promise<void> {
  const partial = join(dirname(path), `.${basename(path)}.part`);
  try {
    await writeFile(partial, pieces);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
