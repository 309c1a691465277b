import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import {
  mat4File,
  mat5File,
  mat73File,
  npyFile,
  npyTexts,
  npyVector,
  type Variables,
} from "../../../support/formats/arrays.ts";
import { gap, interleave, pack, patched, scatter } from "../../../support/formats/binary.ts";
import { expectSamples, openOnly, refusal, samplesOf } from "../../../support/reading.ts";

const [a, b] = [scatter(1200, 100, 1), scatter(1200, 100, 2)];
const times = a.map((_, i) => i / 250);
const rows = (...signals: number[][]) => ({
  columns: signals[0].map((_, i) => signals.map((signal) => signal[i])),
});
const open = (bytes: Uint8Array, name = "r.mat") => openOnly({ [name]: bytes });
const openMat = (variables: Variables) => open(mat5File(variables));
const channelsOf = async (variables: Variables) =>
  (await openMat(variables)).channels.map(({ label, sampleRate }) => [label, sampleRate]);

describe.each([
  ["v5", async (variables: Variables) => mat5File(variables)],
  ["v5, big-endian", async (variables: Variables) => mat5File(variables, { littleEndian: false })],
  ["v7, compressed", async (variables: Variables) => mat5File(variables, { compressed: true })],
  ["v7.3", (variables: Variables) => mat73File(variables)],
  ["v7.3, compressed", (variables: Variables) => mat73File(variables, 7)],
])("MATLAB %s", (_, write) => {
  it("reads a FieldTrip structure", async () => {
    const fields = {
      label: { cells: ["Fp1", "ECG"] },
      time: { cells: [times] },
      trial: { cells: [rows(a, b), rows(b, a)] },
      fsample: 250,
    };
    const recording = await open(await write({ data: { fields } }));
    expect(recording.format).toBe("mat");
    expect(recording.channels).toMatchObject([
      { label: "Fp1" },
      { label: "ECG", sampleRate: 250, length: 1200 },
    ]);
    expectSamples(await samplesOf(recording, 1), b);
    expect(recording.warnings).toEqual([expect.stringContaining("several trials")]);
  });

  it("reads a CapnoBase case with its labels", async () => {
    const nest = (path: string, value: Variables[string]) =>
      path.split(".").reduceRight((inner, name) => ({ fields: { [name]: inner } }), value);
    const recording = await open(
      await write({
        signal: { fields: { co2: nest("y", b), ecg: nest("y", a) } },
        param: nest("samplingrate", { fields: { co2: 100, ecg: 300 } }),
        labels: {
          fields: {
            ecg: nest("peak.x", [151, 451]),
            co2: { fields: { startexp: nest("x", 101), artif: nest("x", [201, 401]) } },
          },
        },
      }),
    );
    expect(recording.channels).toMatchObject([
      { label: "co2", sampleRate: 100 },
      { label: "ecg", sampleRate: 300 },
    ]);
    expect(await recording.annotations?.()).toMatchObject([
      { time: 0.5, beat: true },
      { time: 1, source: "breath" },
      { time: 1.5, beat: true },
      { time: 2, duration: 2, text: "co2 artifact" },
    ]);
  });
});

describe("the rate of an array", () => {
  it.each<[Variables, number | null]>([
    [{ Fs: 360 }, 360],
    [{ sampling_rate: 204.73 }, 204.73],
    [{ params: { fields: { SampleRateHz: 500 } } }, 500],
    [{ fs_resp: 25, fs_ecg: 500, fs: 10 }, 500],
    [{ dt: 0.004 }, 250],
    [{ isi: 2, isi_units: "ms" }, 500],
    [{ t: times }, 250],
    [{ time_ms: times.map((time) => 2000 * time) }, 125],
    [{ t: a.map((_, i) => i) }, null],
    [{ heart_rate: 120, cutoff_freq: 150, resp_fs: 125 }, null],
    [{ fs: -1 }, null],
    [{}, null],
  ])("is found in, or missing from, case %#", async (others, rate) => {
    expect(await channelsOf({ ecg: a, ...others })).toEqual([["ecg", rate]]);
  });

  it("is not lent to a shorter array, and a list of peaks is no signal", async () => {
    const peaks = times.slice(0, 600).map((time) => 9 * time);
    expect(await channelsOf({ ecg: a, belt: b.slice(0, 600), peaks, fs: 250 })).toEqual([
      ["ecg", 250],
      ["belt", null],
    ]);
  });

  it("comes with gaps from a matrix's first column", async () => {
    const recording = await openMat({
      x: { columns: [times.map((time, i) => time + (i >= 600 ? 2 : 0)), a] },
    });
    expect(recording.channels).toMatchObject([{ sampleRate: 250 }]);
    expectSamples(await samplesOf(recording), a.toSpliced(600, 0, ...gap(500)));
  });
});

