import { expect, test } from "vitest";
import { figuresByDay, markBreathRsa } from "../../../../wasm/src/analysis/summaries/day-by-day.ts";
import { loadEngine } from "../../../../wasm/src/engine/engine.ts";
import { breathRsa, figuresOf } from "../../../../wasm/src/engine/variability.ts";

const DAY = 86_400;
await loadEngine();

/** Ten minutes from each of three days, in which breaths of 4 s swing the intervals by 10, 20 and 30 ms. */
function threeDays() {
  const found = { estimates: [], beats: [], rejectedBeats: [], breaths: [], inhalation: "up" as const };
  [0, 1.5 * DAY, 3 * DAY - 600].forEach((origin, day) => {
    for (let time = 0; time < 600; time += 0.9 + 0.01 * (day + 1) * Math.cos((Math.PI * time) / 2))
      found.beats.push(origin + time);
    for (let start = origin; start < origin + 596; start += 4)
      found.breaths.push({ time: start + 2, start, end: start + 4, depth: 1, deep: false });
    for (let start = origin; start < origin + 568; start += 5)
      found.estimates.push({
        start,
        end: start + 32,
        rate: 15,
        confidence: 1,
        reliable: true,
        heartRate: 67,
      });
  });
  return found;
}

test("days pooled give what the whole would, and a short stretch is as it was", () => {
  const spans = [
    { start: 0, end: Number.POSITIVE_INFINITY },
    { start: 1.5 * DAY + 60, end: 1.5 * DAY + 400 },
  ];
  const [[whole, short], [pooled, cut]] = [figuresOf, figuresByDay].map((sumUp) => sumUp(threeDays(), spans));
  expect(cut).toEqual(short);
  expect(pooled.breaths).toBe(whole.breaths);
  for (const name of ["rmssd", "sdnn", "rsa", "hf"])
    expect(Math.abs(pooled[name] / whole[name] - 1), name).toBeLessThan(0.02);
});

test("each breath gets the RSA that it has in the whole", () => {
  const found = threeDays();
  markBreathRsa(found);
  expect(found.breaths.map(({ rsa }) => rsa ?? Number.NaN)).toEqual([...breathRsa(found)]);
  expect(found.breaths.filter(({ rsa }) => rsa > 0).length).toBeGreaterThan(400);
});
