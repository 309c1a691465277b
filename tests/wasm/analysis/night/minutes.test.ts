import { describe, expect, test } from "vitest";
import { differences } from "../../../../wasm/src/base/statistics.ts";
import type { Update } from "../../../../wasm/src/base/types.ts";
import { createAnalyzer, createIntervalAnalyzer } from "../../../../wasm/src/engine/analyzer.ts";
import { type SimulatorOptions, simulate } from "../../../../wasm/src/engine/simulator.ts";
import {
  type Episode,
  NIGHT_SAMPLE_RATE,
  simulateNight,
} from "../../../../wasm/src/examples/night-simulation.ts";

const calm = (minutes: number): Episode => ({ minutes, rate: 14, heartRate: 60 });
const apneas = (minutes: number, cycle = 50): Episode => ({ ...calm(minutes), cycle });

const gathered = (updates: Update[]) => ({
  beats: updates.flatMap(({ beats }) => beats),
  minutes: updates.flatMap(({ minutes }) => minutes ?? []),
  periodic: updates.flatMap(({ periodicBreathing }) => periodicBreathing ?? []),
});

async function ofEcg(ecg: Float32Array, night = true, chunk = ecg.length) {
  const analyzer = await createAnalyzer({ sampleRate: NIGHT_SAMPLE_RATE, leads: ["II"], night });
  const updates: Update[] = [];
  for (let at = 0; at < ecg.length; at += chunk) updates.push(analyzer.push([ecg.subarray(at, at + chunk)]));
  return gathered([...updates, analyzer.finish()]);
}

async function ofIntervals(intervals: number[]) {
  const analyzer = await createIntervalAnalyzer({ night: true });
  return gathered([analyzer.push(intervals), analyzer.finish()]);
}

async function simulated(options: SimulatorOptions, seconds = 420) {
  return (await simulate({ sampleRate: NIGHT_SAMPLE_RATE, ...options }, seconds)).leads[0];
}

const { ecg } = await simulateNight([calm(15), apneas(15), calm(15)]);
const whole = await ofEcg(ecg);
const intervals = differences([0, ...whole.beats]);

describe("a run of obstructive apneas between calm sleep", () => {
  test.each([
    ["the ECG", async () => whole],
    ["its intervals", () => ofIntervals(intervals)],
    // Every seventh beat is missed.
    [
      "intervals with missed beats",
      () => ofIntervals(differences([0, ...whole.beats.filter((_, i) => i % 7 < 6)])),
    ],
  ])("shows in %s", async (_, analyze) => {
    const { minutes, periodic } = await analyze();
    expect(minutes.map(({ start }) => start)).toEqual(Array.from({ length: 45 }, (_, i) => 60 * i));
    const answers = (from: number, to: number) =>
      new Set(minutes.slice(from, to).map((one) => one.disturbed));
    expect([answers(0, 12), answers(17, 28), answers(34, 45)]).toEqual(
      [false, true, false].map((one) => new Set([one])),
    );
    expect(periodic).toHaveLength(1);
    expect(Math.abs(periodic[0].cycle - 50)).toBeLessThan(3);
    expect(Math.abs(periodic[0].start - 900)).toBeLessThanOrEqual(180);
    expect(Math.abs(periodic[0].end - 1800)).toBeLessThanOrEqual(180);
  });

  test("does not depend on the chunks", async () => {
    expect(await ofEcg(ecg, true, 777)).toEqual(whole);
  });

  test("is marked as periodic without the night too, and then has no minutes", async () => {
    expect(await ofEcg(ecg, false)).toEqual({ ...whole, minutes: [] });
  });

  test("streams, each minute within 4.5 min of its end", async () => {
    const analyzer = await createIntervalAnalyzer({ night: true });
    const delays = intervals.flatMap((interval, i) =>
      (analyzer.push([interval]).minutes ?? []).map(({ start }) => whole.beats[i] - start - 60),
    );
    expect(delays).toHaveLength(40);
    expect(Math.max(...delays)).toBeLessThan(270);
  });
});

test("5 min are enough, and 4 are not", async () => {
  const minutesOf = async (length: number) =>
    (await ofEcg((await simulateNight([apneas(length)])).ecg)).minutes;
  expect((await minutesOf(5)).map(({ disturbed }) => disturbed)).toEqual(Array(5).fill(true));
  expect((await minutesOf(4)).map(({ reason }) => reason)).toEqual(Array(4).fill("too-short"));
});

test.each<[string, SimulatorOptions]>([
  ["irregular-rhythm", { heart: { rhythm: "fibrillation" } }],
  ["fixed-rhythm", { heart: { rhythm: "paced" } }],
  ["ectopic-beats", { heart: { rhythm: "bigeminy" } }],
  ["bad-signal", { noise: { white: 2 } }],
])("gives no answer for %s", async (reason, options) => {
  const { minutes, periodic } = await ofEcg(await simulated(options));
  expect(minutes).toEqual(
    minutes.map(({ start }) => ({ start, probability: null, disturbed: null, reason })),
  );
  expect(minutes).toHaveLength(7);
  expect(periodic).toEqual([]);
});

test("a gap costs only its own minutes", async () => {
  const { minutes } = await ofEcg(
    ecg.slice().fill(Number.NaN, 300 * NIGHT_SAMPLE_RATE, 480 * NIGHT_SAMPLE_RATE),
  );
  const unanswered = minutes.filter(({ reason }) => reason);
  expect(unanswered.map(({ start, reason }) => [start, reason])).toEqual(
    [300, 360, 420].map((start) => [start, "bad-signal"]),
  );
});

describe("periodic breathing", () => {
  /** Breaths whose depth follows a sine, with a steady mean heart rate. */
  async function waxing(cycle: number, heart: SimulatorOptions["heart"] = {}) {
    const none = { rotation: 0, scaling: 0, heartRate: 0, baseline: 0 };
    const signal = await simulated({ coupling: none, heart }, 600);
    return signal.map((value, i) => {
      const angle = (2 * Math.PI * i) / NIGHT_SAMPLE_RATE;
      return value * (1 + 0.04 * (1 + Math.sin(angle / cycle)) * Math.sin(angle / 4));
    });
  }

  test.each([30, 60, 90, 120])("is found at a cycle of %d s", async (cycle) => {
    const { periodic } = await ofEcg(await waxing(cycle), false);
    expect(periodic).toMatchObject([{ start: 0, end: 600 }]);
    expect(Math.abs(periodic[0].cycle / cycle - 1)).toBeLessThan(0.06);
  });

  test.each(["paced", "fibrillation"] as const)(
    "is found in the QRS of a heart that is %s",
    async (rhythm) => {
      const { periodic } = await ofEcg(await waxing(60, { rhythm }), false);
      expect(periodic.map(({ cycle }) => Math.round(cycle / 10))).toEqual([6]);
    },
  );

  test.each([20, 240])("is not a cycle of %d s", async (cycle) => {
    expect((await ofEcg(await waxing(cycle), false)).periodic).toEqual([]);
  });

  test.each([3.3, 6, 15])(
    "is not steady breathing at %d/min, whose minutes are calm if it is of ordinary speed",
    async (rate) => {
      const { periodic, minutes } = await ofEcg(await simulated({ breathing: { rate, variation: 0.1 } }));
      expect(periodic).toEqual([]);
      if (rate === 15) expect(minutes.map(({ disturbed }) => disturbed)).toEqual(Array(7).fill(false));
    },
  );
});
