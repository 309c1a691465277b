import { describe, expect, it } from "vitest";
import { gap, join, patched, scatter } from "../../../support/formats/binary.ts";
import {
  BOUNDARY,
  clockOffset,
  marker,
  samples,
  streamHeader,
  XDF_START,
} from "../../../support/formats/xdf.ts";
import { expectSamples, openOnly, refusal, samplesOf } from "../../../support/reading.ts";

const ecg = scatter(4000, 2000);
const header = streamHeader(7, "Strap &amp; co", "ECG", 200, ["value"]);
/** The chunk that holds one second of the ECG, on a clock that starts at 1000 s. */
const second = (index: number) => samples(7, 1000 + index, [ecg.slice(200 * index, 200 * index + 200)]);
const seconds = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => second(from + i));
const open = (...chunks: Uint8Array[]) => openOnly({ "r.xdf": join(XDF_START, ...chunks) });
const withoutSecond8 = ecg.toSpliced(1600, 200, ...gap(200));

describe("XDF", () => {
  it("finds the ECG by its type, and puts other streams and markers on its clock", async () => {
    const belt = [scatter(100, 99, 2), scatter(100, 99, 3)];
    const recording = await open(
      streamHeader(1, "Belt", "Respiration", 10, ["chest", "abdomen"]),
      streamHeader(2, "Keys", "Markers", 0, ["key"]),
      header,
      samples(1, 52, belt),
      clockOffset(1, 950),
      marker(2, 1003.5, "go"),
      ...seconds(0, 20),
    );
    expect(recording).toMatchObject({ format: "xdf", startTime: "2021-03-02T22:30:15+01:00", warnings: [] });
    expect(recording.channels).toMatchObject([
      { label: "Belt chest", sampleRate: 10 },
      { label: "Belt abdomen" },
      { label: "Strap & co", kind: "ecg", unit: "mV", sampleRate: 200 },
    ]);
    expectSamples(await samplesOf(recording, 1), [...gap(20), ...belt[1]], 1e-3);
    expectSamples(await samplesOf(recording, 2), ecg, 1e-3);
    expect(await recording.annotations?.()).toEqual([{ time: 3.5, text: "go", source: "Keys" }]);
  });

  it("reads within a chunk that holds the whole recording", async () => {
    const long = scatter(60_000, 2000);
    expectSamples(await samplesOf(await open(header, samples(7, 0, [long])), 0, 9973), long, 1e-3);
  });

  it("keeps a dropout on the time axis", async () => {
    expectSamples(
      await samplesOf(await open(header, ...seconds(0, 8), ...seconds(9, 20))),
      withoutSecond8,
      1e-3,
    );
  });

  it("finds its way again after a damaged chunk", async () => {
    const recording = await open(
      header,
      ...seconds(0, 8),
      patched(second(8), 0, [3]),
      BOUNDARY,
      ...seconds(9, 20),
    );
    expectSamples(await samplesOf(recording), withoutSecond8, 1e-3);
    expect(recording.warnings[0]).toContain("damaged stretches");
  });

  it("reads a file that is still being written", async () => {
    const recording = await open(header, ...seconds(0, 3), second(3).subarray(0, -12));
    expectSamples(await samplesOf(recording), ecg.slice(0, 797), 1e-3);
    expect(recording.warnings).toEqual([expect.stringContaining("still being written")]);
  });

  it("refuses a file of markers alone", async () => {
    await expect(
      open(streamHeader(2, "Keys", "Markers", 0, ["key"]), marker(2, 1, "go")),
    ).rejects.toMatchObject(refusal("no-signal", /no stream of samples/));
  });
});

describe("XDF's clocks", () => {
  const keys = streamHeader(2, "Keys", "Markers", 0, ["key"]);
  const part = (stamp: number, from: number) => samples(7, stamp, [ecg.slice(from, from + 2000)]);
  const offsets = (id: number, offset: number, ...times: number[]) =>
    times.map((time) => clockOffset(id, offset, time));

  it("keep the gap and the markers' times across a restart of the sender", async () => {
    // The recorder's clock reads 1000 at the start, and 1284 when the sender is back with its own at 20.
    const recording = await openOnly({
      "a.xdf": join(
        XDF_START,
        header,
        keys,
        part(5000, 0),
        marker(2, 5004, "before"),
        ...[7, 2].flatMap((id) => offsets(id, -4000, 5000, 5005, 5010)),
        part(20, 2000),
        marker(2, 23, "after"),
        ...[7, 2].flatMap((id) => offsets(id, 1264, 21, 26, 31)),
      ),
    });
    expectSamples(
      await samplesOf(recording),
      [...ecg.slice(0, 2000), ...gap(274 * 200), ...ecg.slice(2000)],
      1e-3,
    );
    expect(await recording.annotations()).toMatchObject([{ time: 4 }, { time: 287 }]);
  });

  it("follow the drift of another computer, past a measurement that was delayed", async () => {
    const drifting = [0, 5, 10, 15, 20].map((time) =>
      clockOffset(2, 100 + 0.001 * time + (time === 5 ? 0.3 : 0), time),
    );
    const recording = await openOnly({
      "a.xdf": join(XDF_START, header, keys, part(100, 0), marker(2, 9, "go"), ...drifting),
    });
    expect((await recording.annotations())[0].time).toBeCloseTo(9.009, 6);
  });

  it("keep a marker at its sample where the amplifier runs a little fast", async () => {
    const chunks = Array.from({ length: 400 }, (_, i) =>
      samples(7, (10 * i) / 201, [ecg.slice(10 * i, 10 * i + 10)]),
    );
    const codes = streamHeader(3, "Codes", "Markers", 0, ["code"], "float32");
    const recording = await openOnly({
      "a.xdf": join(XDF_START, header, codes, ...chunks, samples(3, 3000 / 201, [[5]])),
    });
    expect(await recording.annotations()).toMatchObject([
      { time: expect.closeTo(3000 / 200, 2), text: "Codes 5" },
    ]);
  });
});
