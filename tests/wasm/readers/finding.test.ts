import { appendFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, relative } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { bytesSource } from "../../../wasm/src/readers/common/sources.ts";
import { findRecordings } from "../../../wasm/src/readers/index.ts";
import { pathSources } from "../../../wasm/src/readers/node/source.ts";
import { block, pack, scatter } from "../../support/formats/binary.ts";
import { edfFile, edfHeader } from "../../support/formats/edf.ts";
import { annotationFile, wfdbRecord } from "../../support/formats/wfdb.ts";
import { expectSamples, type Files, openOnly, refusal, samplesOf, sourcesOf } from "../../support/reading.ts";

const ecg = scatter(1000, 2000);
const edf = edfFile([{ label: "ECG", perRecord: 250, samples: ecg }]);
const csv = `time,ecg\n${ecg.map((value, i) => `${i / 250},${value}`).join("\n")}`;
const study: Files = {
  ...wfdbRecord("study/r", { II: ecg }),
  "study/r.atr": annotationFile([100, 1]),
  "study/r.csv": csv,
  "study/r.ref.json": JSON.stringify({ breaths: ecg }),
  "study/README": "About this study",
  "study/notes.txt": "Subject 2 moved a lot.",
  "study/plot.png": "\x89PNG",
  "study/.DS_Store": edf.subarray(600),
  "study/night/n.edf": edf,
  "study/night/n.edf.event": annotationFile([100, 1], [260, 1]),
  "study/night/hypnogram.edf": edfHeader([{ label: "EDF Annotations", perRecord: 30 }], {}),
  "study/night/broken.csv": "",
};
const namesIn = async (files: Files) => (await findRecordings(sourcesOf(files))).map(({ name }) => name);

describe("among several files", () => {
  it("a record's parts are grouped, and what is plainly no recording is passed over", async () => {
    expect(await findRecordings(sourcesOf(study))).toMatchObject([
      { name: "study/r.hea", files: ["study/r.hea", "study/r.dat", "study/r.atr"] },
      { name: "study/r.csv" },
      { name: "study/night/n.edf" },
      { name: "study/night/broken.csv" },
    ]);
  });

  it("prose that the user chose is tried, but not a README or labels beside a recording", async () => {
    expect(
      await namesIn({ "a.edf": edf, "notes.txt": "Hello", "README.md": "Hello", "a.json": '{"a": 1}' }),
    ).toEqual(["a.edf", "notes.txt"]);
  });

  it("a folder without recordings has none", async () => {
    expect(await namesIn({ "d/README.md": "Hello" })).toEqual([]);
  });

  it("a browser's files are read", async () => {
    const [found] = await findRecordings([new File([edf], "a.edf")]);
    expectSamples(await samplesOf(await found.open()), ecg);
  });
});

describe("a file alone", () => {
  it.each([
    ["a.csv", edf, "edf"],
    ["a.edf", csv, "text"],
    ["README.md", csv, "text"],
    [
      "fixed.txt",
      ecg.map((value, i) => `${String(200 * i).padEnd(8)}${String(value).padEnd(14)}\n`).join(""),
      "text",
    ],
  ])("named %s is known by its content", async (name, content, format) => {
    expect((await openOnly({ [name]: content })).format).toBe(format);
  });

  it.each([
    [block(200, { 128: "DICM" }), "too-short", /DICOM.*10 s/],
    [block(200, { 0: "\x08\0\x16\0", 8: "1.2.840.10008.5.1.4.1.1.9.1.1" }), "too-short", /DICOM/],
    [block(200, { 16: "SCPECG" }), "too-short", /SCP-ECG/],
    ['<!-- note -->\n<AnnotatedECG xmlns="urn:hl7-org:v3">', "too-short", /aECG/],
    [Buffer.from('\ufeff<?xml version="1.0"?><RestingECG>', "utf16le"), "too-short", /MUSE/],
    ["%PDF-1.7", "unsupported-format", /PDF/],
    [block(600, { 257: "ustar" }), "unsupported-format", /Unpack it/],
    ["", "no-signal", /empty/],
    [pack("i16", ecg), "unsupported-format", /no format/],
  ])("that cannot be used says why (%#)", async (content, code, message) => {
    await expect(openOnly({ file: content })).rejects.toMatchObject(refusal(code, message));
  });

  it("of 14 days and 7 GB is opened and read by touching little of it", async () => {
    const records = 14 * 86_400;
    const signals = ["I", "II", "V"].map((label) => ({ label, perRecord: 1024 }));
    const header = edfHeader(signals, { declaredRecords: records });
    let touched = 0;
    const read = async (offset: number, length: number) => {
      touched += length;
      return Buffer.concat([header.subarray(offset)], length);
    };
    const recording = await openOnly([{ name: "patch.edf", size: header.length + records * 3 * 2048, read }]);
    expectSamples((await recording.read([2], records * 1024 - 2, 3))[0], [0, 0, Number.NaN]);
    expect(touched).toBeLessThan(1e6);
  });

  it("past the limit of size is refused", async () => {
    await expect(openOnly([{ ...bytesSource("a.edf", edf), size: 1e11 }])).rejects.toMatchObject(
      refusal("too-large", /64 GB/),
    );
  });
});

