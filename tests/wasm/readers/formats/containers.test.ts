import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it, onTestFinished } from "vitest";
import { chooseChannels } from "../../../../wasm/src/analysis/index.ts";
import { pathSources } from "../../../../wasm/src/readers/node/source.ts";
import { mat5File } from "../../../support/formats/arrays.ts";
import { gap, interleave, join, pack, patched, scatter } from "../../../support/formats/binary.ts";
import * as write from "../../../support/formats/containers.ts";
import { acqFile } from "../../../support/formats/devices.ts";
import { edfFile } from "../../../support/formats/edf.ts";
import { wfdbRecord } from "../../../support/formats/wfdb.ts";
import { expectSamples, type Files, openOnly, refusal, samplesOf } from "../../../support/reading.ts";

const [a, b] = [scatter(1000, 1000, 1), scatter(1000, 1000, 2)];
const without = (files: Files, name: string) =>
  Object.fromEntries(Object.entries(files).filter(([key]) => key !== name));
const MULTIPLEXED = "DataOrientation=MULTIPLEXED\n[Binary Infos]\nBinaryFormat=INT_16";
const brainVision = write.brainVisionFiles(pack("i16", interleave([a, b])), MULTIPLEXED);

describe("WAV", () => {
  const both = interleave([a, b]);
  it.each([
    ["16 bits", pack("i16", both), 2, 1],
    ["24 bits", join(...both.map((value) => pack("i32", [value]).subarray(0, 3))), 3, 1],
    ["floats", pack("f32", both), 4, 3],
  ])("is read in %s", async (_, data, bytes, encoding) => {
    const recording = await openOnly({
      "a.wav": write.wavFile(data, { channels: 2, bytes, encoding }, write.wavCue(512, "stand")),
    });
    expect(recording).toMatchObject({ format: "wav", warnings: [], channels: [{ sampleRate: 256 }, {}] });
    expectSamples(await samplesOf(recording, 1), b);
    expect(await recording.annotations()).toEqual([{ time: 2, text: "stand" }]);
  });

  it("that was cut short or never closed is read with a warning", async () => {
    const whole = write.wavFile(pack("i16", a));
    const [cut, open] = [
      await openOnly({ "a.wav": whole.subarray(0, 1044) }),
      await openOnly({ "a.wav": patched(whole, 40, [0, 0, 0, 0]) }),
    ];
    expect(cut).toMatchObject({ channels: [{ length: 500 }], warnings: [expect.stringContaining("50%")] });
    expect(open).toMatchObject({
      channels: [{ length: 1000 }],
      warnings: [expect.stringContaining("still being written")],
    });
  });

  it("that is compressed is refused", async () => {
    await expect(openOnly({ "a.wav": write.wavFile(pack("i16", a), { encoding: 2 }) })).rejects.toMatchObject(
      refusal("unsupported-format", /PCM/),
    );
  });
});

describe("BrainVision", () => {
  it.each([
    ["multiplexed integers", pack("i16", interleave([a, b])), MULTIPLEXED],
    [
      "vectorized floats",
      pack("f32", [...a, ...b]),
      "DataOrientation=VECTORIZED\n[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32",
    ],
    [
      "text",
      `Fz ${a.join(",0 ")}\nECG ${b.join(",0 ")}\n`,
      "DataFormat=ASCII\nDataOrientation=VECTORIZED\n[ASCII Infos]\nSkipColumns=1",
    ],
  ])("is read from %s", async (_, data, settings) => {
    const recording = await openOnly(write.brainVisionFiles(data, settings));
    expect(recording.channels[1]).toEqual({ label: "ECG", unit: "mV", sampleRate: 250, length: 1000 });
    expectSamples(await samplesOf(recording, 0), a, 0.0005);
    expectSamples(await samplesOf(recording, 1), b, 0.002);
  });

  it("keeps a pause as a gap, and moves the markers after it", async () => {
    const markers = [
      "New Segment,,1,1,0,20210302223015000000",
      "New Segment,,501,1,0,20210302223020000000",
      "Comment,sit\\1 talk,751,125,0",
    ];
    const recording = await openOnly(write.brainVisionFiles(brainVision["r.eeg"], MULTIPLEXED, ...markers));
    expect(recording.startTime).toBe("2021-03-02T22:30:15");
    expectSamples(await samplesOf(recording, 1), [...b.slice(0, 500), ...gap(750), ...b.slice(500)], 0.002);
    expect(await recording.annotations()).toEqual([
      { time: 6, duration: 0.5, text: "sit, talk", source: "Comment" },
    ]);
  });

  it("is read without its markers, or renamed, with a warning", async () => {
    expect((await openOnly(without(brainVision, "r.vmrk"))).warnings).toEqual([
      expect.stringContaining("r.vmrk"),
    ]);
    const renamed = Object.fromEntries(
      Object.entries(brainVision).map(([name, content]) => [`new ${name}`, content]),
    );
    expect((await openOnly(renamed)).warnings[0]).toContain("new r.eeg was read in its place");
  });

  it("may name no file outside its folder", async () => {
    const header = String(brainVision["r.vhdr"]).replace("=r.eeg", "=../r.eeg");
    await expect(openOnly({ ...brainVision, "r.vhdr": header })).rejects.toMatchObject(
      refusal("unsafe-path", /own folder/),
    );
  });
});

