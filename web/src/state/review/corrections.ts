// The corrections that a user can make, each as a change of the settings.

import {
  type BeatEdit,
  overlap,
  type Phase,
  type Settings,
  type Span,
  withScaledTimes,
} from "../../../../wasm/src/page.ts";

/** The settings to replace, given those that hold when its turn comes. */
export type Correction = (settings: Settings) => Settings;

/** The engine takes an edit to concern the beat within this of it. */
export const SAME_BEAT_S = 0.12;

/** Settings that are empty are left out, as if they had never been made. */
function orNone<Item>(list: Item[]): Item[] | undefined {
  return list.length > 0 ? list : undefined;
}

export function exclude(span: Span): Correction {
  return ({ exclude = [] }) => ({ exclude: [...exclude, span] });
}

export function include({ start, end }: Span): Correction {
  return ({ exclude = [] }) => ({
    exclude: orNone(exclude.filter((other: Span): boolean => other.start !== start || other.end !== end)),
  });
}

/** Replaces any earlier edit of the beat. Without an action, the beat is again as it was found. */
export function editBeat(time: number, action?: BeatEdit["action"]): Correction {
  return ({ beatEdits = [] }) => {
    const isHere = (edit: BeatEdit): boolean => Math.abs(edit.time - time) <= SAME_BEAT_S;
    const others = beatEdits.filter((edit: BeatEdit): boolean => !isHere(edit));
    // A beat that only an edit put there would go with that edit, and leave nothing to reject.
    const added =
      action === "reject" ? beatEdits.filter((edit) => isHere(edit) && edit.action === "add") : [];
    return { beatEdits: orNone([...others, ...added, ...(action ? [{ time, action }] : [])]) };
  };
}

export function dismissPause({ start, end }: Span): Correction {
  return ({ dismissedPauses = [] }) => ({ dismissedPauses: [...dismissedPauses, { start, end }] });
}

export function keepPause(pause: Span): Correction {
  return ({ dismissedPauses = [] }) => ({
    dismissedPauses: orNone(dismissedPauses.filter((span: Span): boolean => overlap(span, pause) === 0)),
  });
}

export function setPhases(phases: readonly Phase[]): Correction {
  return () => ({ phases: orNone([...phases]) });
}

/** What was marked on the signal stays at its samples. `stated` is the file's own rate. */
export function setSampleRate(sampleRate: number | undefined, stated: number | null | undefined): Correction {
  return (settings) => {
    const [before, after] = [settings.sampleRate ?? stated, sampleRate ?? stated];
    return { ...withScaledTimes(settings, before && after ? before / after : 1), sampleRate };
  };
}

/** For a phase that was selected in the charts. */
export function addPhase(phase: Phase): Correction {
  return ({ phases = [] }) => ({
    phases: [...phases, { ...phase, onSignal: true }].sort((a: Phase, b: Phase): number => a.start - b.start),
  });
}
