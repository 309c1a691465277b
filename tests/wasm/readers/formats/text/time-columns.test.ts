import { describe, expect, it } from "vitest";
import { expectSamples, samplesOf } from "../../../../support/reading.ts";
import { open, random, range, spikes } from "../../../../support/text.ts";

const values = spikes(3000);
const lines = (header: string, stamp: (i: number) => string | number) => [
  `${header},ecg`,
  ...values.map((value, i) => `${stamp(i)},${value}`),
];
/** At 250 Hz from six seconds before midnight. */
const iso = (i: number) => new Date(Date.UTC(2024, 0, 31, 23, 59, 54) + 4 * i).toISOString().slice(0, -1);
const clock = (i: number) => iso(i).slice(11);
const slashed = (order: string) => (i: number) => iso(i).replace(/(\d+)-(\d+)-(\d+)T/, `${order} `);
const EPOCH_MS = Date.UTC(2024, 0, 31, 23, 59, 54);
const START = "2024-01-31T23:59:54";

const FORMS: [string, string, (i: number) => string | number, string?][] = [
  ["seconds", "time", (i) => i / 250],
  ["milliseconds", "time_ms", (i) => 4 * i],
  ["microseconds", "Time [µs]", (i) => 4000 * i + 77],
  ["minutes", "Time (min)", (i) => (i / 15_000).toFixed(8)],
  ["micros() as it overflows", "micros", (i) => (2 ** 32 - 5e6 + 4000 * i) % 2 ** 32],
  ["seconds since 1970", "timestamp", (i) => (EPOCH_MS + 4 * i) / 1000, `${START}Z`],
  ["milliseconds since 1970", "timestamp", (i) => EPOCH_MS + 4 * i, `${START}Z`],
  [
    "nanoseconds beyond 2^53",
    "timestamp",
    (i) => `${BigInt(EPOCH_MS + 4 * i) * 1_000_000n + 123n}`,
    `${START}Z`,
  ],
  ["a spreadsheet's days", "Date", (i) => (EPOCH_MS + 4 * i) / 86_400_000 + 25_569, START],
  ["ISO dates", "when", iso, START],
  ["ISO dates with an offset", "when", (i) => `${iso(i)}+01:00`, `${START}+01:00`],
  ["dates with the day first", "when", slashed("$3/$2/$1"), START],
  ["dates with the month first", "when", slashed("$2/$3/$1"), START],
  ["dates with points", "when", slashed("$3.$2.$1"), START],
  ["a date and a time in two columns", "date,time", (i) => iso(i).replace("T", ","), START],
  ["a clock across midnight", "time", clock],
  [
    "a twelve-hour clock",
    "time",
    (i) =>
      clock(i)
        .replace(/^23(.*)/, "11$1 PM")
        .replace(/^00(.*)/, "12$1 AM"),
  ],
  ["minutes and seconds", "Elapsed", (i) => clock(i).slice(3)],
];

