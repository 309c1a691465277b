import { expect, test } from "vitest";
import { REASON_TEXT } from "../../../wasm/src/base/reasons.ts";
import type { Reason } from "../../../wasm/src/base/types.ts";
import { translate } from "../../../web/src/strings/index.ts";
import { adviceFor, adviceOnRecording } from "../../../web/src/strings/wording.ts";

const t = (key, values?) => translate({}, key, values);
const none = { rate: null, confidence: null, heartRate: 70, reliable: 0, reasons: {} };

test("every reason has one sentence of advice, and no two share one", () => {
  const advice = Object.keys(REASON_TEXT).map((reason) => adviceFor(t, reason as Reason));
  for (const sentence of advice) expect(sentence).toMatch(/^[A-Z][^.]+\.$/);
  expect(new Set(advice).size).toBe(advice.length);
});

test("a recording without a rate is advised on its commonest fault, and a good one on nothing", () => {
  const reasons = { excluded: 0.5, flat: 0.1, noise: 0.4 };
  expect(adviceOnRecording(t, { ...none, reasons }, 300)).toBe(adviceFor(t, "noise"));
  expect(adviceOnRecording(t, none, 10)).toMatch(/at least 30 seconds/);
  const rate = { typical: 12, low: 11, high: 13 };
  expect(adviceOnRecording(t, { ...none, rate, reliable: 0.9, reasons: { noise: 0.1 } }, 300)).toBe("");
});

test("a watch's clip has advice of its own", () => {
  const unclear = { ...none, reasons: { "unclear-breathing": 1 } };
  expect(adviceOnRecording(t, unclear, 30)).toMatch(/record again/);
  expect(adviceOnRecording(t, unclear, 300)).toBe(adviceFor(t, "unclear-breathing"));
});
