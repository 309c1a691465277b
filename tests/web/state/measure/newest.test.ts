import { expect, test } from "vitest";
import { mayMissNewer, newestOf } from "../../../../web/src/state/measure/newest.ts";

const chosen = { name: "export.zip/ecgs/ecg_2026-03-02.csv", time: "2026-03-02T19:15:00+01:00" };

test("the newest is found across time zones, and never among the undated", () => {
  const tokyo = { name: "b.csv", time: "2026-03-03T01:00:00+09:00" };
  expect(newestOf([{ name: "a.csv" }, tokyo, chosen])).toBe(chosen);
  expect(newestOf([{ name: "a.csv" }])).toBeUndefined();
});

test.each([
  ["export.zip/ecgs/ecg_2026-03-03.csv", true],
  ["export.zip/ecgs/ecg_2026-03-02_1.csv", true],
  ["export.zip/ecgs/latest.CSV", true],
  ["export.zip/ecgs/ecg_2026-03-01.csv", false],
  ["export.zip/ecgs/notes.json", false],
  ["export.zip/steps_2026-03-03.csv", false],
])("%s, which could not be read, may be newer: %s", (name, newer) => {
  expect(mayMissNewer(chosen, [chosen, { name }])).toBe(newer);
});
