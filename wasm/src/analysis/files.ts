import { EupneaError } from "../base/errors.ts";
import type { Result, Settings } from "../base/result-types.ts";
import type { ByteSource } from "../readers/common/recording.ts";
import { blobSource } from "../readers/common/sources.ts";
import { findRecordings } from "../readers/index.ts";
import { type AnalysisOptions, analyzeRecording } from "./analyze.ts";

/** Analyses the one recording that the files make up, such as a CSV, or a WFDB header with its data. */
export async function analyzeFiles(
  files: readonly (File | ByteSource)[],
  settings: Settings = {},
  options: AnalysisOptions = {},
): Promise<Result> {
  const found = await findRecordings(files.map((file) => ("read" in file ? file : blobSource(file))));
  if (found.length === 0) throw new EupneaError("no-recording", "No recording was found. Give an ECG file.");
  if (found.length > 1) {
    throw new EupneaError(
      "many-recordings",
      `The files hold ${found.length} recordings. Give one at a time.`,
    );
  }
  return analyzeRecording(await found[0].open({ signal: options.signal }), settings, options);
}
