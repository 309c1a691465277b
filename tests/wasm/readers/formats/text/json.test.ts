import { describe, expect, it } from "vitest";
import { findRecordings } from "../../../../../wasm/src/readers/index.ts";
import { gap } from "../../../../support/formats/binary.ts";
import { withingsCsv } from "../../../../support/formats/containers.ts";
import {
  expectSamples,
  type Files,
  openOnly,
  refusal,
  samplesOf,
  sourcesOf,
} from "../../../../support/reading.ts";
import { range, spikes } from "../../../../support/text.ts";

const ecg = spikes(2500);
const other = ecg.toReversed();
const START_MS = 1_700_000_000_000;
const lines = (items: unknown[]) => items.map((item) => JSON.stringify(item)).join("\n");
const packets = <T>(make: (samples: number[], ms: number) => T) =>
  range(50, (i) => make(ecg.slice(50 * i, 50 * i + 50), 200 * i));
const polar = packets((samples, ms) => [
  {
    phoneTimestamp: START_MS + ms,
    dataType: "ECG",
    data: samples.map((voltage, i) => ({ voltage, timeStamp: 6e17 + 1e6 * (ms + 4 * i) })),
  },
  {
    phoneTimestamp: START_MS + ms,
    dataType: "ACC",
    data: range(80, (i) => ({ x: i, y: 1, z: 2, timeStamp: 6e17 + 1e6 * (ms + 2.5 * i) })),
  },
]).flat();
const strip = (samples: number[], start: number) => ({
  averageHeartRate: 72,
  samplingFrequency: 250,
  voltageMeasurements: samples.map((voltage, i) => ({ date: start + i / 250, voltage, units: "mcV" })),
});

describe("JSON gives its samples and their rate from", () => {
  it.each<[string, unknown, string, number?]>([
    ["a list beside its rate", { patient: "A. Person", fs: 250, ecg }, "ecg"],
    ["settings of their own", { meta: { sampleRate: "250", unit: "uV" }, data: ecg }, "data", 1e-3],
    ["a list of times", { time: ecg.map((_, i) => i / 250), signal: ecg }, "signal"],
    [
      "records with dates",
      ecg.map((value, i) => ({ at: new Date(START_MS + 4 * i).toISOString(), ecg_mv: value })),
      "ecg_mv",
    ],
    [
      "nested records",
      ecg.map((value, i) => ({ t: START_MS + 4 * i, values: { ecg: value } })),
      "values ecg",
    ],
    ["pairs", ecg.map((value, i) => [i / 250, value]), "column 2"],
    [
      "packets",
      {
        ecg: packets((samples, ms) => ({ time: (START_MS + ms) / 1000, samples })),
        acc: range(9000, () => 1),
      },
      "ecg",
    ],
    [
      "packets in seconds under Movesense's names",
      packets((samples, ms) => ({ timestamp: ms / 1000, samples })),
      "samples",
    ],
    ["a health app's export", { data: { ecg: [strip(ecg, START_MS / 1000)] } }, "voltage", 1e-3],
    ["the lines of several sensors", lines(polar), "voltage"],
    [
      "lines under a header",
      lines([{ sampling_rate: 250, channels: ["a"] }, ...ecg.map((value) => ({ value }))]),
      "value",
    ],
    [
      "lines of mixed records",
      lines(
        ecg.flatMap((value, i) => [
          { type: "ecg", ms: 4 * i, value },
          { type: "acc", ms: 4 * i, value: 1 },
        ]),
      ),
      "value",
    ],
    ["pandas' columns", { ecg: Object.fromEntries(ecg.map((value, i) => [START_MS + 4 * i, value])) }, "ecg"],
    [
      "pandas' split form",
      { columns: ["ecg"], index: ecg.map((_, i) => i / 250), data: ecg.map((value) => [value]) },
      "ecg",
    ],
    [
      "indented documents one after another",
      polar.map((item) => JSON.stringify(item, null, 1)).join(",\r\n"),
      "voltage",
    ],
  ])("%s", async (_, content, label, gain = 1) => {
    const recording = await openOnly({
      "a.json": typeof content === "string" ? content : JSON.stringify(content),
    });
    expect(recording).toMatchObject({ format: "json", channels: [{ label, sampleRate: 250 }] });
    expectSamples(await samplesOf(recording), ecg, gain);
  });

  it.each<[string, unknown]>([
    ["keys", { rate: 250, leads: { I: ecg, II: other } }],
    [
      "a list of leads",
      {
        fs: 250,
        leads: [
          { name: "I", samples: ecg },
          { name: "II", samples: other },
        ],
      },
    ],
    ["a matrix with labels", { fs: 250, labels: ["I", "II"], data: [ecg, other] }],
    [
      "packets that take turns",
      packets((samples, ms) =>
        ["I", "II"].map((lead, k) => ({
          time_ms: ms,
          lead,
          samples: k ? other.slice(ms / 4, ms / 4 + 50) : samples,
        })),
      ).flat(),
    ],
  ])("%s, with each lead on its own", async (_, content) => {
    const recording = await openOnly({ "a.json": JSON.stringify(content) });
    expect(recording.channels).toMatchObject([{ label: "I", sampleRate: 250 }, { label: "II" }]);
    expectSamples(await samplesOf(recording, 1), other);
  });
});

