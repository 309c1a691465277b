import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { compareWithManifest } from "../../scripts/lib/manifest.mjs";
import { hasShared, root, sharedData } from "../support/shared.ts";

const python = process.env.EUPNEA_PYTHON;
const scratch = mkdtempSync(join(tmpdir(), "eupnea-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(join(scratch, "data-"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(folder, path, ".."), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

const line = (path: string, text: string) => `${createHash("sha256").update(text).digest("hex")}  ${path}\n`;

test("the check names files that are missing, changed or extra, and takes either of two checksums", () => {
  const manifest =
    line("a/1", "x") + line("a/2", "x") + line("a/3", "x") + line("a/3", "y") + line("b/1", "x");
  const folder = folderWith({ "a/1": "y", "a/3": "y", "a/4": "x", "a/.DS_Store": "" });
  expect(compareWithManifest(folder, manifest, [])).toEqual([
    { name: "a", files: 3, missing: ["a/2"], changed: ["a/1"], unlisted: ["a/4"] },
    { name: "b", files: 1, missing: ["b/1"], changed: [], unlisted: [] },
  ]);
  expect(() => compareWithManifest(folder, manifest, ["c"])).toThrow("Choose from: a, b.");
});

test("`npm run data check` fails on a folder that lacks sets and files", () => {
  const env = { ...process.env, EUPNEA_DATA: folderWith({ "noise/bw.hea": "" }) };
  const { status, stdout } = spawnSync("node", ["scripts/data.mjs", "check"], {
    cwd: root,
    env,
    encoding: "utf8",
  });
  expect(status).toBe(1);
  for (const text of ["bidmc: missing", "missing: noise/em.dat", "differs: noise/bw.hea"]) {
    expect(stdout).toContain(text);
  }
});

describe.skipIf(!python)("making the sets", () => {
  test("a download that lacks a record is named, and leaves no part of its set", () => {
    const data = folderWith({});
    const args = ["scripts/data/make.py", data, folderWith({ "ludb/readme.txt": "" })];
    const { status, stdout, stderr } = spawnSync(python, args, { cwd: root, encoding: "utf8" });
    expect(status).toBe(1);
    expect(stderr).toContain("ludb: failed, as there is no 10.hea under");
    expect(stdout).toContain("mosaic: not made. It needs marsh");
    expect(readdirSync(data)).toEqual([]);
  });

  test.skipIf(!hasShared)("each set's first record comes back from its source's layout", () => {
    const made = folderWith({});
    execFileSync(python, ["tests/scripts/remake.py", sharedData(), made, "1"], { cwd: root });
    const sets = compareWithManifest(
      made,
      readFileSync(join(root, "scripts/data/manifest.sha256"), "utf8"),
      [],
    );
    expect(sets.filter(({ files, missing }) => missing.length === files)).toEqual([]);
    // These were resampled or computed from samples that the published copy no longer holds.
    const inexact = /^(driving|walking)\/|^(exercise|fantasia|running)\/.*json$/;
    expect(sets.flatMap(({ changed }) => changed).filter((path) => !inexact.test(path))).toEqual([]);

    const breaths = (folder: string, record: string) =>
      JSON.parse(readFileSync(join(folder, `${record}.ref.json`), "utf8")).breaths;
    for (const record of ["exercise/actes01", "fantasia/f1o01", "walking/001", "driving/drive05"]) {
      const [ours, published] = [made, sharedData()].map((folder) => breaths(folder, record).flat());
      const found = published.filter((time) => ours.some((own) => Math.abs(own - time) < 0.05));
      expect(found.length / Math.max(ours.length, published.length), record).toBeGreaterThan(0.98);
    }
  });
});
