import { expect, test } from "vitest";
import { parseMinute, typedMinute } from "../../../web/src/screens/night/times.ts";

const TEN_PM = 22 * 3600;

test("a time of day is its first occurrence, across midnight too", () => {
  expect(parseMinute("23:30", TEN_PM, 0)).toBe(1.5 * 3600);
  expect(parseMinute("6.15", TEN_PM, 0)).toBe(8.25 * 3600);
  expect(parseMinute("23:30", TEN_PM, 2 * 3600)).toBe(25.5 * 3600);
});

test("without a clock, it is hours and minutes since the start", () => {
  expect(parseMinute("7:05", undefined, 0)).toBe(7 * 3600 + 300);
});

test.each(["", "late", "1:75", "25:00"])("%j is no time of day", (text) => {
  expect(parseMinute(text, TEN_PM, 0)).toBeNaN();
});

test.each([0, 7200, 30 * 3600, 80 * 3600])("%d s are read back as they are shown", (seconds) => {
  for (const clock of [TEN_PM, undefined])
    expect(parseMinute(typedMinute(seconds, clock, -60), clock, -60)).toBe(seconds);
});

test("the times that the axis shows are read", () => {
  const NIGHT = 8 * 3600;
  const read = (text: string, latest: number) => parseMinute(text, undefined, 0, latest);
  expect(["0:00", "10:00", "30:00", "1:00:00", "7:30:00"].map((text) => read(text, NIGHT))).toEqual([
    0, 600, 1800, 3600, 27_000,
  ]);
  expect([read("5:00", 2400), read("9:00", NIGHT), read("30:00", 9 * NIGHT)]).toEqual([
    300,
    9 * 3600,
    30 * 3600,
  ]);
  expect(
    ["23:30:00", "day 2 23:30", "23:30:00 (day 2)", "day 2"].map(
      (text) => parseMinute(text, TEN_PM, 0) / 3600,
    ),
  ).toEqual([1.5, 25.5, 25.5, 2]);
});
