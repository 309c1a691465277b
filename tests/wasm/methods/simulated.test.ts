import { describe, expect, test } from "vitest";
import { createAnalyzer, listMethods } from "../../../wasm/src/engine/analyzer.ts";
import { loadEngine } from "../../../wasm/src/engine/engine.ts";
import { simulate, TWELVE_LEADS } from "../../../wasm/src/engine/simulator.ts";
import { analyzeSamples } from "../../support/analysis.ts";
import { refusal } from "../../support/reading.ts";

const POLES = ["pole-fusion", "pole-rsa", "pole-baseline"];
const SINGLE_LEAD = ["qrs-slopes", "qrs-amplitude", "emd-spectral", "emd-peaks", ...POLES];
const VECTOR = ["loop-angles", "quaternion"];
const XYZ = ["X", "Y", "Z"];

const leadsFor = (method: string) => (VECTOR.includes(method) ? XYZ : ["II"]);

async function run(method: string, scenario = {}, seconds = 120, options = {}) {
  const setup = { sampleRate: 250, leads: leadsFor(method), ...scenario };
  const { leads, beats } = await simulate(setup, seconds);
  const update = await analyzeSamples(
    { sampleRate: setup.sampleRate, leads: setup.leads, method, ...options },
    leads,
  );
  return { ...update, trueBeats: beats };
}

function expectRate({ estimates }, rate: number, tolerance = 0.6) {
  expect(estimates.length).toBeGreaterThan(0);
  for (const estimate of estimates) expect(Math.abs(estimate.rate - rate)).toBeLessThan(tolerance);
}

const reliableShare = ({ estimates }) =>
  estimates.filter(({ reliable }) => reliable).length / estimates.length;

test("every paper's method is listed, after the default", async () => {
  const [first, ...others] = (await listMethods()).map(({ name }) => name);
  expect(first).toBe("fusion");
  expect(others.toSorted()).toEqual([...SINGLE_LEAD, ...VECTOR].toSorted());
});

describe.each([...SINGLE_LEAD, ...VECTOR])("%s", (method) => {
  test.each([8, 10, 15, 20, ...(POLES.includes(method) ? [] : [25])])("is right at %d/min", async (rate) => {
    const result = await run(method, { breathing: { rate } });
    expectRate(result, rate);
    expect(reliableShare(result)).toBe(1);
  });

  test.each([100, 129.97, 2048])(
    "is right at %d Hz, and gives beats, breaths and spectra",
    async (sampleRate) => {
      const result = await run(method, { sampleRate }, 61);
      expectRate(result, 15);
      expect(Math.abs(result.beats.length - result.trueBeats.length)).toBeLessThanOrEqual(1);
      expect(Math.abs(result.breaths.length - 15)).toBeLessThanOrEqual(2);
      expect(Math.abs(4 + result.estimates[0].spectrum.indexOf(1) / 2 - 15)).toBeLessThanOrEqual(0.5);
    },
  );

  test("gives the same rates for an inverted, rescaled and offset ECG", async () => {
    const options = { sampleRate: 250, leads: leadsFor(method), method };
    const { leads } = await simulate(options, 70);
    const plain = await analyzeSamples(options, leads);
    const changed = await analyzeSamples(
      options,
      leads.map((lead) => lead.map((value) => 2000 - 750 * value)),
    );
    expect(changed.estimates.map(({ rate }) => rate)).toEqual(
      plain.estimates.map(({ rate }) => expect.closeTo(rate, 1)),
    );
  });

  test("rarely trusts an ECG with no breathing in it", async () => {
    const coupling = { rotation: 0, scaling: 0, heartRate: 0, baseline: 0 };
    const result = await run(
      method,
      { sampleRate: 128, coupling, noise: { white: 0.01, muscle: 0.01 } },
      1200,
    );
    expect(reliableShare(result)).toBeLessThanOrEqual(0.05);
  });

  test("gives each estimate within 60 s at 32 beats/min, in memory that does not grow", async () => {
    const options = { sampleRate: 100, leads: leadsFor(method), method };
    const { leads } = await simulate({ ...options, heart: { rate: 32 }, breathing: { rate: 8 } }, 300);
    const analyzer = await createAnalyzer(options);
    const delays: number[] = [];
    for (let second = 1; second <= 300; second++) {
      const { estimates } = analyzer.push(
        leads.map((lead) => lead.subarray(100 * (second - 1), 100 * second)),
      );
      delays.push(...estimates.map(({ end }) => second - end));
    }
    expect(delays.length).toBeGreaterThanOrEqual(4);
    expect(Math.max(...delays)).toBeLessThanOrEqual(60);

    const engine = await loadEngine();
    const bytesAfter = (minutes: number) => {
      for (let minute = 0; minute < minutes; minute += 5) analyzer.push(leads);
      return engine.memoryUse().allocated;
    };
    // Queues take memory in blocks of 4 kB. One series kept for 30 minutes would take 29 kB.
    const settled = bytesAfter(20);
    expect(bytesAfter(30) - settled).toBeLessThan(20_000);
    analyzer.dispose();
  });
});

