// The papers' methods on the inputs that their options and checks exist for.

import { expect, test } from "vitest";
import { createAnalyzer } from "../../../wasm/src/engine/analyzer.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { analyzeSamples } from "../../support/analysis.ts";

const XYZ = ["X", "Y", "Z"];
const VECTOR = ["loop-angles", "quaternion"];
const POLES = ["pole-fusion", "pole-rsa", "pole-baseline"];
const EMD = ["emd-spectral", "emd-peaks"];

async function run(
  method: string,
  scenario = {},
  seconds = 120,
  methodOptions = {},
  gainAt = (_: number) => 1,
) {
  const setup = { sampleRate: 250, leads: VECTOR.includes(method) ? XYZ : ["II"] };
  const { leads } = await simulate({ ...setup, ...scenario }, seconds);
  const scaled = leads.map((lead) => lead.map((value, i) => value * gainAt(i / 250)));
  return (await analyzeSamples({ ...setup, method, methodOptions }, scaled)).estimates;
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const trusted = (estimates) => estimates.filter(({ reliable }) => reliable).map(({ rate }) => rate);

test("the low-pass keeps hum out of the slopes", async () => {
  const hum = { noise: { hum: 0.1, humFrequency: 60 } };
  const filtered = await run("qrs-slopes", hum);
  expect(trusted(filtered).length).toBe(filtered.length);
  for (const { rate } of filtered) expect(rate).toBeCloseTo(15, 0);
  expect(trusted(await run("qrs-slopes", hum, 120, { "low-pass": "none" })).length).toBeLessThan(4);
});

test("Romero's band passes breathing that Lázaro's does not", async () => {
  const slow = { breathing: { rate: 5.5 } };
  const size = async (edge: string) => {
    const { leads } = await simulate({ sampleRate: 250, ...slow }, 120);
    const methodOptions = { lead: "II", series: "down", "high-pass": edge };
    const { waveform } = await analyzeSamples(
      { sampleRate: 250, leads: ["II"], method: "qrs-slopes", methodOptions },
      leads,
    );
    return Math.sqrt(mean([...waveform.subarray(100, 362)].map((value) => value ** 2)));
  };
  // A second-order Butterworth edge, both ways.
  const gain = (edge: number) => 1 / (1 + ((60 * edge) / 5.5) ** 4);
  expect((await size("0.075")) / (await size("0.05"))).toBeCloseTo(gain(0.075) / gain(0.05), 1);
});

test.each([
  ["qrs-slopes", {}, 2],
  ["qrs-slopes", { average: "backward" }, 12],
  ["loop-angles", {}, 2],
  ["quaternion", {}, 12],
  ["quaternion", { average: "centred" }, 2],
])("%s with %j lags a ramp by about %d s", async (method, options, lag) => {
  const slope = 10 / 150;
  const estimates = await run(
    method,
    { breathing: { rate: 12, endRate: 22, rampSeconds: 150 } },
    150,
    options,
  );
  const lags = estimates.slice(7, -2).map(({ start, end, rate }) => (start + end) / 2 - (rate - 12) / slope);
  expect(Math.abs(mean(lags) - lag)).toBeLessThan(3);
});

test.each([
  ["qrs-slopes", {}],
  ["quaternion", { signal: "vm" }],
])("%s with %j reads on through a lasting change of size", async (method, options) => {
  const scenario = { coupling: { rotation: 1.5, scaling: 0.02 } };
  const step = (time: number) => (time < 75 ? 1 : 1.5);
  for (const { rate, reason } of await run(method, scenario, 150, options, step)) {
    expect(reason).not.toBe("few-beats");
    expect(Math.abs(rate - 15)).toBeLessThan(1);
  }
  const backward = await run(method, scenario, 150, { ...options, outliers: "backward" }, step);
  expect(backward.some(({ reason }) => reason === "few-beats")).toBe(true);
});

test.each([
  ...POLES.flatMap((method) => [[method, 35, 80] as const, [method, 28, 90] as const]),
  ...EMD.map((method) => [method, 40, 100] as const),
])("%s calls %d/min at %d beats/min out of range", async (method, rate, heartRate) => {
  const estimates = await run(method, { breathing: { rate }, heart: { rate: heartRate, variation: 0 } });
  expect(new Set(estimates.map(({ reason }) => reason))).toEqual(new Set(["out-of-range"]));
});

test.each(["qrs-slopes", "qrs-amplitude", ...VECTOR, ...EMD, ...POLES])(
  "%s trusts no harmonic of slower breathing, and no alias of faster",
  async (method) => {
    for (const [rate, heartRate] of [
      [3.2, 72],
      [60, 80],
      [68, 150],
    ]) {
      const estimates = await run(method, { breathing: { rate }, heart: { rate: heartRate } }, 70);
      // Romero's band starts at 3/min.
      if (method !== "quaternion" || rate > 60) expect(trusted(estimates), `${rate}/min`).toEqual([]);
    }
  },
);

test("a paper's method previews the waveform that it still holds back, and is not disturbed by that", async () => {
  const options = { sampleRate: 250, leads: ["II"], method: "qrs-slopes" };
  const { leads } = await simulate(options, 60);
  const analyzer = await createAnalyzer(options);
  const { waveform } = analyzer.push(leads);
  const preview = analyzer.preview();
  expect(waveform.length / 4).toBeLessThan(40);
  expect(preview.start + preview.waveform.length / 4).toBeGreaterThan(57);
  expect(preview.rate).toBeCloseTo(15, 0);
  expect(analyzer.finish().estimates).toEqual((await analyzeSamples(options, leads)).estimates);
  analyzer.dispose();
});
