import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { EupneaError } from "../errors.ts";
import { safeFileName } from "../export/index.ts";
import { FORMATS, type FormatName } from "./formats.ts";

/** Saves the texts of the recording with this index, one per format. */
export type Saver = (index: number, texts: readonly string[]) => Promise<void>;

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

/** Settles every file's name before the work starts, so that none is replaced by surprise. */
export async function prepareFolder(
  folder: string,
  recordings: readonly string[],
  formats: readonly FormatName[],
  overwrite: boolean,
): Promise<Saver> {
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
  return async (index, texts) => {
    for (const [i, text] of texts.entries()) await writeFile(paths[i][index], text);
  };
}
