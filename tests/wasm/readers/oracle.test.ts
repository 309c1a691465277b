// The readers against wfdb, pyedflib, SciPy, NumPy and h5py. EUPNEA_PYTHON names an interpreter that has them.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { pathSources } from "../../../wasm/src/readers/node/source.ts";
import { scatter } from "../../support/formats/binary.ts";
import { expectSamples, openOnly, samplesOf } from "../../support/reading.ts";
import { hasShared, root, sharedData } from "../../support/shared.ts";

const python = process.env.EUPNEA_PYTHON;
let folder: string;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "eupnea-"));
  return () => rmSync(folder, { recursive: true });
});

function oracle(command: string, ...files: string[]) {
  execFileSync(python ?? "", [join(root, "tests/wasm/readers/oracle.py"), command, folder, ...files]);
}

describe.skipIf(!python || !hasShared)("values equal those from wfdb, pyedflib and h5py", () => {
  // pyedflib refuses EDF+D.
  const isComparable = (file: string) => /\.(hea|edf|bdf)$/i.test(file) && !/edfPlusD|nihonkohden/.test(file);
  const listed = (name: string) =>
    (hasShared ? readdirSync(sharedData("formats", name)) : []).map((file) => `formats/${name}/${file}`);
  const files = [
    ...["wfdb", "edf", "edf_plus", "bdf"].flatMap(listed).filter(isComparable),
    "formats/wfdb/multiseg_fixed/041s.hea",
    "formats/wfdb/multiseg_variable/s25047-2704-05-04-10-44.hea",
    "formats/mat/fieldtrip_BTI_raw_v73.mat",
    "mitdb/101.hea",
    "bidmc/bidmc01.hea",
  ];
  const TO_MILLIVOLTS: Record<string, number> = { uV: 1e-3, V: 1e3 };
  let results: {
    channels: { rate: number; unit: string }[];
    marks: [source: string | null, time: number, text: string][];
  }[];
  beforeAll(() => {
    oracle("read", ...files.map((file) => sharedData(file)));
    results = JSON.parse(readFileSync(join(folder, "read.json"), "utf8"));
  });

  it.each(files)("%s", async (file) => {
    const index = files.indexOf(file);
    const { channels, marks } = results[index];
    const recording = await openOnly(await pathSources([sharedData(file)]));
    expect(recording.channels).toMatchObject(
      channels.map(({ rate }) => ({ sampleRate: expect.closeTo(rate, 6) })),
    );
    for (const [channel, { unit }] of channels.entries()) {
      const expected = new Float64Array(
        new Uint8Array(readFileSync(join(folder, `${index}-${channel}.f64`))).buffer,
      );
      expectSamples(await samplesOf(recording, channel, 50_001), expected, TO_MILLIVOLTS[unit] ?? 1);
    }
    expect(recording.warnings).toEqual([]);

    const annotations = (await recording.annotations?.()) ?? [];
    const key = (source: string | null | undefined, time: number, text: string) =>
      `${source ?? ""} ${time.toFixed(4)} ${text}`;
    const ours = new Set(
      annotations.flatMap(({ source, time, text }) =>
        [text, text[0], '"'].map((form) => key(source, time, form)),
      ),
    );
    expect(marks.filter((mark) => !ours.has(key(...mark)))).toEqual([]);
  });
});

describe.skipIf(!python)("files that wfdb, SciPy, NumPy and h5py write are read back", () => {
  // Waves with a little noise, for which the FLAC encoder picks its linear predictors.
  const signals = [1, 2].map((seed) =>
    scatter(20_000, 9, seed).map((noise, i) => noise + Math.round(9000 * Math.sin(i / 7 + seed / 9))),
  );
  beforeAll(() => {
    writeFileSync(join(folder, "signals.json"), JSON.stringify(signals));
    oracle("write");
  });

  it.each(["flac.hea", "plain.mat", "packed.mat", "plain.npz", "packed.npz", "tiled.h5"])(
    "%s",
    async (file) => {
      const recording = await openOnly(await pathSources([join(folder, file)]));
      expect(recording.channels).toMatchObject([{ label: "I", sampleRate: 250 }, { label: "II" }]);
      for (const [channel, signal] of signals.entries())
        expectSamples(await samplesOf(recording, channel), signal);
      expect(recording.warnings).toEqual([]);
    },
  );
});
