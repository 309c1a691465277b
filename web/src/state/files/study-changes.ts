// The changes that a user can make to a whole study, and their undoing.

import {
  type EupneaError,
  type NamedFile,
  type Phase,
  phasesFromMarkers,
  type Settings,
  toEupneaError,
} from "../../../../wasm/src/page.ts";
import { setPhases } from "../review/corrections.ts";
import type { Change, Entry } from "./entry.ts";
import { statedDuration } from "./open-recording.ts";

export interface Step {
  change: Change;
  /** The settings that it touches: all, if none is named. */
  touches?: readonly (keyof Settings)[];
  /** The recordings that it is for: all, if none is named. */
  only?: readonly Entry[];
}

/** What has come of restoring saved work into a study. */
export interface Restoration {
  fitted: Set<Entry>;
  /** Why the files cannot be read. */
  error?: EupneaError;
}

/** A protocol is in true seconds, also where it was first marked on one recording's signal. */
export function sharePhases(phases: readonly Phase[]): Step {
  const protocol = phases.map(({ name, start, end }: Phase): Phase => ({ name, start, end }));
  return { change: (settings) => ({ ...settings, ...setPhases(protocol)(settings) }), touches: ["phases"] };
}

/** A recording whose markers make no phase keeps its own. */
export function takeMarkerPhases(): Step {
  const change: Change = (settings, recording, { row }) => {
    const phases = phasesFromMarkers(
      recording.markers,
      row.result?.source.duration ?? statedDuration(recording),
    );
    return phases.length > 0 ? { ...settings, phases } : settings;
  };
  return { change, touches: ["phases"] };
}

export function shareMethod(method: string): Step {
  const change: Change = (settings) =>
    settings.method === method
      ? settings
      : { ...settings, method, methodOptions: undefined, methodDefaults: undefined };
  return { change, touches: ["method", "methodOptions", "methodDefaults"] };
}

export function shareSettings(shared: Settings): Step {
  return {
    change: (settings) => ({ ...settings, ...shared }),
    touches: Object.keys(shared) as (keyof Settings)[],
  };
}

export function giveSampleRates(rates: ReadonlyMap<Entry, number>): Step {
  const change: Change = (settings, _, entry) => ({ ...settings, sampleRate: rates.get(entry) });
  return { change, touches: ["sampleRate"], only: [...rates.keys()] };
}

/** A recording of which the files hold nothing stays as it is. */
export function restoreFrom(files: readonly NamedFile[], outcome: Restoration): Step {
  const change: Change = async (settings, { worker }, entry) => {
    const saved = await worker.call("restoreAmongMany", [files]).catch((cause: unknown): undefined => {
      const error = toEupneaError(cause);
      if (error.code !== "bad-saved-result") throw error;
      outcome.error = error;
    });
    if (saved) outcome.fitted.add(entry);
    return saved ?? settings;
  };
  return { change };
}

/** The step that puts back, from now on, what a step touches. */
function oppositeOf({ touches, only }: Step, entries: readonly Entry[]): Step {
  const earlier = new Map(entries.map((entry: Entry) => [entry, entry.edits?.present]));
  const change: Change = (settings, recording, entry) => {
    const before = earlier.get(entry) ?? entry.firstSettings(recording);
    return touches
      ? { ...settings, ...Object.fromEntries(touches.map((name) => [name, before[name]])) }
      : before;
  };
  return { change, touches, only };
}

/** Hands steps to a study's entries, and keeps those that undo (-1) and redo (1) them. */
export class StudyHistory {
  readonly #entries: readonly Entry[];
  /** The next one is last. */
  #steps: Readonly<Record<number, readonly Step[]>> = { [-1]: [], 1: [] };

  constructor(entries: readonly Entry[]) {
    this.#entries = entries;
  }

  next(direction: number): Step | undefined {
    return this.#steps[direction].at(-1);
  }

  /** Takes a new step, or with a `direction` the `next` one. Returns what makes all as it was before. */
  take(step: Step, direction?: number): () => void {
    const steps = this.#steps;
    const entries = step.only ?? this.#entries;
    const back = -(direction ?? 1);
    this.#steps = {
      [back]: [...steps[back], oppositeOf(step, entries)],
      [-back]: direction ? steps[direction].slice(0, -1) : [],
    };
    const retractions = entries.map((entry: Entry) => entry.expect(step.change));
    return (): void => {
      this.#steps = steps;
      for (const retract of retractions) retract();
    };
  }
}
