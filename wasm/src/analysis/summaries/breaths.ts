import { covers, joinSpans } from "../../base/spans.ts";
import type { Breath, Estimate, Span } from "../../base/types.ts";

type Timed = Pick<Breath, "time" | "start" | "end">;

/** From the peak of the breath before, as peaks are sharper than troughs. Null after a gap or a pause. */
export function breathRate(breaths: readonly Timed[], index: number): number | null {
  const before = breaths[index - 1];
  const breath = breaths[index];
  return before && before.end === breath.start ? 60 / (breath.time - before.time) : null;
}

/** The stretches that reliable windows cover. */
export function reliableSpans(estimates: readonly Estimate[]): Span[] {
  return joinSpans(estimates.filter((estimate) => estimate.reliable));
}

/** Whether `reliableSpans` cover a breath. */
export function isReliable({ time, start = time, end = time }: Timed, reliable: readonly Span[]): boolean {
  return covers(reliable, start) && covers(reliable, end);
}
