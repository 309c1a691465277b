import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mat5File } from "../../../../support/formats/arrays.ts";
import { expectSamples, openOnly, refusal } from "../../../../support/reading.ts";
import { beatTimes, endsOf, heartbeats, localStamp, packetsOf } from "../../../../support/straps.ts";
import { open, random, range } from "../../../../support/text.ts";

const ms = heartbeats(300, 690);
const ends = endsOf(ms);
const second = (i: number) => localStamp(1000 * (i + 1)).slice(0, 19);
const padded = (packet: number[], filler: string) => range(3, (k) => packet[k] ?? filler).join(",");
const gapsIn = (intervals: Float64Array) => [...intervals].filter((length) => length < 0);

type Layout = [name: string, header: string, row: (packet: number[], i: number) => string];
const LAYOUTS: Layout[] = [
  ["numbered columns", "timestamp,hr,rr1,rr2,rr3", (p, i) => `${second(i)},70,${padded(p, "")}`],
  [
    "columns padded with zeros",
    "time,RR 1 (ms),RR 2 (ms),RR 3 (ms),hr",
    (p, i) => `${second(i)},${padded(p, "0")},70`,
  ],
  ["columns padded with -1", "time,rr_0,rr_1,rr_2", (p, i) => `${1.7e12 + 1000 * i},${padded(p, "-1")}`],
  [
    "columns in any order",
    "rr3,time,rr1,hr,rr2",
    (p, i) => `${p[2] ?? ""},${second(i)},${p[0] ?? ""},70,${p[1] ?? ""}`,
  ],
  ["JSON Lines", "", (p, i) => JSON.stringify({ timestamp: 1.7e12 + 1000 * i, hr: 70, rr: p })],
  ["JSON Lines with texts", "", (p, i) => JSON.stringify({ time: second(i), hr: 70, rr: p.join("|") })],
  ["extra cells", "timestamp,hr,rr", (p, i) => `${second(i)},70,${p}`],
  ["extra cells without a header", "", (p, i) => `${second(i)},70,${p}`],
  ["a cell with bars", "timestamp,hr,rr_intervals", (p, i) => `${second(i)},70,${p.join("|")}`],
  ["a cell with semicolons", "time (s),rr,hr", (p, i) => `${i + 1},${p.join(";")},70`],
  ["a cell with spaces", "timestamp,hr,rr", (p, i) => `${second(i)},70,${p.join(" ")}`],
  ["a quoted cell with commas", "timestamp,hr,rr", (p, i) => `${second(i)},70,"${p}"`],
  ["a cell with commas, between semicolons", "timestamp;hr;rr", (p, i) => `${second(i)};70;${p}`],
  ["a list", "timestamp,hr,rrs", (p, i) => `${second(i)},70,"[${p.join(", ")}]"`],
  [
    "seconds with decimal commas",
    "Zeit;RR (s)",
    (p, i) => `${second(i)};${p.map((value) => `${value / 1000}`.replace(".", ",")).join("|")}`,
  ],
  ["rows that share a stamp", "timestamp,rr", (p, i) => p.map((value) => `${second(i)},${value}`).join("\n")],
  [
    "rows that share a minute",
    "timestamp,rr",
    (p, i) => p.map((value) => `${second(i).slice(0, 16)},${value}`).join("\n"),
  ],
  [
    "arrivals without a header",
    "",
    (p, i) => p.map((value, k) => `${i + 1.01 + 0.03 * k + 0.01 * (i % 3)},${value}`).join("\n"),
  ],
  [
    "rows among others",
    "",
    (p, i) =>
      [
        `${second(i)};HEART_RATE;87`,
        `${second(i)};CALORIES;${900 + i}`,
        ...p.map((value) => `${second(i)};HEART_RATE_VARIABILITY;${value}`),
      ].join("\n"),
  ],
];

describe.each([
  ["none or one", 1250],
  ["about one", 985],
  ["one or two", 690],
  ["two or three", 400],
])("packets of %s intervals are read whole from", (_, mean) => {
  const beats = heartbeats(240, mean);
  it.each(LAYOUTS)("%s", async (_, header, row) => {
    const recording = await open([header, ...packetsOf(beats).map(row)].filter(Boolean));
    expectSamples(recording.intervals, beats, 1e-3);
    expect(recording.warnings.filter((text) => !text.includes("kinds of row"))).toEqual([]);
  });
});

