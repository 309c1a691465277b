import type { Span } from "../../../wasm/src/base/types.ts";

export type Range = readonly [min: number, max: number];

export function middleOf({ start, end }: Span): number {
  return (start + end) / 2;
}
