import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findInputs } from "../../../wasm/src/cli/inputs.ts";
import { compareWithReference, readReference } from "../../../wasm/src/evaluate/index.ts";
import { memoryRecording } from "../../../wasm/src/readers/common/memory-recording.ts";
import { annotationFile } from "../../support/formats/wfdb.ts";
import { refusal, sourcesOf } from "../../support/reading.ts";
import { hasShared, sharedData } from "../../support/shared.ts";
import { range } from "../../support/text.ts";

const ECG = { label: "II", unit: "mV", sampleRate: 100, samples: new Float32Array(6000) };
/** Tops at 1, 5, 9 s and so on. */
const BELT = {
  label: "Resp",
  unit: "",
  sampleRate: 10,
  samples: new Float32Array(range(600, (i) => Math.sin((Math.PI * i) / 20))),
};

const recordingOf = (channels, annotations?) =>
  memoryRecording({ name: "a", format: "test", channels, annotations });

function read(content: string | Uint8Array, marks = "breaths", channels = [ECG]) {
  const [source] = sourcesOf({ "a.labels": content });
  return readReference(recordingOf(channels), { files: [{ source, marks }] });
}

test("a recording with only an ECG has no reference", async () => {
  expect(await readReference(recordingOf([ECG]))).toBeUndefined();
});

test("a respiration channel gives its breaths, its waveform and its gaps", async () => {
  const samples = BELT.samples.slice().fill(Number.NaN, 300, 380);
  const { breaths, waveform, breathArtifacts, breathSource } = await readReference(
    recordingOf([ECG, { ...BELT, samples }]),
  );
  expect(breaths[0].slice(0, 6)).toEqual(range(6, (i) => expect.closeTo(1 + 4 * i, 0)));
  expect([breathSource, waveform.length]).toEqual(["Resp", 240]);
  expect(breathArtifacts.map(({ start, end }) => [start <= 30, end >= 38, end - start < 13])).toEqual([
    [true, true, true],
  ]);
});

test("labels come before the channel, unless it is named", async () => {
  const recording = recordingOf([ECG, BELT], [{ time: 7, text: "Breath" }]);
  expect(await readReference(recording)).toMatchObject({
    breaths: [[7]],
    waveform: expect.any(Float32Array),
  });
  expect((await readReference(recording, { channel: "resp" })).breaths[0]).toHaveLength(15);
});

test("a channel without a rate takes the one given", async () => {
  const recording = recordingOf([{ ...BELT, sampleRate: null }]);
  await expect(readReference(recording)).rejects.toMatchObject(refusal("need-sample-rate", /"Resp"/));
  expect((await readReference(recording, { sampleRate: 5 })).waveform).toHaveLength(480);
});

test("annotations give each rater's breaths, the reference beats, and ventricular flutter", async () => {
  const annotations = [
    { time: 1, text: "ann1", source: "breath" },
    { time: 1.2, text: "ann2", source: "breath" },
    { time: 2, text: "N", beat: true, source: "atr" },
    ...[2.1, 3].map((time) => ({ time, text: "N", beat: true, source: "qrs" })),
    { time: 4, text: "[", source: "atr" },
    { time: 9, text: "]", source: "atr" },
  ];
  expect(await readReference(recordingOf([ECG], annotations))).toMatchObject({
    breaths: [[1], [1.2]],
    beats: [2],
    beatArtifacts: [{ start: 4, end: 9 }],
  });
});

test.each([
  ["a plain list, out of order", "# by hand\n4.5\n1\r\n\n8\n8\n"],
  ["a list on one line", "1, 4.5, 8"],
  ["a table with a header", "time_s,depth\n1,0.9\n4.5,1.1\n8,1\n"],
  ["a table with decimal commas", "Zeit;Tiefe\n1,0;3\n4,5;3\n8;3\n"],
  ["a column of sample numbers", "sample\n100\n450\n800\n"],
  ["a JSON list", "[1, 4.5, 8]"],
  ["a JSON object of schema 1", '{"schema": 1, "breaths": [[1, 4.5, 8]]}'],
  ["a WFDB annotation file", annotationFile([100, 22], [350, 22], [350, 22])],
])("breaths are read from %s", async (_, content) => {
  expect(await read(content)).toMatchObject({ breaths: [[1, 4.5, 8]], beats: [], breathSource: "a.labels" });
});

