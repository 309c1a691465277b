// Which of some saved results belongs to a recording.

import { EupneaError } from "../base/errors.ts";
import type { SavedWork, Settings } from "../base/result-types.ts";
import { baseName } from "../readers/common/paths.ts";
import type { ByteSource, Recording } from "../readers/common/recording.ts";
import { PathIndex } from "./path-index.ts";
import { findDifference } from "./same-recording.ts";
import { isNamedAsResult, isSamePath, isSameSource, readSaved, type SavedFile } from "./saved.ts";
import { shortlist } from "./shortlist.ts";

export interface Restored {
  /** Absent if none of the saved results is of this recording. */
  saved?: SavedFile;
  /** What was meant for this recording and is not used, and why. */
  warnings: string[];
  /** The files that `warnings` are about, where they could not be read or are of another recording. */
  refused?: string[];
}

type Names = readonly Pick<Recording, "name">[];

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
  /** The works whose recordings are not among `all` under their old names. */
  #strays?: { all: Names; works: Set<SavedFile> };

  /** Of two files that fit a recording equally, the earlier in `sources` is used. */
  constructor(readonly sources: readonly ByteSource[]) {}

  /** `all` names the recordings that were given. Whatever was saved is meant for one that comes alone. */
  async restore(recording: Recording, all: Names = []): Promise<Restored> {
    const { works, faults } = await this.#all();
    const isOnly = all.length <= 1;
    const name = baseName(recording.name);
    const unread = faults.filter(
      ({ file }) => isOnly || !isNamedAsResult(file) || baseName(file).startsWith(name.replace(/\..*/, ".")),
    );
    const warnings = unread.map(({ error }) => error.message);
    const refused = unread.map(({ file }) => file);
    const strays = this.#straysAmong(works, all);
    const ranked: SavedFile[][] = [[], [], []];
    for (const work of works) {
      const rank = likeness(work.source.name, recording.name);
      if (rank === 2 || strays.has(work)) ranked[rank].push(work);
    }

    let saved: SavedFile | undefined;
    let refusal: string | undefined;
    const refuse = (work: SavedFile, difference: string): void => {
      refused.push(work.file);
      refusal ??= `${work.file} was saved from another recording (${baseName(work.source.name)}) than ${name}: ${difference}. Its settings were not used.`;
    };
    for (const rank of [2, 1, 0]) {
      if (saved && rank === 0) break;
      const likely = rank === 2 ? ranked[rank] : await shortlist(recording, ranked[rank]);
      for (const work of likely) {
        if (saved && (rank === 0 || isAlike(work.settings, saved.settings))) continue;
        const difference = await differenceFrom(recording, work);
        if (difference) {
          if (rank > 0 || isOnly) refuse(work, difference);
        } else if (saved) {
          warnings.push(
            `${work.file} holds other settings for this recording. Those of ${saved.file} were restored.`,
          );
        } else {
          saved = work;
        }
      }
      if (!saved && !refusal && ranked[rank].length > 0 && (rank > 0 || isOnly))
        refuse(ranked[rank][0], "its length, channels or heartbeats are not the same");
    }
    if (!saved && refusal) warnings.push(refusal);
    return { ...(saved && { saved }), warnings, ...(refused.length > 0 && { refused }) };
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

  /** The names of the simulated recordings that work was saved of. */
  async simulated(): Promise<string[]> {
    return (await this.#all()).works.flatMap(({ source }) =>
      source.format === "simulated" ? source.name : [],
    );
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

  #straysAmong(works: readonly SavedFile[], all: Names): Set<SavedFile> {
    if (this.#strays?.all !== all) {
      const present = new PathIndex(all.map(({ name }) => name));
      this.#strays = { all, works: new Set(works.filter(({ source }) => !present.has(source.name))) };
    }
    return this.#strays.works;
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
