import { expect, test } from "vitest";
import { compareWithReference, poolComparisons } from "../../../wasm/src/evaluate/index.ts";
import { range } from "../../support/text.ts";

/** A breath every 5 s: 12 a minute. */
const STEADY = range(100, (i) => 5 * i);

function compare(rates: (number | null)[], reference = {}, result = {}) {
  const estimates = rates.map((rate, i) => ({ start: 30 * i, end: 30 * i + 30, rate, reliable: i === 0 }));
  return compareWithReference(
    { estimates, beats: [], waveform: new Float32Array(0), ...result },
    { breaths: [STEADY], breathArtifacts: [], beats: [], beatArtifacts: [], ...reference },
  );
}

test("the measures of errors of -1, 0 and 4 are those worked out by hand", async () => {
  const { rate, beats, delay, pairs } = await compare([11, 12, 16, null]);
  const sd = Math.sqrt(7);
  expect(rate).toEqual({
    windows: 4,
    coverage: 0.75,
    heldMae: 9 / 4,
    reliableCoverage: 0.25,
    all: {
      windows: 3,
      mae: expect.closeTo(5 / 3),
      rmse: expect.closeTo(Math.sqrt(17 / 3)),
      within10Percent: 2 / 3,
      within2: 2 / 3,
      over5: 0,
      bias: 1,
      limits: [expect.closeTo(1 - 1.96 * sd), expect.closeTo(1 + 1.96 * sd)],
    },
    reliable: {
      windows: 1,
      mae: 1,
      rmse: 1,
      within10Percent: 1,
      within2: 1,
      over5: 0,
      bias: -1,
      limits: null,
    },
    range: { answered: 0, covered: null, medianWidth: null, roughOrReliable: 0.25 },
    calibration: expect.any(Array),
    eA: { mean: expect.closeTo(1000 / 60), sd: expect.closeTo((1000 * sd) / 60) },
    eR: { mean: expect.closeTo(100 / 12), sd: expect.closeTo((100 * sd) / 12) },
  });
  expect(pairs[3]).toMatchObject({
    start: 90,
    end: 120,
    reference: 12,
    estimate: null,
    held: 16,
    reliable: false,
  });
  expect([beats, delay]).toEqual([null, null]);
});

test("a window has no reference with under three breaths, in an artifact, or where raters disagree", async () => {
  const starts = async (reference) =>
    (await compare([12, 12, 12], reference)).pairs.map(({ start }) => start);
  expect(await starts({ breaths: [[1, 6, 11, 35, 40]] })).toEqual([0]);
  expect(await starts({ breathArtifacts: [{ start: 59, end: 61 }] })).toEqual([0]);
  expect(await starts({ breaths: [STEADY, [...STEADY, 42, 47].sort((a, b) => a - b)] })).toEqual([0, 60]);
  expect((await compare([12], { breaths: [] })).rate).toBeNull();
});

test("the delay correction moves the reference for eA and eR alone", async () => {
  const wave = (delay: number) => new Float32Array(range(400, (i) => Math.sin(i / 4 - delay)));
  // From 30 to 60 s the breaths give 10/min. From 29.25 to 59.25 s they give 12/min.
  const reference = { breaths: [[29.5, 32.5, 38.5, 44.5]], waveform: wave(0) };
  const { delay, rate } = await compare([null, 12], reference, { waveform: wave(0.75) });
  expect([delay, rate.all.bias, rate.eA.mean]).toEqual([0.75, 2, 0]);
});

test("beats match labels one to one within 150 ms, outside artifacts and exclusions", async () => {
  const { beats } = await compare(
    [],
    { beats: [1, 2, 3, 4, 5, 8, 9], beatArtifacts: [{ start: 7, end: 8.5 }] },
    { beats: [0.9, 1.1, 2.2, 3, 4.14, 5.5, 7.5], settings: { exclude: [{ start: 8.5, end: 10 }] } },
  );
  expect(beats).toEqual({
    truePositives: 3,
    falsePositives: 3,
    falseNegatives: 2,
    sensitivity: 0.6,
    positivePredictivity: 0.5,
    detectionErrorRate: 1,
    f1: 6 / 11,
  });
});

test("over recordings, windows are pooled, and eR is the mean of their means", async () => {
  const { rate } = poolComparisons([await compare([12, 12, 12]), await compare([18])]);
  expect([rate.windows, rate.all.mae, rate.eR]).toEqual([4, 1.5, { mean: 25, sd: 0 }]);
});
