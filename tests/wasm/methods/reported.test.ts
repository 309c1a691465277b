import { describe, expect, test } from "vitest";
import type { Result } from "../../../wasm/src/base/result-types.ts";
import { cliIn } from "../../support/cli.ts";
import { hasShared, sharedData } from "../../support/shared.ts";

const analyze = (file: string): Result =>
  JSON.parse(cliIn(sharedData("reported"))("analyze", file, "--json").stdout);
const reliableRates = ({ estimates }: Result, from = 0) =>
  estimates.filter((each) => each.reliable && each.start >= from).map((each) => Number(each.rate));

describe.skipIf(!hasShared)("recordings that can mislead", () => {
  test("a scanner's spikes are named, and neither counted nor blamed on the sampling rate", () => {
    const [volume, slice] = [analyze("mri_volume_spikes.edf"), analyze("mri_slice_spikes.edf")];
    expect(reliableRates(volume).length).toBeGreaterThan(4);
    for (const rate of reliableRates(volume)) expect(Math.abs(rate - 13.1)).toBeLessThan(2);
    expect(slice.summary.reasons).toEqual({ noise: 1 });
    for (const { warnings } of [volume, slice]) {
      expect(warnings.join()).toMatch(/spikes/);
      expect(warnings.join()).not.toMatch(/sampling rate/);
    }
  });

  test("the rate does not jump away from a steady rhythm", () => {
    // The record's own respiration channel has 23/min until 40 s, and 18/min from there on.
    const result = analyze("late_jump.hea");
    expect(reliableRates(result, 40).length).toBeGreaterThan(7);
    for (const rate of reliableRates(result, 40)) expect(Math.abs(rate - 18)).toBeLessThan(1);
    expect(Math.max(...reliableRates(result))).toBeLessThan(25);
  });

  test("beat intervals that go still in exercise hold no pause", () => {
    const { estimates, pauses } = analyze("exercise_rr.txt");
    expect(estimates.length).toBeGreaterThan(150);
    expect(pauses).toEqual([]);
  });

  test("a run holds no pause", () => {
    const { estimates, pauses } = analyze("../running/run1-1.hea");
    expect(estimates.length).toBeGreaterThan(500);
    expect(pauses).toEqual([]);
  });
});
