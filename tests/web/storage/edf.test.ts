import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { blobSource } from "../../../wasm/src/readers/common/sources.ts";
import { findRecordings } from "../../../wasm/src/readers/index.ts";
import { writeCsv } from "../../../web/src/storage/csv.ts";
import { writeEdf } from "../../../web/src/storage/edf.ts";

const python = process.env.EUPNEA_PYTHON;
const READ = `
import json, sys, pyedflib
with pyedflib.EdfReader(sys.argv[1]) as f:
    print(json.dumps({"type": f.filetype, "start": f.getStartdatetime().isoformat(), "labels": f.getSignalLabels(),
      "unit": f.getPhysicalDimension(0), "rate": f.getSampleFrequency(0), "ecg": f.readSignal(0).tolist(),
      "resp": f.readSignal(1).tolist(), "notes": [list(map(str, part)) for part in f.readAnnotations()]}))`;

async function readWithPyedflib(blob: Blob) {
  const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
  try {
    writeFileSync(join(folder, "a.edf"), new Uint8Array(await blob.arrayBuffer()));
    return JSON.parse(execFileSync(python, ["-c", READ, join(folder, "a.edf")], { encoding: "utf8" }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function readWithEupnea(blob: Blob, name: string) {
  const [found] = await findRecordings([blobSource(blob, name)]);
  const recording = await found.open();
  return { ...recording.channels[0], ecg: Array.from((await recording.read([0], 0, LENGTH))[0]) };
}

const LENGTH = 1500;
const GAP = [400, 777];
const inGap = (i: number) => i >= GAP[0] && i < GAP[1];

function example(sampleRate: number, sample: (i: number) => number) {
  const ecg = Float32Array.from({ length: LENGTH }, (_, i) => (inGap(i) ? Number.NaN : sample(i)));
  const respiration = Float32Array.from(ecg, (_, i) => i);
  const pieces = [
    [0, 33],
    [33, GAP[0]],
    [GAP[1], LENGTH],
  ].map(([first, end]) => ({
    first,
    leads: [ecg.slice(first, end)],
    respiration: respiration.slice(first, end),
  }));
  const recording = {
    sampleRate,
    labels: ["II"],
    unit: "mV",
    respiration: true,
    started: 1773090907000,
    utcOffset: 60,
  };
  return { ecg, recording, pieces: () => pieces };
}

const wobble = (i: number) => ((i * 389) % 2001) - 1000;
/** A sampling rate, the size of one count, and an offset. */
const CASES = [
  [130.17, 0.001, 0],
  [250, 0.001, -43.21],
  [125, 1, 8_000_000],
  [128, 128, -2e8],
];

describe.each(CASES)("at %f Hz, in counts of %f from %f", (sampleRate, count, offset) => {
  const { ecg, recording, pieces } = example(sampleRate, (i) => offset + count * wobble(i));
  const worstError = (read: number[], truth = ecg) =>
    Math.max(...Array.from(truth, (value, i) => (inGap(i) ? 0 : Math.abs(read[i] - value))));

  test.skipIf(!python)("pyedflib reads the same samples (needs EUPNEA_PYTHON)", async () => {
    const read = await readWithPyedflib(await writeEdf(recording, pieces));
    expect(read).toMatchObject({
      type: 1,
      start: "2026-03-09T22:15:07",
      labels: ["ECG II", "Resp"],
      unit: "mV",
    });
    expect(read.rate).toBeCloseTo(sampleRate, 3);
    expect(worstError(read.ecg)).toBeLessThan(count / 10);
    expect(
      worstError(
        read.resp,
        ecg.map((_, i) => i),
      ),
    ).toBeLessThan(0.1);
    const [onset, duration, text] = read.notes.map(([first]) => first);
    expect([Math.round(onset * sampleRate), Math.round(duration * sampleRate), text]).toEqual([
      400,
      377,
      "Gap",
    ]);
  });

  test("Eupnea reads both exports back, with the gap", async () => {
    const edf = await readWithEupnea(await writeEdf(recording, pieces), "a.edf");
    const csv = await readWithEupnea(await writeCsv(recording, pieces), "a.csv");
    expect([edf.sampleRate, csv.sampleRate]).toEqual([
      expect.closeTo(sampleRate, 3),
      expect.closeTo(sampleRate, 1),
    ]);
    expect(edf.ecg.map(Number.isNaN)).toEqual(Array.from(ecg, Number.isNaN));
    expect(worstError(edf.ecg)).toBeLessThan(count / 4);
    expect(csv.ecg).toEqual(Array.from(ecg));
  });
});

test("one wild sample does not cost the others their resolution", async () => {
  const { ecg, recording, pieces } = example(125, (i) => (i === 20 ? 2e9 : wobble(i)));
  const read = await readWithEupnea(await writeEdf(recording, pieces), "a.edf");
  expect(read.ecg.slice(21, 400).map((value) => Math.round(value) + 0)).toEqual(
    Array.from(ecg.slice(21, 400)),
  );
});
