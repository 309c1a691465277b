import { describe, expect, it } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import {
  batchCsv,
  beatsCsv,
  breathsCsv,
  csvCell,
  ratesCsv,
  safeFileName,
  toJson,
  waveformCsv,
} from "../../../wasm/src/export/index.ts";
import { simulate } from "../../../wasm/src/simulator.ts";
import { recordingOf } from "../../support/recordings.ts";
import stored from "./result-v1.json";

const result = { ...stored, waveform: Float32Array.from(stored.waveform, (value) => value ?? Number.NaN) };
const lines = (csv: string) => csv.split("\r\n").slice(0, -1);

/** The path and type of every value that is not null, with the places in lists left out. */
function fields(value: unknown, path = ""): string[] {
  if (value === null) return [];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) =>
    fields(inner, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
}

describe("JSON of schema 1", () => {
  it("is written as it was stored, without spectra", () => {
    const estimates = result.estimates.map((estimate) => ({ ...estimate, spectrum: new Float32Array(3) }));
    expect(JSON.parse(toJson({ ...result, estimates }))).toEqual(stored);
  });

  it("has all its fields in today's results", async () => {
    const { leads } = await simulate(
      { breathing: { pauses: [{ start: 100, end: 125 }] }, heart: { ectopicShare: 0.02 } },
      200,
    );
    const recording = {
      ...recordingOf({ II: leads[0] }),
      startTime: "2025-03-01T22:30:00",
      warnings: ["A warning."],
    };
    const today = JSON.parse(
      toJson(await analyzeRecording(recording, { exclude: [{ start: 190, end: 195 }] })),
    );
    expect(today.schema).toBe(1);
    expect(fields(today)).toEqual(expect.arrayContaining(fields(stored)));
  });
});

describe("CSV", () => {
  it("has a row for each window, beat, breath and sample", () => {
    expect(lines(ratesCsv(result))).toEqual([
      "start_s,end_s,rate_per_min,confidence,reliable,reason,heart_rate_per_min",
      "0,32,15.26,0.93,true,,72",
      "5,37,,0,false,excluded,",
    ]);
    expect(lines(beatsCsv(result))).toEqual([
      "time_s,interval_s,rejected",
      "0.41,,false",
      "1.25,0.84,false",
      "1.75,0.5,true",
    ]);
    expect(lines(breathsCsv(result))).toEqual(["time_s,relative_depth,deep", "2.5,1.04,false"]);
    expect(lines(waveformCsv(result))).toEqual(["time_s,respiration", "0,", "0.25,0.1", "0.5,-0.25"]);
  });

  it("keeps every row of a long waveform, in order", () => {
    const rows = lines(waveformCsv({ waveform: Float32Array.from({ length: 10_000 }, (_, i) => i) })).slice(
      1,
    );
    expect(rows).toEqual(Array.from({ length: 10_000 }, (_, i) => `${i / 4},${i}`));
  });

  it("has a row for each recording, failed ones too", () => {
    const csv = batchCsv([
      { name: "night.edf", result },
      { name: "=1+1.csv", error: { code: "x", message: "No, sorry." } },
    ]);
    expect(lines(csv).slice(1)).toEqual([
      "night.edf,edf,250,37.5,II,fusion,15.26,15.26,15.26,0.93,0.5,72,1,A warning.,",
      `'=1+1.csv${",".repeat(14)}"No, sorry."`,
    ]);
  });

  it.each([
    ["=SUM(A1)", "'=SUM(A1)"],
    ["+1", "'+1"],
    ["-aVR", "'-aVR"],
    ["@a", "'@a"],
    [" =1", "' =1"],
    ["\ta", `"'\ta"`],
    ["a;=1", `"a;'=1"`],
    ['say "a"', '"say ""a"""'],
    [-1.5, "-1.5"],
  ])("keeps %j from being a formula", (value, cell) => expect(csvCell(value)).toBe(cell));
});

it.each([
  ["night/a:1.edf", "a_1.rates.csv"],
  ["..\\..\\x.csv.gz", "x.rates.csv"],
  ["CON.txt", "_CON.rates.csv"],
  ["Größe 夜.edf", "Größe 夜.rates.csv"],
  ["a\u202eexe.edf", "a_exe.rates.csv"],
  [".edf", "recording.rates.csv"],
  ["é".repeat(300), `${"é".repeat(55)}.rates.csv`],
])("the recording %j is saved as %j", (name, saved) => expect(safeFileName(name, "rates.csv")).toBe(saved));
