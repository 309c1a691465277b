import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { batchRow, studyCsv, studyJson, toJson } from "../../../wasm/src/export/index.ts";
import { ratesCsv } from "../../../wasm/src/export/tables.ts";
import { memoryRecording } from "../../../wasm/src/readers/common/memory-recording.ts";
import { bytesSource } from "../../../wasm/src/readers/common/sources.ts";
import { readSaved } from "../../../wasm/src/study/saved.ts";
import { findSaved, findStudy } from "../../../wasm/src/study/study.ts";
import { recordingOf } from "../../support/recordings.ts";

const file = (name: string, text: string) => ({
  ...bytesSource(name, strToU8(text)),
  inFolder: name.includes("/"),
});
const fixture = (path: string) => file(path, readFileSync(new URL(path, import.meta.url), "utf8"));

// One heart at two breathing rates, so that the beats differ only by the breathing's sway.
const [ecg, otherEcg] = await Promise.all(
  [12, 20].map(async (rate) => (await simulate({ breathing: { rate } }, 120)).leads[0]),
);
const named = (name: string, samples: Float32Array, lead = "II") => ({
  ...recordingOf({ [lead]: samples }),
  name,
});
const recording = named("study/a.edf", ecg);
const result = await analyzeRecording(recording, {
  exclude: [{ start: 30, end: 35 }],
  beatEdits: [{ time: 70, action: "add" }],
  phases: [{ name: "rest", start: 40, end: 120 }],
  notes: "Coughed.",
});
const saved = file("a.result.json", toJson(result));
const withNotes = (notes: string) => toJson({ ...result, settings: { ...result.settings, notes } });

const FOLDER = [{ name: "study/a.edf" }, { name: "study/b.edf" }];

describe("saved work", () => {
  it.each([
    ["a result", saved],
    ["a renamed and indented result", file("x.json", JSON.stringify(JSON.parse(toJson(result)), null, 2))],
    ["a study", file("x.json", studyJson([batchRow("a", result)]))],
    [
      "the CLI's array",
      file("x.json", `[\n{"schema":1,"source":{"name":"b"},"error":{}},\n${toJson(result)}\n]`),
    ],
    ["an archive", bytesSource("x.zip", zipSync({ "a.result (1).json": strToU8(toJson(result)) }))],
  ])("is restored from %s, for a recording that has been renamed", async (_, source) => {
    const settings = await (await findSaved([source])).settingsFor(named("renamed.edf", ecg));
    expect(settings).toEqual(result.settings);
  });

  it("knows its recording by a paper's beats too", async () => {
    const paper = await analyzeRecording(recording, { method: "emd-spectral" });
    const results = await findSaved([file("a.result.json", toJson(paper))]);
    expect(await analyzeRecording(recording, await results.settingsFor(recording))).toEqual(paper);
  });

  it.each([
    ["heartbeats", named("study/a.edf", otherEcg)],
    ["lasts 100 s, not 120 s", named("study/a.edf", ecg.subarray(0, 25_000))],
    ["channels", named("study/a.edf", ecg, "V5")],
  ])("is refused for another recording of the same name: %s", async (difference, other) => {
    const results = await findSaved([saved]);
    const message = expect.stringMatching(`another recording.*${difference}`);
    await expect(results.settingsFor(other)).rejects.toMatchObject({ code: "other-recording", message });
    expect(await results.restore(other, FOLDER)).toEqual({ warnings: [message], refused: ["a.result.json"] });
  });

  it("says nothing about the other recordings of a folder", async () => {
    expect(await (await findSaved([saved])).restore(named("b.edf", otherEcg), FOLDER)).toEqual({
      warnings: [],
    });
  });

  it("is not lent to a copy or a namesake while its own recording is there", async () => {
    const results = await findSaved([saved]);
    for (const other of [named("study/b.edf", ecg), named("other/a.edf", otherEcg)]) {
      expect(await results.restore(other, FOLDER)).toEqual({ warnings: [] });
    }
  });

  it("comes from the newer of two files, and names the other", async () => {
    const newer = file("a.result (1).json", withNotes("Sneezed.").replace("study/a.edf", "a.edf"));
    const results = await findSaved([saved, newer], (source) => Number(source === newer));
    expect(await results.restore(recording, FOLDER)).toMatchObject({
      saved: { settings: { notes: "Sneezed." } },
      warnings: [expect.stringMatching(/^a\.result\.json holds other settings/)],
    });
  });

  it.each([
    [toJson(result).slice(0, 500), /cut short/],
    ['{"schema":2}', /later version/],
    ["null", /not a result/],
    [toJson({ ...result, settings: { beatEdits: [null] } }), /"beatEdits" must be a list of edits/],
    [withNotes(5), /"notes" must be text/],
  ])("says what is wrong with damaged file %#", async (text, message) => {
    const results = await findSaved([file("a.result.json", text)]);
    await expect(results.settingsFor(recording)).rejects.toMatchObject({ code: "bad-saved-result" });
    expect((await results.restore(recording, FOLDER)).warnings).toEqual([expect.stringMatching(message)]);
  });
});

