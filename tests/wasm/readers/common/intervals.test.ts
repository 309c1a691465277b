// Beat intervals in every container. text/intervals.test.ts has the forms of a table.
import { readdirSync, readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { variesLikeIntervals } from "../../../../wasm/src/readers/common/intervals/variation.ts";
import { pathSources } from "../../../../wasm/src/readers/node/source.ts";
import { mat5File, npyVector } from "../../../support/formats/arrays.ts";
import { join, patched } from "../../../support/formats/binary.ts";
import { fitFile, hrmFile, unisensXml } from "../../../support/formats/containers.ts";
import { annotationFile } from "../../../support/formats/wfdb.ts";
import * as xdf from "../../../support/formats/xdf.ts";
import { expectSamples, type Files, openOnly, refusal } from "../../../support/reading.ts";
import { hasShared, sharedData } from "../../../support/shared.ts";
import { random, range, spikes, workbookParts } from "../../../support/text.ts";

const next = random();
/** Whole ticks of 1/256 s, and whole milliseconds. */
const ticks = range(300, (i) =>
  Math.round(200 + 12 * Math.sin(1.3 * i) + 15 * Math.sin(i / 90) + 6 * next()),
);
const ms = ticks.map((count) => 4 * count);
const endsOf = (values: number[]) => values.map((_, i) => values.slice(0, i + 1).reduce((a, b) => a + b));
const ends = endsOf(ms);
const seconds = ends.map((time) => time / 1000);
const table = (header: string, row: (i: number) => string) => ({
  "a.csv": header + range(300, (i) => `${row(i)}\n`).join(""),
});

describe("the same intervals come from", () => {
  it.each<[string, Files]>([
    [
      "Excel's dates",
      {
        "a.xlsx": zipSync(
          workbookParts([
            ["time", "RR_Interval"],
            ...ms.map((value, i) => [43831.5 + seconds[i] / 86_400, value / 1000]),
          ]),
        ),
      },
    ],
    ["times and intervals without a header", table("", (i) => `${seconds[i] + 0.02 * next()},${ms[i]}`)],
    [
      "the same under names that say nothing",
      table("t,value\n", (i) => `${ends[i] - ms[i]},${ms[i] / 1000}`),
    ],
    ["a phone's late stamps", table("", (i) => `${1.7e12 + ends[i] + Math.round(900 * next())},${ms[i]}`)],
    ["Polar's HRM", { "a.hrm": hrmFile(ms) }],
    ["Garmin's FIT", { "a.fit": fitFile(ms) }],
    [
      "a WFDB record of beats",
      {
        "r.hea": "r 0 250 0\n",
        "r.ecg": annotationFile([0, 1], ...ticks.map((count): [number, number] => [count, 1])),
      },
    ],
    ["a MATLAB vector by its name", { "a.mat": mat5File({ RR: ms, age: 30 }) }],
    ["a MATLAB matrix with times", { "a.mat": mat5File({ data: { columns: [seconds, ms] } }) }],
    ["a MATLAB vector of beat times", { "a.mat": mat5File({ peaks: seconds }) }],
    ["a bare NumPy vector", { "a.npy": npyVector(ms) }],
    ["a JSON list", { "a.json": JSON.stringify({ user: 7, rrIntervals: ms }) }],
    [
      "a strap's JSON Lines",
      {
        "a.jsonl": range(150, (i) =>
          JSON.stringify({ timestamp: 1.7e12 + ends[2 * i + 1], hr: 70, rrsMs: ms.slice(2 * i, 2 * i + 2) }),
        ).join("\n"),
      },
    ],
    [
      "Unisens",
      {
        "unisens.xml": unisensXml(
          '<valuesEntry id="nn_live.csv" sampleRate="1000" unit="ms"><csvFileFormat separator=";"/></valuesEntry>',
        ),
        "nn_live.csv": ms.map((value, i) => `${ends[i]};${value}\n`).join(""),
      },
    ],
    [
      "an XDF stream",
      {
        "a.xdf": join(
          xdf.XDF_START,
          xdf.streamHeader(1, "Strap", "RR", 0, ["value"], "float32"),
          ...ms.map((value, i) => xdf.samples(1, 50 + seconds[i], [[value]])),
        ),
      },
    ],
  ])("%s", async (_, files) => {
    const recording = await openOnly(files);
    expectSamples(recording.intervals, ms, 1e-3);
    expect(recording.warnings).toEqual([]);
  });

  it.each([
    ["that the heading states", "time [s],RR_interval [s/256](/api/datatype/18/)\n0,0\n", 256],
    ["that only the stamps show", "time (s),rr\n", 1024],
  ])("ticks %s", async (_, header, perSecond) => {
    const values = ticks.map((count) => (count * perSecond) / 256);
    const times = endsOf(ticks);
    expectSamples(
      (await openOnly(table(header, (i) => `${times[i] / 256},${values[i]}`))).intervals,
      ticks,
      1 / 256,
    );
  });
});

describe("a bare list", () => {
  const list = (values: number[]) => openOnly({ "a.txt": values.map(Math.round).join("\n") });

  it.each([
    [
      "from rest to hard exercise",
      range(
        2400,
        (i) => 350 + (600 + 60 * Math.sin(1.4 * i) + 30 * next()) * Math.exp(-i / 400) + 3 * next(),
      ),
    ],
    [
      "with missed and early beats",
      range(3000, (i) => (900 + 50 * Math.sin(i / 200) + 30 * next()) * (next() < 0.04 ? 0.6 : 1)),
    ],
    [
      "from slow, deep breathing",
      range(3000, (i) => 900 + 120 * Math.sin(i / 1.8) + 70 * Math.sin(i / 200) + 5 * next()),
    ],
  ])("%s is read as intervals", async (_, values) => {
    expect((await list(values)).intervals).toHaveLength(values.length);
  });

  it("of an ECG's counts is not, even on a wandering baseline", async () => {
    expect(
      (await list(spikes(5000).map((value, i) => 700 + value / 5 + 200 * Math.sin(i / 300)))).intervals,
    ).toBeUndefined();
  });

  it.skipIf(!hasShared)("is told from real ECGs, and recognised in nine of ten real nights", async () => {
    const filesIn = (folder: string, end: string) =>
      readdirSync(sharedData(folder))
        .filter((name) => name.endsWith(end))
        .map((name) => sharedData(folder, name));
    const nights = filesIn("nights", ".txt").map((path) =>
      readFileSync(path, "utf8")
        .split("\n")
        .map(Number)
        .filter((value) => value > 0)
        .slice(0, 3000),
    );
    const mistaken = [];
    const records = ["marsh", "mitdb", "bidmc", "icu", "running"].flatMap((folder) =>
      filesIn(folder, ".hea"),
    );
    for (const path of records) {
      const recording = await openOnly(await pathSources([path]));
      const channel = Math.max(
        0,
        recording.channels.findIndex(({ label }) => /^(ML)?II|ECG/.test(label)),
      );
      const [samples] = await recording.read([channel], 20_000, 3000);
      const [low, high] = [Math.min(...samples), Math.max(...samples)];
      if (
        variesLikeIntervals(
          Array.from(samples, (value) => Math.round(300 + (600 * (value - low)) / (high - low))),
        )
      )
        mistaken.push(path);
    }
    expect(nights.filter(variesLikeIntervals).length).toBeGreaterThan(0.9 * nights.length);
    expect(mistaken).toEqual([]);
  });
});

it("an ECG whose level equals its time step stays an ECG", async () => {
  const rows = spikes(3000).map(
    (value, i) => `${i + 0.001 * Math.round(9 * next())},${1000 + Math.round((value + 120) / 5)}\n`,
  );
  expect((await openOnly({ "a.csv": rows.join("") })).channels).toMatchObject([{ sampleRate: 1000 }]);
});

it("a slow log of gravity is no list of beats a second apart", async () => {
  const recording = await openOnly(
    table("time (s),z\n", (i) => `${i + 0.05 * next()},${0.99 + 0.02 * next()}`),
  );
  expect(recording.intervals).toBeUndefined();
});

describe("a watch's file", () => {
  it("gives its start, its laps and its pauses", async () => {
    const fit = await openOnly({ "a.fit": fitFile(ms, 40) });
    expect(fit.startTime).toBe("2021-09-08T01:46:40Z");
    expect(Math.abs(fit.intervals[100] + 40)).toBeLessThan(1);
    expect(await fit.annotations()).toEqual([
      { time: 0, text: "Lap 1" },
      { time: 60, text: "Lap 2" },
    ]);
    const hrm = await openOnly({ "a.hrm": hrmFile(ms) });
    expect(hrm.startTime).toBe("2021-03-02T22:30:15");
    expect((await hrm.annotations())[1]).toEqual({ time: 60.5, duration: 59.5, text: "Lap 2" });
  });

  it("warns of damage", async () => {
    expect((await openOnly({ "a.fit": fitFile(ms).subarray(0, 900) })).warnings).toEqual([
      expect.stringContaining("cut short"),
    ]);
    expect((await openOnly({ "a.fit": patched(fitFile(ms), 2, [1]) })).warnings).toEqual([
      expect.stringContaining("checksum"),
    ]);
  });

  it("without single beats says how to record them", async () => {
    await expect(openOnly({ "a.fit": fitFile([]) })).rejects.toMatchObject(
      refusal("no-signal", /FIT.*HRV logging/),
    );
    await expect(openOnly({ "a.hrm": hrmFile([70, 71], 5) })).rejects.toMatchObject(
      refusal("no-signal", /R-R/),
    );
  });
});
