import { describe, expect, test } from "vitest";
import { analyzeRecording } from "../../../../wasm/src/analysis/index.ts";
import { findInputs } from "../../../../wasm/src/cli/inputs.ts";
import { hasShared, sharedData } from "../../../support/shared.ts";

async function analyze(path: string, night: boolean) {
  const [found] = await findInputs([sharedData(path)]);
  return analyzeRecording(await found.open(), { night });
}

describe.skipIf(!hasShared)("on public recordings", () => {
  test("obstructive apneas are disturbed, and the ordinary summary tells of them", async () => {
    const { summary } = await analyze("sleep/slp48-1073.hea", false);
    // Its airflow shows 14 apneas in the 10 min.
    expect(summary.periodicBreathing.seconds).toBeGreaterThan(480);
    expect(Math.abs(summary.periodicBreathing.cycle - 41)).toBeLessThan(6);
    expect((await analyze("sleep/slp48-1073.hea", true)).night.summary.disturbedMinutes).toBe(10);
  });

  test.each(["slp03-3188", "slp14-1020", "slp48-1023"])("%s has no periodic breathing", async (name) => {
    expect(await analyze(`sleep/${name}.hea`, false)).not.toHaveProperty("periodicBreathing");
  });

  test.each([
    ["paced", "102"],
    ["fibrillating", "203"],
    ["very ectopic", "208"],
  ])("a %s heart gets no figure", async (_, name) => {
    expect((await analyze(`mitdb/${name}.hea`, true)).night.summary.disturbedPerHour).toBeNull();
  });
});
