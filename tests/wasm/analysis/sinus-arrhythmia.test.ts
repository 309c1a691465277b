import { describe, expect, it } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import { reviewed } from "../../../wasm/src/analysis/review.ts";
import { needsAnalysis } from "../../../wasm/src/analysis/settings.ts";
import { mean } from "../../../wasm/src/base/statistics.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { breathsCsv } from "../../../wasm/src/export/tables.ts";
import { recordingOf } from "../../support/recordings.ts";

const rowsOf = (pieces) => {
  const [header, ...rows] = [...pieces]
    .join("")
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
};

describe("the breaths that sinus arrhythmia rests on", async () => {
  const { leads, breathing, breaths } = await simulate({ breathing: { rate: 7 } }, 180);
  const recording = recordingOf({ II: leads[0], Respiration: breathing });
  const derived = await analyzeRecording(recording);
  const recorded = await analyzeRecording(recording, { breathSource: "recorded" });

  it("are the ECG's by default, and the CSV's values average to the summary's", () => {
    const swings = rowsOf(breathsCsv(derived)).flatMap(({ rsa_ms }) => (rsa_ms ? Number(rsa_ms) : []));
    expect(swings.length).toBeGreaterThan(15);
    expect(mean(swings)).toBeCloseTo(derived.summary.rsa, 0);
    expect(derived.recordedBreaths).toBeUndefined();
  });

  it("are the belt's on request, and give the same answer", () => {
    const rows = rowsOf(breathsCsv(recorded));
    expect(rows.length).toBeGreaterThan(15);
    for (const { time_s, channel } of rows) {
      expect(channel).toBe("Respiration");
      expect(Math.min(...breaths.map((time) => Math.abs(time - time_s)))).toBeLessThan(0.5);
    }
    for (const name of ["rsa", "hfAtBreathing"])
      expect(recorded.summary[name] / derived.summary[name]).toBeCloseTo(1, 1);
    // At 7/min the fixed band misses the breathing.
    expect(recorded.summary.hfAtBreathing).toBeGreaterThan(3 * recorded.summary.hf);
    expect(recorded.summary.outsideHfShare).toBe(1);
  });

  it.each([
    ["no belt", { II: leads[0] }, /^No channel is labelled as respiration/],
    [
      "a flat belt",
      { II: leads[0], Respiration: breathing.map(() => 0) },
      /^No breaths show in "Respiration"/,
    ],
  ])("are not silently the ECG's with %s", async (_, channels, warning) => {
    const { summary, warnings } = await analyzeRecording(recordingOf(channels), { breathSource: "recorded" });
    expect(summary).toMatchObject({ rsa: null, hfAtBreathing: null, hf: derived.summary.hf });
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it("are found anew for another source, or another channel that is the source", async () => {
    const other = { respirationChannel: "II" };
    expect(needsAnalysis(derived.settings, recorded.settings)).toBe(true);
    expect(needsAnalysis(recorded.settings, { ...recorded.settings, ...other })).toBe(true);
    expect(needsAnalysis(derived.settings, { ...derived.settings, ...other })).toBe(false);
    await expect(analyzeRecording(recording, { breathSource: "belt" })).rejects.toMatchObject({
      code: "bad-settings",
    });
  });
});

it("gives no variability in fibrillation, and says so once", async () => {
  const { leads } = await simulate({ heart: { rhythm: "fibrillation" } }, 150);
  const result = await analyzeRecording(recordingOf({ II: leads[0] }));
  expect(result.summary).toMatchObject({ rmssd: null, sdnn: null, rsa: null, hf: null, normalShare: 0 });
  expect(result.warnings).toEqual([expect.stringMatching(/irregular for \d+% .* atrial fibrillation/)]);
  expect(reviewed(result, result.settings).warnings).toEqual(result.warnings);
});
