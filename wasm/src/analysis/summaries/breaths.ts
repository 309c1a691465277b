import { covers, joinSpans } from "../../base/spans.ts";
import type { Breath, Estimate, Span } from "../../base/types.ts";

/** How far off a pause's edges may be, in seconds. */
const PAUSE_EDGE_S = 1;

/** Without the peaks of noise in pauses. The engine gives those out before it knows of the pause. */
export function outsidePauses(breaths: readonly Breath[], pauses: readonly Span[]): Breath[] {
  const inner = pauses.map(
    ({ start, end }): Span => ({ start: start + PAUSE_EDGE_S, end: end - PAUSE_EDGE_S }),
  );
  return breaths.filter(({ time }) => !covers(inner, time));
}

/** Breaths of results that version 0.1 saved have no start and end. */
export function hasSpan(breath: Breath): breath is Breath & Span {
  return breath.start !== undefined && breath.end !== undefined;
}

/** From the peak of the breath before, as peaks are sharper than troughs. Null after a gap or a pause. */
export function breathRate(breaths: readonly Breath[], index: number): number | null {
  const before = breaths[index - 1];
  const breath = breaths[index];
  return before && before.end === breath.start ? 60 / (breath.time - before.time) : null;
}

/** The stretches that reliable windows cover. */
export function reliableSpans(estimates: readonly Estimate[]): Span[] {
  return joinSpans(estimates.filter((estimate) => estimate.reliable));
}

/** Whether `reliableSpans` cover a breath. */
export function isReliable({ time, start = time, end = time }: Breath, reliable: readonly Span[]): boolean {
  return covers(reliable, start) && covers(reliable, end);
}
