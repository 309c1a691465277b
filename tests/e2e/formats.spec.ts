// The readers that load on demand, in the page's worker and under its Content Security Policy.
import { zipSync } from "fflate";
import { mat5File, mat73File } from "../support/formats/arrays.ts";
import { edfFile } from "../support/formats/edf.ts";
import { flacParts, flacRecord } from "../support/formats/flac.ts";
import { test } from "./page/fixtures.ts";
import { ecg, file, SAMPLE_RATE } from "./page/recordings.ts";

const WRITERS: Record<string, (samples: number[]) => Promise<Uint8Array> | Uint8Array> = {
  "night.edf": (samples) => edfFile([{ label: "ECG", unit: "uV", perRecord: SAMPLE_RATE, samples }]),
  "v7.mat": (samples) => mat5File({ ecg: samples, fs: SAMPLE_RATE }, { compressed: true }),
  "v73.mat": (samples) => mat73File({ ecg: samples, fs: SAMPLE_RATE }),
  "flac-record.zip": (samples) => {
    const record = Object.entries(flacRecord(flacParts([samples], 16), 1, samples.length));
    return zipSync(Object.fromEntries(record.map(([name, content]) => [name, Buffer.from(content)])));
  },
};

for (const [name, write] of Object.entries(WRITERS)) {
  test(`${name} gives its rate`, async ({ app }) => {
    const microvolts = Array.from(await ecg(17, 60), (value) => Math.round(1000 * value));
    await app.open([file(name, Buffer.from(await write(microvolts)))]);
    await app.expectRate(17);
  });
}
