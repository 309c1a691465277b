// Whose work a result in the output folder holds, and whether `--overwrite` may replace it.

import { existsSync, realpathSync } from "node:fs";
import { EupneaError } from "../base/errors.ts";
import type { Settings } from "../base/result-types.ts";
import type { ByteSource, FoundRecording, Recording } from "../readers/common/recording.ts";
import { pathSources } from "../readers/node/source.ts";
import { findDifference } from "../study/same-recording.ts";
import { LaterVersionError, readSaved, type SavedFile } from "../study/saved.ts";
import { SavedResults } from "../study/saved-results.ts";

/** What a person made, and no analysis can make again. */
const HANDMADE = ["exclude", "beatEdits", "phases", "dismissedPauses", "notes", "sleep"] as const;

async function sourcesAt(paths: readonly string[]): Promise<ByteSource[]> {
  return (await pathSources(paths)).filter(({ companion }) => !companion);
}

async function readResult(path: string): Promise<SavedFile | EupneaError | undefined> {
  try {
    return (await readSaved((await sourcesAt([path]))[0]))[0];
  } catch (error) {
    if (error instanceof EupneaError) return error;
    throw error;
  }
}

/** Undefined if the file holds none that can be read. */
export async function resultAt(path: string): Promise<SavedFile | undefined> {
  const read = await readResult(path);
  return read instanceof EupneaError ? undefined : read;
}

/** Which of these results is of the recording, if any. */
export async function ownResult(
  found: FoundRecording,
  paths: readonly string[],
): Promise<string | undefined> {
  // A recording that cannot be opened says so when its turn comes.
  const recording = paths.length > 0 ? await found.open().catch(() => undefined) : undefined;
  if (!recording) return undefined;
  const sources = await sourcesAt(paths);
  const { saved } = await new SavedResults(sources).restore(recording);
  return paths[sources.findIndex(({ name }) => name === saved?.file)];
}

/**
 * Throws if the result at `path` holds work that the new one will not: if it could not be restored in this very
 * call, is of a later version, or has the corrections of a recording that only shares this one's path.
 */
export async function checkReplaceable(
  path: string,
  recording: Recording,
  settings: Settings,
  refused: readonly string[],
): Promise<void> {
  if (!existsSync(path)) return;
  const refuse = (why: string): EupneaError =>
    new EupneaError(
      "file-exists",
      `${path} was not replaced: ${why}. Move it away, or choose another folder.`,
    );
  if (refused.some((file) => existsSync(file) && realpathSync(file) === realpathSync(path)))
    throw refuse(`its work could not be restored for ${recording.name}, and would be lost`);
  const earlier = await readResult(path);
  if (earlier instanceof LaterVersionError) throw refuse("a later version of Eupnea saved it");
  if (!earlier || earlier instanceof EupneaError) return;
  const isLost = (name: (typeof HANDMADE)[number]): boolean =>
    earlier.settings[name] !== undefined &&
    JSON.stringify(earlier.settings[name]) !== JSON.stringify(settings[name]);
  const difference = HANDMADE.some(isLost) && (await findDifference(recording, earlier));
  if (difference)
    throw refuse(`it holds the work on another recording than ${recording.name}, as ${difference}`);
}