test.each(["qrs-slopes", "qrs-amplitude", ...VECTOR])("%s leaves out ectopic beats", async (method) => {
  const result = await run(method, { heart: { ectopicShare: 0.08 } });
  expect(result.rejectedBeats.length).toBeGreaterThan(4);
  expectRate(result, 15, 1);
});

test("qrs-amplitude finds at least 96% of 20 s breath-holds, and nothing else", async () => {
  let found = 0;
  for (let seed = 0; seed < 50; seed++) {
    const hold = { start: 100 + 0.7 * seed, end: 120 + 0.7 * seed };
    const breathing = { rate: [8, 10, 15, 20, 25][seed % 5], variation: 0.1, pauses: [hold] };
    const { pauses, estimates } = await run("qrs-amplitude", { sampleRate: 128, breathing, seed }, 200);
    expect(pauses.filter(({ start, end }) => start > hold.end || end < hold.start)).toEqual([]);
    if (pauses.length === 0) continue;
    found++;
    expect(
      estimates.filter(({ start, end, reliable }) => reliable && start < hold.start && end > hold.end),
    ).toEqual([]);
  }
  expect(found).toBeGreaterThanOrEqual(48);
});

test("qrs-amplitude reports Kikta's factors", async () => {
  const { factors } = (await run("qrs-amplitude")).estimates[5];
  expect(Object.keys(factors)).toEqual(["breaths", "p", "stdp", "wd", "wy", "f", "mean_wd", "mean_wy"]);
  for (const mean of [factors.mean_wd, factors.mean_wy]) expect(mean).toBeCloseTo(60 / 15, 1);
  expect(Math.abs(factors.breaths - 8)).toBeLessThanOrEqual(1);
});

