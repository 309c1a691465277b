import fc from "fast-check";
import { expect, it } from "vitest";
import { summarize } from "../../../wasm/src/analysis/summaries/summary.ts";
import { loadEngine } from "../../../wasm/src/engine/engine.ts";
import { figuresOf } from "../../../wasm/src/engine/variability.ts";

const run = fc.record({
  count: fc.integer({ min: 1, max: 90 }),
  reason: fc.constantFrom(
    undefined,
    undefined,
    undefined,
    "movement",
    "movement",
    "pause",
    "noise",
    "excluded",
  ),
  rate: fc.integer({ min: 10, max: 20 }),
  reach: fc.constantFrom(null, 0.5, 3),
  heartRate: fc.integer({ min: 60, max: 100 }),
});

// The engine's rule gives Python its rates, and chooses the breaths for RSA.
it("gives a stretch the rate that the page's own summary does", async () => {
  await loadEngine();
  const property = fc.property(fc.array(run, { maxLength: 10 }), (runs) => {
    const estimates = runs
      .flatMap(({ count, reason, rate, reach, heartRate }) => {
        const range = reach && { low: rate - reach, high: rate + reach };
        const found = reason === "excluded" ? { rate: null, heartRate: null } : { rate, heartRate, ...range };
        return Array(count).fill({ ...found, reason, reliable: !reason, confidence: 1 });
      })
      .map((window, i) => ({ ...window, start: 5 * i, end: 5 * i + 32 }));
    const found = { estimates, beats: [], rejectedBeats: [], breaths: [] };
    const { rate, reliable, heartRate } = summarize(estimates);
    expect(figuresOf(found, [{ start: 0, end: Number.POSITIVE_INFINITY }])[0]).toMatchObject({
      rate: rate?.typical ?? Number.NaN,
      reliable_share: reliable,
      heart_rate: heartRate ?? Number.NaN,
    });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
