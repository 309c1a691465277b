import { expect, test } from "vitest";
import { Pacer } from "../../../../../web/src/state/live/paced/pacer.ts";
import { atPace, paceOf, restorePlan, USUAL_PLAN } from "../../../../../web/src/state/live/paced/plan.ts";

const BOX = { inhale: 4, holdIn: 4, exhale: 4, holdOut: 4 };

function started(plan = {}) {
  const pacer = new Pacer();
  pacer.start(100, { ...USUAL_PLAN, ...plan });
  return pacer;
}

test("it goes through the four parts of a breath, and ends with a whole one", () => {
  const pacer = started({ pattern: BOX, minutes: 1 });
  expect([102, 106, 110, 114].map((time) => pacer.cue(time))).toEqual([
    { phase: "inhale", level: expect.closeTo(0) },
    { phase: "holdIn", level: 1 },
    { phase: "exhale", level: expect.closeTo(0) },
    { phase: "holdOut", level: -1 },
  ]);
  expect([99, 163.9, 164].map((time) => pacer.isRunning(time))).toEqual([false, true, false]);
});

test("a new pace begins with a breath in, and the session keeps its length", () => {
  const pacer = started();
  pacer.replan({ pattern: atPace(USUAL_PLAN.pattern, 10) }, 127);
  expect([pacer.cue(126).phase, pacer.cue(127).level, pacer.cue(130).level]).toEqual(["exhale", -1, 1]);
  expect(Math.abs(pacer.schedule.end - 400)).toBeLessThanOrEqual(3);
});

test("a new length or sound leaves the breath alone, and a length that has passed lets it finish", () => {
  const pacer = started();
  pacer.replan({ sound: true }, 123);
  pacer.replan({ sweep: false, minutes: 10 }, 124);
  expect(pacer.schedule.steps).toMatchObject([{ start: 100, end: 700 }]);
  pacer.replan({ sweep: false, minutes: 1 }, 203);
  expect(pacer.schedule.steps).toMatchObject([{ start: 100, end: 210 }]);
});

test("a sweep slows in six steps of whole breaths, in the proportions that were set", () => {
  const pacer = started({ pattern: { inhale: 4, holdIn: 0, exhale: 6, holdOut: 0 } });
  pacer.replan({ sweep: true }, 110);
  const { steps, start, end } = pacer.schedule;
  expect([start, end]).toEqual([110, 830]);
  expect(steps.map(({ pattern }) => paceOf(pattern))).toEqual(
    [7, 6.5, 6, 5.5, 5, 4.5].map((pace) => expect.closeTo(pace)),
  );
  expect(steps[4].pattern).toMatchObject({ inhale: expect.closeTo(4.8), exhale: expect.closeTo(7.2) });
  pacer.stop(300);
  expect(pacer.schedule.steps).toMatchObject([{ end: 230 }, { end: 300 }]);
});

test.each([
  null,
  "plan",
  { minutes: 5 },
  { minutes: 5, pattern: { ...BOX, inhale: "4" } },
  { minutes: 1e9, pattern: BOX },
])("a remembered plan of %j gives way to the usual one", (saved) =>
  expect(restorePlan(saved)).toBe(USUAL_PLAN),
);