describe("JSON", () => {
  it("keeps a first record that has a key more, under a comment", async () => {
    const records = ecg.map((value, i) => ({ t: i / 250, value, ...(i === 0 && { note: "start" }) }));
    expectSamples(await samplesOf(await openOnly({ "a.jsonl": `# log\n${lines(records)}` })), ecg);
  });

  it("keeps lost packets and Python's NaN as gaps", async () => {
    const lost = await openOnly({ "a.jsonl": lines(polar.toSpliced(20, 2)) });
    expectSamples(await samplesOf(lost), ecg.toSpliced(500, 50, ...gap(50)));
    const holed = await openOnly({ "a.json": `{"fs": 250, "ecg": [${ecg.toSpliced(9, 1, Number.NaN)},]}` });
    expectSamples(await samplesOf(holed), ecg.toSpliced(9, 1, Number.NaN));
  });

  it.each([lines(polar), JSON.stringify(polar)])(
    "that was cut short is read with a warning (%#)",
    async (text) => {
      const recording = await openOnly({ "a.json": text.slice(0, text.length * 0.75) });
      expect(recording.warnings[0]).toContain("cut short");
      const samples = await samplesOf(recording);
      expect(samples.length).toBeGreaterThan(1800);
      expectSamples(samples, ecg.slice(0, samples.length));
    },
  );

  it("whose records each have keys of their own is refused before it fills the memory", async () => {
    const text = JSON.stringify(range(100_000, (i) => ({ ecg: 1, [`k${i}`]: 1 })));
    await expect(openOnly({ "a.json": text })).rejects.toMatchObject(refusal("too-large", /more fields/));
  });

  it("is found in a folder, where settings, labels and results are passed over", async () => {
    const result = JSON.stringify({ schema: 1, source: { channels: ["ECG"] }, estimates: [], beats: ecg });
    const files = {
      "d/log.jsonl": lines(polar),
      "d/settings.json": '{"ecg": true}',
      "d/result.json": result,
      "d/beats.json": JSON.stringify({ channel: "ECG", beats: ecg }),
      "d/log.ref.json": JSON.stringify({ fs: 250, beats: ecg }),
    };
    expect((await openOnly(files)).name).toBe("d/log.jsonl");
    await expect(openOnly({ "result.json": result })).rejects.toMatchObject(
      refusal("unsupported-format", /result that Eupnea saved/),
    );
  });
});

describe("recordings in one file stay apart", () => {
  const openAll = async (files: Files) =>
    Promise.all((await findRecordings(sourcesOf(files))).map((found) => found.open()));
  const observation = (data: number[], effectiveDateTime: string) => ({
    resource: {
      resourceType: "Observation",
      effectiveDateTime,
      valueSampledData: { period: 4, data: data.join(" ") },
    },
  });
  const [first, second] = ["2023-11-14T22:13:20Z", "2023-11-14T22:14:20Z"];

  it.each<[string, string, number]>([
    [
      "a row each, saved with semicolons",
      `date;frequency;signal\n${first};300;${ecg}\n${second};250;${other}\n`,
      1,
    ],
    ["a row each", withingsCsv([first, 300, ecg], [second, 250, other]), 1],
    [
      "a list each",
      JSON.stringify({ ecg: [strip(ecg, START_MS / 1000), strip(other, START_MS / 1000 + 60)] }),
      1e-3,
    ],
    [
      "an Observation each",
      JSON.stringify({
        resourceType: "Bundle",
        entry: [observation(ecg, first), observation(other, second)],
      }),
      1,
    ],
  ])("with %s", async (_, text, gain) => {
    const recordings = await openAll({ a: text });
    expect(recordings).toMatchObject([
      { name: "a (1)", startTime: first },
      { name: "a (2)", startTime: second, channels: [{ sampleRate: 250 }] },
    ]);
    expectSamples(await samplesOf(recordings[1]), other, gain);
  });

  it("but long packets that follow each other are one, as is a lone row", async () => {
    const joined = await openOnly({
      "a.csv": withingsCsv(
        [first, 250, ecg],
        ["2023-11-14T22:13:30Z", 250, other],
        ["2023-11-14T22:13:40Z", 250, ecg],
      ),
    });
    expectSamples(await samplesOf(joined), [...ecg, ...other, ...ecg]);
    expect(await openOnly({ "a.csv": withingsCsv([first, 300, ecg]) })).toMatchObject({
      name: "a.csv",
      channels: [{ sampleRate: 300, length: 2500 }],
    });
  });
});

it("a column gives a table's rate, unless it is a heart's", async () => {
  const channelsOf = async (name: string, value: number) =>
    (await openOnly({ "a.csv": `ecg,${name}\n${ecg.join(`,${value}\n`)},${value}\n` })).channels;
  expect(await channelsOf("Sampling rate (Hz)", 500)).toMatchObject([{ label: "ecg", sampleRate: 500 }]);
  expect(await channelsOf("rate", 60)).toMatchObject([{ sampleRate: null }, {}]);
});
