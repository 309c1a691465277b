// Which settings a recording gets: those that were saved for it, under those of the flags.

import { existsSync } from "node:fs";
import { chosenOptions } from "../analysis/method-options.ts";
import { withScaledTimes } from "../analysis/settings.ts";
import { EupneaError } from "../base/errors.ts";
import type { Settings } from "../base/result-types.ts";
import type { ByteSource } from "../readers/common/recording.ts";
import { pathSources } from "../readers/node/source.ts";
import type { StudyRecording } from "../study/runner.ts";
import type { SavedFile } from "../study/saved.ts";
import { otherRecording, SavedResults } from "../study/saved-results.ts";
import { findSaved, type Study } from "../study/study.ts";
import { modifiedAt } from "./inputs.ts";

/** The paths of `--settings`, the results that lie among the inputs, or none. */
export type Restoring = string[] | "inputs" | "none";

/** A flag takes the place of its saved setting, but exclusions add up. */
function laidOver({ settings, source }: SavedFile, flags: Settings): Settings {
  const factor = flags.sampleRate && source.sampleRate ? source.sampleRate / flags.sampleRate : 1;
  const saved = withScaledTimes(settings, factor);
  const merged = { ...saved, ...flags };
  if (flags.exclude) merged.exclude = [...(saved.exclude ?? []), ...flags.exclude];
  if (flags.method || flags.methodOptions) {
    merged.methodOptions = {
      ...(merged.method === saved.method && chosenOptions(saved)),
      ...flags.methodOptions,
    };
    merged.methodDefaults = undefined;
  }
  return merged;
}

/** Throws if a path holds no saved result. */
async function savedAt(paths: readonly string[]): Promise<SavedResults> {
  const all: ByteSource[] = [];
  for (const path of paths) {
    if (!existsSync(path)) throw new EupneaError("missing-file", `${path} does not exist. Check the path.`);
    const sources = await pathSources([path]);
    const found = (await findSaved(sources, modifiedAt)).sources;
    // A file that was named may have any name, and says what is wrong with it.
    const named = sources.filter(({ inFolder, companion }) => !inFolder && !companion);
    if (found.length === 0 && named.length === 0) {
      throw new EupneaError("bad-saved-result", `${path} holds no saved result. Save one with --out.`);
    }
    all.push(...(found.length > 0 ? found : named));
  }
  return new SavedResults(all);
}

/** The study with the saved results that the call is to use. Throws if one that was asked for cannot be read. */
export async function withSavedWork(study: Study, restoring: Restoring): Promise<Study> {
  if (restoring === "inputs") return study;
  const saved = await savedAt(restoring === "none" ? [] : restoring);
  await saved.check();
  return { ...study, saved };
}

/** Throws where work that was asked for is meant for this recording, and does not fit it. */
export function settingsFor(
  { recording, restored }: StudyRecording,
  restoring: Restoring,
  flags: Settings,
): Settings {
  if (restored.saved) return laidOver(restored.saved, flags);
  if (Array.isArray(restoring) && restored.warnings.length > 0)
    throw otherRecording(recording, restored.warnings);
  return flags;
}