it.each<Layout>([
  ["numbered columns", "hr,rr1,rr2,rr3", (p) => `70,${padded(p, "")}`],
  ["a line for each", "rr", (p) => `${p}`],
  ["a line for each, with spaces", "RR (ms)", (p) => p.join(" ")],
])("packets without times are read whole from %s", async (_, header, row) => {
  expectSamples((await open([header, ...packetsOf(ms).map(row)])).intervals, ms, 1e-3);
});

describe("a second column of intervals is left alone if it holds", () => {
  const other = heartbeats(300, 720, 2);
  it.each([
    ["corrected ones", "time,rr,rr_corrected", (i) => `${ends[i] / 1000},${ms[i]},${ms[i]}`],
    ["another person's", "time,rr1,rr2", (i) => `${ends[i] / 1000},${ms[i]},${other[i]}`],
    ["another person's, who stops early", "rr1,rr2", (i) => `${ms[i]},${i < 200 ? other[i] : ""}`],
  ])("%s", async (_, header, row) => {
    expectSamples((await open([header, ...range(300, row)])).intervals, ms, 1e-3);
  });
});

it("a row of totals is no beat", async () => {
  const recording = await open([
    "time,hr,rr",
    ...packetsOf(ms).map((p, i) => `${second(i)},70,${p}`),
    `Total,9000,${ends.at(-1)}`,
  ]);
  expectSamples(recording.intervals, ms, 1e-3);
  expect(recording.warnings).toEqual([expect.stringMatching(/Skipped 1 row/)]);
});

it.each<[string, (value: number | "", i: number) => string]>([
  ["rr", (value) => `"${value}"`],
  ["rr,note", (value) => `${value},`],
  ["device,rr", (value) => `strap,${value}`],
  ["rr,hr", (value) => `${value},70`],
  ["time,rr", (value, i) => `${localStamp(ends[i])},${value}`],
])("an empty first interval under %s is reported", async (header, row) => {
  const recording = await open([header, ...ms.map((value, i) => row(i === 0 ? "" : value, i))]);
  expectSamples(recording.intervals, ms.slice(1), 1e-3);
  expect(recording.warnings).toEqual(["Skipped 1 row without an interval."]);
  expect((await open([header, "", ...ms.map(row)])).warnings).toEqual([]);
});

it("a decimal comma does not join intervals", async () => {
  const exact = ms.map((value) => Math.round((value * 1e6) / 1024) / 1000);
  const recording = await open([
    "hr;rr",
    ...exact.map((value) => `70;${value.toFixed(3).replace(".", ",")}`),
  ]);
  expectSamples(recording.intervals, exact, 1e-3);
});

