import { describe, expect, it } from "vitest";
import {
  analyzeFiles,
  analyzeRecording,
  inspectRecording,
  summarize,
} from "../../../wasm/src/analysis/index.ts";
import { differences, median } from "../../../wasm/src/base/statistics.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { pathSources } from "../../../wasm/src/readers/node/source.ts";
import { analyzeSamples } from "../../support/analysis.ts";
import { refusal } from "../../support/reading.ts";
import { recordingOf } from "../../support/recordings.ts";
import { hasShared, sharedData } from "../../support/shared.ts";
import { random } from "../../support/text.ts";

const { leads, beats } = await simulate({ breathing: { rate: 18 } }, 420);
const [ecg] = leads;
const recording = recordingOf({ "MLII,": ecg });
const minute = ecg.subarray(0, 15_000);

describe("the analysis of a recording", () => {
  it("is what the engine gives for the same samples", async () => {
    const { figures: _, ...direct } = await analyzeSamples({ sampleRate: 250, leads: ["II"] }, leads);
    const result = await analyzeRecording(recording, {}, { spectra: true });
    expect(result).toMatchObject(direct);
    expect(result.source).toEqual({
      name: "simulated",
      format: "test",
      sampleRate: 250,
      duration: 420,
      channels: ["MLII"],
    });
    expect(Math.abs(result.summary.rate.typical - 18)).toBeLessThan(1);
  });

  it("is reproduced by its own settings", async () => {
    const twins = recordingOf({ II: minute, "Lead II": minute }, [null, null]);
    const result = await analyzeRecording(twins, { sampleRate: 250, exclude: [{ start: 0, end: 2 }] });
    expect(result.settings.channels).toEqual(["II", "Lead II"]);
    expect(await analyzeRecording(twins, result.settings)).toEqual(result);
  });

  it("gives a method its lead under the file's own label", async () => {
    const both = recordingOf({ "ECG V5": minute, "ECG II": minute });
    const settings = (lead: string) => ({ method: "qrs-amplitude", methodOptions: { lead } });
    const { estimates } = await analyzeRecording(both, settings("ecg v5"));
    expect(estimates).toEqual((await analyzeRecording(both, settings("V5"))).estimates);
  });

  it("leaves out an excluded stretch, and does not touch the recording", async () => {
    const result = await analyzeRecording(recording, { exclude: [{ start: 250, end: 280 }] });
    const starts = result.estimates.filter(({ reason }) => reason === "excluded").map(({ start }) => start);
    expect(starts).toEqual([220, 225, 230, 235, 240, 245, 250, 255, 260, 265, 270, 275]);
    expect(result.beats.filter((beat) => beat > 250.1 && beat < 279.9)).toEqual([]);
    expect(ecg.some(Number.isNaN)).toBe(false);
    await expect(analyzeRecording(recording, { exclude: [{ start: 9, end: 3 }] })).rejects.toMatchObject(
      refusal("bad-exclusion", /9 to 3/),
    );
  });

  it("takes a rate above the engine's", async () => {
    const fast = Float32Array.from({ length: 20 * minute.length }, (_, i) => minute[Math.floor(i / 20)]);
    const result = await analyzeRecording(recordingOf({ ECG: fast }, [5000]));
    expect(result.source).toMatchObject({ sampleRate: 5000, duration: 60 });
    for (const beat of beats.slice(2, 50))
      expect(result.beats.some((found) => Math.abs(found - beat) < 0.03)).toBe(true);
  });

  it("gives unreliable windows and a warning for an ECG that is only noise", async () => {
    const next = random();
    const result = await analyzeRecording(recordingOf({ ECG: minute.map(() => next()) }));
    expect(result.estimates.map(({ reliable }) => reliable)).toEqual(Array(6).fill(false));
    expect(result.warnings).toEqual([expect.stringMatching(/No usable ECG/)]);
  });

  it.each([
    [250, 1000],
    [250, 850],
    [250, 2000],
    [500, 125],
    [1000, 250],
    [1000, 100],
  ])("warns where samples at %d Hz are said to be at %d Hz", async (sampleRate, claimed) => {
    const simulated = await simulate({ sampleRate }, 60_000 / sampleRate);
    const result = await analyzeRecording(recordingOf({ ECG: simulated.leads[0] }), { sampleRate: claimed });
    expect(result.warnings).toContainEqual(expect.stringMatching(/impossible.*sampling rate/));
    expect(result.summary.rate).toBeNull();
  });

  it("leads with a given sampling rate that yields no ECG", async () => {
    const next = random();
    const noise = recordingOf({ ECG: minute.map(() => next()) }, [null]);
    const { warnings } = await analyzeRecording(noise, { sampleRate: 500 });
    expect(warnings[0]).toMatch(/^Check the sampling rate.*500 Hz/);
  });

  it("names the pulse that a given sampling rate implies, where it is unusual", async () => {
    const bare = recordingOf({ ECG: minute }, [null]);
    expect((await analyzeRecording(bare, { sampleRate: 250 })).warnings).toEqual([]);
    const { warnings } = await analyzeRecording(bare, { sampleRate: 500 });
    const pulse = Number(/500 Hz.*?(\d+)\/min/.exec(warnings[0])?.[1]);
    expect(Math.abs(pulse - 120 / median(differences([...beats.slice(0, 60)])))).toBeLessThan(4);
  });

  it("does not blame the sampling rate for a scanner's spikes", async () => {
    const spiked = minute.map((value, i) => value + 20 * Math.exp(-(((i % 20.3) - 10) ** 2) / 4));
    const { warnings } = await analyzeRecording(recordingOf({ ECG: spiked }));
    expect(warnings.join()).toMatch(/spikes/);
    expect(warnings.join()).not.toMatch(/sampling rate/);
  });

  it.skipIf(!hasShared)("does not take frequent ectopic beats for a wrong sampling rate", async () => {
    const files = await pathSources([sharedData("bidmc/bidmc33.hea")]);
    for (const lead of ["II", "V"])
      expect((await analyzeFiles(files, { channels: [lead] })).warnings.join()).not.toMatch(/sampling rate/);
  });

  it("reports progress, and stops when cancelled", async () => {
    const seen: number[] = [];
    await analyzeRecording(recording, {}, { onProgress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual([65_536 / ecg.length, 1]);
    const controller = new AbortController();
    const run = analyzeRecording(
      recording,
      {},
      { signal: controller.signal, onProgress: () => controller.abort() },
    );
    await expect(run).rejects.toMatchObject({ name: "AbortError" });
  });

  it("draws its figures on the recording's own time axis", async () => {
    const series = (await inspectRecording(recording, {}, 380)).find(({ id }) => id === "series");
    const { x } = series.traces[0];
    expect(x[0]).toBeLessThanOrEqual(380);
    expect(x.at(-1)).toBeGreaterThan(379);
  });
});

describe("a list of beat intervals", () => {
  const milliseconds = differences(beats).map((interval) => Math.round(1000 * interval));
  const file = (header: string) => [new File([`${header}${milliseconds.join("\n")}`], "a.txt")];

  it("gives the breathing rate", async () => {
    const result = await analyzeFiles(file("rr_ms\n"), { exclude: [{ start: 100, end: 110 }] });
    expect(result.source).toMatchObject({ format: "intervals", sampleRate: null, channels: [] });
    expect(result.source.duration).toBeCloseTo(beats.at(-1) - beats[0], 1);
    expect(Math.abs(median(result.estimates.flatMap(({ rate }) => rate ?? [])) - 18)).toBeLessThan(1);
    expect(result.beats.filter((beat) => beat > 100 && beat < 110)).toEqual([]);
    expect(result.beats.length).toBeGreaterThan(milliseconds.length - 15);
  });

  it("that is only guessed at says so, and is an ECG if the user gives a rate", async () => {
    expect((await analyzeFiles(file(""))).warnings).toEqual([
      expect.stringMatching(/read as beat intervals/),
    ]);
    expect((await analyzeFiles(file(""), { sampleRate: 250 })).source).toMatchObject({
      format: "text",
      sampleRate: 250,
    });
  });

  it("serves no method that needs the ECG", async () => {
    await expect(analyzeFiles(file("rr\n"), { method: "other" })).rejects.toMatchObject(
      refusal("needs-ecg", /fusion/),
    );
  });
});

it("a summary counts only reliable rates, and every reason", () => {
  const window = { start: 0, end: 32, heartRate: 60 };
  const good = (rate: number) => ({ ...window, rate, confidence: 0.5, reliable: true });
  const bad = (reason: string) => ({ ...window, rate: 50, confidence: 0.125, reliable: false, reason });
  expect(summarize([good(10), good(30), bad("gap"), bad("noise"), bad("noise")])).toEqual({
    rate: { typical: 20, low: 11, high: 29 },
    rough: null,
    confidence: 0.5,
    heartRate: 60,
    reliable: 0.4,
    reasons: { noise: 0.4, gap: 0.2 },
  });
  expect(summarize([])).toEqual({
    rate: null,
    rough: null,
    confidence: null,
    heartRate: null,
    reliable: 0,
    reasons: {},
  });
});
