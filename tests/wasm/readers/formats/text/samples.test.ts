import { describe, expect, it } from "vitest";
import { pathSources } from "../../../../../wasm/src/readers/node/source.ts";
import { openOnly, samplesOf } from "../../../../support/reading.ts";
import { hasShared, sharedData } from "../../../../support/shared.ts";

/** The rate and the duration are those of the samples' MANIFEST.tsv; without a rate, the length is in samples. */
describe.skipIf(!hasShared)("a real text file gives its rate and length:", () => {
  it.each([
    ["apple_watch/ecg_2020-01-10.csv", 510.227, 30],
    ["apple_watch/ecg_2021-12-17.csv", 513.625, 30],
    ["arduino/ad8232_my_ecg_1_17.txt", 633.379, 556.5],
    ["arduino/ecg_data_1.csv", 256.3, 10.6],
    ["fhir/observation-example-sample-data.json", 100, 1.16],
    ["fhir/spezi_sample_ecg_data1.json", 512, 30],
    ["labchart/labchart_file.example.txt", 100, 360],
    ["movesense/ECG-2025_01_25-16_42_59.csv", 200, 741],
    ["openbci/eegrunt-obci-raw-test-data.txt", 250, 61.4],
    ["opensignals/OSmontage1A.txt", 100, 244.8],
    ["opensignals/SampleECG.txt", 1000, 22.35],
    ["opensignals/biosppy_simple_ecg.txt", 1000, 15],
    ["polar_h10/ecgrecorder_2020-12-06_02-50-10_ECG-data.txt", null, 7923],
    ["polar_h10/packet_rows_ecg_data_example.csv", 130, 35.3],
    ["polar_h10/synthetic_ecgdex_h10.txt", 130, 60],
    ["polar_h10/synthetic_ecgdex_h10_gapped.txt", 130, 60.1],
    ["rdsamp_csv/elapsed_time_ECG.txt", 500, 62],
    ["rdsamp_csv/sample_interval_no_ecg.csv", 125, 10],
    ["rdsamp_csv/sample_number_samples_1.csv", null, 3600],
    ["shimmer/ecg_calibrated.csv.gz", 512, 9.16],
  ])("%s", async (file, rate, duration) => {
    const recording = await openOnly(await pathSources([sharedData("formats", file)]));
    const { sampleRate, length } = recording.channels[0];
    if (rate === null) {
      expect([sampleRate, length, recording.intervals]).toEqual([null, duration, undefined]);
    } else {
      expect(Math.abs(sampleRate / rate - 1)).toBeLessThan(0.002);
      expect(Math.abs(length / sampleRate / duration - 1)).toBeLessThan(0.002);
    }
    await samplesOf(recording, recording.channels.length - 1, 50_000);
    expect(recording.warnings.join()).not.toMatch(/cannot be read|Skipped/);
  });
});
