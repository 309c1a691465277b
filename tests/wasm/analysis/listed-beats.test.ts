// Files that list beats, from their bytes to a result.
import { describe, expect, it } from "vitest";
import { analyzeRecording } from "../../../wasm/src/analysis/index.ts";
import { readMarkers } from "../../../wasm/src/analysis/markers.ts";
import { differences, mean, standardDeviation } from "../../../wasm/src/base/statistics.ts";
import { npyVector } from "../../support/formats/arrays.ts";
import { pack } from "../../support/formats/binary.ts";
import { unisensXml } from "../../support/formats/containers.ts";
import { annotationFile } from "../../support/formats/wfdb.ts";
import { type Files, openOnly, refusal } from "../../support/reading.ts";
import { endsOf, heartbeats, localStamp, packetsOf } from "../../support/straps.ts";
import { range, spikes } from "../../support/text.ts";

/** In whole samples at 250 Hz. */
const ms = heartbeats(200, 172).map((samples) => 4 * samples);
const ends = endsOf(ms);
const rmssdOf = (steps: number[]) => Math.sqrt(mean(steps.map((step) => step ** 2)));
const analyse = async (files: Files, settings = {}) => analyzeRecording(await openOnly(files), settings);
const millisecondsOf = (times: number[]) => times.map((time) => Math.round(1000 * time));

describe("beats that a file labels as ectopic", () => {
  // Each is 8% early, which its timing alone does not give away.
  const isOdd = (i: number) => i % 15 === 7;
  const times = ends.map((end, i) => end - (isOdd(i) ? 56 : 0));
  const files = {
    "r.hea": "r 0 1000 0\n",
    "r.atr": annotationFile(
      ...differences([0, ...times]).map((ticks, i): [number, number] => [ticks, isOdd(i) ? 5 : 1]),
    ),
  };

  it("are rejected, and left out of the variability", async () => {
    const { rejectedBeats, summary } = await analyse(files);
    expect(millisecondsOf(rejectedBeats)).toEqual(times.filter((_, i) => isOdd(i)));
    const normal = ms.map((value, i) => (i === 0 || isOdd(i) || isOdd(i - 1) ? Number.NaN : value));
    expect(summary.rmssd).toBeCloseTo(rmssdOf(differences(normal).filter(Number.isFinite)), 1);
    expect(summary.sdnn).toBeCloseTo(standardDeviation(normal), 1);
  });

  it("count again where the user says so", async () => {
    const result = await analyse(files, { beatEdits: [{ time: times[7] / 1000, action: "add" }] });
    expect(millisecondsOf(result.rejectedBeats)).not.toContain(times[7]);
    expect(result.settings.beatEdits).toHaveLength(1);
  });
});

describe("missing beats", () => {
  it("give no rate and no variability where a logger kept one interval a second", async () => {
    const rows = packetsOf(ms).map((packet, i) => `${localStamp(1000 * i)},${packet.at(-1)}`);
    const { summary, source, warnings } = await analyse({ "a.csv": ["time,rr", ...rows].join("\n") });
    expect(summary).toMatchObject({ rate: null, rmssd: null });
    expect(warnings).toEqual([expect.stringMatching(/beats are missing/)]);
    expect(Math.abs(source.duration - ends.at(-1) / 1000)).toBeLessThan(1.5);
  });

  it("do not raise the variability", async () => {
    const isKept = (i: number) => i % 60 !== 30;
    const rows = ms.map((value, i) => `${ends[i] / 1000},${value}`).filter((_, i) => isKept(i));
    const { summary, beats } = await analyse({ "a.csv": ["time_s,rr_ms", ...rows].join("\n") });
    expect(millisecondsOf(beats)).toEqual(ends.filter((_, i) => isKept(i)));
    expect(Math.abs(summary.rmssd - rmssdOf(differences(ms)))).toBeLessThan(1);
  });
});

describe("R peaks", () => {
  const samples = ends.map((end) => end / 4);

  it.each<[string, Files]>([
    ["under their name", { "a.csv": ["ECG_R_Peaks", ...samples].join("\n") }],
    ["under the name of a counter", { "a.csv": ["sample", ...samples].join("\n") }],
    ["in an array", { "a.npy": npyVector(samples) }],
  ])("as sample numbers %s need the sampling rate", async (_, files) => {
    await expect(analyse(files)).rejects.toMatchObject(
      refusal("need-sample-rate", /numbers of their samples/),
    );
    expect(millisecondsOf((await analyse(files, { sampleRate: 250 })).beats)).toEqual(ends);
  });

  it("without a name are taken for milliseconds, until a rate is given", async () => {
    const files = { "a.csv": ends.join("\n") };
    const guessed = await analyse(files);
    expect(millisecondsOf(guessed.beats)).toEqual(ends);
    expect(guessed.warnings).toEqual([expect.stringMatching(/in milliseconds.*sampling rate/)]);
    expect((await analyse(files, { sampleRate: 500 })).source.duration).toBeCloseTo(ends.at(-1) / 500, 3);
  });

  it("may be pulses in a channel, beside a scanner's", async () => {
    const peaks = new Set(samples);
    const rows = range(samples.at(-1) + 50, (i) => `${Number(peaks.has(i))}\t${Number(i % 500 === 0)}\n`);
    const { beats } = await analyse({
      "sub-01_task-a_physio.tsv": rows.join(""),
      "sub-01_task-a_physio.json": JSON.stringify({
        SamplingFrequency: 250,
        Columns: ["cardiac", "trigger"],
      }),
    });
    expect(millisecondsOf(beats)).toEqual(ends);
  });

  it("do not replace the ECG that they stand beside", async () => {
    const peaks = new Set(samples);
    const rows = spikes(5000).map((value, i) => `${value},${Number(peaks.has(i))}`);
    expect((await openOnly({ "a.csv": ["signal,R_Peaks", ...rows].join("\n") })).intervals).toBeUndefined();
  });

  it("are no markers where Unisens files them as triggers", async () => {
    const recording = await openOnly({
      "unisens.xml": unisensXml(
        '<signalEntry id="ecg.bin" dataType="int16" sampleRate="200"><binFileFormat/></signalEntry>',
        '<eventEntry id="t.csv" contentClass="TRIGGER" sampleRate="1000"><csvFileFormat separator=";"/></eventEntry>',
      ),
      "ecg.bin": pack("i16", spikes(1000)),
      "t.csv": ends.map((end) => `${end};N\n`).join(""),
    });
    expect((await recording.annotations()).filter(({ beat }) => beat)).toHaveLength(200);
    expect(await readMarkers(recording)).toEqual([]);
  });
});
