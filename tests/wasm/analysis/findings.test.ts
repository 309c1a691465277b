import { expect, test } from "vitest";
import { FindingsCollector } from "../../../wasm/src/analysis/findings.ts";
import { loadEngine } from "../../../wasm/src/engine/engine.ts";
import { toUpdate } from "../../../wasm/src/engine/update.ts";

test("a pause that is known later takes out the breaths inside it, but not those at its edges", async () => {
  await loadEngine();
  const collector = new FindingsCollector(60, []);
  const breaths = [16, 20.5, 25, 33, 39.5, 44].map((time) => ({ time, depth: 1, deep: false }));
  collector.add({ ...toUpdate([]), breaths });
  collector.add({ ...toUpdate([]), pauses: [{ start: 20, end: 40 }] });
  expect(collector.findings().breaths.map(({ time }) => time)).toEqual([16, 20.5, 39.5, 44]);
});
