import { describe, expect, test } from "vitest";
import { analyzeRecording } from "../../../../wasm/src/analysis/analyze.ts";
import { readScoredNight } from "../../../../wasm/src/analysis/night/scored.ts";
import { reviewed } from "../../../../wasm/src/analysis/review.ts";
import { createCheckpoint } from "../../../../wasm/src/base/progress.ts";
import { summaryText } from "../../../../wasm/src/cli/report.ts";
import { NIGHT_SAMPLE_RATE, simulateNight } from "../../../../wasm/src/examples/night-simulation.ts";
import { minutesCsv, nightCsv } from "../../../../wasm/src/export/night-tables.ts";
import { type MemoryChannel, memoryRecording } from "../../../../wasm/src/readers/common/memory-recording.ts";
import type { Annotation } from "../../../../wasm/src/readers/common/recording.ts";

const { ecg, oxygen, apneas } = await simulateNight([
  { minutes: 60, rate: 13, heartRate: 58 },
  { minutes: 20, rate: 16, heartRate: 66, cycle: 50 },
]);
const recording = memoryRecording({
  name: "night",
  format: "edf",
  channels: [
    { label: "ECG", unit: "mV", sampleRate: NIGHT_SAMPLE_RATE, samples: ecg },
    { label: "SaO2", unit: "%", sampleRate: 1, samples: oxygen },
  ],
  annotations: [
    { time: 0, duration: 3600, text: "Sleep stage 3" },
    { time: 3600, duration: 1200, text: "Sleep stage R" },
    ...apneas.map(({ start, end }) => ({ time: start, duration: end - start, text: "Obstructive Apnea" })),
  ],
});
const result = await analyzeRecording(recording, { night: true });
const rowsOf = (pieces: Iterable<string>) =>
  [...pieces]
    .join("")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));

test("sums up the night by hour and by stage, beside what the file scored", () => {
  const { summary, hours, stages } = result.night;
  expect(summary).toMatchObject({ minutes: 80, judgedMinutes: 80, scoredMinutes: 20 });
  expect(Math.abs(summary.disturbedMinutes - 20)).toBeLessThanOrEqual(3);
  expect(summary.disturbedPerHour).toBeCloseTo((summary.disturbedMinutes * 60) / 80);
  expect(summary.lowestOxygen).toBe(Math.min(...oxygen));
  expect(hours).toMatchObject([
    { start: 0, end: 3600, scoredMinutes: 0, lowestOxygen: 96 },
    { start: 3600, end: 4800, disturbedPerHour: 60 },
  ]);
  expect(Math.abs(hours[0].rate - 13)).toBeLessThan(0.5);
  expect(stages.map(({ stage, minutes }) => [stage, minutes])).toEqual([
    ["R", 20],
    ["N3", 60],
  ]);
});

test("a sleep period withholds the answers outside it, and can be taken back", () => {
  const early = reviewed(result, { ...result.settings, sleep: { start: 600, end: 3000 } });
  expect(early.night.summary).toMatchObject({ minutes: 40, disturbedMinutes: 0, disturbedPerHour: 0 });
  expect(early.night.minutes[70]).toMatchObject({ disturbed: null, reason: "outside-sleep" });
  expect(reviewed(early, result.settings).night).toEqual(result.night);
});

test.each([
  { start: 5000, end: 6000 },
  { start: 60, end: 60 },
  { start: -1, end: 60 },
  { start: "0", end: 60 },
])("refuses the sleep period %j", (sleep) => {
  const change = () => reviewed(result, { ...result.settings, sleep: sleep as never });
  expect(change).toThrow(expect.objectContaining({ code: "bad-sleep-period" }));
});

test("gives no figure per hour where most minutes have no answer", async () => {
  const intervals = Float64Array.from([
    ...result.beats.slice(1, 600).map((time, i) => time - result.beats[i]),
    -3600,
  ]);
  const gappy = await analyzeRecording(
    memoryRecording({ name: "rr", format: "text", channels: [], intervals }),
    { night: true },
  );
  expect(gappy.night.summary.judgedMinutes).toBeGreaterThan(5);
  expect(gappy.night.summary.disturbedPerHour).toBeNull();
  expect(summaryText(gappy)).toMatch(
    /too few minutes have an answer[\s\S]*mostly for missing or noisy signal/,
  );
});

