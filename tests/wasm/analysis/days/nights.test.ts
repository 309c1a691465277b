import { describe, expect, test } from "vitest";
import { analyzeRecording } from "../../../../wasm/src/analysis/analyze.ts";
import { dayRows } from "../../../../wasm/src/analysis/days/rows.ts";
import { describeNights } from "../../../../wasm/src/analysis/night/describe.ts";
import { clockDoubt, nightsAndDays } from "../../../../wasm/src/analysis/night/sleep.ts";
import { findEpisodes } from "../../../../wasm/src/analysis/summaries/episodes.ts";
import { isMuchPeriodic, summarizePeriodic } from "../../../../wasm/src/analysis/summaries/periodic.ts";
import { batchRow, studyLines } from "../../../../wasm/src/export/study.ts";
import { memoryRecording } from "../../../../wasm/src/readers/common/memory-recording.ts";
import { HOLTER, HOUR, holterIntervals } from "../../../support/days.ts";

const { startTime } = HOLTER;
const recording = memoryRecording({
  name: "holter",
  format: "text",
  channels: [],
  intervals: holterIntervals(48),
  startTime,
});
const result = await analyzeRecording(recording, { night: true });
const under = (settings) => ({ ...result, ...describeNights({ ...result, settings }, result.night) });
const inHours = (spans) => spans.map(({ start, end }) => [start / HOUR, end / HOUR]);

test("each night has its own figures, and the days theirs", () => {
  expect(inHours(result.nights)).toEqual([
    [13, 21],
    [37, 45],
  ]);
  for (const { rate } of result.nights) expect(Math.abs(rate - HOLTER.rate.night)).toBeLessThan(0.5);
  expect(result.nights[0].disturbedPerHour).toBeLessThan(2);
  expect(Math.abs(result.nights[1].disturbedPerHour - 90 / 8)).toBeLessThan(2);
  expect(Math.abs(result.night.awake.rate.typical - HOLTER.rate.day)).toBeLessThan(0.5);
  expect(result.night.summary.minutes).toBe(2 * 480);
  expect(result.night.hours).toHaveLength(16);
});

test("the table by day dates a night by its evening, beside the day before it", () => {
  expect(
    dayRows(result).map(({ time, day, rate }) => [
      time,
      Math.round(day.typical),
      rate && Math.round(rate.typical),
    ]),
  ).toEqual([
    ["2024-03-04", 17, 13],
    ["2024-03-05", 17, 13],
    ["2024-03-06", 17, null],
  ]);
  expect(dayRows(under({ sleepHours: "01:00-07:00" }))[0].time).toBe("2024-03-04");
});

test("a phase has the figures of the sleep inside it", () => {
  const phases = [
    { name: "before", start: 0, end: 24 * HOUR },
    { name: "after", start: 24 * HOUR, end: 48 * HOUR },
    { name: "lunch", start: 2 * HOUR, end: 3 * HOUR },
  ];
  expect(
    studyLines([batchRow("a", { ...under({ phases }), phases: phases as never })]).map(
      ({ night }) => night.disturbedPerHour,
    ),
  ).toEqual([...result.nights.map(({ disturbedPerHour }) => disturbedPerHour), null]);
});

describe("episodes", () => {
  test.each([
    ["fast", HOLTER.fast],
    ["slow", HOLTER.slow],
  ])("the %s one is found to the minute", (kind, truth) => {
    const found = result.episodes.filter((episode) => episode.kind === kind);
    expect(found).toHaveLength(1);
    expect(Math.abs(found[0].start - truth.start)).toBeLessThan(60);
    expect(Math.abs(found[0].end - truth.end)).toBeLessThan(60);
    expect(Math.abs(found[0].rate - truth.rate)).toBeLessThan(0.5);
  });

  test("follow the user's limits", () => {
    const kinds = (episodeLimits) =>
      findEpisodes({ ...result, settings: { episodeLimits } }).map(({ kind }) => kind);
    expect(kinds({})).toEqual(["slow", "fast", "periodic"]);
    expect(kinds({ fast: 30, slow: 5 })).toEqual(["periodic"]);
    expect(kinds({ minutes: 20 })).toEqual(["fast", "periodic"]);
    for (const bad of [{ slow: 30 }, { minutes: 0 }, { fast: "24" }])
      expect(() => kinds(bad)).toThrow(/Episodes cannot/);
  });

  test("rest on reliable rates alone", () => {
    const estimates = result.estimates.map((estimate) => ({
      ...estimate,
      reliable: false,
      reason: "noise" as const,
    }));
    expect(findEpisodes({ ...result, estimates }).map(({ kind }) => kind)).toEqual(["periodic"]);
  });
});