describe("MATLAB files", () => {
  it("give labels and units to a matrix", async () => {
    const recording = await openMat({
      data: { columns: [a, b] },
      labels: { cells: ["RSP", "ECG"] },
      units: { cells: ["cm", "uV"] },
    });
    expect(recording.channels).toMatchObject([
      { label: "RSP", unit: "cm" },
      { label: "ECG", unit: "mV" },
    ]);
    expectSamples(await samplesOf(recording, 1), b, 1e-3);
  });

  it("split LabChart's one vector into its channels", async () => {
    const recording = await openMat({
      data: [...b.slice(0, 120), ...a],
      datastart: [1, -1, 121],
      dataend: [120, -1, 1320],
      samplerate: [40, 0, 400],
      titles: { cells: ["Belt", "Off", "ECG"] },
      unittext: "V",
      unittextmap: [1, -1, 1],
    });
    expect(recording.channels).toMatchObject([
      { label: "Belt", sampleRate: 40, length: 120 },
      { label: "ECG", sampleRate: 400 },
    ]);
    expectSamples(await samplesOf(recording, 1), a, 1000);
  });

  it("of level 4 are read without their WFDB header", async () => {
    expectSamples(await samplesOf(await open(mat4File([a, b])), 1), b);
  });

  it("are read as far as they go, and warn of a wrong checksum", async () => {
    const cut = await open(mat5File({ ecg: a }).subarray(0, -801));
    expectSamples(await samplesOf(cut), a.slice(0, 1099));
    expect(cut.warnings[0]).toContain("cut short");
    const packed = mat5File({ ecg: a }, { compressed: true });
    expect((await open(patched(packed, packed.length - 2, [0, 0]))).warnings).toEqual([
      expect.stringContaining("checksum"),
    ]);
  });

  it("of version 7.3 are read across tiles both ways, and a damaged tile is a gap", async () => {
    const columns = [1, 2, 3, 4, 5].map((seed) => scatter(40, 100, seed));
    for (const matrix of [{ columns }, rows(...columns)]) {
      expectSamples(await samplesOf(await open(await mat73File({ matrix }, 3)), 4, 7), columns[4]);
    }
    const file = await mat73File({ ecg: a }, 500);
    const recording = await open(patched(file, file.length - 20, [file[file.length - 20] ^ 1]));
    expectSamples(await samplesOf(recording), [...a.slice(0, 1000), ...gap(200)]);
    expect(recording.warnings).toEqual([expect.stringContaining("damaged stretches")]);
  });

  it("of version 7.3 keep their ECG when cut short, unless too little is left", async () => {
    const file = await mat73File({ ecg: a });
    const recording = await open(file.subarray(0, -801));
    expectSamples(await samplesOf(recording), a.slice(0, 1099));
    expect(recording.warnings).toEqual([expect.stringContaining("cut short")]);
    await expect(open(file.subarray(0, 900))).rejects.toMatchObject(refusal("damaged-file", /cut short/));
  });

  it("are refused without a signal", async () => {
    await expect(openMat({ fs: 250 })).rejects.toMatchObject(refusal("no-signal", /no array/));
  });
});

describe("NumPy", () => {
  it.each([
    ["rows in C order", npyFile("'<i2'", [2, 1200], pack("i16", [...a, ...b]))],
    ["columns in C order", npyFile("'>f4'", [1200, 2], pack("f32", interleave([a, b]), false))],
    ["columns in Fortran order", npyFile("'|i1'", [1200, 1, 2], pack("i8", [...a, ...b]), true)],
    ["named fields", npyFile("[('I', '<f8'), ('II', '<f8')]", [1200], pack("f64", interleave([a, b])))],
  ])("reads %s", async (_, bytes) => {
    const recording = await open(bytes, "r.npy");
    expect(recording).toMatchObject({
      format: "npy",
      channels: [{ sampleRate: null }, { sampleRate: null }],
      warnings: [],
    });
    expectSamples(await samplesOf(recording, 1), b);
  });

  it("takes rate and labels from the other arrays of an .npz", async () => {
    const members = {
      "signals.npy": npyFile("'<i2'", [2, 1200], pack("i16", [...a, ...b])),
      "fs.npy": npyVector([360], "i32"),
      "ch_names.npy": npyTexts(["MLII", "V5"]),
    };
    const recording = await open(zipSync(members), "r.npz");
    expect(recording).toMatchObject({
      format: "npz",
      channels: [{ label: "MLII", sampleRate: 360 }, { label: "V5" }],
    });
  });

  it.each(["r.npy", "time.npy"])("reads what is there of %s, whatever its name", async (name) => {
    const recording = await open(npyVector(a).subarray(0, -9), name);
    expectSamples(await samplesOf(recording), a.slice(0, 1198));
    expect(recording.warnings).toEqual([expect.stringContaining("cut short")]);
  });

  it.each([
    [npyFile("'|O'", [3], pack("i8", a)), "unsupported-format", /pickled/],
    [npyFile("'|i1'", [2, 3, 200], pack("i8", a)), "unsupported-format", /dimensions/],
    [npyFile("'<f8'", [1e15], pack("i8", a)), "too-large", /GB/],
  ])("refuses case %#", async (bytes, code, message) => {
    await expect(open(bytes, "r.npy")).rejects.toMatchObject(refusal(code, message));
  });
});
