// Ways in which the command line could lose work or output without a word.
import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { cliIn } from "../../support/cli.ts";
import { root } from "../../support/shared.ts";

const scratch = mkdtempSync(join(tmpdir(), "eupnea-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Two minutes of beat intervals, which differ from person to person. */
function beatsOf(person: number): string {
  const intervals = Array.from({ length: 150 }, (_, i) => 800 + 60 * Math.sin(i * (1 + person / 5)));
  return `rr_ms\n${intervals.map(Math.round).join("\n")}\n`;
}

function folderWith(files: Record<string, string>) {
  const folder = mkdtempSync(join(scratch, "case-"));
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  const results = () =>
    Object.fromEntries(
      readdirSync(join(folder, "res")).map((name) => [name, JSON.parse(read(`res/${name}`)).source.name]),
    );
  return { folder, write, read, results, eupnea: cliIn(folder) };
}

const OVERWRITE = ["--out", "res", "--overwrite", "--quiet"];

describe("--overwrite", () => {
  it("keeps each result with its recording when namesakes go, come and move", () => {
    const { folder, write, read, results, eupnea } = folderWith({
      "in/s1/rr.csv": beatsOf(1),
      "in/s2/rr.csv": beatsOf(2),
    });
    eupnea("analyze", "in", "--out", "res", "--phase", "rest=0-50");
    const first = read("res/rr.result.json");

    rmSync(join(folder, "in/s1"), { recursive: true });
    expect(eupnea("analyze", "in", ...OVERWRITE)).toMatchObject({ status: 0, stderr: "" });
    expect(read("res/rr.2.result.json")).not.toContain("rest");

    write("in/s0/rr.csv", beatsOf(0));
    renameSync(join(folder, "in/s2"), join(folder, "in/moved"));
    expect(eupnea("analyze", "in", ...OVERWRITE)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /rr\.result\.json is of another recording \(in\/s1\/rr\.csv\), and is kept/,
      ),
    });
    expect(results()).toEqual({
      "rr.result.json": "in/s1/rr.csv",
      "rr.2.result.json": "in/moved/rr.csv",
      "rr.3.result.json": "in/s0/rr.csv",
    });
    expect(read("res/rr.result.json")).toBe(first);
  });

  it("spares the work on a file that has since been replaced, but not a result without any", () => {
    const { write, read, eupnea } = folderWith({ "rr.csv": beatsOf(1) });
    eupnea("analyze", "rr.csv", "--out", "res", "--exclude", "5-9");
    const first = read("res/rr.result.json");
    write("rr.csv", beatsOf(2));
    for (const inputs of [["rr.csv"], ["rr.csv", "res", "--exclude", "5-9"]]) {
      expect(eupnea("analyze", ...inputs, ...OVERWRITE)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("was not replaced"),
      });
    }
    expect(read("res/rr.result.json")).toBe(first);
    expect(eupnea("analyze", "rr.csv", "--exclude", "5-9", ...OVERWRITE).status).toBe(0);
    expect(read("res/rr.result.json")).not.toBe(first);
  });

  it.each([
    ["it has just failed to read", '{"schema":1,"version":"0.1.0","method":"fus', ["rr.csv", "res"]],
    ["a later version saved", '{"schema":2}', ["rr.csv"]],
  ])("spares a result that %s", (_, text, inputs) => {
    const { read, eupnea } = folderWith({ "rr.csv": beatsOf(1), "res/rr.result.json": text });
    expect(eupnea("analyze", ...inputs, ...OVERWRITE).status).toBe(1);
    expect(read("res/rr.result.json")).toBe(text);
  });
});

it("fails when the file that takes its output has room for only a part", () => {
  const { folder } = folderWith({ "rr.csv": beatsOf(1) });
  const phases = Array.from({ length: 20 }, (_, i) => `--phase=p${i}=0-60`);
  const command = [
    process.execPath,
    join(root, "dist/cli.js"),
    "analyze",
    "rr.csv",
    "--format=table",
    ...phases,
  ];
  const run = spawnSync("sh", ["-c", 'ulimit -f 1; exec "$@" > table.csv', "sh", ...command], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining("The output is cut short") });
});

it("keeps escape codes out of a table", () => {
  const { eupnea } = folderWith({ "rr.csv": beatsOf(1) });
  const { stdout } = eupnea("analyze", "rr.csv", "--format", "table", "--phase", "a\u001b[2Jb\u009bc=0-60");
  expect(stdout).toContain(",a\ufffd[2Jb\ufffdc,");
});

it("says of a phase that it is too short for a rate, and gives its heart rate", () => {
  const { eupnea } = folderWith({ "rr.csv": beatsOf(1) });
  expect(eupnea("analyze", "rr.csv", "--phase", "cue=10-30").stdout).toMatch(
    /cue +0:10-0:30 +too short +- +- +0 +7[4-6] /,
  );
});

it("restores one result into a study with one line about the rest", () => {
  const { eupnea } = folderWith({ "in/a.csv": beatsOf(1), "in/b.csv": beatsOf(2), "in/c.csv": beatsOf(3) });
  eupnea("analyze", "in/b.csv", "--out", "res", "--phase", "rest=0-50");
  const { stdout, stderr } = eupnea("analyze", "in", "--settings", "res", "--json", "--quiet", "--jobs", "1");
  expect(JSON.parse(stdout).map(({ warnings, phases }) => [warnings, phases?.length])).toEqual([
    [[], undefined],
    [[], 1],
    [[], undefined],
  ]);
  expect(stderr).toBe("eupnea: warning: The saved work fits 1 of 3 recordings.\n");
});
