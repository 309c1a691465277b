import { expect, test } from "vitest";
import { thin } from "../../../wasm/src/worker/excerpt.ts";
import { assemble, headOf, portionOf } from "../../../wasm/src/worker/portions.ts";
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

test("a result arrives whole through its portions, whichever of its lists is longest", async () => {
  const count = (length: number) => Array.from({ length }, (_, i) => i);
  for (const [estimates, breaths, beats] of [
    [1500, 0, 3],
    [1, 4001, 5000],
    [0, 0, 0],
  ]) {
    const result = {
      method: "fusion",
      estimates: count(estimates),
      breaths: count(breaths),
      beats: count(beats),
    };
    expect(await assemble(headOf(result), async (index) => portionOf(result, index))).toEqual(result);
  }
});

test("a list of recordings holds, with its namesakes, though one has gone and another has come", async () => {
  const table = (name: string, lead: string) => ({
    name,
    file: new File([`${lead}\n${"0\n1\n".repeat(500)}`], name),
  });
  const tasks = new Tasks();
  const listed = ["b.csv", "c.csv", "c.csv"];
  const input = [table("a.csv", "I"), table("c.csv", "II"), table("c.csv", "III")];
  expect(await tasks.find({}, input, listed)).toEqual(listed);
  await expect(tasks.open({}, 0)).rejects.toMatchObject({ code: "unreadable-file" });
  expect((await tasks.open({}, 1)).channels).toMatchObject([{ name: "II" }]);
  expect((await tasks.open({}, 2)).channels).toMatchObject([{ name: "III" }]);
});

test("every export of the example says that it is simulated", async () => {
  const tasks = new Tasks();
  await tasks.find({}, "example");
  await tasks.open({}, 0);
  await tasks.survey({}, { channels: ["II"] });
  const text = async (format: string) => (await tasks.export({}, format, {})).text();
  expect(JSON.parse(await text("json")).source.simulated).toBe(true);
  for (const format of ["rates", "beats", "breaths", "pauses", "waveform"]) {
    expect(await text(format)).toMatch(/^.*,simulated\r\n.*,true\r\n/);
  }
});

test("a row has the error against the chosen respiration channel, in each phase", async () => {
  const tasks = new Tasks();
  await tasks.find({}, "example");
  expect((await tasks.open({}, 0)).respirationChannel).toBe("Respiration");
  const { settings } = await tasks.survey({}, { channels: ["II"] });
  await tasks.review({}, { ...settings, phases: [{ name: "calm", start: 0, end: 150 }] });
  const { reference } = await tasks.row({}, "example");
  expect(reference).toMatchObject({ source: "Respiration", phases: [expect.closeTo(0, 0)] });
  await tasks.review({}, { ...settings, respirationChannel: "V2" });
  expect((await tasks.reference({}))?.breathSource).toBe("V2");
});

test("exports are of the analysis that the page adopted", async () => {
  const tasks = new Tasks();
  await tasks.find({}, "example");
  await tasks.open({}, 0);
  await tasks.analyze({}, { channels: ["II"] });
  await tasks.adopt({});
  await tasks.analyze({}, { channels: ["V1"] });
  expect(JSON.parse(await (await tasks.export({}, "json", {})).text()).source.channels).toEqual(["II"]);
});
