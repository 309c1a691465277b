import { expect, test } from "vitest";
import { describeNights } from "../../../wasm/src/analysis/night/describe.ts";
import { summarize } from "../../../wasm/src/analysis/summaries/summary.ts";
import { resultReport } from "../../../wasm/src/export/sheet/report.ts";
import { english } from "../../../wasm/src/export/sheet/texts.ts";
import { translate } from "../../../web/src/strings/index.ts";
import { adviceOnResult } from "../../../web/src/strings/wording.ts";

const DAY = 86_400;

/** Two weeks from 10:00, with a window every 5 min, an episode of its own length each day, and one bad night. */
function patch() {
  const estimates = Array.from({ length: (14 * DAY) / 300 }, (_, i) => {
    const rate = ((i / 12 + 11) % 24 < 8 ? 13 : 17) + Math.sin(i) + (i > 2700 && i < 3300 ? 4 : 0);
    return {
      start: 300 * i,
      end: 300 * i + 32,
      rate,
      low: rate - 1,
      high: rate + 1,
      confidence: 1,
      reliable: true,
      heartRate: 60,
    };
  });
  const minutes = Array.from({ length: (14 * DAY) / 60 }, (_, i) => ({
    start: 60 * i,
    probability: Number(i >= 2300 && i < 2420),
    disturbed: false,
  }));
  const episodes = Array.from({ length: 14 }, (_, day) => ({
    kind: "fast",
    start: DAY * day,
    end: DAY * day + 600 + 60 * day,
    rate: 26,
  }));
  const source = {
    name: "patch",
    format: "edf",
    sampleRate: 250,
    channels: ["II"],
    duration: 14 * DAY,
    startTime: "2024-03-04T10:00:00",
  };
  const found = { estimates, pauses: [], settings: {}, source };
  const summary = { ...summarize(estimates), periodicBreathing: { seconds: 7200, cycle: 50 } };
  return {
    ...found,
    ...describeNights(found, { minutes, scored: {} }),
    summary,
    episodes,
    warnings: [],
    method: "fusion",
    version: "1",
  } as never;
}

test("the report of two weeks has every day, the worst night and the longest episodes", () => {
  const { figures, tables } = resultReport(english, patch());
  expect(figures[2]).toMatchObject({ value: "15", note: "5 Mar · all nights together 1" });
  expect(tables[0].rows).toHaveLength(15);
  expect(tables[1].rows.at(-1).name).toBe("Sun 17 Mar 2024 10:00–10:23");
  expect(tables[1].footnote).toContain(`And ${14 - tables[1].rows.length} shorter.`);
});

test("only a sitting is advised to keep still", () => {
  const summary = { rate: null, reliable: 0, reasons: { "unclear-breathing": 1 } };
  const advice = (duration: number, more = {}) =>
    adviceOnResult((key, values) => translate({}, key, values), {
      summary,
      source: { duration },
      ...more,
    } as never);
  const all = [advice(600), advice(8 * 3600), advice(600, { night: {} }), advice(600, { workout: {} })];
  expect(all.map((text) => /sit still/.test(text))).toEqual([true, false, false, false]);
});
