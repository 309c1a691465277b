import { expect, test } from "vitest";
import { analyzeRecording } from "../../../../wasm/src/analysis/analyze.ts";
import { reviewed } from "../../../../wasm/src/analysis/review.ts";
import { describeWorkout, looksLikeWorkout } from "../../../../wasm/src/analysis/workout/describe.ts";
import { WORKOUT_EXAMPLE } from "../../../../wasm/src/examples/workout.ts";
import { english } from "../../../../wasm/src/export/sheet/texts.ts";
import { workoutSheet } from "../../../../wasm/src/export/sheet/workout.ts";

/** Ten minutes of rising effort and three of rest. Above 25/min the rates are only rough. */
function ramp(change = (estimate) => estimate, sampleRate: number | null = null) {
  const estimates = Array.from({ length: 156 }, (_, i) => {
    const time = 5 * i + 16;
    const effort = time <= 601 ? time / 601 : Math.exp((601 - time) / 120);
    const rate = 15 + 35 * effort;
    const doubt = rate > 25 && { reliable: false, reason: "unclear-breathing" };
    const window = { start: time - 16, end: time + 16, confidence: 0.9, reliable: true, ...doubt };
    return change({ ...window, rate, low: rate - 3, high: rate + 3, heartRate: 80 + 100 * effort });
  });
  return { estimates, settings: {}, source: { duration: 807, sampleRate } } as never;
}

const sheetOf = (found) => workoutSheet(english, found, describeWorkout(found, {}));

test("finds the peak and the fall after it in rough rates, and says that they are rough", () => {
  const { peak, recovery } = describeWorkout(ramp(), {});
  expect(peak.rate.rough).toBe(true);
  expect(Math.abs(peak.rate.typical - 50)).toBeLessThan(1);
  expect(peak.rate.high - peak.rate.low).toBeCloseTo(6);
  expect(Math.abs(recovery[0].time - 601)).toBeLessThanOrEqual(5);
  expect(Math.abs(recovery[2].rate.typical - (15 + 35 / Math.E))).toBeLessThan(1);
  const [peakFigure, , fall] = sheetOf(ramp()).figures;
  expect(peakFigure).toMatchObject({ value: expect.stringMatching(/^about (49|50)$/), doubtful: true });
  expect(fall).toMatchObject({ value: expect.stringMatching(/^about 2[0-2]$/), doubtful: true });
});

test("neither a stray window nor a wide guess makes the peak", () => {
  const stray = (estimate) =>
    estimate.start === 200 ? { ...estimate, rate: 65, low: 64, high: 66 } : estimate;
  expect(describeWorkout(ramp(stray), {}).peak.rate.typical).toBeLessThan(51);
  const guessed = ramp((estimate) => (estimate.rate > 35 ? { ...estimate, low: 20, high: 60 } : estimate));
  expect(describeWorkout(guessed, {}).peak.rate.typical).toBeLessThanOrEqual(35);
  expect(sheetOf(guessed).remarks[0].text).toMatch(/true peak may be higher/);
});

test("a workout that stops at its hardest has no recovery", () => {
  const found: { estimates: unknown[] } = ramp();
  found.estimates.length = 117;
  expect(describeWorkout(found as never, {}).recovery).toEqual([]);
});

test("a raised pulse makes a workout, but not an ECG's that is fast throughout or irregular", () => {
  const fast = (estimate) => ({ ...estimate, heartRate: 130 });
  const calm = (estimate) => ({ ...estimate, heartRate: estimate.heartRate / 2 });
  const irregular = (estimate) => ({ ...estimate, reason: "irregular-rhythm" });
  const all = [ramp(), ramp(undefined, 250), ramp(fast), ramp(fast, 250), ramp(calm), ramp(irregular)];
  expect(all.map(looksLikeWorkout)).toEqual([true, true, true, false, false, false]);
});

test("the example has a row for each lap, with its power, until the user gives phases", async () => {
  const recording = await WORKOUT_EXAMPLE.open();
  const result = await analyzeRecording(recording);
  expect(result.workout.laps.map(({ power }) => 10 * Math.round(power / 10))).toEqual([
    50, 90, 130, 170, 210, 250, 290, 30, 30,
  ]);
  // The script peaks at about 50/min.
  expect(Math.abs(result.workout.peak.rate.typical - 50)).toBeLessThan(3);
  expect(Math.abs(result.workout.recovery[0].time - 840)).toBeLessThan(25);
  const phases = [{ name: "Warm-up", start: 0, end: 240 }];
  expect(reviewed(result, { ...result.settings, phases }).workout.laps).toMatchObject(phases);
  expect(await analyzeRecording(recording, { workout: false })).not.toHaveProperty("workout");
});