describe("holes", () => {
  const isKept = (_: unknown, i: number) => i % 11 < 8 + (i % 3) || i > 290;

  it.each([
    ["the end", (i: number) => ends[i]],
    ["the start", (i: number) => ends[i] - ms[i]],
  ])("leave each beat at its time, where stamps mark %s of an interval", async (_, stampOf) => {
    const recording = await open([
      "time_s,rr_ms",
      ...ms.map((value, i) => `${stampOf(i) / 1000},${value}`).filter(isKept),
    ]);
    expect(beatTimes(recording.intervals)).toEqual(ends.filter(isKept));
    expect(recording.warnings).toEqual([expect.stringMatching(/About 1\d% of the beats are missing/)]);
  });

  it("are kept where a logger took one interval a second", async () => {
    const rows = packetsOf(ms).map((packet, i) => `${second(i)},70,${packet.at(-1)}`);
    const recording = await open(["timestamp,hr,rr", ...rows]);
    expect(Math.abs(beatTimes(recording.intervals).at(-1) - ends.at(-1))).toBeLessThan(1500);
    expect(recording.warnings).toEqual([expect.stringMatching(/About 3\d% of the beats are missing/)]);
  });

  it("show where packets were lost, and nowhere else, however late the others come", async () => {
    const lostPackets = fc.uniqueArray(fc.integer({ min: 1, max: 3 }), { maxLength: 2 });
    const property = fc.asyncProperty(fc.integer({ min: 420, max: 920 }), lostPackets, async (mean, lost) => {
      const [beats, next] = [heartbeats(Math.round(200_000 / mean), mean, mean), random(mean)];
      const packets = packetsOf(beats);
      const isLost = (i: number) => lost.includes(i / 45);
      // The link stalls for six seconds, and then catches up.
      const arrival = (i: number) =>
        1.7e12 + Math.round(Math.max(1000 * i + 80 * next(), i >= 20 ? 26_000 + i : 0));
      const rows = packets.flatMap((packet, i) => (isLost(i) ? [] : `${arrival(i)},${packet.join("|")}`));
      const { intervals } = await open(["time,rr", ...rows]);
      expect(gapsIn(intervals)).toHaveLength(lost.length);
      const kept = packets.flatMap((packet, i) => packet.map(() => !isLost(i)));
      const truth = endsOf(beats).filter((_, i) => kept[i]);
      const errors = beatTimes(intervals).map((time, i) => Math.abs(time - truth[i]));
      expect(errors.filter((error) => !(error < 250)).length).toBeLessThan(4);
    });
    await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
  });

  it("show on the clock where a running sum hides them", async () => {
    const rows = ms.map(
      (value, i) => `${1.7e12 + 1000 * Math.ceil(ends[i] / 1000) + (i > 150 ? 9000 : 0)},${value},${ends[i]}`,
    );
    expect(gapsIn((await open(["date, rr, since start", ...rows])).intervals)).toEqual([
      expect.closeTo(-9, 0),
    ]);
  });

  it("are not made by a clock that drifts", async () => {
    const long = heartbeats(2500, 900);
    const rows = endsOf(long).map((end, i) => `${(1.0005 * end) / 1000},${long[i]}`);
    expect(gapsIn((await open(["time_s,rr", ...rows])).intervals)).toEqual([]);
  });

  it("come before the first beat too, in an Empatica file", async () => {
    const rows = ms.map((value, i) => `${83 + ends[i] / 1000},${value / 1000}`).filter(isKept);
    const recording = await open(["1577880000.000000, IBI", ...rows]);
    expect(recording.startTime).toBe("2020-01-01T12:00:00Z");
    expect(beatTimes(recording.intervals)).toEqual(ends.filter(isKept).map((end) => 83_000 + end));
  });
});

describe("stamps that disagree with the beats", () => {
  const rows = (stampOf: (i: number) => number) => ms.map((value, i) => `${localStamp(stampOf(i))};${value}`);
  const exact = rows((i) => ends[i]);
  const polled = range(Math.floor((ends.at(-1) - ends[0]) / 250), (tick) => {
    const time = ends[0] + 250 * (tick + 1);
    return `${localStamp(time)};${ms[ends.findLastIndex((end) => end <= time)]}`;
  });

  it.each([
    ["summer time begins", rows((i) => ends[i] + (i > 150 ? 3.6e6 : 0)), /exactly one hour/],
    ["summer time ends", rows((i) => ends[i] - (i > 150 ? 3.6e6 : 0)), /exactly one hour/],
    ["the clock is set back", rows((i) => ends[i] - (i > 150 ? 40_000 : 0)), /step back/],
    ["a row is written twice", exact.toSpliced(50, 0, exact[50]), /1 interval that the file lists again/],
  ])("cost no beat where %s", async (_, lines, warning) => {
    const recording = await open(["Phone timestamp;RR-interval [ms]", ...lines]);
    expectSamples(recording.intervals, ms, 1e-3);
    expect(recording.warnings).toEqual([expect.stringMatching(warning)]);
  });

  it("make no gap of one wild stamp", async () => {
    for (const wild of [-50_000, 50_000]) {
      expectSamples(
        (await open(["time;rr", ...rows((i) => ends[i] + (i === 99 ? wild : 0))])).intervals,
        ms,
        1e-3,
      );
    }
  });

  it("keep a pause of one hour where they count from 1970", async () => {
    const lines = ms.map((value, i) => `${1.7e12 + ends[i] + (i > 150 ? 3.6e6 : 0)},${value}`);
    expect(gapsIn((await open(["time,rr", ...lines])).intervals)).toEqual([expect.closeTo(-3600, 2)]);
  });

  it("show the intervals that a fast logger repeats", async () => {
    const { intervals, warnings } = await open(["time;rr", ...polled]);
    expectSamples(intervals.slice(0, 299), ms.slice(0, 299), 1e-3);
    expect(warnings).toEqual([expect.stringMatching(/lists again/)]);
  });

  it("show ticks that are called milliseconds", async () => {
    const { intervals, warnings } = await open(["time;rr_ms", ...rows((i) => ends[i] / 1.024)]);
    expectSamples(intervals, ms, 1 / 1024);
    expect(warnings).toEqual([expect.stringMatching(/1\/1024 s/)]);
  });

  it.each([
    [
      "twice the time",
      exact.flatMap((row, i) => [row, `${localStamp(ends[i] + 9)};${900 + (i % 7)}`]),
      /far more/,
    ],
    ["the newest first", exact.toReversed(), /oldest first/],
  ])("are refused with %s", async (_, lines, message) => {
    await expect(open(["time;rr", ...lines])).rejects.toMatchObject(refusal("ambiguous-text", message));
  });
});