describe("EEGLAB", () => {
  it.each([
    ["a .fdt file", {}],
    ["the data set", { data: { columns: a.map((value, i) => [value, b[i]]) } }],
  ])("has its samples in %s", async (_, more) => {
    const events = [
      { type: "boundary", latency: 500.5, duration: 250 },
      { type: 7, latency: 751, duration: 0 },
    ];
    const recording = await openOnly(
      write.eeglabFiles([a, b], { ...more, event: { cells: events.map((fields) => ({ fields })) } }),
    );
    expect(recording.channels).toMatchObject([{ label: "Cz" }, { label: "ECG", sampleRate: 250 }]);
    expectSamples(await samplesOf(recording, 1), [...b.slice(0, 500), ...gap(250), ...b.slice(500)], 1e-3);
    expect(await recording.annotations()).toEqual([{ time: 4, text: "7" }]);
  });

  it("is refused in epochs, which are no stretch of time", async () => {
    await expect(openOnly(write.eeglabFiles([a, b], { trials: 2, pnts: 500 }))).rejects.toMatchObject(
      refusal("unsupported-format", /epochs/),
    );
  });
});

describe("Unisens", () => {
  it("gives scaled samples and events", async () => {
    const recording = await openOnly(write.unisensFiles(a, "i32"));
    expect(recording).toMatchObject({
      startTime: "2021-03-02T22:30:15.250",
      channels: [{ label: "Chest & back", kind: "ecg", sampleRate: 256 }],
    });
    expectSamples(await samplesOf(recording), a, 0.25);
    expect(await recording.annotations()).toMatchObject([
      { time: 0.5, text: "M" },
      { time: 10, text: "stand" },
    ]);
  });

  it("reads an entry in CSV, and does without another sensor's file", async () => {
    const xml = write.unisensXml(
      '<signalEntry id="e.csv" sampleRate="200" unit="mV"><csvFileFormat separator=";" decimalSeparator=","/><channel name="I"/><channel name="II"/></signalEntry>',
      '<signalEntry id="acc.bin" contentClass="acc" dataType="int16" sampleRate="64"/>',
    );
    const recording = await openOnly({
      "unisens.xml": xml,
      "e.csv": a.map((value, i) => `${value};${b[i]},0\n`).join(""),
    });
    expectSamples(await samplesOf(recording, 1), b);
    expect(recording.warnings).toEqual([expect.stringContaining("acc.bin")]);
  });
});

