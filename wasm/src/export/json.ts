import type { Result } from "../base/result-types.ts";
import type { Estimate } from "../base/types.ts";
import { waveformItems } from "./waveform-values.ts";

const ITEMS_PER_PIECE = 2048;

function itemsOf(list: readonly unknown[]): string {
  return JSON.stringify(list).slice(1, -1);
}

function* listPieces<List extends { length: number; slice(start: number, end: number): List }>(
  list: List,
  toItems: (part: List) => string,
): Generator<string> {
  yield "[";
  for (let first = 0; first < list.length; first += ITEMS_PER_PIECE) {
    yield `${first > 0 ? "," : ""}${toItems(list.slice(first, first + ITEMS_PER_PIECE))}`;
  }
  yield "]";
}

function withoutSpectrum(estimate: Estimate): Estimate {
  return estimate.spectrum ? { ...estimate, spectrum: undefined } : estimate;
}

/** `toJson` in pieces, as the text of ten days would take more memory than their analysis. */
export function* jsonPieces(result: Result): Generator<string> {
  let separator = "{";
  for (const [name, value] of Object.entries(result)) {
    if (value === undefined || name === "series") continue;
    yield `${separator}${JSON.stringify(name)}:`;
    separator = ",";
    if (name === "waveform") yield* listPieces(result.waveform, waveformItems);
    else if (name === "estimates")
      yield* listPieces(result.estimates, (part) => itemsOf(part.map(withoutSpectrum)));
    else if (Array.isArray(value)) yield* listPieces(value, itemsOf);
    else yield JSON.stringify(value);
  }
  yield "}";
}

/** The stored form of a result, on one line; see docs/results.md. Unknown numbers are null. */
export function toJson(result: Result): string {
  return [...jsonPieces(result)].join("");
}