describe("the nights", () => {
  const timed = (time: string | undefined, hours: number, settings = {}) =>
    ({ source: { startTime: time && `2024-03-04T${time}`, duration: hours * HOUR }, settings }) as never;
  const nights = (...args: Parameters<typeof timed>) => inHours(nightsAndDays(timed(...args)).nights);

  test("of a recording that one could sleep through are all of it, unless hours are given", () => {
    expect(nights("21:30:00", 11)).toEqual([[0, 11]]);
    expect(nights("21:30:00", 11, { sleepHours: "23:00-07:00" })).toEqual([[1.5, 9.5]]);
  });

  test("are cut by the recording's ends, and a scrap of one is neither night nor day", () => {
    expect(nights("03:00:00+09:00", 24)).toEqual([
      [0, 4],
      [20, 24],
    ]);
    const { nights: whole, days } = nightsAndDays(timed("06:00:00", 26));
    expect([inHours(whole), inHours(days)]).toEqual([[[17, 25]], [[1, 17]]]);
  });

  test("may lie in the day, or be given one by one", () => {
    expect(nights("06:00:00", 48, { sleepHours: "8 – 15.30" })).toEqual([
      [2, 9.5],
      [26, 33.5],
    ]);
    const sleepPeriods = [
      { start: 30 * HOUR, end: 50 * HOUR },
      { start: HOUR, end: 2 * HOUR },
    ];
    expect(nights(undefined, 40, { sleepPeriods })).toEqual([
      [1, 2],
      [30, 40],
    ]);
  });

  test("that were not given do not count as day", () => {
    expect(
      inHours(nightsAndDays(timed("10:00:00", 72, { sleep: { start: 13 * HOUR, end: 21 * HOUR } })).days),
    ).toEqual([[0, 13]]);
  });

  test("go by the user's clock where the file's is missing or UTC, and ask for it", () => {
    expect([undefined, "10:00:00Z", "10:00:00"].map((time) => clockDoubt(timed(time, 24)))).toEqual([
      "noClock",
      "utc",
      undefined,
    ]);
    expect(nights("10:00:00Z", 24, { startTime: "2024-03-04T19:00:00" })).toEqual([[4, 12]]);
  });

  test.each([
    ["10:00:00", { sleepHours: "late" }, /two times of day/],
    ["10:00:00", { sleepHours: "23:00-23:00" }, /two times of day/],
    ["10:00:00", { sleepHours: "23:00-07:00" }, /holds nothing/],
    [undefined, { sleepHours: "23:00-07:00" }, /need a clock/],
    [
      undefined,
      {
        sleepPeriods: [
          { start: 0, end: 90 },
          { start: 60, end: 120 },
        ],
      },
      /overlap/,
    ],
  ])("from %s are refused under %j", (time, settings, message) => {
    expect(() => nights(time, 5, settings)).toThrow(message);
  });
});

test("periodic breathing is much only if one night holds much of it", () => {
  const nightly = (minutes: number[]) => {
    const stretches = minutes.map((length, i) => ({
      start: 24 * HOUR * i,
      end: 24 * HOUR * i + 60 * length,
      cycle: 50,
    }));
    return isMuchPeriodic(
      summarizePeriodic(stretches, { start: 0, end: Number.POSITIVE_INFINITY }).periodicBreathing,
    );
  };
  expect([[12], Array(14).fill(12), [45], [4, 90, 4]].map(nightly)).toEqual([false, false, true, true]);
});