describe("stored formats", () => {
  it("reads a result of schema 1", async () => {
    const [{ settings }] = await readSaved(fixture("../export/result-v1.json"));
    expect(settings).toEqual({ method: "fusion", channels: ["II"], exclude: [{ start: 33, end: 36 }] });
  });

  it("restores a study of schema 1, and writes the same fields", async () => {
    const intervals = Float64Array.from({ length: 150 }, (_, i) => [0.7, 0.8, 0.9][i % 3]);
    const list = memoryRecording({ name: "study/rr.txt", format: "text", channels: [], intervals });
    const source = fixture("./study-v1.json");
    const restored = await analyzeRecording(list, await (await findSaved([source])).settingsFor(list));
    const stored = JSON.parse(readFileSync(new URL(source.name, import.meta.url), "utf8"));
    const [work] = stored.study;
    expect(JSON.parse(studyJson([batchRow("rr", restored)]))).toMatchObject({
      schema: 1,
      study: [
        { ...work, source: { ...work.source, duration: expect.closeTo(120) }, landmarks: expect.any(Array) },
      ],
    });
  });
});

describe("a folder", () => {
  it("has neither saved results nor Eupnea's tables among its recordings", async () => {
    const { recordings } = await findStudy([
      file("s/a.csv", `ecg\n${ecg.join("\n")}`),
      file("s/a.result.json", toJson(result)),
      file("s/a.rates.csv", [...ratesCsv(result)].join("")),
      file("s/a.series.csv", "time_s,II upslope (mV/s)\r\n0.4,77\r\n1.2,78\r\n"),
      file("s/table.csv", studyCsv([batchRow("a", result)])),
    ]);
    expect(recordings.map(({ name }) => name)).toEqual(["s/a.csv"]);
  });

  it("is opened though JSON in it cannot be unpacked, and warns where that is a result", async () => {
    const damaged = (name: string) => {
      const zip = Buffer.from(zipSync({ [name]: strToU8(toJson(result) + " ".repeat(200_000)) }));
      // The size in the directory.
      zip.writeUInt32LE(100_000, zip.lastIndexOf("PK\x01\x02") + 24);
      return { ...bytesSource(`s/${name}.zip`, zip), inFolder: true };
    };
    const study = await findStudy([
      file("s/a.csv", `ecg\n${ecg.join("\n")}`),
      damaged("log.json"),
      damaged("a.result.json"),
    ]);
    expect(study.recordings.map(({ name }) => name)).toEqual(["s/a.csv"]);
    expect(await study.saved.restore(recording)).toEqual({
      warnings: [expect.stringContaining("a.result.json")],
      refused: [expect.stringContaining("a.result.json")],
    });
  });

  it("asks for the recording of a result that comes alone", async () => {
    await expect(findStudy([saved])).rejects.toMatchObject({
      code: "needs-recording",
      message: expect.stringContaining("with a.edf"),
    });
  });
});