describe("a sidecar gives the rate", () => {
  it("in BIDS, with the columns and the events", async () => {
    const recording = await openOnly(write.bidsFiles(a));
    expect(recording.channels).toMatchObject([
      { label: "cardiac", unit: "mV", sampleRate: 500 },
      { label: "trigger" },
    ]);
    expectSamples(await samplesOf(recording), a, 1e-3);
    expect(await recording.annotations()).toEqual([
      { time: 3, duration: 3, text: "rest" },
      { time: 7, text: "go" },
    ]);
  });

  it("in BIDS, from the top of the data set", async () => {
    const [table, sidecar] = Object.values(write.bidsFiles(a));
    const recording = await openOnly({
      "study/sub-01/func/sub-01_task-rest_physio.tsv.gz": gzipSync(table),
      "study/sub-01/func/sub-01_task-rest_bold.nii.gz": gzipSync(pack("i16", b)),
      "study/participants.tsv": "participant_id\tage\nsub-01\t30\n",
      "study/task-rest_physio.json": sidecar,
    });
    expect(recording.channels[0].sampleRate).toBe(500);
  });

  it("in PhysioBank's .info, with the labels and the scale", async () => {
    const recording = await openOnly(write.physioBankFiles([a.map((value) => value + 1024), b]));
    expect(recording.channels).toMatchObject([
      { label: "MLII", unit: "mV", sampleRate: 360 },
      { label: "ECG V5" },
    ]);
    expectSamples(await samplesOf(recording), a, 1 / 200);
  });

  it.each([
    [write.bidsFiles(a), "sub-01_task-rest_physio.json"],
    [write.physioBankFiles([a, b]), "100m.info"],
  ])("and is named when it is missing (%#)", async (files, name) => {
    await expect(chooseChannels(await openOnly(without(files, name)))).rejects.toMatchObject(
      refusal("need-sample-rate", new RegExp(`is in ${name}`)),
    );
  });
});

describe("a recording of several files", () => {
  const eeglab = write.eeglabFiles([a, b]);
  it.each([
    [brainVision, "r.eeg"],
    [eeglab, "r.fdt"],
    [write.unisensFiles(a), "ecg.bin"],
  ])("names the one that is missing (%#)", async (files, name) => {
    await expect(openOnly(without(files, name))).rejects.toMatchObject(
      refusal("missing-file", new RegExp(`needs ${name}`)),
    );
  });

  it.each([
    ["r.eeg", "r.vhdr"],
    ["r.vmrk", "r.vhdr"],
    ["r.fdt", "r.set"],
  ])("given as %s alone, names %s", async (name, header) => {
    await expect(openOnly({ [name]: { ...brainVision, ...eeglab }[name] })).rejects.toMatchObject(
      refusal("missing-file", new RegExp(header)),
    );
  });

  it.each([
    brainVision,
    eeglab,
    write.unisensFiles(a),
    write.physioBankFiles([a, b]),
    without(write.bidsFiles(a), "sub-01_task-rest_events.tsv"),
  ])("is found on disk from any of them (%#)", async (files) => {
    const folder = mkdtempSync(`${tmpdir()}/eupnea-`);
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(`${folder}/in`);
    for (const [name, content] of Object.entries(files)) writeFileSync(`${folder}/in/${name}`, content);
    for (const name of Object.keys(files)) {
      const recording = await openOnly(await pathSources([`${folder}/in/${name}`]));
      expect(recording).toMatchObject({ name: `${folder}/in/${Object.keys(files)[0]}`, warnings: [] });
      expect(recording.channels[0].sampleRate).toBeGreaterThan(0);
    }
  });

  it("is found in a zip from macOS, without the notes that it adds", async () => {
    const note = join([0, 5, 0x16, 7, 0, 2, 0, 0], "Mac OS X        ", Buffer.alloc(100));
    const entries = Object.entries(wfdbRecord("r", { II: a })).flatMap(([name, content]) => [
      [name, join(content)],
      [`__MACOSX/._${name}`, note],
      [`._${name}`, note],
    ]);
    expect((await openOnly({ "a.zip": zipSync(Object.fromEntries(entries)) })).name).toBe("a.zip/r.hea");
  });
});

describe("a Siemens scanner's log", () => {
  it.each([
    [[a, b], undefined],
    [[a, b], ""],
    [[b, b, a, b], "5002 LOGVERSION 3 6002 "],
  ])("has its channels taken apart (%#)", async (channels, version) => {
    const recording = await openOnly({ "a.ecg": write.siemensLog(channels, version) });
    expect(recording.channels).toMatchObject(channels.map(() => ({ sampleRate: 400, length: 1000 })));
    expectSamples(
      await samplesOf(recording, 1),
      b.map((value) => value + 10_240),
    );
  });

  it("is refused by name where its samples do not fit its times, or are no ECG", async () => {
    const log = write.siemensLog([a, b]);
    await expect(openOnly({ "a.ecg": log.replace("3500", "2900") })).rejects.toMatchObject(
      refusal("unsupported-format", /Siemens/),
    );
    await expect(openOnly({ "a.puls": log })).rejects.toMatchObject(refusal("no-signal", /Siemens/));
  });
});

