import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Timeline } from "../../../../../wasm/src/readers/common/timing/timeline.ts";
import { random, range } from "../../../../support/text.ts";

function axisOf(stamps: number[]) {
  const timeline = new Timeline("a", { unitSeconds: 1 });
  for (const stamp of stamps) timeline.add(stamp);
  return timeline.finish();
}

const RATE = 256.3;
const COUNT = 40_000;
const next = random();
const packetEnd = (i: number, size: number) => (Math.floor(i / size) + 1) * size;
const delays = range(COUNT, next);

/** Each stamps sample `i`, and says how exactly it can show a gap's length, in samples. */
const CLOCKS: [string, (i: number) => number, number][] = [
  ["exact", (i) => i / RATE, 0],
  ["rounded to milliseconds", (i) => Math.round((1000 * i) / RATE) / 1000, 0],
  ["from Windows' 15.6 ms clock", (i) => Math.floor((64 * i) / RATE) / 64, 4],
  ["in whole seconds", (i) => Math.floor(i / RATE), 2],
  ["jittery", (i) => (i + 0.8 * (delays[i] - 0.5)) / RATE, 1],
  ["so jittery that they step back", (i) => (i + 6 * (delays[i] - 0.5)) / RATE, 4],
  [
    "one for each packet, late at random",
    (i) => packetEnd(i, 50) / RATE + 0.06 * delays[packetEnd(i, 50) / 50],
    16,
  ],
  ["in bursts", (i) => packetEnd(i, 50) / RATE + (i % 50) * 5e-5 + 0.02 * delays[packetEnd(i, 50) / 50], 8],
  ["in bursts that a serial line stretches", (i) => packetEnd(i, 25) / RATE + (i % 25) * 0.0015, 2],
  ["in bursts of two", (i) => packetEnd(i, 2) / RATE + (i % 2) * 1e-4, 1],
  [
    "with stalls that are caught up",
    (i) => (i % 5000 > 4500 ? packetEnd(i, 5000) - (5000 - (i % 5000)) / 50 : i) / RATE,
    1,
  ],
  [
    "with stalls that are caught up slowly",
    (i) => (i % 5000 > 4500 ? i + (5000 - (i % 5000)) / 2 : i) / RATE,
    1,
  ],
  ["with wild ones among them", (i) => (i % 977 === 0 ? 1e6 * (i % 2) - 5 : i / RATE), 0],
  ["missing here and there", (i) => (i % 311 === 0 ? Number.NaN : i / RATE), 0],
];

describe.each(CLOCKS)("stamps that are %s", (_, stamp, slack) => {
  it("give the rate, and no gap", () => {
    const axis = axisOf(range(COUNT, stamp));
    expect(axis.sampleRate).toBeCloseTo(RATE, 1);
    expect(axis).toMatchObject({ length: COUNT, warnings: [] });
  });

  it("give the same rate with gaps, which keep their place and length", () => {
    const axis = axisOf(range(COUNT, stamp).toSpliced(31_000, 3000).toSpliced(11_000, 1000));
    expect(axis.sampleRate).toBeCloseTo(RATE, 1);
    const shifts = axis.stretches.map(({ sample, position }) => position - sample);
    expect(shifts).toHaveLength(3);
    expect(Math.abs(shifts[1] - 1000)).toBeLessThanOrEqual(slack);
    expect(Math.abs(shifts[2] - 4000)).toBeLessThanOrEqual(slack);
    expect(Math.abs(axis.stretches[1].sample - 11_000)).toBeLessThanOrEqual(slack);
    expect(Math.abs(axis.stretches[2].sample - 30_000)).toBeLessThanOrEqual(slack);
  });
});

describe("a timeline", () => {
  it("gives a round rate where stamps in milliseconds allow it", () => {
    for (const rate of [100, 128, 130, 360, 512, 860, 1000, 1024, 2000, 2048]) {
      const axis = axisOf(range(30 * rate, (i) => Math.round((1000 * i) / rate) / 1000));
      expect(axis).toMatchObject({ sampleRate: rate, length: 30 * rate });
    }
  });

  it("puts every sample back in its place, whichever are lost", () => {
    const holes = fc.array(
      fc.record({ at: fc.integer({ min: 1, max: 48 }), length: fc.integer({ min: 1, max: 90 }) }),
    );
    fc.assert(
      fc.property(holes, (lost) => {
        const kept = range(5000, (i) => i).filter(
          (i) => !lost.some(({ at, length }) => i >= 100 * at && i < 100 * at + length),
        );
        const { sampleRate, length, stretches } = axisOf(kept.map((i) => i / 250));
        expect([sampleRate, length]).toEqual([250, 5000]);
        for (const { sample, position } of stretches) expect(position).toBe(kept[sample]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it.each([0.01, 0.08])("gives the true rate where a share of %d is lost at random", (share) => {
    const kept = range(COUNT, (i) => i).filter((i) => delays[i] > share || i < 9 || i > COUNT - 9);
    expect(axisOf(kept.map((i) => i / 360))).toMatchObject({ sampleRate: 360, length: COUNT });
  });

  it("joins the rows where the clock is set back, and warns", () => {
    const axis = axisOf(range(COUNT, (i) => i / 250 - (i > 9000 ? 3600 : 0) + (i > 20_000 ? 8 : 0)));
    expect(axis).toMatchObject({ sampleRate: 250, length: COUNT + 2000 });
    expect(axis.warnings).toContainEqual(expect.stringMatching(/steps back in 1 place/));
  });

  it("warns where the rate changes", () => {
    for (const later of [125, 230, 500]) {
      const axis = axisOf(range(100_000, (i) => (i < 50_000 ? i / 250 : 200 + (i - 50_000) / later)));
      expect(axis.warnings).not.toEqual([]);
    }
  });

  it("gives no rate for stamps that stand still", () => {
    expect(axisOf(range(COUNT, () => 1.7e12))).toMatchObject({ sampleRate: null, length: COUNT });
  });
});

it.each([Number.POSITIVE_INFINITY, Number.MAX_VALUE, -3.4e38])(
  "a last stamp of %d counts as none",
  (stamp) => {
    const timeline = new Timeline("a", { unitSeconds: 1 });
    for (let i = 0; i < 50; i++) timeline.add(i / 10, 25);
    timeline.add(stamp, 25);
    expect(timeline.finish()).toMatchObject({ length: 51 * 25, warnings: [] });
  },
);
