import { describe, expect, test } from "vitest";
import type { BeatEdit, Update } from "../../../wasm/src/base/types.ts";
import { createAnalyzer, createIntervalAnalyzer, listMethods } from "../../../wasm/src/engine/analyzer.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";

const LEADS = ["I", "II", "V1", "V2", "V3", "V4", "V5", "V6"];
const ecg = await simulate({ leads: LEADS, heart: { rate: 60 } }, 40);

const beatsOf = (updates: Update[]) => ({
  beats: updates.flatMap(({ beats }) => beats),
  rejected: updates.flatMap(({ rejectedBeats }) => rejectedBeats),
});
const near = (times: number[], time: number, reach = 0.1) =>
  times.filter((one) => Math.abs(one - time) < reach);

async function ecgBeats(beatEdits: BeatEdit[], method?: string) {
  const analyzer = await createAnalyzer({ sampleRate: 250, leads: LEADS, method, beatEdits });
  return beatsOf([analyzer.push(ecg.leads), analyzer.finish()]);
}

async function analyzeIntervals(intervals: number[], beatEdits: BeatEdit[]) {
  const analyzer = await createIntervalAnalyzer({ beatEdits });
  return [analyzer.push(intervals), analyzer.finish()];
}

describe("in an ECG", async () => {
  test.each((await listMethods()).map(({ name }) => name))("%s follows each correction", async (method) => {
    const [removed, rejected, doubled] = [10, 20, 25].map((i) => ecg.beats[i]);
    const added = ecg.beats[30] + 0.5;
    const before = await ecgBeats([], method);
    const after = await ecgBeats(
      [
        { time: added, action: "add" },
        { time: removed, action: "remove" },
        { time: rejected, action: "reject" },
        { time: doubled, action: "add" },
      ],
      method,
    );
    expect(near(before.beats, removed)).toHaveLength(1);
    expect(near(before.rejected, rejected)).toHaveLength(0);
    expect(near(after.beats, removed)).toHaveLength(0);
    for (const time of [added, rejected, doubled]) expect(near(after.beats, time)).toHaveLength(1);
    expect(near(after.rejected, rejected)).toHaveLength(1);
    expect(after.beats).toEqual(after.beats.toSorted((a, b) => a - b));
    expect(after.beats).toHaveLength(before.beats.length);
  });

  test("an added beat snaps to its QRS, and is normal", async () => {
    const [found] = near((await ecgBeats([])).beats, ecg.beats[15]);
    const { beats, rejected } = await ecgBeats([{ time: found + 0.03, action: "add" }]);
    expect(near(beats, found, 0.002)).toHaveLength(1);
    expect(rejected).toEqual([]);
  });
});

describe("in intervals", () => {
  const steady = Array.from({ length: 80 }, (_, i) => 1 + 0.0625 * [0, 1, 0, -1][i % 4]);

  test("mending missed and false beats gives the result of the true ones", async () => {
    // Beats 20 to 23 are lost in one interval, and beat 40 is followed by a false one.
    const faulty = steady.toSpliced(40, 1, 0.25, 0.75).toSpliced(20, 4, 4);
    const edits: BeatEdit[] = [
      ...[21, 22.0625, 23.0625].map((time) => ({ time, action: "add" as const })),
      { time: 40.25, action: "remove" },
    ];
    expect(await analyzeIntervals(faulty, edits)).toEqual(await analyzeIntervals(steady, []));
  });

  test("of two corrections at one beat, the later holds", async () => {
    const run = async (...actions: BeatEdit["action"][]) => {
      const edits = actions.map((action) => ({ time: 8, action }));
      const { beats, rejected } = beatsOf(await analyzeIntervals(steady, edits));
      return [near(beats, 8).length, near(rejected, 8).length];
    };
    expect(await run("add", "remove")).toEqual([0, 0]);
    expect(await run("remove", "add")).toEqual([1, 0]);
    expect(await run("add", "reject")).toEqual([1, 1]);
    expect(await run("reject", "add")).toEqual([1, 0]);
  });

  test("no beat is added inside a gap", async () => {
    const analyzer = await createIntervalAnalyzer({ beatEdits: [{ time: 5, action: "add" }] });
    expect(beatsOf([analyzer.push([1]), analyzer.skip(10), analyzer.push([1])]).beats).toEqual([1, 12]);
  });
});

test.each([
  [[{ time: -1, action: "add" }]],
  [[{ time: Number.NaN, action: "add" }]],
  [[{ time: 1, action: "move" }]],
  [[null]],
  ["all"],
])("refuses %j", async (beatEdits) => {
  const options = { beatEdits: beatEdits as BeatEdit[] };
  const refusal = { code: "bad-beat-edit" };
  await expect(createIntervalAnalyzer(options)).rejects.toMatchObject(refusal);
  await expect(createAnalyzer({ sampleRate: 250, leads: ["II"], ...options })).rejects.toMatchObject(refusal);
});
