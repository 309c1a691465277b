import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { VERSION } from "../../../wasm/src/base/version.ts";
import { listMethods } from "../../../wasm/src/engine/analyzer.ts";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { cliIn } from "../../support/cli.ts";

const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
afterAll(() => rmSync(folder, { recursive: true }));

for (const [name, rate] of [
  ["study/a/night.csv", 12],
  ["study/b/night.csv", 24],
] as const) {
  const { leads } = await simulate({ leads: ["II", "V5"], breathing: { rate } }, 60);
  const rows = Array.from(leads[0], (value, i) => `${i / 250},${value.toFixed(4)},${leads[1][i].toFixed(4)}`);
  mkdirSync(join(folder, name, ".."), { recursive: true });
  writeFileSync(join(folder, name), ["time,MLII,V5", ...rows].join("\n"));
  writeFileSync(join(folder, "bare.txt"), leads[0].join("\n"));
}
writeFileSync(join(folder, "study/a/broken.edf"), "0       cut short");
const NIGHT = "study/a/night.csv";

const eupnea = cliIn(folder);

describe("eupnea analyze", () => {
  it("prints a summary to read", () => {
    const { status, stdout, stderr } = eupnea("analyze", NIGHT);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/Breathing rate +1[12]\.\d \/min[\s\S]*1:00 of MLII, V5 at 250 Hz/);
  });

  it("analyses the other inputs where a path leads through a file", () => {
    const { status, stdout } = eupnea("analyze", `${NIGHT}/a.json`, `${NIGHT}/b.json`, NIGHT, "--jobs", "1");
    expect(status).toBe(1);
    expect(stdout).toMatch(/night\.csv +1:00 +1[12]\.\d[\s\S]*b\.json does not exist/);
  });

  it("prints JSON, with the settings from its flags", () => {
    const result = JSON.parse(
      eupnea("analyze", NIGHT, "--json", "--channel", "ii", "--exclude", "0:52-55").stdout,
    );
    expect(result).toMatchObject({
      schema: 1,
      method: "fusion",
      settings: { exclude: [{ start: 52, end: 55 }] },
      source: { format: "text", sampleRate: 250, duration: 60, channels: ["MLII"] },
      warnings: [],
    });
    expect(result.estimates.map(({ start, end }) => [start, end])).toEqual(
      [0, 5, 10, 15, 20, 25].map((start) => [start, start + 32]),
    );
    expect(result.estimates[5]).toMatchObject({ rate: null, reason: "excluded" });
  });

  it("prints a FHIR Bundle about the given subject and time", () => {
    const { stdout } = eupnea(
      "analyze",
      NIGHT,
      "--fhir",
      "--subject",
      "Patient/7",
      "--start-time",
      "2025-03-01T22:30:00Z",
    );
    const { subject, effectivePeriod } = JSON.parse(stdout).entry[0].resource;
    expect([subject.reference, Date.parse(effectivePeriod.start)]).toEqual([
      "Patient/7",
      Date.UTC(2025, 2, 1, 22, 30),
    ]);
  });

  it("prints a FHIR batch for a chart, and refuses two types of Bundle", () => {
    const flags =
      "--fhir --fhir-batch --fhir-date-time --encounter Encounter/8 --start-time 2025-03-01T22:30:00Z";
    const { type, entry } = JSON.parse(eupnea("analyze", NIGHT, ...flags.split(" ")).stdout);
    expect(type).toBe("batch");
    expect(entry[0].resource).toMatchObject({
      encounter: { reference: "Encounter/8" },
      effectiveDateTime: "2025-03-01T22:30:00.000Z",
    });
    expect(eupnea("analyze", NIGHT, "--fhir-batch", "--fhir-transaction").stderr).toContain("not both");
  });

  it("names --fs where the rate is unknown, and takes it", () => {
    expect(eupnea("analyze", "bare.txt")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("--fs"),
    });
    expect(eupnea("analyze", "bare.txt", "--fs", "250", "--format", "rates").stdout).toMatch(
      /^start_s.*\r\n0,32,2[34]/,
    );
  });

  it.each([
    [1, ["analyze", "absent.edf"], /absent\.edf does not exist/],
    [1, ["analyze", NIGHT, "--channel", "V9"], /"MLII", "V5".*--channel/],
    [2, [], /Name a command/],
    [2, ["analyze"], /Name a file/],
    [2, ["analyze", NIGHT, "--jsn"], /--jsn/],
    [2, ["analyze", NIGHT, "--fs", "fast"], /positive number/],
    [2, ["analyze", NIGHT, "--method", "magic"], /Choose from fusion/],
    [2, ["analyze", NIGHT, "--option", "a=b"], /no option "a"/],
    [2, ["analyze", NIGHT, "--exclude", "9-3"], /later end/],
    [2, ["analyze", NIGHT, "--fhir", "--start-time", "noon"], /not a start time/],
    [2, ["analyze", "study", "--format", "beats"], /--out/],
  ])("ends with status %d and one line for %j", (status, args, message) => {
    const run = eupnea(...args);
    expect([run.status, run.stdout]).toEqual([status, ""]);
    expect(run.stderr).toMatch(/^eupnea: [^\n]*\n$/);
    expect(run.stderr).toMatch(message);
  });

  it("has a version, and a help that lists every method", async () => {
    expect(eupnea("--version").stdout).toBe(`${VERSION}\n`);
    const { stdout } = eupnea("--help");
    for (const { name, summary } of await listMethods())
      expect(stdout).toMatch(new RegExp(`${name} +${summary.slice(0, 8)}`));
  });
});

