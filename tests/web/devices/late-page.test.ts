import { expect, test } from "vitest";
import { singleLead } from "../../../web/src/devices/packet.ts";
import { RateRefiner } from "../../../web/src/devices/rate-refiner.ts";
import { watchClock } from "./watch-clock.ts";

const CLOCKS = {
  fixed: { kind: "fixed", nominal: 250 },
  stamped: { kind: "timestamps", nominal: 250 },
  measured: { kind: "arrival", nominal: 250, min: 100, max: 2048 },
};

/** From `from` to `to` the page reads at half the pace, in lumps of 2 s, and then catches up at twice the pace. */
function underLoad([from, to]: number[]) {
  return (sent: number) => {
    if (sent < from) return sent;
    const at =
      sent - from < (to - from) / 2 ? from + 2 * Math.ceil(sent - from) : to + (sent - (from + to) / 2) / 2;
    return Math.max(sent, at);
  };
}

/** Plays 25 packets a second. `told`: the page knows when it is behind. */
function play(clock: string, rate: number, seconds: number, readAt = (sent: number) => sent, told = true) {
  const watched = watchClock();
  const mismatches = new Set();
  for (let i = 1; i <= 25 * seconds; i++) {
    const sent = i / 25;
    const count = Math.floor(rate * sent) - Math.floor((rate * (i - 1)) / 25);
    const stamp = clock === "stamped" ? { time: sent, index: count - 1 } : undefined;
    const packet = {
      kind: "samples",
      format: singleLead("", CLOCKS[clock]),
      leads: [Array(count).fill(1)],
      stamp,
    };
    watched.sampleClock.receive([packet], readAt(sent), told && readAt(sent) > sent + 0.1);
    mismatches.add(watched.sampleClock.rateCheck?.mismatch ?? null);
  }
  return { ...watched, mismatches: [...mismatches], lost: watched.samples().filter(Number.isNaN).length };
}

test.each([
  ["fixed", 250, [10, 50], true],
  ["stamped", 250, [10, 50], false],
  ["measured", 360, [10, 50], true],
  ["measured", 360, [0, 40], true],
])("a %s clock at %i Hz is not blamed for a page that is behind over %j s", (clock, rate, load, told) => {
  const { mismatches, lost, infos, retimings, sampleClock } = play(clock, rate, 120, underLoad(load), told);
  expect({ mismatches, lost, retimings }).toEqual({ mismatches: [null], lost: 0, retimings: [] });
  expect([infos[0].sampleRate, sampleClock.rateCheck.likelyRate]).toEqual([rate, rate]);
});

test.each([
  ["fixed", 200],
  ["stamped", 500],
])("a %s clock that really runs at %i Hz is still found out after such a time", (clock, rate) => {
  expect(play(clock, rate, 120, underLoad([0, 40])).mismatches.at(-1)).toBeCloseTo(rate, -1);
});

test("samples that make up for a delay are no fast clock, even if the page did not notice it", () => {
  const hung = (sent: number) => (sent < 10 ? sent : Math.max(sent, 30 + (sent - 10) / 3));
  expect(play("fixed", 250, 90, hung, false).mismatches).toEqual([null]);
});

test("what was lost while the page was behind is a gap once it has caught up", () => {
  const { sampleClock, samples } = watchClock();
  const second = [{ kind: "samples", format: singleLead("", CLOCKS.fixed), leads: [Array(250).fill(1)] }];
  for (const [at, behind] of [
    [1, false],
    [9, true],
    [10, true],
    [11, false],
  ]) {
    sampleClock.receive(second, at, behind);
    sampleClock.poll(at + 0.5);
  }
  expect([samples().length, samples().filter(Number.isNaN).length]).toEqual([11 * 250, 7 * 250]);
});

test("a rate that was measured wrongly is corrected, with all the samples so far", () => {
  const readAt = (sent: number) => (sent < 5 ? 1.15 * sent : Math.max(sent, 5.75));
  const { infos, retimings, sampleClock } = play("measured", 360, 60, readAt, false);
  expect(infos[0].sampleRate).toBeCloseTo(360 / 1.15, -1);
  expect(retimings).toEqual([{ sampleRate: 360, samples: expect.closeTo(15 * 360, -2.5) }]);
  expect([sampleClock.rateCheck.mismatch, sampleClock.rateCheck.likelyRate]).toEqual([null, 360]);
});

test("a board that changes its rate is not corrected to an average", () => {
  const { retimings, mismatches } = play(
    "measured",
    360,
    60,
    (sent) => (sent < 8 ? sent : 8 + 0.7 * (sent - 8)),
    false,
  );
  expect(
    retimings.map(({ sampleRate }) => Math.round(sampleRate)).filter((rate) => Math.abs(rate - 514) > 11),
  ).toEqual([]);
  expect(mismatches.some((rate) => Math.abs(rate - 514) < 20)).toBe(true);
});

test("a clock that runs fast is found out even by a page that never catches up", () => {
  const { mismatches } = play("fixed", 500, 15, (sent) => sent + 2);
  expect(mismatches).toEqual([null, 500]);
});

test("refining stops after 10 min of samples, however fast they come, so that no more are kept", () => {
  const refiner = new RateRefiner(250, CLOCKS.measured);
  const finals = [0, 599, 601].map(
    (seconds, at) => refiner.add({ at, count: 250 * seconds }) ?? refiner.final,
  );
  expect(finals).toEqual([false, false, true]);
});
