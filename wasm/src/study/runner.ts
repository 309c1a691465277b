// What is done to each recording of a study: open, restore, analyse, score. The page's workers and the command
// line's both run this, so they give the same table.

import { type AnalysisOptions, analyzeRecording } from "../analysis/analyze.ts";
import type { RunOptions } from "../base/progress.ts";
import type { Result, Settings } from "../base/result-types.ts";
import type { Reference, ReferenceErrors } from "../evaluate/types.ts";
import { changed } from "../readers/common/problems.ts";
import type { FoundRecording, Recording } from "../readers/common/recording.ts";
import type { Restored } from "./saved-results.ts";
import type { Study } from "./study.ts";

/**
 * The study as another thread listed it. An open file cannot be sent, so each thread looks for the recordings
 * again, and a file that has changed meanwhile can add or drop one. Several may have one name.
 */
export function asListed(study: Study, names: readonly string[]): Study {
  const byName = new Map<string, FoundRecording[]>();
  for (const found of study.recordings) byName.set(found.name, [...(byName.get(found.name) ?? []), found]);
  const gone = (name: string): FoundRecording => ({
    name,
    files: [],
    open: () => Promise.reject(changed(name)),
  });
  return { ...study, recordings: names.map((name) => byName.get(name)?.shift() ?? gone(name)) };
}

/** One open recording of a study, with the work that was saved of it. */
export class StudyRecording {
  /** The recorded breathing, and the settings under which it was read. */
  #reference?: { key: string; found?: Reference };

  private constructor(
    readonly recording: Recording,
    readonly restored: Restored,
  ) {}

  static async open({ recordings, saved }: Study, index: number, run?: RunOptions): Promise<StudyRecording> {
    const recording = await recordings[index].open(run);
    return new StudyRecording(recording, await saved.restore(recording, recordings));
  }

  /** The result also tells of saved work that was not used. */
  async analyze(settings: Settings, options?: AnalysisOptions): Promise<Result> {
    const result = await analyzeRecording(this.recording, settings, options);
    result.warnings.unshift(...this.restored.warnings);
    return result;
  }

  /** The breathing that errors are measured against: the chosen channel, or else what the file offers. */
  async reference(
    { sampleRate, respirationChannel: channel }: Settings,
    run?: RunOptions,
  ): Promise<Reference | undefined> {
    const key = JSON.stringify([sampleRate, channel]);
    if (this.#reference?.key === key) return this.#reference.found;
    const { readReference } = await import("../evaluate/index.ts");
    const read = await readReference(this.recording, { ...run, sampleRate, channel });
    const found = read?.breaths.length ? read : undefined;
    this.#reference = { key, found };
    return found;
  }

  /** For a table. A reference that cannot be read leaves its cells empty. */
  async errors(result: Result, run?: RunOptions): Promise<ReferenceErrors | undefined> {
    const { referenceErrors } = await import("../evaluate/index.ts");
    const reference = await this.reference(result.settings, run).catch(() => undefined);
    run?.signal?.throwIfAborted();
    return referenceErrors(result, reference);
  }
}
