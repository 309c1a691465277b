import fc from "fast-check";
import { expect, test } from "vitest";
import { conclude } from "../../../../wasm/src/analysis/measurement/stopping-rule.ts";

/** Windows on the default grid, from pairs of a rate and a confidence, or from a reason. */
const windows = (...looks) =>
  looks.map((look, i) => {
    const [rate, confidence] = typeof look === "string" ? [31, 0.2] : look;
    const doubt = typeof look === "string" ? { reliable: false, reason: look } : { reliable: true };
    return { start: 5 * i, end: 5 * i + 32, rate, confidence, heartRate: 70, ...doubt };
  });
const unclear = (count) => Array(count).fill("unclear-breathing");

test("one very sure window is enough, and a less sure one waits for others that agree", () => {
  expect(conclude(windows([15, 0.995]), 90)).toMatchObject({ rate: 15, duration: 32, reason: null });
  expect(conclude(windows([15, 0.96]), 90)).toBeNull();
  expect(conclude(windows([15, 0.97], [16, 0.96]), 90)).toEqual({
    rate: 15.5,
    confidence: 0.96,
    reliable: true,
    reason: null,
    heartRate: 70,
    window: { start: 0, end: 37 },
    duration: 37,
  });
  expect(conclude(windows([15, 0.96], [18, 0.96]), 90)).toBeNull();
});

test("a lucky window among doubtful ones gives no rate, also when the time is up", () => {
  const lucky = windows(...unclear(4), [15, 0.9], ...unclear(5), [15, 0.9]);
  expect(conclude(lucky.slice(0, 10), 90)).toBeNull();
  expect(conclude(lucky, 90)).toMatchObject({
    rate: null,
    heartRate: null,
    reliable: false,
    reason: "unclear-breathing",
    duration: 90,
  });
});

test("the reason is the commonest, and a rate that never settles is unclear", () => {
  expect(conclude(windows("gap", "noise", "noise"), 90, 44).reason).toBe("noise");
  expect(conclude(windows([10, 0.9], [14, 0.9]), 90, 40).reason).toBe("unclear-breathing");
  expect(conclude([], 90, 12)).toMatchObject({ reason: "too-short", duration: 12 });
});

test("the single window of a short recording counts if it is reliable", () => {
  const [clip] = windows([15, 0.85]);
  expect(conclude([{ ...clip, end: 30 }], 90, 30)).toMatchObject({
    rate: 15,
    confidence: 0.85,
    duration: 30,
  });
});

test("a window counts only if it began after the start, and its estimate is due within the limit", () => {
  const late = windows(...unclear(2), [15, 1]);
  expect([45, 50].map((limit) => conclude(late, limit).rate)).toEqual([null, 15]);
  expect(conclude([{ ...late[2], start: -1, end: 31 }], 90)).toBeNull();
});

test("a conclusion comes within the limit, and later estimates never change it", () => {
  const look = fc.oneof(
    fc.constant("noise"),
    fc.tuple(fc.integer({ min: 12, max: 16 }), fc.double({ min: 0.8, max: 1, noNaN: true })),
  );
  const property = fc.property(
    fc.array(look, { minLength: 25, maxLength: 25 }),
    fc.integer({ min: 45, max: 120 }),
    (looks, limit) => {
      const all = windows(...looks);
      const count = all.findIndex((_, i) => conclude(all.slice(0, i + 1), limit)) + 1;
      expect(all[count - 1].end + 8).toBeLessThanOrEqual(limit);
      expect(conclude(all, limit, 160)).toEqual(conclude(all.slice(0, count), limit));
    },
  );
  fc.assert(property, { seed: 1 });
});

test("a try without a rate has a rough one, if half its windows have a range and that is narrow", () => {
  const ranged = (low, high, count, reason = "unclear-breathing") =>
    windows(...Array(4).fill(reason)).map((look, i) => (i < count ? { ...look, low, high } : look));
  const rough = (looks) => conclude(looks, 90, 50).rough;
  expect(conclude(ranged(27, 35, 2), 90, 50)).toMatchObject({
    rate: null,
    reliable: false,
    rough: { rate: 31, low: 27, high: 35 },
  });
  expect(rough(ranged(27, 35, 1))).toBeUndefined();
  expect(rough(ranged(24, 35, 4))).toBeUndefined();
  expect(rough(ranged(27, 35, 4, "pause"))).toBeUndefined();
  expect(rough([])).toBeUndefined();
});
