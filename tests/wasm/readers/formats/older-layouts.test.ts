// Ways of storing that the formats allow, and that few files use.
import { describe, expect, it } from "vitest";
import { join, pack } from "../../../support/formats/binary.ts";
import { eeglabFiles, fitFile } from "../../../support/formats/containers.ts";
import { atcFile } from "../../../support/formats/devices.ts";
import { expectSamples, openOnly, samplesOf } from "../../../support/reading.ts";
import { heartbeats } from "../../../support/straps.ts";
import { open, range, spikes } from "../../../support/text.ts";

const ecg = spikes(1000);

describe("FIT", () => {
  const ms = heartbeats(120, 800);

  it("files may be chained", async () => {
    const recording = await openOnly({ "a.fit": join(fitFile(ms), fitFile(ms)) });
    expectSamples(recording.intervals, [...ms, ...ms], 1e-3);
    expect(recording.warnings).not.toContainEqual(expect.stringMatching(/checksum|cut short/));
  });

  it("counts a short time stamp from the latest of any message", async () => {
    const definitions = [
      [0x40, 0, 0, 20, 0, 0],
      [0x41, 0, 0, 78, 0, 1, 0, 2, 0x84],
      [0x42, 0, 0, 21, 0, 1, 253, 4, 0x86],
    ];
    // An event starts each of two runs, which lie 200 s apart. Their records have five bits of time.
    const run = (start: number) =>
      join(
        [2],
        pack("i32", [start]),
        ...range(60, (i) => join([0x80 | ((start + i) & 31), 1], pack("i16", [1000]))),
      );
    const records = join(...definitions, run(1e9), run(1e9 + 260));
    const file = join([12, 0x10, 0, 0], pack("i32", [records.length]), ".FIT", records, [0, 0]);
    expect((await openOnly({ "a.fit": file })).intervals[60]).toBeCloseTo(-200, 1);
  });
});

it("EEGLAB's .dat holds one channel after the other", async () => {
  const other = ecg.map((value) => -value);
  const { "r.set": set } = eeglabFiles([other, ecg], { data: "r.dat" });
  const recording = await openOnly({ "r.set": set, "r.dat": pack("f32", [...other, ...ecg]) });
  expectSamples(await samplesOf(recording, 1), ecg, 1e-3);
});

it("an ATC checksum may be the sum of signed bytes", async () => {
  const file = atcFile([ecg]);
  const block = new Int8Array(file.slice(-2012, -4));
  const signed = join(file.slice(0, -4), pack("i32", [block.reduce((sum, byte) => sum + byte, 0)]));
  expect(signed).not.toEqual(file);
  expect((await openOnly({ "a.atc": signed })).warnings).toEqual([]);
});

describe("a table without a header", () => {
  const wave = range(40 * 250, (i) => Math.round(1000 * Math.sin(i / 31)));
  const row = (i: number) => wave.slice(250 * i, 250 * (i + 1));

  it.each([
    ["a clock", (i: number) => ` 12:00:${String(i).padStart(2, "0")}.`],
    ["Unix time", (i: number) => 1.7e12 + 1000 * i],
  ])("may hold a second of samples in each row, after %s", async (_, stamp) => {
    const recording = await open(range(40, (i) => `${stamp(i)},${row(i)}`));
    expect(recording.channels).toMatchObject([{ sampleRate: expect.closeTo(250, 3) }]);
    expectSamples(await samplesOf(recording), wave);
  });

  it("has a channel in each column where its rows come fast", async () => {
    const recording = await open(range(40, (i) => `${1.7e12 + 4 * i},${row(i)}`));
    expect(recording.channels).toHaveLength(250);
  });
});

it("UTF-16 is read across the blocks that it is decoded in", async () => {
  const long = spikes(60_000);
  const text = `\ufeffЭКГ (µV)\r\n${long.map((value) => `${value}`.replace("-", "−")).join("\r\n")}`;
  const recording = await open(Buffer.from(text, "utf16le"));
  expect(recording.channels[0].label).toBe("ЭКГ");
  expectSamples(await samplesOf(recording), long, 1e-3);
});

it("a byte-order mark does not cost a quoted first row", async () => {
  expectSamples(await samplesOf(await open(`\ufeff${ecg.map((value) => `"${value}","1"`).join("\n")}`)), ecg);
});
