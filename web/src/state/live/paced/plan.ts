import type { Pattern } from "../../../storage/format.ts";
import { periodOf } from "../../../storage/paced.ts";

/** What the user asks of a paced session. */
export interface Plan {
  pattern: Pattern;
  minutes: number;
  /** Go through `SWEEP_RATES`, in place of one pace for so many minutes. */
  sweep: boolean;
  sound: boolean;
}

export const USUAL_PLAN: Plan = {
  pattern: { inhale: 5, holdIn: 0, exhale: 5, holdOut: 0 },
  minutes: 5,
  sweep: false,
  sound: false,
};

export const PHASES = ["inhale", "holdIn", "exhale", "holdOut"] as const;
export type Phase = (typeof PHASES)[number];

/** In breaths/min. The slider stops at `slowestSlid`; only typed times go below it. */
export const PACES = { slowest: 3, slowestSlid: 4, fastest: 20 } as const;
export const SESSION_MINUTES: readonly number[] = [1, 2, 3, 5, 10, 15, 20, 30, 45, 60];
/** In seconds. A longer hold would count as a pause in breathing. */
export const PHASE_SECONDS: Readonly<Record<Phase, readonly [min: number, max: number]>> = {
  inhale: [1, 15],
  holdIn: [0, 8],
  exhale: [1, 15],
  holdOut: [0, 8],
};
export const SWEEP_RATES: readonly number[] = [7, 6.5, 6, 5.5, 5, 4.5];
/** It holds a whole number of breaths at each of those rates. */
export const SWEEP_STEP_SECONDS = 120;

export function paceOf(pattern: Pattern): number {
  return 60 / periodOf(pattern);
}

/** The same proportions at another pace. */
export function atPace(pattern: Pattern, pace: number): Pattern {
  const scale = paceOf(pattern) / pace;
  const { inhale, holdIn, exhale, holdOut } = pattern;
  return { inhale: scale * inhale, holdIn: scale * holdIn, exhale: scale * exhale, holdOut: scale * holdOut };
}

/** Whether the times add up to a pace that can be followed and measured. */
export function isPaceable(pattern: Pattern): boolean {
  const pace = Number(paceOf(pattern).toFixed(6));
  const moves = pattern.inhale > 0 && pattern.exhale > 0 && pattern.holdIn >= 0 && pattern.holdOut >= 0;
  return moves && pace >= PACES.slowest && pace <= PACES.fastest;
}

/** A plan as it was remembered. One that makes no sense gives way to the usual one. */
export function restorePlan(saved: unknown): Plan {
  const { pattern, minutes = 0, sound } = (saved ?? {}) as Partial<Plan>;
  const typed = pattern && PHASES.every((phase) => typeof pattern[phase] === "number");
  if (!typed || !isPaceable(pattern) || !SESSION_MINUTES.includes(minutes)) return USUAL_PLAN;
  return { pattern, minutes, sweep: false, sound: sound === true };
}

/** Where a pattern is, so many seconds after a breath began. `level` goes from -1 with empty lungs to 1. */
export function cueAt(pattern: Pattern, seconds: number): { phase: Phase; level: number } {
  const { inhale, holdIn, exhale } = pattern;
  const time = seconds % periodOf(pattern);
  if (time < inhale) return { phase: "inhale", level: -Math.cos((Math.PI * time) / inhale) };
  const out = time - inhale - holdIn;
  if (out < 0) return { phase: "holdIn", level: 1 };
  if (out < exhale) return { phase: "exhale", level: Math.cos((Math.PI * out) / exhale) };
  return { phase: "holdOut", level: -1 };
}
