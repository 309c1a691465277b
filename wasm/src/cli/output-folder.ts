// Names the files of `--out`, and writes them.

import { existsSync, readdirSync } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { EupneaError } from "../base/errors.ts";
import { safeFileName } from "../export/index.ts";
import type { FoundRecording } from "../readers/common/recording.ts";
import { ownResult, resultAt } from "./earlier-results.ts";
import { FORMATS, type FormatName } from "./formats.ts";
import { printNotice } from "./terminal.ts";

/** Recordings of one name, from different folders or in different case, get a number from 2 on. */
function fileName(recording: string, number: number, format: FormatName = "json"): string {
  return safeFileName(recording, `${number > 1 ? `${number}.` : ""}${FORMATS[format].suffix}`);
}

/** The results in a folder that lie under the recordings' names: by file name in lower case, whose each is. */
async function findHolders(
  folder: string,
  recordings: readonly FoundRecording[],
): Promise<{ numbers: number[]; holders: Map<string, { path: string; name: string }> }> {
  const files = new Map(
    (existsSync(folder) ? readdirSync(folder) : []).map((file) => [file.toLowerCase(), file]),
  );
  const numbered = [...files.keys()].flatMap((file) => /\.(\d+)\.result\.json$/.exec(file)?.[1] ?? []);
  const numbers = [...new Set([1, ...numbered.map(Number)])].sort((a, b) => a - b);
  const holders = new Map<string, { path: string; name: string }>();
  for (const name of new Set(recordings.map((recording) => basename(recording.name)))) {
    for (const key of numbers.map((number) => fileName(name, number).toLowerCase())) {
      const file = files.get(key);
      const work = file === undefined ? undefined : await resultAt(join(folder, file));
      if (file && work) holders.set(key, { path: join(folder, file), name: work.source.name });
    }
  }
  return { numbers, holders };
}

/**
 * Each recording's number. Where results may be replaced, a recording takes the number that its own earlier
 * result has, and never one that another recording's result has.
 */
async function numbersFor(
  folder: string,
  recordings: readonly FoundRecording[],
  overwrite: boolean,
): Promise<number[]> {
  const { numbers, holders } = await findHolders(folder, overwrite ? recordings : []);
  const keyOf = ({ name }: FoundRecording, number: number): string => fileName(name, number).toLowerCase();
  const taken = new Set<string>();
  const chosen: number[] = [];
  const take = (index: number, number: number | undefined): void => {
    if (number === undefined) return;
    chosen[index] = number;
    taken.add(keyOf(recordings[index], number));
  };
  const held = (found: FoundRecording): { number: number; path: string; name: string }[] =>
    numbers.flatMap((number) => {
      const holder = taken.has(keyOf(found, number)) ? undefined : holders.get(keyOf(found, number));
      return holder ? { number, ...holder } : [];
    });

  for (const [index, found] of recordings.entries())
    take(index, held(found).find(({ name }) => name === found.name)?.number);
  // A recording that was moved, or is named from another folder, is known by its heartbeats.
  for (const [index, found] of recordings.entries()) {
    const others = chosen[index] ? [] : held(found);
    const own = await ownResult(
      found,
      others.map(({ path }) => path),
    );
    take(index, others.find(({ path }) => path === own)?.number);
  }
  for (const [index, found] of recordings.entries()) {
    if (chosen[index]) continue;
    let number = 1;
    while (taken.has(keyOf(found, number)) || holders.has(keyOf(found, number))) number++;
    const [kept] = held(found);
    take(index, number);
    if (!kept) continue;
    printNotice(
      `eupnea: warning: ${kept.path} is of another recording (${kept.name}), and is kept. The files of ${found.name} get the number ${number}.`,
    );
  }
  return chosen;
}

/**
 * Settles every file's name before the work starts, so that none is replaced by surprise. Returns for each
 * recording a path for each format.
 */
export async function prepareFolder(
  folder: string,
  recordings: readonly FoundRecording[],
  formats: readonly FormatName[],
  overwrite: boolean,
): Promise<string[][]> {
  const numbers = await numbersFor(folder, recordings, overwrite);
  const paths = recordings.map(({ name }, index) =>
    formats.map((format) => join(folder, fileName(name, numbers[index], format))),
  );
  const existing = overwrite ? undefined : paths.flat().find((path) => existsSync(path));
  if (existing) {
    throw new EupneaError(
      "file-exists",
      `${existing} exists already. Choose another folder, or pass --overwrite.`,
    );
  }
  await mkdir(folder, { recursive: true });
  return paths;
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
