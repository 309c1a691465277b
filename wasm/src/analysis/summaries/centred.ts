import { countWhile } from "../../base/statistics.ts";
import type { Span } from "../../base/types.ts";

export function middleOf({ start, end }: Span): number {
  return (start + end) / 2;
}

/** Those of some windows or events, in order, whose middles lie in the stretches. */
export function centredIn<T extends Span>(items: readonly T[], stretches: readonly Span[]): T[] {
  const before = (time: number): number => countWhile(items, (item) => middleOf(item) < time);
  return ([] as T[]).concat(...stretches.map(({ start, end }) => items.slice(before(start), before(end))));
}
