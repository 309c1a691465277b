import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import { joinSeries } from "../../../wasm/src/base/series.ts";
import { createAnalyzer } from "../../../wasm/src/engine/analyzer.ts";
import { simulate, TWELVE_LEADS } from "../../../wasm/src/engine/simulator.ts";
import { seriesCsv } from "../../../wasm/src/export/series.ts";
import { cliIn } from "../../support/cli.ts";
import { refusal } from "../../support/reading.ts";
import { recordingOf } from "../../support/recordings.ts";

const { leads, beats } = await simulate({ sampleRate: 250, leads: TWELVE_LEADS }, 30);
const recording = recordingOf(Object.fromEntries(TWELVE_LEADS.map((name, i) => [name, leads[i]])));

const analyze = (method: string, from = recording) => analyzeRecording(from, { method }, { series: true });
const tableOf = (result) =>
  [...seriesCsv(result)]
    .join("")
    .trimEnd()
    .split("\r\n")
    .map((line) => line.split(","));

test.each([
  ["qrs-slopes", ["NLDL upslope (mV/s)", "NLDL downslope (mV/s)"]],
  ["loop-angles", ["Rotation about X (rad)", "Rotation about Y (rad)", "Rotation about Z (rad)"]],
  ["quaternion", ["θx (rad)", "θy (rad)", "θz (rad)", "Vector magnitude (mV)"]],
  ["qrs-amplitude", ["V1+V2 amplitude (mV)"]],
  ["emd-spectral", ["Peak-to-baseline amplitude (mV)"]],
  ["pole-rsa", ["Beat interval (RSA-DR) (s)"]],
])("%s gives a row for each beat, of %j", async (method, columns) => {
  const [header, ...rows] = tableOf(await analyze(method));
  expect(header).toEqual(["time_s", ...columns]);
  expect(Math.abs(rows.length - beats.length)).toBeLessThanOrEqual(2);
  for (const [time, ...cells] of rows) {
    expect(Math.min(...beats.map((beat) => Math.abs(beat - Number(time))))).toBeLessThan(0.05);
    expect(cells).not.toContain("");
  }
});

test("the values are as measured: the heights of the R waves, an outlier too", async () => {
  const heightOf = (beat: number) => (beat === 20 ? 1.6 : 1 + 0.05 * Math.sin(beat));
  const ecg = Float32Array.from({ length: 7500 }, (_, i) => {
    const fromPeak = ((i % 200) - 100) / 250;
    return heightOf(Math.floor(i / 200)) * Math.exp(-0.5 * (fromPeak / 0.015) ** 2);
  });
  const [{ times, values }] = (await analyze("qrs-amplitude", recordingOf({ II: ecg }))).series;
  expect(values.length).toBeGreaterThanOrEqual(36);
  // The mean of five points 2.5 ms apart lies 2.7% under the top of this wave.
  for (const [i, time] of times.entries()) {
    expect(values[i] / heightOf(Math.floor(time / 0.8))).toBeCloseTo(0.973, 2);
  }
});

test("series with times of their own share one column of time", async () => {
  const [, ...rows] = tableOf(await analyze("pole-fusion"));
  const times = rows.map(([time]) => Number(time));
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(rows.filter(([, , baseline]) => baseline !== "").length).toBe(4 * 30);
  expect(rows.filter(([, interval]) => interval !== "").length).toBe(beats.length - 1);
});

test("the series do not depend on the chunks", async () => {
  const analyzer = await createAnalyzer({
    sampleRate: 250,
    leads: TWELVE_LEADS,
    method: "quaternion",
    series: true,
  });
  const parts = [];
  for (let first = 0; first < leads[0].length; first += 77) {
    parts.push(analyzer.push(leads.map((lead) => lead.subarray(first, first + 77))).series);
  }
  parts.push(analyzer.finish().series);
  analyzer.dispose();
  expect(joinSeries(parts).series).toEqual((await analyze("quaternion")).series);
});

test("the command line prints them, and names the options in its result", () => {
  const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "ecg.csv"), ["II", ...leads[1]].join("\n"));
  const run = (...flags: string[]) =>
    cliIn(folder)("analyze", "ecg.csv", "--fs", "250", "--method", "qrs-amplitude", ...flags).stdout;
  expect(run("--format", "series")).toMatch(/^time_s,II amplitude \(mV\)\r\n([\d.]+,[\d.]+\r\n){30,}$/);
  expect(JSON.parse(run("--json")).settings.methodOptions).toEqual({ lead: "II", interpolation: "spline" });
});

test("there are none unless asked for, and the default method says that it has none", async () => {
  expect(await analyzeRecording(recording, { method: "qrs-slopes" })).not.toHaveProperty("series");
  await expect(analyze("fusion").then(seriesCsv)).rejects.toMatchObject(refusal("bad-option", /qrs-slopes/));
});
