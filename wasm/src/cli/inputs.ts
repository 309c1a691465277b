import { EupneaError } from "../errors.ts";
import { findRecordings } from "../readers/index.ts";
import { pathSources } from "../readers/node-source.ts";
import type { FoundRecording } from "../readers/recording.ts";
import { UsageError } from "./errors.ts";

/** The recordings at the paths. A path that cannot be read is one too, which fails when it is opened. */
export async function findInputs(paths: string[]): Promise<FoundRecording[]> {
  if (paths.length === 0) throw new UsageError("Name a file or a folder.");
  const found = await findRecordings(await pathSources(paths));
  if (found.length > 0) return found;
  throw new EupneaError(
    "no-recording",
    `No recording was found in ${paths.join(", ")}. Give an ECG file, or a folder of them.`,
  );
}
