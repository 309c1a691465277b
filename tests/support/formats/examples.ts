// Small files that use every feature of their formats, for the fuzzer to start from.
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { mat4File, mat5File, mat73File, npyFile, npyTexts, npyVector } from "./arrays.ts";
import { interleave, join, pack, scatter } from "./binary.ts";
import { acqFile, atcFile, ishneFile } from "./devices.ts";
import { edfFile, onsets } from "./edf.ts";
import { flacParts, flacRecord } from "./flac.ts";
import { annotationFile, PACKINGS, wfdbRecord } from "./wfdb.ts";
import * as xdf from "./xdf.ts";

const [a, b] = [scatter(200, 100, 1), scatter(200, 100, 2)];
/** Short, so that most edits hit a file's structure and not its samples. */
const [shortA, shortB] = [a.slice(0, 40), b.slice(0, 40)];
const record = wfdbRecord("r", { II: a, V: b }, 212);
const edfSignals = [
  { label: "ECG", perRecord: 50, samples: a },
  { label: "Resp", perRecord: 5, samples: b },
];
const edf = edfFile(edfSignals);
const acqChannels = [
  { label: "ECG", divider: 1, samples: a },
  { label: "RSP", divider: 4, float: true, samples: b.slice(0, 49) },
];
const times = shortA.map((_, i) => i / 250);
const matVariables = {
  data: {
    fields: {
      trial: { cells: [{ columns: [shortA, shortB] }] },
      label: { cells: ["II", "V"] },
      fsample: 250,
    },
  },
  t: times,
};
const labChart = {
  data: shortA,
  datastart: [1, 21],
  dataend: [20, 40],
  samplerate: [250, 250],
  titles: { cells: ["ECG", "Belt"] },
};
const mtime = new Date(2021, 2, 2);

export const EXAMPLES = {
  wfdb: [
    ...Object.keys(PACKINGS).map((format) => wfdbRecord("r", { II: a, V: b }, Number(format))),
    {
      "r.hea":
        "r 3 125/1 50 8:26:04 26/10/1994\nr.dat 16x2:3+24 20(5)/uV 12 0 0 7 0 II\nr.dat 16+24\nr.d8 8x4 9 8 0 3",
      "r.dat": PACKINGS[16][1](a),
      "r.d8": PACKINGS[80][1](b),
    },
  ],
  "wfdb-segments": [
    {
      "m.hea": "m/4 2 250 450\nlayout 0\nr 200\n~ 50\ns 200\n",
      "layout.hea": "layout 2 250 0\n~ 0 1/mV 8 0 0 0 0 V\n~ 0 1/mV 8 0 0 0 0 II\n",
      ...record,
      ...wfdbRecord("s", { V: a }),
    },
  ],
  "wfdb-annotations": [
    {
      ...record,
      "r.atr": annotationFile(
        [0, 22, "## time resolution: 500"],
        [100, 1],
        [70_000, 28, "(AFIB"],
        [5, 22, "note"],
      ),
    },
  ],
  flac: [
    flacRecord(flacParts([a, b], 16, "linear", "mid-side"), 2, 100, "516x2"),
    flacRecord(flacParts([a], 8, "escaped"), 1, 200, "508"),
    flacRecord(flacParts([a, b, a], 24, "fixed"), 3, 200, "524"),
  ],
  edf: [
    { "r.edf": edf },
    {
      "r.edf": edfFile(edfSignals, {
        reserved: "EDF+D",
        annotations: ["+0.5\x14\x14\0+1\x152\x14Apnoea\x14\0", ...onsets(2, 3, 9)],
      }),
    },
    { "r.bdf": edfFile(edfSignals, { bdf: true, duration: 0.25, annotations: onsets(0, 0.25, 0.5, 0.75) }) },
  ],
  ishne: [{ "r.ecg": ishneFile([a, b]) }],
  atc: [{ "r.atc": atcFile([a, b]) }],
  acq: [
    { "r.acq": acqFile(acqChannels, 41) },
    { "r.acq": acqFile(acqChannels, 132) },
    { "r.acq": acqFile(acqChannels, 132, true) },
  ],
  xdf: [
    {
      "r.xdf": join(
        xdf.XDF_START,
        xdf.streamHeader(1, "Strap", "ECG", 130, ["I", "II"]),
        xdf.streamHeader(2, "Keys", "Markers", 0, ["key"]),
        xdf.streamHeader(3, "Belt", "Respiration", 10, ["belt"]),
        xdf.samples(1, 50, [a.slice(0, 60), b.slice(0, 60)]),
        xdf.BOUNDARY,
        xdf.marker(2, 51, "go"),
        xdf.clockOffset(3, 7),
        xdf.samples(3, 44, [b.slice(0, 20)]),
        xdf.samples(1, 52, [a.slice(0, 60), b.slice(0, 60)]),
      ),
    },
  ],
  mat4: [{ "r.mat": mat4File([shortA, shortB]) }],
  mat5: [
    { "r.mat": mat5File(matVariables) },
    { "r.mat": mat5File(matVariables, { compressed: true }) },
    { "r.mat": mat5File(labChart, { littleEndian: false }) },
  ],
  mat73: [
    { "r.mat": await mat73File(matVariables) },
    { "r.mat": await mat73File({ ecg: { columns: [shortA, shortB] } }, 16) },
  ],
  numpy: [
    { "r.npy": npyFile("'<f4'", [40, 2], pack("f32", interleave([times, shortA]))) },
    { "r.npy": npyFile("[('t', '<f4'), ('ecg', '<f4')]", [40], pack("f32", interleave([times, shortA]))) },
    {
      "r.npz": zipSync(
        { "fs.npy": npyVector([250]), "labels.npy": npyTexts(["II"]), "data.npy": npyVector(shortA, "i16") },
        { level: 0, mtime },
      ),
    },
  ],
  zip: [
    { "r.zip": zipSync({ "d/r.hea": join(record["r.hea"]), "d/r.dat": join(record["r.dat"]) }, { mtime }) },
    {
      "r.zip": zipSync(
        { "in.zip": zipSync({ "r.edf": edf }, { mtime }), "r.edf.gz": gzipSync(edf) },
        { level: 0, mtime },
      ),
    },
  ],
  gzip: [
    { "r.edf.gz": gzipSync(edf) },
    { "r.edf.gz": join(gzipSync(edf.subarray(0, 900)), gzipSync(edf.subarray(900), { level: 0 })) },
  ],
};