test("a list may hold beats", async () => {
  expect(await read("0.5\n1.3\n", "beats")).toMatchObject({ breaths: [], beats: [0.5, 1.3] });
});

test("labels may be holds alone", async () => {
  expect(await read('{"holds": [[0, 90]]}')).toMatchObject({ breaths: [], holds: [{ start: 0, end: 90 }] });
});

test("BIDMC's table has a column for each rater", async () => {
  const table =
    "breaths ann1 [signal sample no], breaths ann2 [signal sample no]\n100,110\n400,420\nNaN,700\n";
  expect((await read(table)).breaths).toEqual([
    [1, 4],
    [1.1, 4.2, 7],
  ]);
});

test("CapnoBase's table counts samples from 1, and keeps a list in a cell", async () => {
  const table =
    '"co2_artif_x","co2_startexp_x","ecg_peak_x","ecg_artif_x","units_x"\n 11 21, 101 401, 51 131,"","samples"\n';
  expect(await read(table)).toMatchObject({
    breaths: [[1, 4]],
    breathArtifacts: [{ start: 0.1, end: 0.2 }],
    beats: [0.5, 1.3],
    beatArtifacts: [],
  });
});

test.each([
  ["", /no breath and no beat/],
  ["1\ntwo\n", /"two" is not a number/],
  ["1 5\n2 6\n", /several numbers in a cell/],
  ["1,5\n2,6\n", /header/],
  ["{", /not valid JSON/],
  ['{"breaths": [["1"]]}', /"breaths" must hold/],
  ['{"beats": [1], "beatArtifacts": [[1]]}', /"beatArtifacts" must be/],
  ['{"schema": 2, "beats": [1]}', /schema/],
  [new Uint8Array([255, 0, 3]), /neither/],
])("the labels %j are refused", async (content, message) => {
  await expect(read(content)).rejects.toMatchObject(refusal("bad-labels", message));
});

describe.skipIf(!hasShared)("on public recordings", () => {
  const open = async (path: string) => (await findInputs([sharedData(path)]))[0].open();
  const published = (path: string) => JSON.parse(readFileSync(sharedData(path), "utf8"));
  const near = (times: number[]) => times.map((time) => expect.closeTo(time, 1));

  test("BIDMC's .breath and MIT-BIH's .atr give the published labels", async () => {
    // Five of the first rater's marks are missing from this file, as they are the second's too.
    const { breaths } = await readReference(await open("bidmc/bidmc31.hea"));
    expect(breaths).toEqual(expect.arrayContaining(published("bidmc/bidmc31.ref.json").breaths.map(near)));
    const { beats } = await readReference(await open("mitdb/101.hea"));
    expect(beats).toEqual(near(published("mitdb/101.ref.json").beats));
  });

  test.each(["bidmc/bidmc01", "bidmc/bidmc05", "capnobase/0148", "marsh/0005"])(
    "the breaths found in the respiration channel of %s give the labelled rates",
    async (name) => {
      const recording = await open(`${name}.hea`);
      const channel = recording.channels.find(({ label }) => /RESP|CO2/.test(label)).label;
      const estimates = range(14, (i) => ({ start: 32 * i, end: 32 * i + 32, rate: null, reliable: false }));
      const result = { estimates, beats: [], waveform: new Float32Array(0) };
      const detected = await readReference(recording, { channel });
      const labelled = { ...detected, breaths: published(`${name}.ref.json`).breaths };
      const { pairs } = await compareWithReference(result, labelled);
      const asEstimates = pairs.map((pair) => ({ ...pair, rate: pair.reference }));
      const { rate } = await compareWithReference({ ...result, estimates: asEstimates }, detected);
      expect(rate.windows).toBeGreaterThanOrEqual(10);
      expect(rate.all.mae).toBeLessThan(0.5);
    },
  );
});
