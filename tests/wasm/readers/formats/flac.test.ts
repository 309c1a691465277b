import { describe, expect, it } from "vitest";
import { gap, patched, scatter } from "../../../support/formats/binary.ts";
import { FLAC_BLOCK, flacParts, flacRecord } from "../../../support/formats/flac.ts";
import { expectSamples, openOnly, refusal, samplesOf } from "../../../support/reading.ts";

const [a, b] = [scatter(1000, 30_000, 1), scatter(1000, 30_000, 2)];

describe("WFDB in FLAC", () => {
  it.each([
    ["constant", Array(1000).fill(-5)],
    ["verbatim", a],
    ["fixed", a],
    ["linear", a],
    ["escaped", a],
    ["wasted", a.map((value) => value & ~3)],
  ] as const)("decodes %s subframes", async (kind, samples) => {
    const recording = await openOnly(flacRecord(flacParts([samples], 16, kind), 1, 1000));
    expectSamples(await samplesOf(recording), samples);
    expect(recording.warnings).toEqual([]);
  });

  it.each(["independent", "left-side", "side-right", "mid-side"] as const)(
    "restores two %s channels of 24 bits",
    async (stereo) => {
      const channels = [scatter(300, 8e6, 1), scatter(300, 8e6, 2)];
      const recording = await openOnly(flacRecord(flacParts(channels, 24, "fixed", stereo), 2, 150, "524x2"));
      for (const index of [0, 1]) expectSamples(await samplesOf(recording, index, 77), channels[index]);
    },
  );

  it("seeks backwards and forwards, past frame numbers of two bytes", async () => {
    const samples = scatter(200 * FLAC_BLOCK, 30_000);
    const recording = await openOnly(flacRecord(flacParts([samples], 16), 1, samples.length));
    for (const first of [12_000, 5, 8191, 640, 12_700])
      expectSamples((await recording.read([0], first, 100))[0], samples.slice(first, first + 100));
  });

  it("takes a damaged frame for a gap", async () => {
    const parts = flacParts([a], 16);
    const recording = await openOnly(
      flacRecord(parts.with(3, patched(parts[3], 40, [parts[3][40] ^ 4])), 1, 1000),
    );
    expectSamples(await samplesOf(recording), a.toSpliced(2 * FLAC_BLOCK, FLAC_BLOCK, ...gap(FLAC_BLOCK)));
    expect(recording.warnings).toEqual([expect.stringContaining("damaged stretches")]);
  });

  it("reads the whole frames of a stream that is cut short", async () => {
    const parts = flacParts([a], 16);
    const recording = await openOnly(flacRecord([...parts.slice(0, 4), parts[4].subarray(0, 50)], 1, 1000));
    expectSamples(await samplesOf(recording), a.slice(0, 3 * FLAC_BLOCK));
    expect(recording.warnings).toEqual([expect.stringContaining("cut short")]);
  });

  it.each([
    ["a stretch is repeated", (parts) => [...parts.slice(0, 5), ...parts.slice(2)]],
    ["two change places", (parts) => parts.with(2, parts[3]).with(3, parts[2])],
    ["a second stream follows", (parts) => [...parts, ...flacParts([b.slice(0, 900)], 16)]],
  ])("refuses frames that are out of order: %s", async (_, disorder) => {
    const files = flacRecord(disorder(flacParts([a], 16)), 1, 1000);
    await expect(openOnly(files).then(samplesOf)).rejects.toMatchObject(refusal("damaged-file", /order/));
  });

  it("refuses a stream with other channels than its header", async () => {
    await expect(openOnly(flacRecord(flacParts([a, b], 16), 1, 1000))).rejects.toMatchObject(
      refusal("damaged-file", /signals/),
    );
  });
});