describe("beats are marked as not normal by", () => {
  const isOdd = (i: number) => i % 40 === 17;
  const column = (normal: string, odd: string) => (i: number) => `${ms[i]},${isOdd(i) ? odd : normal}`;

  it.each([
    ["flags", "RR,annot", column("0", "1")],
    ["WFDB's numbers", "RR,type", column("1", "5")],
    ["letters", "rr_ms,label", column("N", "V")],
    ["words", "rr_ms,beat_type", column("normal", "ectopic")],
    ["a column of what is valid", "ibi,is_valid", column("True", "False")],
    ["a column that is mostly empty", "rr,artifact", column("", "x")],
    ["flags without a header", "", (i: number) => `${ms[i]}.0 ${Number(isOdd(i))}`],
    ["flags that the header does not name", "rr_ms", (i: number) => `${ms[i]}.0 ${Number(isOdd(i))}`],
    ["labels beside their times", "time,symbol", (i: number) => `${ends[i] / 1000},${isOdd(i) ? "A" : "N"}`],
  ])("%s", async (_, header, row) => {
    const recording = await open([header, ...range(300, row)].filter(Boolean));
    expectSamples(recording.intervals, ms, 1e-3);
    expectSamples(
      recording.abnormalBeats,
      ends.filter((_, i) => isOdd(i)),
      1e-3,
    );
    expect(recording.warnings).toEqual([expect.stringMatching(/Rejected 8 beats/)]);
    expect(await recording.annotations()).toEqual([]);
  });

  it("a vector beside them in a MATLAB file", async () => {
    const recording = await openOnly({
      "a.mat": mat5File({ RR: ms, ectopic: ms.map((_, i) => Number(isOdd(i))) }),
    });
    expect(recording.abnormalBeats).toHaveLength(8);
  });

  it("no flags that are not understood, and a warning says so", async () => {
    const recording = await open([
      "rr,quality",
      ...ms.map((value, i) => `${value},0.${10 + ((37 * i) % 80)}`),
    ]);
    expect(recording.warnings).toEqual([expect.stringMatching(/"quality" were not understood/)]);
  });

  it.each([
    [
      ["1", "2"],
      ["label 1", "label 2"],
    ],
    [
      ["B", "A"],
      ["B", "A"],
    ],
    [
      ["interval", "rest", "interval", "rest"],
      ["interval", "rest", "interval", "rest"],
    ],
  ])("nothing that marks the conditions %j of a study", async (cells, texts) => {
    const rows = ms.map((value, i) => `${value},${cells[Math.floor((i * cells.length) / 300)]}`);
    const recording = await open(["rr,label", ...rows]);
    expectSamples(recording.intervals, ms, 1e-3);
    expect(recording.abnormalBeats).toBeUndefined();
    expect((await recording.annotations()).map(({ text }) => text)).toEqual(texts);
  });
});

describe("a watch's or a program's own file", () => {
  it("is read if it is Firstbeat's", async () => {
    const head = ["[HEADER]", "STARTTIME=02.01.2020 12:30.15", "[POINTS]", "1,2,3", "[CUSTOM1]"];
    const recording = await openOnly({ "a.sdf": [...head, ...ms].join("\r\n") });
    expectSamples(recording.intervals, ms, 1e-3);
    expect(recording.startTime).toBe("2020-01-02T12:30:15");
  });

  it.each([
    [`<?xml version="1.0"?><sml><R-R><Data>${ms.join(" ")}</Data></R-R></sml>`, /Suunto.*FIT/],
    [
      `HRV ANALYSIS RESULTS - 1-Jan-2020\nKubios HRV\n${ms.map((value) => `,${value},1`).join("\n")}`,
      /Kubios/,
    ],
  ])("is otherwise refused by name", async (content, message) => {
    await expect(openOnly({ a: content })).rejects.toMatchObject(refusal("unsupported-format", message));
  });
});
