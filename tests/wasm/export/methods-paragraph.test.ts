import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { VERSION } from "../../../wasm/src/base/version.ts";
import { listMethods } from "../../../wasm/src/engine/analyzer.ts";
import { GROSSMAN, METHOD_CITATIONS, TASK_FORCE } from "../../../wasm/src/export/citations.ts";
import { methodsParagraph } from "../../../wasm/src/export/methods-paragraph.ts";
import { root } from "../../support/shared.ts";

const methods = await listMethods();

const figures = { rate: { typical: 12 }, rmssd: 30, lf: 500, hf: 400, hfAtBreathing: 450, rsa: 60 };
const summary = { ...figures, reliable: 1, rejectedShare: 0, normalShare: 1, outsideHfShare: 0.1 };

function row({ settings = {}, source = {}, method = "fusion", rest = {}, end = 300 } = {}) {
  const phases = [
    { name: "rest", start: 0, end, summary: { ...summary, ...rest } },
    { name: "task", start: end, end: 600, summary },
  ];
  const result = { method, phases, source: { sampleRate: 250, channels: ["II"], duration: 600, ...source } };
  return { name: "a", result, work: { settings } };
}

it("states the version, the signal, the protocol and the share of the data that was kept", () => {
  const text = methodsParagraph(
    [row(), row({ rest: { reliable: 0.5, normalShare: 0.9999, lf: null } })],
    methods,
  );
  for (const part of [
    `2 recordings with Eupnea ${VERSION}.`,
    "a single-lead ECG sampled at 250 Hz, using its default method “fusion” (windows of 32 s, every 5 s).",
    "the phases rest (0–300 s) and task (300–600 s).",
    "100% of the windows (median over phases; range 50–100%)",
    "100% of the time (median over phases; range 99.9–100%)",
    "No manual corrections were made.",
    "came from the respiration derived from the ECG.",
    "Of 4 phases, there were too few usable data for LF in 1.",
  ])
    expect(text).toContain(part);
  expect(text).not.toMatch(/simulated|NaN|undefined|Lázaro/);
});

it("counts the corrections, and tells apart what differed between the recordings", () => {
  const settings = {
    beatEdits: ["add", "add", "reject"].map((action) => ({ time: 1, action })),
    exclude: [
      { start: 0, end: 20 },
      { start: 10, end: 30 },
    ],
    breathSource: "recorded",
    methodOptions: { lead: "II" },
  };
  const rows = [
    row({ settings, method: "qrs-slopes", source: { simulated: true } }),
    row({ end: 200, source: { sampleRate: null, channels: [] } }),
    { name: "damaged", error: { code: "damaged-file", message: "" } },
    { name: "waiting" },
  ];
  const text = methodsParagraph(rows, methods);
  for (const part of [
    "a further 1 could not be used and 1 was not analysed.",
    "Of these, 1 was simulated.",
    "beat-to-beat intervals in 1 recording",
    "method “qrs-slopes” (Lázaro et al.;",
    "lead=II) in 1 recording",
    "rest and task, whose times differed between recordings",
    "added 2 beats, rejected 1 beat and excluded 30 s, in 1 recording.",
    "the recorded respiration channel in 1 recording",
    "Electrocardiogram derived respiration from QRS slopes.",
  ])
    expect(text).toContain(part);
});

it("has a citation for every method, each of them a work in CITATION.cff", () => {
  expect(Object.keys(METHOD_CITATIONS).sort()).toEqual(methods.map(({ name }) => name).sort());
  const listed = readFileSync(join(root, "CITATION.cff"), "utf8");
  for (const { title } of [TASK_FORCE, GROSSMAN, ...Object.values(METHOD_CITATIONS).flat()])
    expect(listed).toContain(title);
});
