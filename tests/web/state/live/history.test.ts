import { expect, test } from "vitest";
import { toUpdate } from "../../../../wasm/src/engine/update.ts";
import { History, KEPT, Ring } from "../../../../web/src/state/live/history.ts";
import { currentEstimate, heartRateOf, qualityOf } from "../../../../web/src/state/live/vitals.ts";

const METHOD = { window: 32, step: 5 };
const series = (length: number, step: number) => Array.from({ length }, (_, i) => (i + 1) * step);

function historyOf(duration: number, update: object) {
  const history = new History();
  history.duration = duration;
  history.addUpdate({ ...toUpdate([]), ...update });
  return history;
}

test("a ring shows no old sample in a gap, nor beyond what it keeps", () => {
  const ring = new Ring(1, 4);
  ring.write([1, 2, 3, 4]);
  ring.write([7], 6);
  expect([...ring.between(2, 8).values]).toEqual([Number.NaN, 4, Number.NaN, Number.NaN, 7, Number.NaN]);
});

test("a night of results leaves only the last minutes", () => {
  const history = historyOf(28_800, {
    beats: series(28_800, 1),
    estimates: series(5760, 5).map((end) => ({ end })),
  });
  expect([history.beats.length, history.estimates.length]).toEqual([KEPT.results + 1, KEPT.results / 5 + 1]);
});

test("an estimate stops being current when its successor is overdue, or the signal was out since", () => {
  const estimates = [{ end: 32 }];
  expect(currentEstimate(historyOf(45, { estimates }), METHOD, 0)).toBe(estimates[0]);
  expect(currentEstimate(historyOf(60, { estimates }), METHOD, 0)).toBeNull();
  expect(currentEstimate(historyOf(45, { estimates }), METHOD, 40)).toBeNull();
});

test("heart rate and quality follow the recent beats", () => {
  const beats = series(25, 0.8);
  const read = (history: History) => [heartRateOf(history), qualityOf(history, null)];
  expect(read(historyOf(3, {}))).toEqual([null, "unknown"]);
  expect(read(historyOf(22, { beats }))).toEqual([75, "good"]);
  expect(read(historyOf(22, { beats, rejectedBeats: beats.slice(-4) }))).toEqual([75, "fair"]);
  expect(read(historyOf(22, { beats, rejectedBeats: beats }))).toEqual([null, "poor"]);
  expect(read(historyOf(40, { beats }))).toEqual([null, "poor"]);
});
