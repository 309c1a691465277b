import { describe, expect, it } from "vitest";
import { gap, patched, scatter } from "../../../support/formats/binary.ts";
import { edfFile, onsets } from "../../../support/formats/edf.ts";
import { expectSamples, openOnly, refusal, samplesOf } from "../../../support/reading.ts";

const ecg = { label: "ECG II", perRecord: 250, samples: scatter(1000, 32_000, 1) };
const belt = { label: "Resp", perRecord: 10, samples: scatter(40, 32_000, 2), unit: "a.u." };
const open = (bytes: Uint8Array) => openOnly({ "night.rec": bytes });
const records = (from: number, to: number) => ecg.samples.slice(250 * from, 250 * to);

describe("EDF", () => {
  it("gives each signal its rate, unit and values, and nothing of the patient", async () => {
    const recording = await open(
      edfFile([belt, { ...ecg, unit: "uV", range: [500, -1500, -100, 900] }], { duration: 0.5 }),
    );
    expect(recording).toMatchObject({ format: "edf", startTime: "2021-03-02T22:30:15", warnings: [] });
    expect(recording.channels).toEqual([
      { label: "Resp", unit: "a.u.", sampleRate: 20, length: 40 },
      { label: "ECG II", unit: "mV", sampleRate: 500, length: 1000 },
    ]);
    expectSamples(await samplesOf(recording, 0), belt.samples);
    expectSamples(
      await samplesOf(recording, 1, 333),
      ecg.samples.map((value) => 500 - 2 * (value + 100)),
      1e-3,
    );
    expect(JSON.stringify(recording)).not.toContain("Patient_Name");
  });

  it("reads the 24 bits of BDF", async () => {
    const samples = scatter(1000, 8e6);
    const recording = await open(edfFile([belt, { ...ecg, samples }], { bdf: true }));
    expect(recording.format).toBe("bdf");
    expectSamples(await samplesOf(recording, 1), samples);
  });

  it("reads within a record that is larger than a block", async () => {
    const signals = [1, 2].map((seed) => ({
      label: "ECG",
      perRecord: 80_000,
      samples: scatter(160_000, 9000, seed),
    }));
    const blocks = await (await open(edfFile(signals, { duration: 400 }))).read([1, 0], 79_990, 30);
    for (const [k, { samples }] of signals.toReversed().entries())
      expectSamples(blocks[k], samples.slice(79_990, 80_020));
  });

  it("reads 512 channels", async () => {
    const signals = Array.from({ length: 512 }, (_, i) => ({
      label: `E${i}`,
      perRecord: 4,
      samples: scatter(8, 99, i + 1),
    }));
    expectSamples(await samplesOf(await open(edfFile(signals)), 511), signals[511].samples);
  });

  it("takes a decimal comma, and a duration that binary cannot hold", async () => {
    const recording = await open(edfFile([{ ...ecg, perRecord: 100 }], { duration: "0,4" }));
    expect(recording.channels[0].sampleRate).toBe(250);
  });

  it("takes the lowest value for a gap only in Eupnea's own recordings", async () => {
    const signals = [{ label: "ECG", perRecord: 2, samples: [5, -32768] }];
    expect(await samplesOf(await open(edfFile(signals)))).toEqual([5, -32768]);
    expect(
      await samplesOf(await open(edfFile(signals, { recordingId: "Startdate 02-MAR-2021 X X Eupnea" }))),
    ).toEqual([5, Number.NaN]);
  });
});

describe("EDF+", () => {
  it("times annotations from the first sample", async () => {
    const annotations = [
      "+0.25\x14\x14\0+2.25\x151.5\x14Apnée\x14Snore\x14\0",
      "+1.25\x14\x14+1.5\x14Lights\x14",
      ...onsets(2.25, 3.25),
    ];
    const recording = await open(edfFile([ecg], { annotations }));
    expect(recording).toMatchObject({
      startTime: "2021-03-02T22:30:15.250",
      channels: [{ label: "ECG II" }],
    });
    expect(await recording.annotations?.()).toEqual([
      { time: 1.25, text: "Lights" },
      { time: 2, duration: 1.5, text: "Apnée" },
      { time: 2, duration: 1.5, text: "Snore" },
    ]);
  });

  it("takes an endless onset or duration for none", async () => {
    const annotations = ["+1e999\x14\x14\0+1\x151e999\x14Apnea\x14\0", ...onsets(1, 2, 3)];
    const recording = await open(edfFile([ecg], { annotations }));
    expect(await recording.annotations?.()).toEqual([{ time: 1, text: "Apnea" }]);
  });

  it.each([
    ["EDF+D", 0],
    ["EDF+C", 1],
  ])("keeps the gaps of a file marked %s", async (reserved, warnings) => {
    const recording = await open(edfFile([ecg, belt], { reserved, annotations: onsets(0, 1.001, 4.5, 7) }));
    expectSamples(await samplesOf(recording, 0, 333), [
      ...records(0, 2),
      ...gap(625),
      ...records(2, 3),
      ...gap(375),
      ...records(3, 4),
    ]);
    expect(recording.channels[1].length).toBe(80);
    expect(recording.warnings).toHaveLength(warnings);
  });

  it("joins records that overlap, and says so", async () => {
    const recording = await open(edfFile([ecg], { reserved: "EDF+D", annotations: onsets(0, 1, 0.5, 1.5) }));
    expectSamples(await samplesOf(recording), ecg.samples);
    expect(recording.warnings).toEqual([expect.stringContaining("overlap")]);
  });
});

describe("a damaged EDF file", () => {
  const whole = edfFile([ecg, belt]);

  it("is read to its last whole sample", async () => {
    const recording = await open(whole.subarray(0, 768 + 2 * 520 + 101));
    expectSamples(await samplesOf(recording), ecg.samples.slice(0, 550));
    expect(recording.channels[1].length).toBe(20);
    expect(recording.warnings).toEqual([expect.stringContaining("cut short")]);
  });

  it.each([-1, 0, 2])("is read in full while its header still counts %i records", async (declaredRecords) => {
    const recording = await open(edfFile([ecg], { declaredRecords }));
    expectSamples(await samplesOf(recording), ecg.samples);
    expect(recording.warnings).toEqual([expect.stringContaining("still being written")]);
  });

  it("keeps its ECG beside a signal without a range", async () => {
    const recording = await open(edfFile([ecg, { ...belt, range: [0, 0, "", 0] }]));
    expectSamples(await samplesOf(recording), ecg.samples);
    expect(recording.warnings).toEqual([expect.stringContaining('"Resp" has no valid range')]);
  });

  it.each([
    ["a header cut short", whole.subarray(0, 400), "damaged-file", /header is cut short/],
    ["no records", whole.subarray(0, 768), "no-signal", /ends with its header/],
    ["no duration", edfFile([ecg], { duration: 0 }), "damaged-file", /no sampling rate/],
    ["annotations alone", patched(edfFile([ecg]), 256, "EDF Annotations"), "no-signal", /annotations/],
    ["years of records", edfFile([ecg], { declaredRecords: 99_999_999 }), "too-large", /days/],
    [
      "a gap of years",
      edfFile([ecg], { reserved: "EDF+D", annotations: onsets(0, 1, 2, 1e9) }),
      "too-large",
      /days/,
    ],
    ["9999 signals", patched(whole, 252, "9999"), "too-large", /9999 channels/],
  ])("is refused for %s", async (_, bytes, code, message) => {
    await expect(open(bytes)).rejects.toMatchObject(refusal(code, message));
  });
});
