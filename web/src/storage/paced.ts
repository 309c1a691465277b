// What a stored paced session comes to. docs/live.md explains each figure.
import { sum } from "../../../wasm/src/page.ts";
import type { PacedSession, PacedStep, Pattern, StoredRecording } from "./format.ts";

/** Fewer breaths give no verdict. */
export const FEWEST_BREATHS = 3;
/** A pace was kept if this share of its breaths was in step. Breathing at another pace gives about half of it. */
const KEPT_SHARE = 0.7;
/** More pacing than this share of a recording moves its typical rate. */
const PACED_SHARE = 0.2;

/** The seconds of one breath. */
export function periodOf({ inhale, holdIn, exhale, holdOut }: Pattern): number {
  return inhale + holdIn + exhale + holdOut;
}

/** In breaths/min, to a tenth. */
export function paceOfStep({ pattern }: { pattern: Pattern }): number {
  return Number((60 / periodOf(pattern)).toFixed(1));
}

export function secondsOf(steps: readonly PacedStep[]): number {
  return sum(steps.map(({ start, end }) => end - start));
}

/** Its typical rate is no resting rate. */
export function isPaced({ paced = [], duration }: StoredRecording): boolean {
  return secondsOf(paced.flatMap(({ steps }) => steps)) > PACED_SHARE * duration;
}

export function wasKept({ breaths, inStep }: Pick<PacedStep, "breaths" | "inStep">): boolean {
  return inStep >= FEWEST_BREATHS && inStep >= KEPT_SHARE * breaths;
}

export function countOf(steps: readonly PacedStep[], name: "breaths" | "judged" | "inStep"): number {
  return sum(steps.map((step) => step[name]));
}

/** The share of the judged breaths that were in step. Null if under half of all could be judged. */
export function shareInStep(steps: readonly PacedStep[]): number | null {
  const judged = countOf(steps, "judged");
  return judged >= FEWEST_BREATHS && 2 * judged >= countOf(steps, "breaths")
    ? countOf(steps, "inStep") / judged
    : null;
}

/** The step that a session's single figures come from: of a sweep the best, and otherwise the longest. */
export function mainStep({ sweep, steps }: PacedSession): PacedStep | undefined {
  if (!sweep) return steps.toSorted((a, b) => b.end - b.start - (a.end - a.start))[0];
  const kept = steps.filter((step) => wasKept(step) && step.swing !== null);
  // One pace alone is the largest of nothing.
  return kept.length < 2 ? undefined : kept.sort((a, b) => (b.swing ?? 0) - (a.swing ?? 0))[0];
}
