import { describe, expect, test } from "vitest";
import type { Result } from "../../../wasm/src/base/result-types.ts";
import { cliIn } from "../../support/cli.ts";
import { hasShared, sharedData } from "../../support/shared.ts";

const analyze = (file: string): Result => JSON.parse(cliIn(sharedData())("analyze", file, "--json").stdout);

describe.skipIf(!hasShared)("faults that put a false rhythm into a real ECG", () => {
  test("40 ms cut out every 2 s are named, and are no breathing at 30/min", () => {
    const { summary, estimates, warnings } = analyze("misread/drop40ms_every2s.hea");
    expect(Math.abs(Number(summary.rate?.typical ?? summary.rough?.rate) - 15.3)).toBeLessThan(1);
    expect(estimates.filter(({ rate, reliable }) => reliable && Number(rate) > 20)).toEqual([]);
    expect(warnings.join()).toMatch(/drops packets/);
  });

  test("a gain that halves does not hide a rise of the rate", () => {
    const { estimates } = analyze("misread/gain_half_at_200s.hea");
    // The labelled rates are 14.0 and 19.6, up from 7.
    expect(estimates[35].rate).toBeGreaterThan(11);
    expect(estimates[36].rate).toBeGreaterThan(16);
  });

  test("a strap that comes off every 80 s shows no periodic breathing", () => {
    const { summary, periodicBreathing } = analyze("misread/regular_dropouts.csv.gz");
    expect([periodicBreathing, summary.reasons.gap > 0.4]).toEqual([undefined, true]);
  });

  test("the rest before a workout is not its headline", () => {
    const { summary } = analyze("reported/exercise_rr.txt");
    expect(summary.rate?.typical ?? summary.rough?.rate ?? Number.POSITIVE_INFINITY).toBeGreaterThan(20);
  });
});
