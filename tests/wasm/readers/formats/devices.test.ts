import { describe, expect, it } from "vitest";
import { pack, patched, scatter } from "../../../support/formats/binary.ts";
import { acqFile, atcFile, ishneFile } from "../../../support/formats/devices.ts";
import { expectSamples, openOnly, refusal, samplesOf } from "../../../support/reading.ts";

const [a, b] = [scatter(1500, 30_000, 1), scatter(1500, 30_000, 2)];
const open = (bytes: Uint8Array) => openOnly({ unnamed: bytes });

describe("ISHNE", () => {
  it.each([1500, 3000])(
    "reads leads, resolution and lead faults, with a declared count of %i",
    async (declared) => {
      const recording = await open(ishneFile([a, b.with(7, -32768)], declared));
      expect(recording).toMatchObject({ format: "ishne", startTime: "2021-03-02T22:30:15", warnings: [] });
      expect(recording.channels).toMatchObject([
        { label: "II", sampleRate: 200, unit: "mV" },
        { label: "ECG 2" },
      ]);
      expectSamples(await samplesOf(recording, 1), b.with(7, Number.NaN), 0.0025);
    },
  );

  it("warns of a wrong checksum and of a missing end", async () => {
    const recording = await open(patched(ishneFile([a, b]), 28, "X").subarray(0, 530 + 1001));
    expectSamples(await samplesOf(recording), a.slice(0, 250), 0.0025);
    expect(recording.warnings).toEqual([
      expect.stringContaining("checksum"),
      expect.stringContaining("cut short"),
    ]);
  });

  it("refuses an impossible number of leads", async () => {
    await expect(open(patched(ishneFile([a]), 156, [13]))).rejects.toMatchObject(
      refusal("damaged-file", /13 leads/),
    );
  });
});

describe("Kardia ATC", () => {
  const file = atcFile([a, b]);

  it("reads leads, start and beats", async () => {
    const recording = await open(file);
    expect(recording).toMatchObject({ format: "atc", startTime: "2021-03-02T22:30:15-07:00", warnings: [] });
    expect(recording.channels).toMatchObject([{ label: "I", sampleRate: 300 }, { label: "II" }]);
    expectSamples(await samplesOf(recording, 1), b, 0.0005);
    expect(await recording.annotations?.()).toEqual([
      { time: 1, text: "N", beat: true },
      { time: 1.5, text: "V", beat: true },
    ]);
  });

  it("names the lead with a wrong checksum", async () => {
    const recording = await open(patched(file, file.length - 6, pack("i16", [b[1499] + 1])));
    expect(recording.warnings).toEqual([expect.stringContaining("checksum of lead II ")]);
  });

  it("reads a block that is cut short", async () => {
    const recording = await open(file.subarray(0, -1005));
    expectSamples(await samplesOf(recording, 1), b.slice(0, 999), 0.0005);
    expect(recording.warnings).toEqual([expect.stringContaining("cut short")]);
  });
});

describe("BIOPAC AcqKnowledge", () => {
  // The slow channel ends a sample early, as real ones do, which changes the order of the last bytes.
  const channels = [
    { label: "Belt", divider: 8, float: true, samples: b.slice(0, 187) },
    { label: "ECG", divider: 1, samples: a },
    { label: "EDA", divider: 2, samples: b.slice(0, 750) },
  ];

  it.each([
    [38, false],
    [45, false],
    [45, true],
    [84, false],
    [132, false],
    [132, true],
  ])("reads revision %i, compressed: %s", async (revision, compressed) => {
    const recording = await open(acqFile(channels, revision, compressed));
    expect(recording).toMatchObject({ format: "acq", warnings: [] });
    expect(recording.channels.map(({ label, sampleRate }) => [label, sampleRate])).toEqual([
      ["Belt", 125],
      ["ECG", 1000],
      ["EDA", 500],
    ]);
    for (const [index, { float, samples }] of channels.entries()) {
      expectSamples(
        await samplesOf(recording, index),
        float ? samples : samples.map((value) => 2 * value + 1),
        1000,
      );
    }
  });

  it("reads what is there of a file that is cut short", async () => {
    const recording = await open(acqFile(channels, 132).subarray(0, -13));
    expectSamples(
      await samplesOf(recording, 1),
      a.slice(0, 1495).map((value) => 2 * value + 1),
      1000,
    );
    expect(recording.warnings).toEqual([expect.stringContaining("cut short")]);
  });
});
