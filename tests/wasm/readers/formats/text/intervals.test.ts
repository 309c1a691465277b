import { describe, expect, it } from "vitest";
import { expectSamples } from "../../../../support/reading.ts";
import { open, random, range, spikes } from "../../../../support/text.ts";

const next = random();
const intervals = (count: number) =>
  range(count, (i) => Math.round(850 + 40 * Math.sin(1.3 * i) + 60 * Math.sin(i / 90) + 20 * next()));
const milliseconds = intervals(300);
const ends = milliseconds.map((_, i) => milliseconds.slice(0, i + 1).reduce((a, b) => a + b));
const stamp = (time: number) => new Date(1709630430000 + time).toISOString();

describe("beat intervals are read from", () => {
  it.each([
    ["a named column", ["rr_ms", ...milliseconds.map(String)]],
    [
      "seconds with a decimal comma",
      ["IBI", ...milliseconds.map((value) => `${value / 1000}`.replace(".", ","))],
    ],
    ["a bare list", milliseconds.map(String)],
    ["a bare list in seconds", milliseconds.map((value) => `${value / 1000}`)],
    ["one line", [milliseconds.join(",")]],
    [
      "Polar's logger",
      ["Phone timestamp;RR-interval [ms]", ...milliseconds.map((value, i) => `${stamp(ends[i])};${value}`)],
    ],
    [
      "a table with the heart rate",
      [
        "time,hr,rr",
        ...milliseconds.map((value, i) => `${ends[i] / 1000},${Math.round(6e4 / value)},${value}`),
      ],
    ],
    ["the times of beats", ["r_peaks", "0", ...ends.map((time) => `${time / 1000}`)]],
  ])("%s", async (_, lines) => {
    expectSamples((await open(lines)).intervals, milliseconds, 1e-3);
  });

  it("a bare list of many hours", async () => {
    expect((await open(intervals(20_000).map(String))).intervals).toHaveLength(20_000);
  });
});

describe("a gap among intervals shows", () => {
  it("as a negative or an impossibly long interval", async () => {
    const recording = await open(["rr_ms", "800", "-2500", "810", "9000", "820", "830"]);
    expectSamples(recording.intervals, [0.8, -2.5, 0.81, -9, 0.82, 0.83]);
  });

  it("where the stamps run ahead", async () => {
    const rows = milliseconds.map((value, i) => `${stamp(ends[i] + (i >= 100 ? 20_000 : 0))},${value}`);
    const found = (await open(["time,rr", ...rows])).intervals;
    expect(found).toHaveLength(301);
    expect(found[100]).toBeCloseTo(-20, 3);
  });
});

describe("no intervals are seen in", () => {
  it.each([
    ["the counts of an Arduino", spikes(5000).map((value) => `${Math.round(400 + value / 5)}`)],
    ["a short strip of such counts", spikes(1200).map((value) => `${Math.round(400 + value / 5)}`)],
    ["hum", range(5000, (i) => `${Math.round(512 + 90 * Math.sin(1.2566 * i))}`)],
    [
      "an ECG with a column of them",
      ["ecg,rr", ...spikes(1200).map((value, i) => `${value},${i % 200 ? "" : 800}`)],
    ],
  ])("%s", async (_, lines) => {
    expect((await open(lines)).intervals).toBeUndefined();
  });
});