test("names excluded minutes as such", async () => {
  const { night } = await analyzeRecording(recording, { night: true, exclude: [{ start: 600, end: 4800 }] });
  expect(new Set(night.minutes.slice(10).map(({ reason }) => reason))).toEqual(new Set(["excluded"]));
  expect(night.summary.disturbedPerHour).toBe(0);
});

test("the ordinary summary tells of periodic breathing, and has no night", async () => {
  const plain = await analyzeRecording(recording, { phases: [{ name: "early", start: 0, end: 3000 }] });
  expect(plain).not.toHaveProperty("night");
  expect(plain).not.toHaveProperty("minutes");
  expect(plain.phases[0].summary).not.toHaveProperty("periodicBreathing");
  const cycle = (apneas.at(-1).start - apneas[0].start) / (apneas.length - 1);
  const [, told] = /Periodic breathing +waxes and wanes about every (\d+) s/.exec(summaryText(plain));
  expect(Math.abs(Number(told) / cycle - 1)).toBeLessThan(0.06);
  expect(() => nightCsv(plain)).toThrow(/--night/);
});

test("the tables have a row per minute, and per hour and stage", () => {
  const minutes = rowsOf(minutesCsv(result));
  expect(minutes).toHaveLength(81);
  expect(minutes[71]).toEqual([
    "4200",
    expect.any(String),
    "true",
    "",
    expect.stringMatching(/^[45]\d/),
    "R",
  ]);
  expect(rowsOf(nightCsv(result)).map(([part]) => part)).toEqual([
    "part",
    "sleep period",
    "hour 1",
    "hour 2",
    "stage R",
    "stage N3",
  ]);
});

describe("what a file scored", () => {
  const read = (annotations: Annotation[], channels: MemoryChannel[] = []) =>
    readScoredNight(
      memoryRecording({ name: "x", format: "edf", channels, annotations }),
      { duration: 120, sampleRate: 250 },
      createCheckpoint(),
    );
  const epochs = (texts: string[], source?: string) =>
    texts.map((text, i) => ({ time: 30 * i, text, source }));

  test.each([
    [["Sleep stage W", "Sleep stage 2", "Sleep stage 2", "Sleep stage 4"]],
    [["Wake", "N2", "NREM 2", "N3"]],
    [["Stage - W", "Stage - N2", "stage2", "SLEEP-S4"]],
  ])("reads the stages %j", async (texts) => {
    expect((await read(epochs(texts))).stages).toEqual([
      { start: 0, end: 30, stage: "W" },
      { start: 30, end: 90, stage: "N2" },
      { start: 90, end: 120, stage: "N3" },
    ]);
  });

  test("reads the MIT-BIH Polysomnographic Database's notes", async () => {
    expect(await read(epochs(["1 L", "MT", "R OA", "R"], "st"))).toEqual({
      stages: [
        { start: 0, end: 30, stage: "N1" },
        { start: 60, end: 120, stage: "R" },
      ],
      events: [{ start: 60, end: 90, text: "R OA" }],
    });
  });

  test("reads Apnea-ECG's minutes, and takes no beat or trigger for an event or a stage", async () => {
    const marks = [
      { time: 0, text: "N", beat: true },
      { time: 60, text: "A", beat: true },
    ];
    expect((await read(marks.map((mark) => ({ ...mark, source: "apn" })))).events).toEqual([
      { start: 60, end: 120, text: "A" },
    ]);
    expect(await read([...marks, ...epochs(["1", "R", "S1", "Remove mask"])])).toEqual({});
  });

  test("keeps the lowest SpO2 of each 10 s, but not that of a probe that is off", async () => {
    const samples = Float32Array.from([97, 91, 0, 95, 0, 127, 88]);
    const { oxygen } = await read([], [{ label: "SpO2", unit: "%", sampleRate: 0.2, samples }]);
    expect(oxygen.values).toEqual([91, 95, null, 88]);
  });
});
