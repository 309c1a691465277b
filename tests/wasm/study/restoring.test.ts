import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { batchRow, studyJson, toJson } from "../../../wasm/src/export/index.ts";
import { bytesSource } from "../../../wasm/src/readers/common/sources.ts";
import { findRecordings } from "../../../wasm/src/readers/index.ts";
import { pathSources } from "../../../wasm/src/readers/node/source.ts";
import { findSaved } from "../../../wasm/src/study/study.ts";
import { Tasks } from "../../../wasm/src/worker/tasks.ts";
import { edfFile } from "../../support/formats/edf.ts";
import { recordingOf } from "../../support/recordings.ts";

const ecgs = await Promise.all(
  Array.from(
    { length: 9 },
    async (_, i) =>
      (await simulate({ breathing: { rate: 10 + i }, heart: { rate: 60 + (i % 3) } }, 90)).leads[0],
  ),
);

/** It counts the samples that are read of it. */
function counting(name: string, ecg: Float32Array) {
  const recording = recordingOf({ II: ecg });
  const read = (channels, first, count) => {
    counted.samples += count;
    return recording.read(channels, first, count);
  };
  const counted = { ...recording, name, read, samples: 0 };
  return counted;
}

it("finds each renamed recording's work among many, without a pass over it for each of them", async () => {
  const rows = [];
  for (const [i, ecg] of ecgs.slice(1).entries()) {
    const settings = {
      notes: String(i),
      ...(i === 3 ? { method: "emd-spectral" } : { exclude: [{ start: i, end: i + 1 }] }),
    };
    rows.push(batchRow("", await analyzeRecording(counting(`old${i}`, ecg), settings)));
  }
  const saved = await findSaved([bytesSource("study.eupnea.json", Buffer.from(studyJson(rows)))]);
  const [stranger, ...renamed] = ecgs.map((ecg, i) => counting(`new${i}`, ecg));
  const all = [stranger, ...renamed];
  for (const [i, recording] of renamed.entries()) {
    expect(await saved.restore(recording, all)).toMatchObject({
      saved: { settings: { notes: String(i) } },
      warnings: [],
    });
    expect(recording.samples).toBeLessThan(4 * ecgs[0].length);
  }
  expect(await saved.restore(stranger, all)).toEqual({ warnings: [] });
  expect((await saved.restore(stranger)).warnings).toEqual([expect.stringContaining("another recording")]);
});

it("opens the example from its saved file alone", async () => {
  const [saving, opening] = [new Tasks(), new Tasks()];
  await saving.find({}, "example");
  await saving.open({}, 0);
  await saving.survey({}, { channels: ["II"], notes: "Tried." });
  const file = await saving.export({}, "json", {});
  expect(await opening.find({}, [{ file, name: file.name }])).toEqual(["Simulated example"]);
  expect((await opening.open({}, 0)).saved.settings.notes).toBe("Tried.");
});

it("writes a parsed result again, with the gaps of its waveform", async () => {
  const result = await analyzeRecording(counting("a", ecgs[0]));
  result.waveform.fill(Number.NaN, 10, 20);
  const text = toJson(result);
  expect(JSON.parse(text).waveform[10]).toBeNull();
  expect(toJson(JSON.parse(text))).toBe(text);
});

it("does not take a file that is cut while it is read for a whole one", async () => {
  const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "a.edf");
  const samples = Array.from(ecgs[0], (mv) => Math.round(1000 * mv));
  writeFileSync(path, edfFile([{ label: "ECG", unit: "uV", perRecord: 250, samples }]));
  const recording = await (await findRecordings(await pathSources([path])))[0].open();
  truncateSync(path, 20_000);
  await expect(analyzeRecording(recording)).rejects.toMatchObject({ code: "unreadable-file" });
});
