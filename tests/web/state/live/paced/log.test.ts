import { expect, test } from "vitest";
import { createAnalyzer, createIntervalAnalyzer } from "../../../../../wasm/src/engine/analyzer.ts";
import { simulate } from "../../../../../wasm/src/engine/simulator.ts";
import { History } from "../../../../../web/src/state/live/history.ts";
import { PacedLog } from "../../../../../web/src/state/live/paced/log.ts";
import { Pacer } from "../../../../../web/src/state/live/paced/pacer.ts";
import { atPace, USUAL_PLAN } from "../../../../../web/src/state/live/paced/plan.ts";
import { mainStep, paceOfStep, shareInStep, wasKept } from "../../../../../web/src/storage/paced.ts";

const RATE = 130;
const START = 40;

/** Plays a simulated person through the engine, with a session from 40 s. `drift` is the device's clock over the page's. */
async function session(plan: object, person: object, seconds: number, drift = 1) {
  const { leads } = await simulate({ sampleRate: RATE, ...person }, seconds);
  const analyzer = await createAnalyzer({ sampleRate: RATE, leads: ["ECG"] });
  return follow(
    plan,
    seconds,
    (second) => analyzer.push([leads[0].subarray(RATE * second, RATE * (second + 1))]),
    drift,
  );
}

async function follow(plan: object, seconds: number, updateAt, drift = 1) {
  const [pacer, log, history] = [new Pacer(), new PacedLog(), new History()];
  for (let second = 0; second < seconds; second++) {
    if (second === START) pacer.start(1000 + START / drift, { ...USUAL_PLAN, ...plan });
    log.follow(pacer.schedule, second + 1, 1000 + (second + 1) / drift);
    const update = updateAt(second);
    history.addUpdate(update);
    log.add(update, history);
  }
  // It must have ended by itself.
  await expect.poll(() => log.pending).toBe(false);
  return log;
}

test.each([
  [6, 6, 0.9, 1],
  [3.75, 3.75, 0.9, 1],
  [6, 6.5, 0, 0.5],
  [6, 12, 0, 0],
  [6, 15, 0, 0],
])(
  "at a pace of %f, someone who breathes %f/min is in step for %f to %f",
  async (pace, rate, least, most) => {
    const plan = { minutes: 2, pattern: atPace(USUAL_PLAN.pattern, pace) };
    const { sessions } = await session(plan, { breathing: { rate, variation: 0 } }, 190);
    const [{ steps }] = sessions;
    expect(steps[0].rate).toBeCloseTo(rate, 0);
    expect(shareInStep(steps)).toBeGreaterThanOrEqual(least);
    expect(shareInStep(steps)).toBeLessThanOrEqual(most);
  },
);

test("noise gets no verdict", async () => {
  const { sessions } = await session({ minutes: 1 }, { breathing: { rate: 6 }, noise: { white: 2 } }, 130);
  expect([shareInStep(sessions[0].steps), sessions[0].steps[0].swing]).toEqual([null, null]);
});

test("a device's clock that is 2% fast does not put the breaths out of step", async () => {
  const { sessions } = await session({}, { breathing: { rate: 6 / 1.02, variation: 0 } }, 380, 1.02);
  expect(sessions[0].steps).toMatchObject([{ start: expect.closeTo(40, 1), end: expect.closeTo(346, 1) }]);
  expect(shareInStep(sessions[0].steps)).toBe(1);
});

test("a sweep names the pace with the largest swing among those that were kept", async () => {
  // A strap's wearer, whose intervals swing by so many ms. At 6.5 they are off the pace, with the largest swing of all.
  const script = [
    [7, 80],
    [8, 300],
    [6, 140],
    [5.5, 200],
    [5, 140],
    [4.5, 100],
  ];
  const analyzer = await createIntervalAnalyzer();
  let [time, breaths] = [0, 0];
  const { sessions } = await follow({ sweep: true }, 790, (second) => {
    const intervals = [];
    while (time < second) {
      const [rate, swing] = script[Math.min(5, Math.max(0, Math.floor((time - START) / 120)))];
      intervals.push(0.9 + (swing / 2000) * Math.cos(2 * Math.PI * breaths));
      time += intervals.at(-1);
      breaths += (intervals.at(-1) * rate) / 60;
    }
    return analyzer.push(intervals);
  });
  expect(sessions[0].steps.map(wasKept)).toEqual([true, false, true, true, true, true]);
  const best = mainStep(sessions[0]);
  expect(paceOfStep(best)).toBe(5.5);
  expect(Math.abs(best.swing - 200)).toBeLessThan(10);
  expect(mainStep({ sweep: true, steps: sessions[0].steps.slice(0, 2) })).toBeUndefined();
});

test("a session under way is known with its pace, and one of under four breaths leaves nothing", async () => {
  const [pacer, log] = [new Pacer(), new PacedLog()];
  pacer.start(10);
  log.follow(pacer.schedule, 20, 20);
  pacer.stop(25);
  log.follow(pacer.schedule, 26, 26);
  await expect.poll(() => [log.pending, log.soFar]).toEqual([false, []]);
  pacer.start(30);
  log.follow(pacer.schedule, 90, 90);
  expect(log.soFar).toMatchObject([{ steps: [{ start: 30, end: 90, pattern: { inhale: 5 }, judged: 0 }] }]);
});
