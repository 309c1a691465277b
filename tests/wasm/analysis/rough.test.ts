import { expect, test } from "vitest";
import { summarize } from "../../../wasm/src/analysis/summaries/summary.ts";
import { roughRate, roughText } from "../../../wasm/src/base/rough.ts";
import type { Estimate } from "../../../wasm/src/base/types.ts";
import { createAnalyzer } from "../../../wasm/src/engine/analyzer.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";

const window = { start: 0, end: 32, heartRate: 70 };
const sure = (rate: number): Estimate => ({
  ...window,
  rate,
  low: rate - 0.4,
  high: rate + 0.4,
  confidence: 0.99,
  reliable: true,
});
const unsure = (rate: number | null, low: number | null, high: number | null): Estimate => ({
  ...window,
  rate,
  low,
  high,
  confidence: 0.4,
  reliable: false,
  reason: "unclear-breathing",
});
const recording = (...parts: [number, Estimate][]) =>
  parts
    .flatMap(([count, one]) => Array(count).fill(one))
    .map((one, i) => ({ ...one, start: 5 * i, end: 5 * i + 32 }));

test("a rate is rough up to a width of 6/min or a third of itself", () => {
  expect(roughRate(unsure(12, 9, 15))).toEqual({ rate: 12, low: 9, high: 15 });
  expect(roughRate(unsure(12, 9, 15.1))).toBeNull();
  expect(roughRate(unsure(45, 38, 53))).not.toBeNull();
  expect(roughRate(unsure(45, 38, 53.1))).toBeNull();
});

test("a reliable rate, a pause and a result without ranges are never rough", () => {
  const { low, high, ...old } = unsure(12, 11, 13);
  for (const one of [sure(12), { ...unsure(12, 11, 13), reason: "pause" as const }, old])
    expect(roughRate(one)).toBeNull();
});

test("the wording rounds the ends outward", () => {
  expect(roughText({ rate: 41.2, low: 37.9, high: 45.1 })).toBe("about 41 (37-46)");
});

test("a summary has a rough rate only in place of a reliable one, and only if most windows answer", () => {
  const rough = unsure(20, 18, 23);
  expect(summarize(recording([9, rough], [1, sure(20)]))).toMatchObject({
    rate: null,
    rough: { rate: 20, low: 18, high: 23 },
  });
  expect(summarize(recording([5, rough], [5, sure(20)]))).toMatchObject({
    rate: { typical: 20 },
    rough: null,
  });
  expect(summarize(recording([4, rough], [6, unsure(null, null, null)])).rough).toBeNull();
  expect(summarize(recording([10, unsure(20, 10, 30)])).rough).toBeNull();
});

test("the rest before a workout is not its headline", () => {
  expect(summarize(recording([80, sure(15)], [120, unsure(40, 36, 45)]))).toMatchObject({
    rate: null,
    confidence: null,
    rough: { rate: 40, low: 36, high: 45 },
  });
  const silent = unsure(null, null, null);
  expect(summarize(recording([80, sure(15)], [120, { ...silent, heartRate: 150 }])).rate).toBeNull();
  expect(summarize(recording([80, sure(15)], [120, silent])).rate?.typical).toBe(15);
});

test("the engine gives fusion's rates a range, and none to a paper's method or to a flat line", async () => {
  const { leads } = await simulate({ sampleRate: 250, leads: ["II"] }, 45);
  const first = async (method: string, samples: Float32Array) => {
    const analyzer = await createAnalyzer({ sampleRate: 250, leads: ["II"], method });
    const [estimate] = [analyzer.push([samples]), analyzer.finish()].flatMap(({ estimates }) => estimates);
    analyzer.dispose();
    return estimate;
  };
  const { low, high } = await first("fusion", leads[0]);
  expect([Number(low) > 12, Number(low) < 15, Number(high) > 15, Number(high) < 18]).not.toContain(false);
  expect(await first("emd-spectral", leads[0])).toMatchObject({ low: null, high: null });
  expect(await first("fusion", new Float32Array(leads[0].length))).toMatchObject({ low: null, high: null });
});