it("keeps the papers' options in a help of their own", async () => {
  const [main, all] = [eupnea("--help").stdout, eupnea("methods").stdout];
  const options = (await listMethods()).flatMap((method) => method.options);
  expect(
    options.filter(({ name, summary }) => all.includes(`--option ${name}=`) && !main.includes(summary)),
  ).toEqual(options);
  expect(eupnea("methods", "QRS-slopes").stdout.match(/^--method .*/gm)).toEqual(["--method qrs-slopes"]);
});

describe("a batch", () => {
  it("goes on past a bad file, in the order of the inputs", () => {
    const { status, stdout, stderr } = eupnea("analyze", "study", "--json", "--jobs", "2");
    const results = JSON.parse(stdout);
    expect(results.map(({ source }) => source.name)).toEqual([
      "study/a/broken.edf",
      NIGHT,
      "study/b/night.csv",
    ]);
    expect(results.map(({ error, summary }) => error?.code ?? Math.round(summary.rate.typical))).toEqual([
      "damaged-file",
      12,
      24,
    ]);
    expect(stderr.match(/^\[\d\/3\]/gm)).toEqual(["[1/3]", "[2/3]", "[3/3]"]);
    expect(status).toBe(1);
  });

  it("saves a file for each recording and format, and replaces none unasked", () => {
    const args = ["analyze", NIGHT, "study/b", "--out", "out", "--format", "rates", "--json", "--quiet"];
    expect(eupnea(...args)).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(/^Recording.*\n.*\n.*\n$/),
    });
    expect(readdirSync(join(folder, "out"))).toEqual([
      "night.2.rates.csv",
      "night.2.result.json",
      "night.rates.csv",
      "night.result.json",
    ]);
    expect(JSON.parse(readFileSync(join(folder, "out/night.2.result.json"), "utf8")).source.name).toBe(
      "study/b/night.csv",
    );
    expect(eupnea(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining("--overwrite") });
  });
});

describe("a study", () => {
  const flags = ["--phase", "rest=0-40", "--phase", "a=b=0:20-1:00", "--exclude", "58-59"];
  const paths = [NIGHT, "study/b"];
  const RESULT = "saved/night.result.json";
  eupnea("analyze", ...paths, ...flags, "--out", "saved");

  it("gives the same table from its flags, from --settings, and from results among its inputs", () => {
    const table = (...args: string[]) => eupnea("analyze", ...paths, ...args, "--format", "table").stdout;
    const direct = table(...flags);
    expect(direct.match(/,(rest,0,40|a=b,20,60),/g)).toHaveLength(4);
    expect([table("--settings", "saved"), table("saved")]).toEqual([direct, direct]);
    expect(table("saved", "--ignore-saved")).not.toContain("rest");
  });

  it("repeats a saved result exactly, and lays flags over it", () => {
    expect(eupnea("analyze", NIGHT, "--settings", RESULT, "--json").stdout).toBe(
      readFileSync(join(folder, RESULT), "utf8"),
    );
    const { stdout } = eupnea("analyze", NIGHT, RESULT, "--exclude", "0-1", "--phase", "all=0-60", "--json");
    expect(JSON.parse(stdout).settings).toMatchObject({
      exclude: [{ start: 58 }, { start: 0 }],
      phases: [{ name: "all" }],
    });
  });

  it.each([
    [1, ["study/b/night.csv", "--settings", RESULT], /another recording/],
    [1, [NIGHT, "--settings", "bare.txt"], /cannot be restored/],
    [1, [NIGHT, "--settings", "gone.json"], /does not exist/],
    [1, [NIGHT, "--respiration", "belt"], /no channel "belt"/],
    [2, [NIGHT, "--phase", "0-40"], /--phase takes a name/],
  ])("ends with status %d for %j", (status, args, message) => {
    expect(eupnea("analyze", ...args)).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});
