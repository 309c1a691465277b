import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../../../../wasm/src/engine/analyzer.ts";
import { scoreStretch } from "../../../../../web/src/state/live/paced/score.ts";
import { wasKept } from "../../../../../web/src/storage/paced.ts";
import { hasShared, sharedData } from "../../../../support/shared.ts";

/** Each record of `mosaic` breathes to a script: from here on, about two minutes each at 6 and at 4.5/min. */
const SLOW_FROM_SECONDS = 430;

async function evidenceOf(record: string) {
  // Two channels of 16 bits at 250 Hz, the ECG first.
  const bytes = readFileSync(sharedData("mosaic", `${record}.dat`));
  const ecg = Float32Array.from({ length: bytes.length / 4 }, (_, i) => bytes.readInt16LE(4 * i) / 1000);
  const analyzer = await createAnalyzer({ sampleRate: 250, leads: ["ECG"] });
  const update = analyzer.push([ecg]);
  analyzer.dispose();
  return { ...update, waveformAt: (index: number) => update.waveform[index] ?? Number.NaN };
}

test.skipIf(!hasShared)(
  "on real beats, the true pace counts as kept, and one 0.5/min off never does",
  async () => {
    const kept = { right: [], wrong: [] };
    for (const name of readdirSync(sharedData("mosaic")).filter((each) => each.endsWith(".ref.json"))) {
      const evidence = await evidenceOf(name.replace(".ref.json", ""));
      const [marks] = JSON.parse(readFileSync(sharedData("mosaic", name), "utf8")).breaths;
      for (const period of [10, 60 / 4.5]) {
        const fits = (length: number) => Math.abs(length - period) < 1.2;
        const run = marks.filter(
          (time, i) => time > SLOW_FROM_SECONDS && fits(time - marks[i - 1]) && fits(marks[i + 1] - time),
        );
        const [start, end] = [run[0], run.at(-1)];
        for (const off of [0, 0.5, -0.5]) {
          const breaths = run.length - 1 + (off * (end - start)) / 60;
          kept[off ? "wrong" : "right"].push(wasKept(await scoreStretch(evidence, { start, end, breaths })));
        }
      }
    }
    expect([kept.right.length, kept.wrong.filter(Boolean).length]).toEqual([12, 0]);
    expect(kept.right.filter(Boolean).length).toBeGreaterThanOrEqual(10);
  },
);
