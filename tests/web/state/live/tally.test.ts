import fc from "fast-check";
import { expect, test } from "vitest";
import { summarize } from "../../../../wasm/src/analysis/summaries/summary.ts";
import { Tally } from "../../../../web/src/state/live/tally.ts";

test("a running outcome is the summary of the same estimates in a file, to a tenth", () => {
  const estimates = Array.from({ length: 203 }, (_, i) => ({
    rate: 8 + ((i * 37) % 101) / 7,
    heartRate: i % 9 ? 60 + (i % 13) / 3 : null,
    reliable: i % 4 > 0,
  }));
  const tally = new Tally();
  for (const estimate of estimates) tally.add({ estimates: [estimate], pauses: [] });
  const { rate, heartRate, reliable } = summarize(estimates);
  const near = (value: number) => expect.closeTo(value, 1);
  expect(tally.outcome()).toEqual({
    rate: { typical: near(rate.typical), low: near(rate.low), high: near(rate.high) },
    heartRate: near(heartRate),
    reliable,
    pauses: 0,
  });
});

test("a recording without estimates has no figures", () => {
  expect(new Tally().outcome()).toEqual({ rate: null, heartRate: null, reliable: 0, pauses: 0 });
});

/** Windows of 32 s every 5 s, in runs that are reliable and unreliable in turn. */
function runsOf(...lengths: number[]) {
  return lengths
    .flatMap((length, i) => Array(length).fill(i % 2 === 0))
    .map((reliable, i) => ({ start: 5 * i, end: 5 * i + 32, rate: 15, heartRate: 60, reliable }));
}

function outcomeOf(estimates) {
  const tally = new Tally();
  for (const estimate of estimates) tally.add({ estimates: [estimate], pauses: [] });
  return tally.outcome();
}

test("stray reliable windows give no rate, and five steady minutes do", () => {
  expect(outcomeOf(runsOf(2, 100, 1, 50))).toMatchObject({ rate: null, reliable: 3 / 153 });
  expect(outcomeOf(runsOf(54, 500)).rate).toBeNull();
  expect(outcomeOf(runsOf(55, 500)).rate.typical).toBe(15);
});

test("it has a rate exactly when the file's summary has one", () => {
  const pair = fc.tuple(fc.integer({ min: 0, max: 30 }), fc.integer({ min: 1, max: 90 }));
  fc.assert(
    fc.property(fc.array(pair, { maxLength: 8 }), (pairs) => {
      const estimates = runsOf(...pairs.flat());
      expect(outcomeOf(estimates).rate).toEqual(summarize(estimates).rate);
    }),
    { numRuns: 500 },
  );
});
