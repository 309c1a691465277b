// `--results`: scores saved results against the labels beside them.
import { EupneaError } from "../../base/errors.ts";
import { type LabelFile, referenceFromFiles } from "../../evaluate/index.ts";
import { readScorable } from "../../evaluate/saved-result.ts";
import type { ByteSource } from "../../readers/common/recording.ts";
import { pathSources } from "../../readers/node/source.ts";
import { isNamedAsResult } from "../../study/saved.ts";
import { describeError, UsageError } from "../errors.ts";
import { findLabelFiles } from "./companions.ts";
import { type Scored, score, type Unscored } from "./run.ts";

export async function findResults(paths: readonly string[]): Promise<ByteSource[]> {
  if (paths.length === 0) throw new UsageError("Name a file or a folder.");
  const results = (await pathSources(paths)).filter(({ name }) => isNamedAsResult(name));
  if (results.length > 0) return results;
  throw new EupneaError("no-recording", `No file named NAME.result.json was found in ${paths.join(", ")}.`);
}

/** `labelFiles` come before any found beside the result. Never throws: a failure is an outcome too. */
export async function evaluateSaved(
  source: ByteSource,
  labelFiles: readonly LabelFile[],
): Promise<Scored | Unscored> {
  const { name } = source;
  try {
    const result = await readScorable(source);
    const beside = await findLabelFiles(name.replace(/\.result[^.]*(?=\.json$)/i, ""));
    const reference = await referenceFromFiles([...labelFiles, ...beside]);
    if (reference) return await score(name, result, reference);
    throw new EupneaError(
      "no-reference",
      `${name} has no NAME.ref.json or NAME.breaths.txt beside it. Name its labels with --reference.`,
    );
  } catch (error) {
    return { name, error: describeError(error) };
  }
}
