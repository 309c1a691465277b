import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { cliIn } from "../../support/cli.ts";

const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
afterAll(() => rmSync(folder, { recursive: true }));
const eupnea = cliIn(folder);

const { leads, breathing, breaths, beats } = await simulate({ sampleRate: 300, leads: ["II", "V5"] }, 70);
const table = (header: string, row: (i: number) => unknown[]) =>
  [header, ...Array.from(breathing, (_, i) => row(i).join())].join("\n");
const ecgOnly = table("time,II,V5", (i) => [i / 300, leads[0][i], leads[1][i]]);
const samples = (times: number[]) => times.map((time) => ` ${Math.round(300 * time) + 1}`).join("");

for (const [name, content] of Object.entries({
  "study/belt.csv": table("time,II,Resp", (i) => [i / 300, leads[0][i], breathing[i]]),
  "study/marked.csv": ecgOnly,
  "study/marked.breaths.txt": breaths.join("\n"),
  "study/marked.beats.txt": beats.join("\n"),
  "study/bare.csv": ecgOnly,
  "half.txt": breaths.filter((_, i) => i % 2 === 0).join("\n"),
  "named/a.csv": ecgOnly,
  "named/a.ref.json": JSON.stringify({ channel: "V5", breaths: [breaths] }),
  "named/b.csv": ecgOnly,
  "named/b.ref.json": "{",
  "capno/0009_8min_signal.csv": table('"co2_y","pleth_y","ecg_y"', (i) => [-breathing[i], 0, leads[0][i]]),
  "capno/0009_8min_param.csv": '"samplingrate_co2","samplingrate_ecg","case_id"\n300,300,"0009"\n',
  "capno/0009_8min_labels.csv": `"co2_startexp_x","ecg_peak_x","units_x"\n${samples(breaths)},${samples(beats)},"samples"\n`,
  "capno/0009_8min_meta.csv": '"subject_age"\n9\n',
})) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}

function report(...args: string[]) {
  const { status, stdout } = eupnea("evaluate", ...args, "--json");
  return { status, ...JSON.parse(stdout) };
}

test("a folder gets a row for each labelled recording and a total, and the rest is left out", () => {
  const { status, stdout, stderr } = eupnea("evaluate", "study");
  expect(status).toBe(0);
  expect(stdout).toMatch(/MAE +RMSE +Within 10% +Bias +95% limits +eA \(mHz\) +eR \(%\)/);
  expect(stdout).toMatch(/belt\.csv +8 +100% +0\.[0-2]\d.*\n +marked\.csv +8 .*\n +All +16 /);
  expect(stdout).toMatch(/Se +\+P +DER[\s\S]*marked\.csv +\d+ +[01] +0 /);
  expect(stderr).toMatch(/^Left out: study\/bare\.csv has no respiration channel.*\n$/);
});

test("--method all scores each method that fits, and names the leads that the others lack", () => {
  const { status, schema, methods, recordings, unscored } = report("study/belt.csv", "--method", "all");
  expect([status, schema, methods.length]).toEqual([0, 1, 8]);
  for (const { rate } of methods) expect(rate.all.mae).toBeLessThan(0.3);
  expect(recordings[0].reference).toEqual({ breaths: "Resp", beats: null });
  expect(unscored.map(({ method, error }) => [method, error.code])).toEqual([
    ["loop-angles", "missing-leads"],
    ["quaternion", "missing-leads"],
  ]);
});

test("--reference takes a file in place of the labels beside the recording", () => {
  expect(report("study/marked.csv", "--reference", "half.txt").methods[0].rate.all.bias).toBeCloseTo(7.5, 0);
});

test("labels that name a lead choose it, and broken labels fail their recording alone", () => {
  const { status, recordings, unscored } = report("named");
  expect([status, recordings[0].channels, unscored[0].error.code]).toEqual([1, ["V5"], "bad-labels"]);
  expect(report("named/a.csv", "--all-leads").recordings[0].channels).toEqual(["II", "V5"]);
});

test("CapnoBase's tables are read as they are downloaded", () => {
  const { status, recordings, unscored } = report("capno", "--method", "emd-spectral");
  expect([status, recordings.length, unscored]).toEqual([0, 1, []]);
  expect(recordings[0].reference.breaths).toBe("0009_8min_labels.csv");
  expect(recordings[0].rate.all.mae).toBeLessThan(0.2);
  expect(recordings[0].beats.f1).toBeGreaterThan(0.99);
});

