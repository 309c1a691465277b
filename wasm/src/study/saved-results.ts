// Which of some saved results belongs to a recording.
import { EupneaError } from "../base/errors.ts";
import type { SavedWork, Settings } from "../base/result-types.ts";
import { baseName } from "../readers/common/paths.ts";
import type { ByteSource, Recording } from "../readers/common/recording.ts";
import { findDifference } from "./same-recording.ts";
import { isNamedAsResult, isSamePath, isSameSource, readSaved, type SavedFile } from "./saved.ts";

export interface Restored {
  /** Absent if none of the saved results is of this recording. */
  saved?: SavedFile;
  /** What was meant for this recording and is not used, and why. */
  warnings: string[];
}

interface Contents {
  works: SavedFile[];
  faults: { file: string; error: EupneaError }[];
}

/** 2 for the same path, 1 for the same name, and otherwise 0. */
function likeness(a: string, b: string): number {
  return isSamePath(a, b) ? 2 : Number(baseName(a) === baseName(b));
}

async function differenceFrom(recording: Recording, work: SavedFile): Promise<string | undefined> {
  // Without beats, only the name is left to go by.
  const isUnknown = work.landmarks.length === 0 && likeness(work.source.name, recording.name) === 0;
  return isUnknown ? "its name is not the same" : findDifference(recording, work);
}

/** Takes the warnings of a `restore` that found nothing. */
export function otherRecording({ name }: Recording, warnings: readonly string[]): EupneaError {
  return new EupneaError("other-recording", warnings[0] ?? `No saved result of ${name} was given.`);
}

/** Saved results and studies, read when first needed. */
export class SavedResults {
  #read?: Promise<Contents>;

  /** Of two files that fit a recording equally, the earlier in `sources` is used. */
  constructor(readonly sources: readonly ByteSource[]) {}

  /** `all` names the recordings that were given. Whatever was saved is meant for one that comes alone. */
  async restore(recording: Recording, all: readonly Pick<Recording, "name">[] = []): Promise<Restored> {
    const { works, faults } = await this.#all();
    const isOnly = all.length <= 1;
    const name = baseName(recording.name);
    const warnings = faults
      .filter(
        ({ file }) =>
          isOnly || !isNamedAsResult(file) || baseName(file).startsWith(name.replace(/\..*/, ".")),
      )
      .map(({ error }) => error.message);
    const rank = ({ source }: SavedFile): number => likeness(source.name, recording.name);
    const candidates = works
      .filter((work) => rank(work) === 2 || !all.some((other) => isSamePath(other.name, work.source.name)))
      .sort((a, b) => rank(b) - rank(a));
    let saved: SavedFile | undefined;
    let refusal: string | undefined;
    for (const work of candidates) {
      if (saved && (rank(work) === 0 || isAlike(work.settings, saved.settings))) continue;
      const difference = await differenceFrom(recording, work);
      if (difference) {
        if (rank(work) === 0 && !isOnly) continue;
        refusal ??= `${work.file} was saved from another recording (${baseName(work.source.name)}) than ${name}: ${difference}. Its settings were not used.`;
      } else if (saved) {
        warnings.push(
          `${work.file} holds other settings for this recording. Those of ${saved.file} were restored.`,
        );
      } else {
        saved = work;
      }
    }
    return saved ? { saved, warnings } : { warnings: refusal ? [...warnings, refusal] : warnings };
  }

  /** The work for each recording, from the first file that has any for it. */
  async newest(): Promise<SavedWork[]> {
    const newest: SavedWork[] = [];
    for (const { settings, source, landmarks } of (await this.#all()).works) {
      if (!newest.some((work) => isSameSource(work.source, source)))
        newest.push({ settings, source, landmarks });
    }
    return newest;
  }

  /** Throws if any cannot be read. */
  async check(): Promise<void> {
    const [fault] = (await this.#all()).faults;
    if (fault) throw fault.error;
  }

  /** For results that the user chose for this very recording. Throws if none is of it. */
  async settingsFor(recording: Recording): Promise<Settings> {
    await this.check();
    const { saved, warnings } = await this.restore(recording);
    if (saved) return saved.settings;
    throw otherRecording(recording, warnings);
  }

  /** Why these cannot be opened alone. */
  async lacksRecording(): Promise<EupneaError> {
    const { works, faults } = await this.#all();
    if (works.length === 0 && faults.length > 0) return faults[0].error;
    const { name } = this.sources[0];
    const of = works.length === 1 ? baseName(works[0].source.name) : "the recordings";
    return new EupneaError(
      "needs-recording",
      `${name} holds saved settings and corrections, but no ECG. Open it together with ${of}.`,
    );
  }

  #all(): Promise<Contents> {
    this.#read ??= (async () => {
      const works: SavedFile[] = [];
      const faults: Contents["faults"] = [];
      for (const source of this.sources) {
        try {
          works.push(...(await readSaved(source)));
        } catch (error) {
          if (!(error instanceof EupneaError)) throw error;
          faults.push({ file: source.name, error });
        }
      }
      return { works, faults };
    })();
    return this.#read;
  }
}

function isAlike(a: Settings, b: Settings): boolean {
  const names = Object.keys({ ...a, ...b }) as (keyof Settings)[];
  return names.every((name) => JSON.stringify(a[name]) === JSON.stringify(b[name]));
}
