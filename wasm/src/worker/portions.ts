// A result crosses to the page in portions. Receiving a day's worth in one message would stall it.

import type { Result } from "../base/result-types.ts";

export type Portion = Pick<Result, "estimates" | "breaths" | "beats">;

/** Each is about an hour's worth, and takes a few milliseconds to receive. */
const PORTION_LENGTH = { estimates: 750, breaths: 1000, beats: 5000 };

/** The result with its long lists left empty. */
export function headOf(result: Result): Result {
  return { ...result, estimates: [], breaths: [], beats: [] };
}

/** What `reviewed` may have changed: all but the lists that grow with the recording. */
export function withoutLists(result: Result): Result {
  return { ...headOf(result), rejectedBeats: [], waveform: new Float32Array(), recordedBreaths: undefined };
}

/** Undoes `withoutLists`. */
export function withListsOf(before: Result, changed: Result): Result {
  const { estimates, breaths, beats, rejectedBeats, waveform, recordedBreaths } = before;
  const { recordedBreaths: _, ...rest } = changed;
  return {
    ...rest,
    estimates,
    breaths,
    beats,
    rejectedBeats,
    waveform,
    ...(recordedBreaths && { recordedBreaths }),
  };
}

/** Undefined past the last. */
export function portionOf(result: Result, index: number): Portion | undefined {
  const cut = <List extends keyof Portion>(list: List): Portion[List] =>
    result[list].slice(index * PORTION_LENGTH[list], (index + 1) * PORTION_LENGTH[list]) as Portion[List];
  const portion = { estimates: cut("estimates"), breaths: cut("breaths"), beats: cut("beats") };
  return Object.values(portion).some((list: unknown[]): boolean => list.length > 0) ? portion : undefined;
}

/** Fills a head with the portions that `fetchPortion` gives. */
export async function assemble(
  head: Result,
  fetchPortion: (index: number) => Promise<Portion | undefined>,
): Promise<Result> {
  for (let index = 0; ; index++) {
    const portion = await fetchPortion(index);
    if (!portion) return head;
    head.estimates.push(...portion.estimates);
    head.breaths.push(...portion.breaths);
    head.beats.push(...portion.beats);
  }
}