test.each([
  [["study/bare.csv"], 1, /has no respiration channel, breath marks or beat labels/],
  [["study/belt.csv", "--method", "quaternion"], 1, /needs leads that are missing/],
  [["study/belt.csv", "--reference", "airflow"], 1, /no channel "airflow"/],
  [["study/belt.csv", "--reference", "gone.txt"], 1, /gone\.txt does not exist/],
  [["study", "--reference", "half.txt"], 2, /belongs to one recording/],
  [["study", "--method", "all", "--option", "lead=II"], 2, /cannot go with/],
])("evaluate %j ends with status %d", (args, expected, message) => {
  const { status, stdout, stderr } = eupnea("evaluate", ...args);
  expect([status, stdout]).toEqual([expected, ""]);
  expect(stderr).toMatch(message);
});

test("limits make a gate, which a figure that cannot be measured fails too", () => {
  const gate = (...limits: string[]) => eupnea("evaluate", "study/belt.csv", ...limits);
  expect(gate("--max", "held-mae=0.5", "--min", "breath-se=90")).toMatchObject({ status: 0, stderr: "" });
  expect(gate("--max", "reliable=50", "--min", "beat-f1=1")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /beat-f1 could not be measured.*\n.*reliable is 100, and must be at most 50/,
    ),
  });
  expect(gate("--min", "luck=1").status).toBe(2);
});

test("--intervals scores the beat intervals alone", () => {
  const [ecg, intervals] = [[], ["--intervals"]].map((flag) => report("named/a.csv", ...flag).recordings[0]);
  expect(intervals.channels).not.toEqual(ecg.channels);
  expect(intervals.rate.all.mae).toBeLessThan(1);
  expect(intervals.rate.all.mae).not.toBe(ecg.rate.all.mae);
});

function save(name: string, content: unknown) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), JSON.stringify(content));
}

test("--results scores ranges and confidence, with no recording", () => {
  save("saved/a.ref.json", { breaths: Array.from({ length: 40 }, (_, i) => 4 * i), holds: [[160, 200]] });
  save("saved/a.result.json", {
    estimates: [
      { start: 0, end: 32, rate: 15, low: 14.5, high: 15.5, confidence: 1, reliable: true },
      { start: 5, end: 37, rate: 18, low: 16, high: 20, confidence: 0.5 },
      { start: 10, end: 42, rate: 16, low: 10, high: 20, confidence: 0.4 },
      { start: 15, end: 47, rate: null },
      { start: 160, end: 192, rate: 9, low: 8, high: 10 },
      { start: 165, end: 197, rate: null },
    ],
    pauses: [{ start: 165, end: 195 }],
  });
  const { status, methods } = report("saved", "--results", "--min", "answered=75", "--max", "width=7");
  expect(status).toBe(0);
  expect(methods[0].rate.range).toEqual({
    answered: 0.75,
    covered: 2 / 3,
    medianWidth: 7,
    roughOrReliable: 0.5,
  });
  expect(methods[0].rate.calibration).toEqual([
    { from: 0.4, to: 0.6, windows: 2, confidence: 0.45, within2: 0.5, covered: 0.5 },
    { from: 0.95, to: 1, windows: 1, confidence: 1, within2: 1, covered: 1 },
  ]);
  expect(methods[0]).toMatchObject({
    beats: null,
    pauseCheck: { found: 1, heldWindows: 2, heldWithRate: 1 },
  });
  expect(eupnea("evaluate", "saved", "--results", "--min", "covered=70").stderr).toMatch(
    /covered is 66\.667/,
  );
});

test("--results gives a result that Eupnea saved the figures of its recording", () => {
  save("kept/a.ref.json", { breaths });
  save(
    "kept/a.result.json",
    JSON.parse(eupnea("analyze", "named/a.csv", "--channel", "V5", "--json").stdout),
  );
  expect(report("kept", "--results").methods).toEqual(report("named/a.csv").methods);
});

test("--results names what is wrong", () => {
  save("bad/a.result.json", { estimates: [{ start: 0, end: 32, rate: 15, low: 14 }] });
  expect(eupnea("evaluate", "bad", "--results").stderr).toMatch(
    /a\.result\.json cannot be scored: "low" and/,
  );
  expect(eupnea("evaluate", "study", "--results").stderr).toMatch(/No file named NAME\.result\.json/);
  expect(eupnea("evaluate", "bad", "--results", "--intervals").status).toBe(2);
});
