import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { scatter } from "../../../support/formats/binary.ts";
import { hdf5File, linkedEcg } from "../../../support/formats/hdf5.ts";
import { expectSamples, openOnly, samplesOf } from "../../../support/reading.ts";
import { root } from "../../../support/shared.ts";

const ecg = scatter(6000, 2000);
const python = process.env.EUPNEA_PYTHON;

describe("HDF5", () => {
  it.each(["earliest", "latest"] as const)(
    "in the %s layout, links and names hide nothing, and units count",
    async (layout) => {
      const recording = await openOnly({ "a.h5": await hdf5File(linkedEcg(ecg), layout) });
      expect(recording.channels).toEqual([
        { label: "Müller.ecg", unit: "mV", sampleRate: 250, length: 6000 },
      ]);
      expectSamples(await samplesOf(recording), ecg, 1e-3);
      expect(recording.warnings).toEqual([]);
    },
  );

  it("gives the raw channel of OpenSignals, and none of its tables for zooming", async () => {
    const bytes = await hdf5File((file) => {
      const device = file.create_group("00:07:80:3B:46:61");
      device.create_attribute("sampling rate", 1000);
      device
        .create_group("raw")
        .create_dataset({ name: "channel_1", data: Int16Array.from(ecg), shape: [6000, 1] })
        .create_attribute("sensor", "ECG");
      const zoom = device.create_group("support").create_group("level_10").create_group("channel_1");
      for (const name of ["Mx", "mean", "sd"])
        zoom.create_dataset({ name, data: Float32Array.from(ecg.slice(0, 600)) });
    });
    expect((await openOnly({ "a.h5": bytes })).channels).toMatchObject([
      { label: expect.stringMatching(/raw\.channel_1$/), kind: "ecg", sampleRate: 1000 },
    ]);
  });

  it.each([
    ["seconds", "float", Float64Array.from(ecg, (_, i) => i / 250 - 7.5), undefined],
    [
      "dates",
      "datetime64",
      BigInt64Array.from(ecg, (_, i) => 1_600_000_000_000_000_000n + 4_000_000n * BigInt(i)),
      "2020-09-13T12:26:40Z",
    ],
  ])("takes the rate of a pandas frame from its index of %s", async (_, kind, index, startTime) => {
    const bytes = await hdf5File((file) => {
      const frame = file.create_group("df");
      frame.create_dataset({ name: "axis1", data: index }).create_attribute("kind", kind);
      frame.create_dataset({ name: "block0_items", data: ["resp", "ecg"], dtype: "S4" });
      frame.create_dataset({
        name: "block0_values",
        data: Float64Array.from(ecg.flatMap((value) => [0, value])),
        shape: [6000, 2],
      });
    });
    const recording = await openOnly({ "a.h5": bytes });
    expect(recording).toMatchObject({
      startTime,
      warnings: [],
      channels: [{ label: "resp" }, { label: "ecg", sampleRate: 250 }],
    });
    expectSamples(await samplesOf(recording, 1), ecg);
  });

  it.skipIf(!python)(
    "gives h5py's values for every kind of tile, index and table",
    { timeout: 60_000 },
    async () => {
      const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      execFileSync(python ?? "", [join(root, "tests/wasm/readers/formats/hdf5-oracle.py"), folder]);
      const names = readdirSync(folder).filter((name) => name.endsWith(".h5"));
      expect(names).toHaveLength(24);
      for (const name of names) {
        const recording = await openOnly({ [name]: readFileSync(join(folder, name)) });
        const samples = await Promise.all(
          recording.channels.map((_, channel) => samplesOf(recording, channel)),
        );
        const expected = new Float64Array(
          Uint8Array.from(readFileSync(join(folder, name.replace("h5", "f64")))).buffer,
        );
        expect([name, recording.channels[0].sampleRate, recording.warnings]).toEqual([name, 250, []]);
        expectSamples(samples.flat(), expected, 1e-3);
      }
    },
  );
});
