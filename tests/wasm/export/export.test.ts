import { describe, expect, it } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { agreementCsv, comparisonCsv } from "../../../wasm/src/export/comparison.ts";
import { csvCell, safeFileName, studyCsv, toJson } from "../../../wasm/src/export/index.ts";
import { batchRow } from "../../../wasm/src/export/study.ts";
import { beatsCsv, breathsCsv, pausesCsv, ratesCsv, waveformCsv } from "../../../wasm/src/export/tables.ts";
import { waveformItems, waveformValue } from "../../../wasm/src/export/waveform-values.ts";
import { recordingOf } from "../../support/recordings.ts";
import stored from "./result-v1.json";

const result = { ...stored, waveform: Float32Array.from(stored.waveform, (value) => value ?? Number.NaN) };
const timeless = { ...result, source: { ...result.source, startTime: undefined } };
const lines = (csv: Iterable<string>) => [...csv].join("").split("\r\n").slice(0, -1);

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

  it("is the same text when its long lists are written in pieces", () => {
    const beats = Array.from({ length: 5000 }, (_, i) => i / 3);
    expect(toJson({ ...result, beats, pauses: [], night: undefined })).toBe(
      JSON.stringify({ ...stored, beats, pauses: [] }),
    );
  });

  it("has the waveform to five digits", () => {
    const values = [0, 1, -0.001234567, 99999.7, 1234567, 3.14159e-20, Number.NaN];
    expect(values.map(waveformValue)).toEqual([0, 1, -0.0012346, 100000, 1234600, 3.1416e-20, Number.NaN]);
  });

  it("writes each value of the waveform as JSON.stringify would", () => {
    const edges = [0, 1, 1.00004, 1.2, 1.23456, 9.99994, 9.99996, Number.NaN, Number.POSITIVE_INFINITY];
    const mantissas = [...edges, ...Array.from({ length: 100 }, (_, i) => 10 * Math.sin(i))];
    const values = Float32Array.from(
      Array.from({ length: 60 }, (_, i) => 10 ** (i - 30)).flatMap((power) =>
        mantissas.flatMap((mantissa) => [mantissa * power, -mantissa * power]),
      ),
    );
    expect(waveformItems(values).split(",")).toEqual(
      Array.from(values, (value) => JSON.stringify(waveformValue(value))),
    );
    expect(waveformItems([-9.87654e20, -9.87654e20])).toBe("-987650000000000000000,-987650000000000000000");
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
    expect(lines(ratesCsv(timeless))).toEqual([
      "start_s,end_s,rate_per_min,confidence,reliable,reason,heart_rate_per_min,low_per_min,high_per_min,rough",
      "0,32,15.26,0.93,true,,72,,,false",
      "5,37,,0,false,excluded,,,,false",
    ]);
    expect(lines(beatsCsv(timeless))).toEqual([
      "time_s,interval_s,rejected",
      "0.41,,false",
      "1.25,0.84,false",
      "1.75,0.5,true",
    ]);
    expect(lines(breathsCsv(timeless))[1]).toBe("2.5,1.04,false,,,,,true,");
    expect(lines(waveformCsv(timeless))).toEqual(["time_s,respiration", "0,", "0.25,0.1", "0.5,-0.25"]);
  });

  it("gives a window's range, and marks a rough rate", () => {
    const rough = { ...timeless.estimates[0], reliable: false, reason: "movement", low: 13.004, high: 17.5 };
    expect(lines(ratesCsv({ estimates: [rough] }))[1]).toBe("0,32,15.26,0.93,false,movement,72,13,17.5,true");
  });

  it("keeps every row of a long waveform, in order", () => {
    const rows = lines(waveformCsv({ waveform: Float32Array.from({ length: 10_000 }, (_, i) => i) })).slice(
      1,
    );
    expect(rows).toEqual(Array.from({ length: 10_000 }, (_, i) => `${i / 4},${i}`));
  });

  it("gives each breath's rate and its change, but none across a break", () => {
    const breaths = [
      [0, 2, 4],
      [4, 6, 8],
      [8, 11, 13],
      [30, 32, 34],
    ].map(([start, time, end]) => ({ start, time, end, depth: 1, deep: false }));
    expect(lines(breathsCsv({ ...timeless, breaths }))).toEqual([
      "time_s,relative_depth,deep,start_s,end_s,rate_per_min,rate_change_per_min,reliable,rsa_ms",
      "2,1,false,0,4,,,true,",
      "6,1,false,4,8,15,,true,",
      "11,1,false,8,13,12,-3,true,",
      "32,1,false,30,34,,,false,",
    ]);
  });

  it("has the pauses with the dismissed ones, the clock past midnight, and the mark of simulated data", () => {
    const source = { startTime: "2025-12-31T23:59:50-05:00", simulated: true };
    const dismissedPauses = [{ start: 0.5, end: 11, confidence: 0.6 }];
    expect(lines(pausesCsv({ ...result, dismissedPauses, source }))).toEqual([
      "start_s,end_s,duration_s,confidence,dismissed,clock_time,simulated",
      "0.5,11,10.5,0.6,true,2025-12-31T23:59:50.500-05:00,true",
      "12,24,12,,false,2026-01-01T00:00:02.000-05:00,true",
    ]);
  });

  it("has a comparison by window and by method", () => {
    const all = { windows: 1, mae: 0.256, rmse: 0.256, bias: 0.256, limits: null, within10Percent: 1 };
    const runs = new Map([
      ["fusion", { ...result, pairs: [{ start: 0, reference: 15 }], measures: { all, reliable: null } }],
    ]);
    expect(lines(comparisonCsv(runs, result.source)).slice(1)).toEqual([
      "fusion,0,32,15.26,0.93,true,15,2025-03-01T22:30:00.000",
      "fusion,5,37,,0,false,,2025-03-01T22:30:05.000",
    ]);
    expect(lines(agreementCsv(runs, result.source, "Belt")).slice(1)).toEqual([
      "fusion,reliable,15.26,0.5,,,,,,,,Belt",
      "fusion,all,15.26,0.5,1,0.256,0.256,0.256,,,1,Belt",
    ]);
  });

  it("has a row for each recording, failed ones too, which starts with the columns of version 0.1", () => {
    const csv = studyCsv([
      { name: "night.edf", result },
      { name: "=1+1.csv", error: { code: "x", message: "No, sorry." } },
    ]);
    const starts = [
      "recording,format,sample_rate_hz,duration_s,channels,method,rate_per_min,rate_low_per_min,rate_high_per_min,confidence,reliable_share,heart_rate_per_min,possible_pauses,warnings,error,",
      "night.edf,edf,250,37.5,II,fusion,15.26,15.26,15.26,0.93,0.5,72,1,A warning.,,",
      `'=1+1.csv${",".repeat(14)}"No, sorry.",`,
    ];
    expect(lines(csv).map((line, i) => line.slice(0, starts[i].length))).toEqual(starts);
  });

  it("has a row for each phase, with the corrections that fall in it", () => {
    const phases = [0, 20].map((start) => ({ name: "=a", start, end: start + 14, summary: result.summary }));
    const exclude = [
      { start: 30, end: 36 },
      { start: 10, end: 32 },
    ];
    const settings = { exclude, beatEdits: [{ time: 3, action: "add" }], notes: "Coughed" };
    const row = batchRow(
      "a.edf",
      { ...result, phases, settings },
      { source: "Belt", whole: 9, phases: [0.5, null] },
    );
    const [header, ...rows] = lines(studyCsv([row])).map((line) => line.split(","));
    const names = ["phase", "excluded_s", "beat_edits", "reference_mae_per_min", "clock_time", "notes"];
    expect(rows.map((cells) => names.map((name) => cells[header.indexOf(name)]))).toEqual([
      ["'=a", "4", "1", "0.5", "2025-03-01T22:30:00.000", "Coughed"],
      ["'=a", "14", "0", "", "2025-03-01T22:30:20.000", "Coughed"],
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