it("an EDF file is read whatever its version field says", async () => {
  const edf = edfFile([{ label: "ECG", perRecord: 250, samples: a }]);
  expectSamples(await samplesOf(await openOnly({ recording: patched(edf, 0, "20160817") })), a);
});

it("Eupnea's own exports of simulated data stay marked", async () => {
  const edf = edfFile([{ label: "ECG", perRecord: 250, samples: a }], {
    recordingId: "Startdate 02-MAR-2021 X X Eupnea simulated",
  });
  const csv = `time_s,ECG (mV),simulated\n${a.map((value, i) => `${i / 250},${value},true\n`).join("")}`;
  for (const files of [{ "a.edf": edf }, { "a.csv": csv }])
    expect(await openOnly(files)).toMatchObject({ format: "simulated", channels: [{ label: "ECG" }] });
});

describe("markers are read from", () => {
  const markersOf = async (files: Files) => (await openOnly(files)).annotations();

  it.each([41, 132])("AcqKnowledge's revision %i", async (revision) => {
    const marker =
      revision === 41
        ? join(pack("i32", [0, 1, 500]), pack("i16", [0, 0, 0, 5]), "stand\0")
        : join(
            pack("i32", [0, 2, 1], false),
            Buffer.alloc(29),
            pack("i32", [500], false),
            Buffer.alloc(26),
            [0, 6],
            "stand\0",
          );
    const acq = join(acqFile([{ label: "ECG", divider: 1, samples: a }], revision), marker);
    expect(await markersOf({ "a.acq": acq })).toEqual([{ time: 0.5, text: "stand" }]);
  });

  it("BioSemi's status signal", async () => {
    const status = a.map((_, i) => 0x10_0000 + (i >= 500 && i < 510 ? 12 : 0) + (i > 700 ? 0x1_0000 : 0));
    const signals = [
      { label: "ECG", perRecord: 250, samples: a },
      { label: "Status", unit: "Boolean", perRecord: 250, samples: status },
    ];
    expect(await markersOf({ "a.bdf": edfFile(signals, { bdf: true }) })).toMatchObject([
      { time: 2, text: "Trigger 12" },
    ]);
  });

  it("LabChart's exports as text and for MATLAB", async () => {
    const rows = a.map((value, i) => `${i / 250}\t${value}${i === 500 ? "\t#* stand " : ""}\n`);
    const text = `Interval=\t0.004 s\nChannelTitle=\tECG\n${rows.join("")}`;
    const mat = mat5File({
      data: a,
      datastart: 1,
      dataend: 1000,
      samplerate: 250,
      titles: "ECG",
      tickrate: 250,
      com: [-1, 1, 500, 1, 1],
      comtext: "stand",
    });
    for (const files of [{ "a.txt": text }, { "a.mat": mat }])
      expect(await markersOf(files)).toEqual([{ time: 2, text: "stand" }]);
  });

  it("a table's columns of phases and of events", async () => {
    const rows = a.map(
      (value, i) => `${i / 250},${value},${i < 500 ? "rest" : "task"},${i === 250 ? 3 : 0}\n`,
    );
    expect(await markersOf({ "a.csv": `time,ecg,phase,Marker\n${rows.join("")}` })).toEqual([
      { time: 0, duration: 2, text: "rest", source: "phase" },
      { time: 1, text: "Marker 3", source: "Marker" },
      { time: 2, duration: 2, text: "task", source: "phase" },
    ]);
  });
});

it.each([
  ["watch.pdf", join("%PDF-1.4\n"), /a PDF.*Apple Watch/],
  ["study.RData", gzipSync(join("RDX3\nX\n", Buffer.alloc(99, 1))), /R's own.*write\.csv/],
  ["data", join("PAR1", Buffer.alloc(99, 1)), /Parquet.*CSV/],
  ["run.adicht", join(Buffer.alloc(99, 1)), /LabChart.*text or MATLAB/],
  ["export.xml", join('<?xml version="1.0"?>\n<!DOCTYPE HealthData ['), /electrocardiograms folder/],
])("%s is named, with the way to an export", async (name, content, message) => {
  await expect(openOnly({ [name]: content })).rejects.toMatchObject(refusal("unsupported-format", message));
});
