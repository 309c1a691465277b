// What files mark, from their bytes to phases and sleep stages.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { phasesFromMarkers, readMarkers } from "../../../wasm/src/analysis/markers.ts";
import { readScoredNight } from "../../../wasm/src/analysis/night/scored.ts";
import { createCheckpoint } from "../../../wasm/src/base/progress.ts";
import { pathSources } from "../../../wasm/src/readers/node/source.ts";
import { mat5File } from "../../support/formats/arrays.ts";
import { edfFile } from "../../support/formats/edf.ts";
import { annotationFile, wfdbRecord } from "../../support/formats/wfdb.ts";
import { expectSamples, type Files, openOnly, samplesOf } from "../../support/reading.ts";
import { range, spikes } from "../../support/text.ts";

const listed = (phases) => phases.map(({ name, start, end }) => `${name} ${start}-${end}`);
const phasesOf = (...markers: [number, string][]) =>
  listed(
    phasesFromMarkers(
      markers.map(([time, text]) => ({ time, text })).sort((a, b) => a.time - b.time),
      180,
    ),
  );
const phasesIn = async (files) => listed(phasesFromMarkers(await readMarkers(await openOnly(files)), 60));
const every = (step: number, from: number, count: number, text: string) =>
  range(count, (i): [number, string] => [from + step * i, text]);

describe("phases", () => {
  it("are not ended by the stimuli in them", () => {
    expect(phasesOf([10, "rest"], [80, "task"], [150, "recovery"], ...every(6, 83, 11, "stimulus"))).toEqual([
      "rest 10-80",
      "task 80-150",
      "recovery 150-180",
    ]);
  });

  it("are made of runs of stimuli where nothing else marks the blocks", () => {
    expect(phasesOf([0, "session"], ...every(3, 20, 20, "faces"), ...every(3, 80, 20, "houses"))).toEqual([
      "session 0-180",
      "faces 20-80",
      "houses 80-180",
    ]);
  });

  it.each([
    ["taskStart", "taskEnd"],
    ["startTask", "endTask"],
    ["task.begin", "task.stop"],
  ])("last from %s to %s", (start, end) => {
    expect(phasesOf([80, start], [140, end]).map((text) => text.toLowerCase())).toEqual(["task 80-140"]);
  });
});

const ecg = spikes(6000);
/** At 100 Hz: one level from 5 to 25 s, and another from 30 to 50 s. */
const levels = (first: number, second: number) =>
  range(6000, (i) => (i >= 500 && i < 2500 ? first : i >= 3000 && i < 5000 ? second : 0));

describe("a channel of triggers gives phases in", () => {
  const pulses = range(
    6000,
    (i) => 0xff00 + (i % 2000 >= 1000 && i % 2000 < 1003 ? 1 + Math.floor(i / 2000) : 0),
  );
  const signals = (label: string, samples: number[]) => [
    { label: "ECG", perRecord: 100, samples: ecg },
    { label, unit: "Boolean", perRecord: 100, samples },
  ];

  it.each<[string, Files, string[]]>([
    ["EDF", { "a.edf": edfFile(signals("Trigger", levels(1, 2))) }, ["Trigger 1 5-25", "Trigger 2 30-50"]],
    ["MATLAB", { "a.mat": mat5File({ ecg, ttl: levels(5, 0), fs: 100 }) }, ["ttl 5 5-25"]],
    [
      "BDF, whose idle inputs are high",
      { "a.bdf": edfFile(signals("Status", pulses), { bdf: true }) },
      ["Trigger 1 10-30", "Trigger 2 30-50", "Trigger 3 50-60"],
    ],
  ])("%s", async (_, files, expected) => {
    expect(await phasesIn(files)).toEqual(expected);
  });

  it.each([
    ["CH1\tCH28\t\n6000\t6000\t", (row: string) => row],
    ["sec\tCH1\tCH28\t\n\t6000 samples\t6000 samples\t", (row: string, i: number) => `${i / 100}\t${row}`],
  ])("AcqKnowledge's text under %j", async (header, timed) => {
    const rows = levels(5, 0).map((level, i) => timed(`${ecg[i] / 1000}\t${level}\t`, i));
    const head = ["a.acq", "10 msec/sample", "2 channels", "ECG100C", "mV", "Digital input", "Volts", header];
    const files = { "a.txt": [...head, ...rows].join("\n") };
    const recording = await openOnly(files);
    expect(recording.channels[0]).toEqual({ label: "ECG100C", unit: "mV", sampleRate: 100, length: 6000 });
    expectSamples(await samplesOf(recording), ecg, 1e-3);
    expect(await phasesIn(files)).toEqual(["Digital input 5 5-25"]);
  });
});

