import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../support/shared.ts";

/** Compiles the weights of `fusion` with one of its headers changed. */
function compileWith(header: string, from: string, to: string) {
  const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const text = readFileSync(join(root, "core", header), "utf8");
  expect(text).toContain(from);
  mkdirSync(dirname(join(folder, header)), { recursive: true });
  writeFileSync(join(folder, header), text.replace(from, to));
  const paths = [folder, "core", "core/include"].map((path) => `-I${path}`);
  const args = ["-std=c++20", "-fsyntax-only", ...paths, "core/methods/fusion_model.cpp"];
  return spawnSync("c++", args, { cwd: root, encoding: "utf8" });
}

test("the weights compile when only an input's description changes", () => {
  expect(compileWith("rate/fusion/evidence.hpp", "power of the QRS size", "its power").status).toBe(0);
});

test("weights that were fitted for other inputs do not compile, and name the part to refit", () => {
  const renamed = compileWith("rate/fusion/evidence.hpp", "X(size,", "X(height,");
  expect(renamed.status).not.toBe(0);
  expect(renamed.stderr).toContain("npm run fit tracker");
  expect(renamed.stderr).not.toContain("npm run fit pauses");
});

test("weights that were fitted for other sizes do not compile", () => {
  const wider = compileWith("rate/fusion/breath_decoder.hpp", "width = 32", "width = 36");
  expect(wider.status).not.toBe(0);
  expect(wider.stderr).toContain("fitted/breaths.hpp");
});
