// Which settings a recording gets: those that were saved for it, under those of the flags.
import { existsSync } from "node:fs";
import { chosenOptions } from "../analysis/method-options.ts";
import { withScaledTimes } from "../analysis/settings.ts";
import { EupneaError } from "../base/errors.ts";
import type { Settings } from "../base/result-types.ts";
import type { ByteSource, Recording } from "../readers/common/recording.ts";
import { pathSources } from "../readers/node/source.ts";
import type { SavedFile } from "../study/saved.ts";
import { otherRecording, SavedResults } from "../study/saved-results.ts";
import { findSaved, type Study } from "../study/study.ts";
import { modifiedAt } from "./inputs.ts";

/** The paths of `--settings`, the results that lie among the inputs, or none. */
export type Restoring = string[] | "inputs" | "none";

export type Restorer = (
  recording: Recording,
) => Promise<{ settings: Settings; file?: string; warnings: string[] }>;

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

export async function createRestorer(study: Study, restoring: Restoring, flags: Settings): Promise<Restorer> {
  if (restoring === "none") return async () => ({ settings: flags, warnings: [] });
  const isAsked = restoring !== "inputs";
  const results = isAsked ? await savedAt(restoring) : study.saved;
  if (isAsked) await results.check();
  return async (recording) => {
    const { saved, warnings } = await results.restore(recording, study.recordings);
    if (saved) return { settings: laidOver(saved, flags), file: saved.file, warnings };
    if (!isAsked) return { settings: flags, warnings };
    if (study.recordings.length === 1 || warnings.length > 0) throw otherRecording(recording, warnings);
    return { settings: flags, warnings: ["None of the saved results is of this recording."] };
  };
}
