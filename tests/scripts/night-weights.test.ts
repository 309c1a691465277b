import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../support/shared.ts";

test.each([
  ["a new clue", "clues.hpp", "  count,", "  added,\n  count,"],
  ["clues in another order", "clues.hpp", /( {2}slope_skew,.*\n)( {2}slope_kurtosis,\n)/, "$2$1"],
  ["a longer view", "minute_describer.hpp", "{12, 3}", "{13, 3}"],
])("the night's weights do not compile for %s", (_, header, from, to) => {
  const changed = mkdtempSync(join(tmpdir(), "eupnea-"));
  onTestFinished(() => rmSync(changed, { recursive: true }));
  mkdirSync(join(changed, "events/night"), { recursive: true });
  const text = readFileSync(join(root, "core/events/night", header), "utf8");
  writeFileSync(join(changed, "events/night", header), text.replace(from, to));

  const includes = [changed, "core", "core/include"].map((folder) => `-I${folder}`);
  const args = ["-std=c++20", "-fsyntax-only", ...includes, "core/events/night/model.cpp"];
  const { status, stderr } = spawnSync("c++", args, { cwd: root, encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toContain("These weights are for other inputs");
});
