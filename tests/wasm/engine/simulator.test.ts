import { expect, test } from "vitest";
import { createSimulator, simulate } from "../../../wasm/src/engine/simulator.ts";

test("the options reach the simulator, and the truth comes back", async () => {
  const { leads, breathing, breaths, beats, ectopicBeats } = await simulate(
    {
      sampleRate: 500,
      leads: ["I", "V1"],
      breathing: { rate: 20, pauses: [{ start: 30, end: 45 }] },
      coupling: { heartRate: 0 },
      heart: { rate: 90, variation: 0, rhythm: "bigeminy" },
    },
    60,
  );
  expect([...leads, breathing].map((signal) => signal.length)).toEqual([30000, 30000, 30000]);
  expect([breaths.length, beats.length, ectopicBeats.length]).toEqual([15, 90, 45]);
  expect(breaths.filter((time) => time > 30 && time < 45)).toEqual([]);
});

test("blocks continue one another", async () => {
  const simulator = await createSimulator();
  simulator.next(20000);
  const second = simulator.next(5000);
  simulator.dispose();
  const whole = await simulate({}, 100);
  expect(second.leads[0]).toEqual(whole.leads[0].slice(20000));
  expect(second.beats).toEqual(whole.beats.filter((time) => time > 19999 / 250));
});

test("an unknown lead or rhythm is refused", async () => {
  await expect(createSimulator({ leads: ["V9"] })).rejects.toMatchObject({ code: "bad-scenario" });
  await expect(createSimulator({ heart: { rhythm: "waltz" } })).rejects.toMatchObject({
    code: "bad-scenario",
  });
});
