import { expect, test } from "vitest";
import { thin } from "../../../wasm/src/worker/excerpt.ts";
import { unpackSpectra } from "../../../wasm/src/worker/spectra.ts";
import { Tasks } from "../../../wasm/src/worker/tasks.ts";

test("thinning keeps every spike at its time, and gaps as gaps", () => {
  const values = new Float32Array(100_000).fill(Number.NaN, 50_000, 60_000);
  [values[12_345], values[77_777]] = [3, -2];
  const thinned = thin({ start: 10, sampleRate: 1000, values }, 1000);
  const timeOf = (value: number) => thinned.start + thinned.values.indexOf(value) / thinned.sampleRate;
  expect(thinned.values).toHaveLength(1000);
  expect(Math.abs(timeOf(3) - 22.345)).toBeLessThan(0.2);
  expect(Math.abs(timeOf(-2) - 87.777)).toBeLessThan(0.2);
  expect(thinned.values.filter(Number.isNaN)).toHaveLength(100);
});

test("spectra come through packing with their windows, and exports are of the adopted analysis", async () => {
  const tasks = new Tasks();
  await tasks.find({}, "example");
  await tasks.open({}, 0);
  const { estimates } = unpackSpectra(structuredClone(await tasks.analyze({}, { channels: ["II"] })));
  const peakOf = ({ spectrum }) => 4 + 0.5 * spectrum.indexOf(Math.max(...spectrum));
  // The example's breathing slows from 20 to 12 a minute.
  expect(Math.abs(peakOf(estimates[0]) - 19.3)).toBeLessThan(1.5);
  expect(Math.abs(peakOf(estimates.at(-1)) - 12)).toBeLessThan(1.5);

  await tasks.adopt({});
  await tasks.analyze({}, { channels: ["V1"] });
  expect(JSON.parse(await (await tasks.export({}, "json", {})).text()).source.channels).toEqual(["II"]);
});