describe("time may be", () => {
  it.each(FORMS)("%s", async (_, header, stamp, startTime) => {
    const recording = await open(lines(header, stamp));
    expect(recording.channels).toEqual([{ label: "ecg", unit: "", sampleRate: 250, length: 3000 }]);
    expectSamples(await samplesOf(recording), values);
    expect(recording.startTime).toBe(startTime);
    expect(recording.warnings).toEqual([]);
  });

  it.each(FORMS)("%s, with a gap", async (_, header, stamp) => {
    const recording = await open(lines(header, stamp).toSpliced(1 + 1400, 500));
    expect(recording.channels[0].sampleRate).toBe(250);
    expectSamples(await samplesOf(recording), [...values].fill(Number.NaN, 1400, 1900));
    expect(recording.warnings).toEqual(["The recording has 1 gap, of 2.0 s in all."]);
  });

  it("so jittery that it often steps back, in a column without a name", async () => {
    const next = random();
    const recording = await open(lines("", (i) => ((i + 6 * next()) / 250).toFixed(4)).slice(1));
    expect(recording).toMatchObject({ channels: [{ sampleRate: 250, length: 3000 }], warnings: [] });
  });

  it("whole seconds only", async () => {
    const recording = await open(lines("time", (i) => iso(i + 77).slice(0, 19)));
    expect(recording.channels).toMatchObject([{ sampleRate: 250, length: 3000 }]);
    expect(recording.warnings).toEqual([]);
  });

  it("without a unit, which is then named in a warning", async () => {
    const recording = await open(lines("time", (i) => 4 * i));
    expect(recording.channels[0].sampleRate).toBe(250);
    expect(recording.warnings).toEqual([expect.stringMatching(/read as milliseconds/)]);
  });

  it("in a date that could be read two ways, which gives no start time", async () => {
    const recording = await open(lines("when", (i) => `0${i < 1500 ? 3 : 4}/02/2024 ${clock(i)}`));
    expect(recording).toMatchObject({ startTime: undefined, channels: [{ sampleRate: 250, length: 3000 }] });
  });

  it.each([
    ["sample", (i: number) => i],
    ["time", (i: number) => i],
    ["nSeq", (i: number) => i % 16],
  ])("a counter called %s, which shows lost samples but no rate", async (header, count) => {
    const recording = await open(lines(header, count).toSpliced(1 + 1000, 5));
    expect(recording.channels).toMatchObject([{ label: "ecg", sampleRate: null }]);
    expectSamples(await samplesOf(recording), [...values].fill(Number.NaN, 1000, 1005));
  });
});

describe("packets are unpacked from", () => {
  const packets = range(150, (p) => ({ time: 80 * p, samples: values.slice(20 * p, 20 * p + 20) })).toSpliced(
    70,
    2,
  );
  const each = (line: (time: number, samples: number[]) => string | string[]) =>
    packets.flatMap(({ time, samples }) => line(time, samples));

  it.each([
    ["a quoted list", ["ms,ecg", ...each((time, samples) => `${time},"[${samples.join(", ")}]"`)]],
    ["a bare list", ["ms;ecg", ...each((time, samples) => `${time};${samples.join(",")}`)]],
    ["the rest of the row", ["ms,samples", ...each((time, samples) => `${time},${samples}`)]],
    [
      "numbered columns",
      [`ms,${range(20, (i) => `sample_${i}`)}`, ...each((time, samples) => `${time},${samples}`)],
    ],
    [
      "rows that repeat a stamp",
      ["ms,ecg", ...each((time, samples) => samples.map((value) => `${time},${value}`))],
    ],
    [
      "rows of which the first has a stamp",
      ["ms,ecg", ...each((time, samples) => samples.map((value, i) => `${i ? "" : time},${value}`))],
    ],
    [
      "rows among those of other sensors",
      ["ms,type,data", ...each((time, samples) => [`${time},ECG,[${samples}]`, `${time},ACC,[1,2,3]`])],
    ],
  ])("%s", async (_, content) => {
    const recording = await open(content);
    expect(recording.channels).toMatchObject([{ sampleRate: 250 }]);
    expectSamples(await samplesOf(recording), [...values].fill(Number.NaN, 1400, 1440));
  });
});

it("takes no count of beats, and no column of held intervals, for the time", async () => {
  const beat = (i: number) => Math.floor(i / 200 + Math.sin(i / 400) / 4);
  const rows = values.map((value, i) => `${beat(i)},${800 + ((37 * beat(i)) % 90)},${value}`);
  const recording = await open(["fs = 250", "beat_count,RR (ms),ecg", ...rows]);
  expect(recording.channels[2]).toMatchObject({ label: "ecg", sampleRate: 250, length: 3000 });
  expect(recording.warnings).toEqual([]);
});

it("trusts the stamps over a header that they contradict, and warns", async () => {
  const recording = await open(["Sample rate: 200 Hz", ...lines("time", (i) => i / 250)]);
  expect(recording.channels[0].sampleRate).toBe(250);
  expect(recording.warnings).toEqual([expect.stringMatching(/states 200 Hz.*give 250 Hz/)]);
});
