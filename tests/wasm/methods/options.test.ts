import { expect, test } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import { createAnalyzer } from "../../../wasm/src/engine/analyzer.ts";
import { simulate, TWELVE_LEADS } from "../../../wasm/src/engine/simulator.ts";
import { analyzeSamples } from "../../support/analysis.ts";
import { refusal } from "../../support/reading.ts";
import { recordingOf } from "../../support/recordings.ts";

const XYZ = ["X", "Y", "Z"];
const FIFTEEN = [...TWELVE_LEADS, ...XYZ];
const CHAIN = { average: "centred", outliers: "centred" };
const SLOPES = { ...CHAIN, series: "slopes", "low-pass": "45", "high-pass": "0.075" };

const { leads } = await simulate({ sampleRate: 250, leads: FIFTEEN }, 45);
const recording = recordingOf(Object.fromEntries(FIFTEEN.map((name, i) => [name, leads[i]])));

test.each([
  ["fusion", {}, FIFTEEN, {}],
  ["qrs-slopes", {}, FIFTEEN, { ...SLOPES, combination: "nldl", xyz: "dower" }],
  ["qrs-slopes", {}, XYZ, { ...SLOPES, combination: "nldl", xyz: "frank" }],
  ["qrs-slopes", {}, ["V1", "II"], { ...SLOPES, combination: "leads" }],
  ["qrs-slopes", { lead: "X" }, FIFTEEN, { ...SLOPES, xyz: "frank" }],
  ["qrs-slopes", { lead: "X" }, TWELVE_LEADS, { ...SLOPES, xyz: "dower" }],
  ["loop-angles", {}, FIFTEEN, { ...CHAIN, angle: "all", xyz: "dower" }],
  ["quaternion", {}, FIFTEEN, { ...CHAIN, average: "backward", signal: "all", xyz: "dower" }],
  ["qrs-amplitude", {}, FIFTEEN, { signal: "v1+v2", interpolation: "spline" }],
  ["qrs-amplitude", { interpolation: "linear" }, ["V1", "II"], { lead: "II" }],
  ["emd-peaks", { lead: "" }, ["V5", "V1"], { lead: "V5" }],
  ["pole-fusion", {}, FIFTEEN, { lead: "II", poles: "strong" }],
  ["pole-rsa", { lead: "V2" }, FIFTEEN, {}],
])("%s with %j on %j says what it runs with", async (method, methodOptions, names, defaults) => {
  const analyzer = await createAnalyzer({ sampleRate: 250, leads: names, method, methodOptions });
  expect(analyzer.methodOptions).toEqual({ ...methodOptions, ...defaults });
  analyzer.dispose();
});

test.each(["qrs-slopes", "loop-angles", "quaternion"])(
  "%s synthesizes X, Y and Z unless told to take the Frank leads",
  async (method) => {
    // The recorded leads tell of another breathing rate.
    const frank = await simulate(
      { sampleRate: 250, leads: XYZ, breathing: { rate: 21 }, coupling: { heartRate: 0 } },
      45,
    );
    const twelve = await simulate({ sampleRate: 250, leads: TWELVE_LEADS, coupling: { heartRate: 0 } }, 45);
    const rateWith = async (methodOptions: Record<string, string>) => {
      const options = { sampleRate: 250, leads: FIFTEEN, method, methodOptions };
      return (await analyzeSamples(options, [...twelve.leads, ...frank.leads])).estimates[0].rate;
    };
    expect(await rateWith({})).toBeCloseTo(15, 0);
    expect(await rateWith({ xyz: "frank" })).toBeCloseTo(21, 0);
  },
);

test.each([
  ["quaternion", { xyz: "frank" }, TWELVE_LEADS, "missing-leads", /Frank leads.*missing: X, Y, Z\./],
  ["loop-angles", { xyz: "dower" }, XYZ, "missing-leads", /inverse Dower.*missing: V1, /],
  ["qrs-slopes", { xyz: "frank" }, ["II"], "missing-leads", /missing: X, Y, Z\./],
  ["qrs-slopes", { xyz: "frank", combination: "12ecg" }, FIFTEEN, "bad-option", /does not use X, Y and Z/],
])("%s with %j takes no other leads in silence", async (method, methodOptions, names, code, message) => {
  await expect(
    createAnalyzer({ sampleRate: 250, leads: names, method, methodOptions }),
  ).rejects.toMatchObject(refusal(code, message));
});

test("a result's settings hold the resolved defaults, and repeat the analysis", async () => {
  const chosen = { series: "down" };
  const result = await analyzeRecording(recording, { method: "qrs-slopes", methodOptions: chosen });
  const { series: _, ...defaults } = { ...SLOPES, combination: "nldl", xyz: "dower" };
  expect(result.settings.methodOptions).toEqual({ ...defaults, ...chosen });
  expect(result.settings.methodDefaults).toEqual(defaults);
  expect(await analyzeRecording(recording, result.settings)).toEqual(result);
});

test("the defaults in a result's settings do not bind other leads or another method", async () => {
  const { settings } = await analyzeRecording(recording, { method: "qrs-slopes" });
  const oneLead = await analyzeRecording(recording, { ...settings, channels: ["V2"] });
  expect(oneLead.settings.methodOptions).toEqual({ ...SLOPES, combination: "leads" });
  const other = await analyzeRecording(recording, { ...settings, method: "fusion" });
  expect(other.settings).toEqual({ method: "fusion", channels: settings.channels });
});
