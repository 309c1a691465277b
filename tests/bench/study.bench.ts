// How a study's costs grow: restoring renamed recordings with their number, and phases with theirs and the length.

import { analyzeRecording } from "../../wasm/src/analysis/analyze.ts";
import { reviewed } from "../../wasm/src/analysis/review.ts";
import { simulate } from "../../wasm/src/engine/simulator.ts";
import { batchRow, studyJson } from "../../wasm/src/export/index.ts";
import { memoryRecording } from "../../wasm/src/readers/common/memory-recording.ts";
import { bytesSource } from "../../wasm/src/readers/common/sources.ts";
import { findSaved } from "../../wasm/src/study/study.ts";
import { recordingOf } from "../support/recordings.ts";
import { check, report } from "./measure.ts";

/** The least processor time of several runs, in seconds. */
async function cost(work: () => unknown): Promise<number> {
  let least = Number.POSITIVE_INFINITY;
  for (let run = 0; run < 3; run++) {
    globalThis.gc?.();
    const before = process.cpuUsage();
    await work();
    least = Math.min(least, process.cpuUsage(before).user / 1e6);
  }
  return least;
}

const recordings = [];
const rows = [];
for (let i = 0; i < 100; i++) {
  const { leads } = await simulate({ breathing: { rate: 10 + (i % 11) }, heart: { rate: 55 + i / 3 } }, 300);
  const recording = recordingOf({ II: leads[0] });
  rows.push(batchRow("", await analyzeRecording({ ...recording, name: `old${i}` }, { notes: String(i) })));
  recordings.push({ ...recording, name: `new${i}` });
}

function restoring(count: number): Promise<number> {
  const source = bytesSource("study.eupnea.json", Buffer.from(studyJson(rows.slice(0, count))));
  const all = recordings.slice(0, count);
  return cost(async () => {
    const saved = await findSaved([source]);
    for (const [i, recording] of all.entries()) {
      const restored = await saved.restore(recording, all);
      if (restored.saved?.settings.notes !== String(i))
        throw new Error(`${recording.name} did not get its work`);
    }
  });
}

const [few, many] = [await restoring(25), await restoring(100)];
const analysing = await cost(async () => {
  for (const recording of recordings) await analyzeRecording(recording);
});
report("Restoring 100 renamed recordings of 5 min", many, "s");
check("That over restoring 25", many / few, "times", { atMost: 5 });
check("That over analysing them", many / analysing, "times", { atMost: 2 });

/** A phase for every five minutes. */
async function phasesOver(hours: number): Promise<number> {
  const intervals = Float64Array.from({ length: 4500 * hours }, (_, i) => 0.8 + 0.05 * Math.sin(1.2 * i));
  const result = await analyzeRecording(
    memoryRecording({ name: "rr", format: "text", channels: [], intervals }),
  );
  const phases = Array.from({ length: 12 * hours }, (_, i) => ({
    name: "p",
    start: 300 * i,
    end: 300 * (i + 1),
  }));
  return cost(() => reviewed(result, { phases }));
}

const [short, long] = [await phasesOver(12), await phasesOver(48)];
report("Summing up 576 phases in 48 h", long, "s");
check("That over 144 phases in 12 h", long / short, "times", { atMost: 5 });
