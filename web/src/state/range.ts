import type { Span } from "../../../wasm/src/page.ts";

export type Range = readonly [min: number, max: number];

export function middleOf({ start, end }: Span): number {
  return (start + end) / 2;
}
