import { statSync } from "node:fs";
import { EupneaError } from "../base/errors.ts";
import type { ByteSource, FoundRecording } from "../readers/common/recording.ts";
import { pathSources } from "../readers/node/source.ts";
import { findStudy, type Study } from "../study/study.ts";
import { UsageError } from "./errors.ts";

/** A path that cannot be read says so when it is opened. */
export function modifiedAt({ name }: ByteSource): number {
  try {
    return statSync(name).mtimeMs;
  } catch {
    return 0;
  }
}

/** The recordings at the paths, and the results saved among them. */
export async function findStudyAt(paths: string[]): Promise<Study> {
  if (paths.length === 0) throw new UsageError("Name a file or a folder.");
  const study = await findStudy(await pathSources(paths), modifiedAt);
  if (study.recordings.length > 0) return study;
  throw new EupneaError(
    "no-recording",
    `No recording was found in ${paths.join(", ")}. Give an ECG file, or a folder of them.`,
  );
}

export async function findInputs(paths: string[]): Promise<FoundRecording[]> {
  return (await findStudyAt(paths)).recordings;
}
