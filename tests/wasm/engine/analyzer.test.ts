import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SPECTRUM_AXIS, WAVEFORM_RATE } from "../../../wasm/src/base/types.ts";
import { createAnalyzer, createIntervalAnalyzer, listMethods } from "../../../wasm/src/engine/analyzer.ts";
import { loadEngine } from "../../../wasm/src/engine/engine.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { analyzeSamples } from "../../support/analysis.ts";

const options = { sampleRate: 250, leads: ["II"] };
const ecg = await simulate(
  { breathing: { rate: 18 }, heart: { ectopicShare: 0.03 }, noise: { hum: 0.02 } },
  100,
);
const whole = await analyzeSamples(options, ecg.leads);

const withCode = (code: string) => expect.objectContaining({ name: "EupneaError", code });

describe("what crosses the boundary", () => {
  test("estimates lie on the grid, with the simulated rates and a spectrum that peaks there", () => {
    expect(whole.estimates.map(({ start, end }) => [start, end])).toEqual(
      Array.from({ length: 14 }, (_, i) => [5 * i, 5 * i + 32]),
    );
    for (const { rate, reliable, reason, heartRate, spectrum } of whole.estimates) {
      expect({ reliable, reason }).toEqual({ reliable: true, reason: undefined });
      expect(rate).toBeCloseTo(18, 0);
      expect(Math.abs(heartRate - 72)).toBeLessThan(3);
      expect(spectrum).toHaveLength(SPECTRUM_AXIS.bins);
      expect(
        Math.abs(SPECTRUM_AXIS.first + spectrum.indexOf(1) * SPECTRUM_AXIS.step - 18),
      ).toBeLessThanOrEqual(1);
    }
  });

  test("the beats are the simulated ones, and the ectopic ones are rejected", () => {
    const missedBy = (found: number[]) => (time: number) =>
      !found.some((beat) => Math.abs(beat - time) < 0.06);
    expect(ecg.ectopicBeats.length).toBeGreaterThan(0);
    expect(ecg.beats.slice(0, -1).filter(missedBy(whole.beats))).toEqual([]);
    expect(whole.beats.filter(missedBy(ecg.beats))).toEqual([]);
    expect(ecg.ectopicBeats.filter(missedBy(whole.rejectedBeats))).toEqual([]);
  });

  test("the waveform spans the recording", () => {
    expect(Math.abs(whole.waveform.length - 100 * WAVEFORM_RATE)).toBeLessThanOrEqual(1);
  });

  test("a window without an answer has a null rate and a reason", async () => {
    const { estimates } = await analyzeSamples(options, [new Float32Array(250 * 33).fill(Number.NaN)]);
    expect(estimates).toMatchObject([{ rate: null, heartRate: null, reliable: false, reason: "gap" }]);
  });

  test("beat intervals alone give the rate of their sinus arrhythmia", async () => {
    const { beats } = await simulate({ breathing: { rate: 12 }, coupling: { heartRate: 0.08 } }, 90);
    const analyzer = await createIntervalAnalyzer();
    const { estimates } = analyzer.push(beats.slice(1).map((time, i) => time - beats[i]));
    analyzer.dispose();
    expect(estimates.at(-1).rate).toBeCloseTo(12, 0);
  });

  test("the default method is listed first", async () => {
    expect((await listMethods())[0]).toMatchObject({ name: "fusion", window: 32, step: 5 });
  });
});

