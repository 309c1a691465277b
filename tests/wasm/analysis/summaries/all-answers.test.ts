import { expect, test } from "vitest";
import { rangeAlone } from "../../../../wasm/src/analysis/summaries/all-answers.ts";
import { summarize } from "../../../../wasm/src/analysis/summaries/summary.ts";

const doubted = { confidence: 0.4, reliable: false, reason: "unclear-breathing", heartRate: 70 };
const wide = { ...doubted, rate: 17, low: 12.6, high: 23.2 };
const silent = { ...doubted, rate: null, low: null, high: null };

function rangeOf(...windows) {
  const estimates = windows.map((window, i) => ({ start: 5 * i, end: 5 * i + 32, ...window }));
  return rangeAlone({ estimates, summary: summarize(estimates) });
}

test("a wide range stands alone, rounded outward, if half the judged windows have one", () => {
  expect(rangeOf(wide)).toEqual({ low: 12, high: 24 });
  expect(rangeOf(wide, silent, { ...silent, reason: "excluded" })).toEqual({ low: 12, high: 24 });
  expect(rangeOf(wide, silent, silent)).toBeNull();
  expect(rangeOf()).toBeNull();
});

test("it gives way to a rate and to a rough one", () => {
  expect(rangeOf({ ...wide, reliable: true, reason: undefined })).toBeNull();
  expect(rangeOf({ ...wide, low: 15, high: 19 })).toBeNull();
});
