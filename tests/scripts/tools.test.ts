import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { which } from "../../scripts/lib/run.mjs";
import { root } from "../support/shared.ts";

let bin: string;

beforeEach(() => {
  bin = mkdtempSync(join(tmpdir(), "eupnea-"));
});

afterEach(() => rmSync(bin, { recursive: true }));

function fake(name: string, script: string): void {
  writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

/** Runs Node on a machine whose PATH holds only the fakes. */
const node = (...args: string[]) =>
  spawnSync(process.execPath, args, { cwd: root, env: { PATH: bin }, encoding: "utf8" });

const INSTALL = `
  import { installTools, program } from "./scripts/lib/tools.mjs";
  installTools([program("CMake", "cmake", "cmake"), program("Ninja", "ninja-build", "ninja")]);`;

test("with apt-get, only what is missing is installed, and it is announced first", () => {
  symlinkSync(which("env"), join(bin, "env"));
  fake("sudo", 'exec "$@"');
  fake("cmake", "");
  fake("apt-get", `echo "apt-get $*"; if [ "$1" = install ]; then : > "${bin}/ninja"; fi`);
  const { status, stderr } = node("--input-type=module", "--eval", INSTALL);
  expect(stderr).toMatch(
    /^Installing with (sudo )?apt-get: ninja-build\napt-get update.*\napt-get install.* ninja-build\n$/,
  );
  expect(status).toBe(0);
});

test("without apt-get, npm start names what to install", () => {
  fake("make", "");
  const { status, stderr } = node("scripts/start.mjs");
  expect(stderr).toMatch(/^Eupnea needs Emscripten \(emcmake\), CMake\. /);
  expect(stderr).not.toContain("    at ");
  expect(status).toBe(1);
});

test("npm install in the checkout needs no compiler", () => {
  expect(node("scripts/prepare.mjs")).toMatchObject({ status: 0, stderr: "" });
});
