// Files that were once misread or refused, against what their manifest says of them.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import { findRecordings } from "../../../wasm/src/readers/index.ts";
import { pathSources } from "../../../wasm/src/readers/node/source.ts";
import { hasShared, sharedData } from "../../support/shared.ts";

/** What these show is a matter of the engine, and not of reading. */
const ENGINE_CASES = /^(mri_|late_jump|exercise_)/;
const rows = (
  hasShared ? readFileSync(sharedData("reported/MANIFEST.tsv"), "utf8").trim().split("\n").slice(1) : []
)
  .map((line) => line.split("\t"))
  .map(([file, rate, duration]) => ({ file, rate, duration }));

describe.skipIf(!hasShared)("reported files", () => {
  it("are all listed", () => expect(rows.length).toBeGreaterThan(25));

  it.each(rows)("$file gives $rate and $duration s without a question", async ({ file, rate, duration }) => {
    const found = await findRecordings(await pathSources([sharedData("reported", file)]));
    const [seconds, count = 1] = duration.split(" x ").map(Number).reverse();
    expect(found).toHaveLength(count);
    const { source, summary } = await analyzeRecording(await found[count - 1].open());
    expect(source.sampleRate).toBe(rate === "intervals" ? null : Number(rate));
    expect(Math.abs(source.duration - seconds)).toBeLessThan(0.5);
    if (ENGINE_CASES.test(file)) return;
    const [heart, breathing] = rate === "intervals" ? [88, 13] : [77, 19.8];
    expect(Math.abs(summary.heartRate - heart)).toBeLessThan(1.5);
    expect(Math.abs(summary.rate.typical - breathing)).toBeLessThan(1);
  });
});
