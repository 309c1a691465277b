// A made-up heart, and the logs that a strap and its apps would write of it.
import { random, range } from "./text.ts";

export function heartbeats(count: number, mean: number, seed = 1): number[] {
  const next = random(seed);
  return range(count, (i) =>
    Math.round(mean * (1 + 0.04 * Math.sin(0.85 * i) + 0.05 * Math.sin(i / 40) + 0.02 * next())),
  );
}

export function endsOf(values: readonly number[]): number[] {
  let sum = 0;
  return values.map((value) => {
    sum += value;
    return sum;
  });
}

/** The intervals that end within each second. */
export function packetsOf(milliseconds: readonly number[]): number[][] {
  const ends = endsOf(milliseconds);
  return range(Math.ceil(ends.at(-1) / 1000), (second) =>
    milliseconds.filter((_, i) => Math.ceil(ends[i] / 1000) === second + 1),
  );
}

/** A wall clock's stamp, so many milliseconds after 10:00. */
export function localStamp(milliseconds: number): string {
  return new Date(Date.UTC(2025, 2, 4, 10) + milliseconds).toISOString().slice(0, -1);
}

/** When each beat of a recording's intervals comes, in whole milliseconds. */
export function beatTimes(intervals: ArrayLike<number>): number[] {
  const lengths = Array.from(intervals);
  return endsOf(lengths.map(Math.abs))
    .filter((_, i) => lengths[i] > 0)
    .map((time) => Math.round(1000 * time));
}