describe("results are identical", () => {
  test("sample by sample", async () => {
    expect(await analyzeSamples(options, ecg.leads, [1])).toEqual(whole);
  });

  test("for any chunking of several leads with a gap, empty chunks included", async () => {
    const config = { sampleRate: 128.5, leads: ["I", "II", "V2"] };
    const { leads } = await simulate(config, 60);
    for (const lead of leads) lead.fill(Number.NaN, 5000, 5300);
    const expected = await analyzeSamples(config, leads);
    const chunkings = fc.array(fc.nat(3000), { maxLength: 8 }).map((sizes) => [...sizes, 0, 7]);
    await fc.assert(
      fc.asyncProperty(chunkings, async (chunks) => {
        expect(await analyzeSamples(config, leads, chunks)).toEqual(expected);
      }),
      { seed: 1, numRuns: 12 },
    );
  });

  test("while another analyzer is at work", async () => {
    const other = await createAnalyzer({ sampleRate: 500, leads: ["V1"] });
    const analyzer = await createAnalyzer(options);
    const estimates = [0, 1, 2, 3, 4].flatMap((i) => {
      other.push(ecg.leads);
      return analyzer.push([ecg.leads[0].subarray(5000 * i, 5000 * (i + 1))]).estimates;
    });
    expect([...estimates, ...analyzer.finish().estimates]).toEqual(whole.estimates);
    other.dispose();
    analyzer.dispose();
  });
});

test.each([
  ["inverted", (mv) => -mv],
  ["in volts", (mv) => mv / 1000],
  ["in microvolts", (mv) => mv * 1000],
  ["in inverted converter counts with an offset", (mv) => 2048 - 200 * mv],
])("a lead that is %s gives the same rates", async (_, convert) => {
  const { estimates } = await analyzeSamples(options, [ecg.leads[0].map(convert)]);
  expect(estimates).toMatchObject(
    whole.estimates.map(({ rate, reliable }) => ({ rate: expect.closeTo(rate, 1), reliable })),
  );
});

describe("misuse", () => {
  test.each([
    [undefined, "bad-sample-rate"],
    [{ ...options, sampleRate: "250" }, "bad-sample-rate"],
    [{ ...options, sampleRate: 50 }, "bad-sample-rate"],
    [{ ...options, sampleRate: Number.NaN }, "bad-sample-rate"],
    [{ ...options, leads: "II" }, "bad-leads"],
    [{ ...options, leads: [] }, "bad-leads"],
    [{ ...options, leads: Array(17).fill("II") }, "bad-leads"],
    [{ ...options, method: "guess" }, "unknown-method"],
    [{ ...options, methodOptions: { colour: "red" } }, "bad-option"],
  ])("the options %j are refused", async (given, code) => {
    await expect(createAnalyzer(given)).rejects.toEqual(withCode(code));
  });

  test("a refused push loses nothing", async () => {
    const analyzer = await createAnalyzer(options);
    const [lead] = ecg.leads;
    for (const given of [undefined, lead, [], [[1, 2]], [null], [lead, lead], [lead, lead.subarray(1)]]) {
      expect(() => analyzer.push(given)).toThrow(withCode("bad-samples"));
    }
    expect([...analyzer.push([lead]).beats, ...analyzer.finish().beats]).toEqual(whole.beats);
    analyzer.dispose();
  });

  test("samples from another realm are accepted", async () => {
    const foreign = runInNewContext("Float32Array.from(samples)", { samples: ecg.leads[0] });
    expect((await analyzeSamples(options, [foreign])).beats).toEqual(whole.beats);
  });

  test("a finished or disposed analyzer says so, and may be disposed of twice", async () => {
    const analyzer = await createAnalyzer(options);
    analyzer.finish();
    expect(() => analyzer.push(ecg.leads)).toThrow(withCode("finished"));
    analyzer.dispose();
    analyzer.dispose();
    expect(() => analyzer.push(ecg.leads)).toThrow(withCode("disposed"));
    expect(() => analyzer.finish()).toThrow(withCode("disposed"));
  });

  test("neither errors nor disposed analyzers leave memory behind", async () => {
    const engine = await loadEngine();
    const before = engine.memoryUse().allocated;
    for (let i = 0; i < 200; i++) await createAnalyzer({ ...options, method: "guess" }).catch(() => {});
    await analyzeSamples(options, ecg.leads);
    expect(engine.memoryUse().allocated).toBeLessThanOrEqual(before);
  });
});