describe("BIDS events", () => {
  const samples = ecg.join("\n");
  const sidecar = JSON.stringify({ SamplingFrequency: 100, StartTime: -10, Columns: ["cardiac"] });
  const withEvents = (events: string) => ({
    "sub-01_task-a_physio.tsv": samples,
    "sub-01_task-a_physio.json": sidecar,
    "sub-01_task-a_events.tsv": events,
  });

  it.each([
    "onset,duration,trial_type\n0,20.5,rest\n",
    "Onset;Duration;Trial_Type\r\n0;20,5;rest\r\n",
    '\ufeff"onset"\t"duration"\t"trial_type"\n"0"\t"20.5"\t"rest"\n',
  ])("are read from %j", async (events) => {
    expect(await phasesIn(withEvents(events))).toEqual(["rest 10-30.5"]);
  });

  it("that cannot be read are named", async () => {
    expect((await openOnly(withEvents("when\twhat\n0\trest\n"))).warnings).toEqual([
      expect.stringMatching(/events.tsv has no column "onset"/),
    ]);
  });

  it.each([
    ["", "."],
    ["", "sub-01"],
    ["sub-01/func", "."],
    ["sub-01/func", "sub-01_task-a_physio.tsv"],
  ])("are inherited from the top of a data set, from the folder %j and the path %j", async (folder, path) => {
    const [root, before] = [mkdtempSync(join(tmpdir(), "eupnea-")), process.cwd()];
    onTestFinished(() => {
      process.chdir(before);
      rmSync(root, { recursive: true });
    });
    for (const [name, content] of Object.entries({
      "sub-01/func/sub-01_task-a_physio.tsv": samples,
      "task-a_physio.json": sidecar,
      "task-a_events.tsv": "onset\tduration\ttrial_type\n0\t50\trest\n",
    })) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    }
    process.chdir(join(root, folder));
    const sources = await pathSources([path]);
    expect((await openOnly(sources)).channels[0].sampleRate).toBe(100);
    expect(await phasesIn(sources)).toEqual(["rest 10-60"]);
  });
});

describe("the stages W and R", () => {
  const scoredIn = async (files: Files) =>
    readScoredNight(await openOnly(files), { duration: 900, sampleRate: null }, createCheckpoint());
  const stagesOf = ({ stages }) =>
    stages.map(({ stage, start, end }) => `${stage} ${Math.round(start)}-${Math.round(end)}`);
  const expected = ["W 0-120", "N2 120-300", "R 300-600", "W 600-810", "N2 810-900"];

  it("are read from WFDB's notes, with an event in brackets", async () => {
    const notes = {
      0: "W",
      120: "N2",
      200: "(resp_hypopnea",
      235: "resp_hypopnea)",
      300: "R",
      600: "W",
      810: "N2",
    };
    const marks = Object.entries(notes).map(([time, note], i, all): [number, number, string] => [
      250 * (Number(time) - Number(all[i - 1]?.[0] ?? 0)),
      22,
      note,
    ]);
    const scored = await scoredIn({
      ...wfdbRecord("r", { ECG: ecg }),
      "r.arousal": annotationFile(...marks),
    });
    expect(stagesOf(scored)).toEqual(expected);
    expect(scored.events).toEqual([{ start: 200, end: 235, text: "resp_hypopnea" }]);
  });

  it.each([
    ["stage", ["W", "N2", "R"]],
    ["sleep_stage", [0, 2, 5]],
  ])("are read from a column %s", async (label, [wake, light, rem]) => {
    const stageAt = (time: number) =>
      time < 120 ? wake : time < 300 ? light : time < 600 ? rem : time < 810 ? wake : light;
    const rows = range(900, (i) => `${i % 2 ? 980 : 1020},${stageAt(i)}`);
    expect(stagesOf(await scoredIn({ "a.csv": [`rr_ms,${label}`, ...rows].join("\n") }))).toEqual(expected);
  });
});