describe("with twelve leads", async () => {
  const { leads } = await simulate({ sampleRate: 250, leads: TWELVE_LEADS }, 61);
  const inspect = (method: string, methodOptions = {}, samples = leads) =>
    analyzeSamples({ sampleRate: 250, leads: TWELVE_LEADS, method, methodOptions, inspectAt: 30 }, samples);
  const figure = ({ figures }, id: string) => figures.find((one) => one.id === id);
  const labels = (update, id = "series") => figure(update, id).traces.map(({ label }) => label);

  const choices = (await listMethods())
    .slice(1)
    .flatMap(({ name, options }) =>
      options.flatMap((option) => option.values.map((value) => [name, option.name, value])),
    )
    // These leads do not hold the Frank leads; see options.test.ts.
    .filter(([, , value]) => value !== "frank");
  test.each(choices)("%s is right with %s=%s", async (method, name, value) => {
    expectRate(await inspect(method, { [name]: value }), 15);
  });

  test.each([
    ["qrs-slopes", {}, ["NLDL upslope", "NLDL downslope"]],
    ["qrs-slopes", { lead: "x", series: "angle" }, ["X R-wave angle"]],
    ["quaternion", {}, ["θx", "θy", "θz", "Vector magnitude"]],
    ["quaternion", { signal: "pca" }, ["First principal component"]],
    ["loop-angles", { angle: "y" }, ["Rotation about Y"]],
    ["qrs-amplitude", {}, ["V1+V2 amplitude"]],
    ["qrs-amplitude", { lead: "v5" }, ["V5 amplitude"]],
  ])("%s with %j uses %j", async (method, options, expected) => {
    expect(labels(await inspect(method, options))).toEqual(expected);
  });

  test("qrs-slopes has the paper's 34 series, whose weights sum to 1", async () => {
    const { traces } = figure(await inspect("qrs-slopes", { combination: "all" }), "series");
    expect(new Set(traces.map(({ label }) => label)).size).toBe(34);
    expect(traces.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1);
  });

  test("a flat lead is left out of a combination, and gives no rate alone", async () => {
    const samples = leads.map((lead, i) => (TWELVE_LEADS[i] === "V3" ? lead.map(() => 0) : lead));
    expectRate(await inspect("qrs-slopes", { combination: "12ecg" }, samples), 15);
    for (const method of SINGLE_LEAD) {
      const { estimates } = await inspect(method, { lead: "V3" }, samples);
      expect(estimates[0]).toMatchObject({ rate: null, reliable: false });
    }
  });

  test("the fitted slopes lie on the QRS complex", async () => {
    const [qrs, up, down] = figure(await inspect("qrs-slopes"), "qrs-slopes").traces;
    for (const { x, y } of [up, down]) {
      expect((y[0] + y[1]) / 2).toBeCloseTo(qrs.y[qrs.x.indexOf((x[0] + x[1]) / 2)], 1);
    }
    expect([Math.sign(up.y[1] - up.y[0]), Math.sign(down.y[1] - down.y[0])]).toEqual([1, -1]);
  });

  test.each(["qrs-slopes", ...VECTOR])("the dominant vector of %s ends on its loop", async (method) => {
    const [loop, vector] = figure(await inspect(method), "vcg-loop").traces;
    expect(loop.y[loop.x.indexOf(vector.x[1])]).toBe(vector.y[1]);
  });

  test("the IMFs are those around the moment asked for", async () => {
    const update = await inspect("emd-spectral");
    expect(labels(update, "imfs")).toEqual(["Size of their sum", "IMF 1", "IMF 2", "IMF 3", "Threshold"]);
    const { x } = figure(update, "imfs").traces[0];
    expect([x[0] <= 30, x.at(-1) >= 30]).toEqual([true, true]);
  });

  test("the chosen pair of poles lies at the rate", async () => {
    const { x, y, label } = figure(await inspect("pole-fusion"), "poles").traces.at(-1);
    expect([label, x.length]).toEqual(["Chosen pair", 2]);
    for (const i of [0, 1]) expect((Math.atan2(y[i], x[i]) / Math.PI) * 120).toBeCloseTo(15, 0);
  });
});

test("limb leads are derived from I and II", async () => {
  for (const signal of ["avr", "arctan"]) {
    expectRate(await run("qrs-amplitude", { leads: ["I", "II"] }, 40, { methodOptions: { signal } }), 15);
  }
});

test.each([
  ["loop-angles", {}, "missing-leads", /missing: V2, V3, V4, V5, V6, I\. The leads given are II, V1\./],
  ["qrs-slopes", { combination: "12ecg" }, "missing-leads", /"12ecg".*missing: I, III, aVR/],
  ["qrs-amplitude", { signal: "v1+v2" }, "missing-leads", /missing: V2\./],
  ["pole-rsa", { lead: "V9" }, "missing-leads", /missing: V9\./],
  ["qrs-amplitude", { signal: "v1", lead: "II" }, "bad-option", /only one/],
])("%s with %j says what is wrong", async (method, methodOptions, code, message) => {
  await expect(
    createAnalyzer({ sampleRate: 250, leads: ["II", "V1"], method, methodOptions }),
  ).rejects.toMatchObject(refusal(code, message));
});