describe("on disk", () => {
  const root = mkdtempSync(`${tmpdir()}/eupnea-`);
  afterAll(() => rmSync(root, { recursive: true }));
  const onDisk: Files = {
    ...study,
    "parts/m.hea": "m/2 1 250\ns1 1000\ns2 1000",
    ...wfdbRecord("parts/s1", { II: ecg }),
    "parts/s2.hea": "s2 1 250 1000\nother.dat 16 1/mV 0 0 0 0 0 II",
    "parts/other.dat": pack("i16", ecg),
    "parts/s1.bin": pack("i16", ecg),
    "parts/escape.hea": "escape 1 250\n../study/r.dat 16",
    "growing.edf": edfFile([{ label: "ECG", perRecord: 250, samples: ecg }], { declaredRecords: -1 }),
  };
  for (const [name, content] of Object.entries(onDisk)) {
    mkdirSync(dirname(`${root}/${name}`), { recursive: true });
    writeFileSync(`${root}/${name}`, content);
  }
  symlinkSync(`${root}/study`, `${root}/study/night/loop`, "junction");
  const sourcesAt = (...paths: string[]) => pathSources(paths.map((path) => `${root}/${path}`));
  const namesAt = async (...paths: string[]) =>
    (await findRecordings(await sourcesAt(...paths))).map(({ name }) => relative(root, name));

  it("a folder is walked, once", async () => {
    expect(await namesAt("study/")).toEqual([
      "study/night/broken.csv",
      "study/night/n.edf",
      "study/r.csv",
      "study/r.hea",
    ]);
  });

  it.each(["r", "r.hea", "r.dat", "r.atr"])("a record is found by the name %s", async (name) => {
    const recording = await openOnly(await sourcesAt(`study/${name}`));
    expectSamples(await samplesOf(recording), ecg);
    expect(await recording.annotations?.()).toHaveLength(1);
  });

  it("a named file brings its parts, but no other recording", async () => {
    expect(await namesAt("study/r.csv", "study/r.hea", "study/r.dat")).toEqual([
      "study/r.csv",
      "study/r.hea",
    ]);
    expect(await namesAt("study/r.csv")).toEqual(["study/r.csv"]);
    expect(await namesAt("parts/s1.bin")).toEqual(["parts/s1.bin"]);
    expect(await namesAt("parts/other.dat")).toEqual(["parts/s2.hea"]);
    expectSamples(await samplesOf(await openOnly(await sourcesAt("parts/m.hea"))), [...ecg, ...ecg]);
  });

  it("a header gets no file from another folder", async () => {
    const sources = await sourcesAt("parts/escape.hea");
    expect(sources).toHaveLength(1);
    await expect(openOnly(sources)).rejects.toMatchObject(refusal("unsafe-path", /own folder/));
  });

  it("a missing path fails alone", async () => {
    const [missing, present] = await findRecordings(await sourcesAt("nothing.edf", "study/r.csv"));
    await expect(missing.open()).rejects.toMatchObject(
      refusal("missing-file", /nothing\.edf does not exist/),
    );
    expect((await present.open()).channels).toHaveLength(1);
  });

  it("a growing file is read as it was when it was found", async () => {
    const sources = await sourcesAt("growing.edf");
    appendFileSync(`${root}/growing.edf`, Buffer.alloc(700));
    expectSamples(await samplesOf(await openOnly(sources)), ecg);
  });
});
