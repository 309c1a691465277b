import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pythonWith } from "./python.mjs";
import { jobs, root, run } from "./run.mjs";
import { installTools, nativeTools } from "./tools.mjs";

/** Keeps pip's objects from one build to the next. */
export const WHEEL_BUILD = "--config-settings=build-dir=../build/wheel";

/**
 * @param {string} python
 * @returns {string} The folder of Python.h.
 */
export function headersOf(python) {
  const program = "import sysconfig; print(sysconfig.get_path('include'))";
  return spawnSync(python, ["-c", program], { encoding: "utf8" }).stdout?.trim() ?? "";
}

/** @type {import("./tools.mjs").Tool} */
export const pythonHeaders = {
  name: "Python's headers",
  apt: "python3-dev",
  found: () => existsSync(join(headersOf("python3"), "Python.h")),
};

/** @returns {Promise<string>} The interpreter that builds and tests the package. */
function interpreter() {
  return pythonWith("oracles", "tests/support/requirements.txt");
}

/** @returns {Promise<string>} The path of the Python package's wheel. */
export async function buildWheel() {
  const python = await interpreter();
  installTools([pythonHeaders, ...nativeTools]);
  const folder = join(root, "build/wheels");
  rmSync(folder, { recursive: true, force: true });
  const env = { ...process.env, CCACHE_BASEDIR: root, CMAKE_BUILD_PARALLEL_LEVEL: String(jobs) };
  const flags = ["--quiet", "--no-deps", "--no-build-isolation", WHEEL_BUILD, "--wheel-dir", folder];
  console.error("Building the Python package");
  run(python, ["-m", "pip", "wheel", ...flags, "./python"], { env });
  return join(folder, readdirSync(folder)[0]);
}

/**
 * Runs tests/python on the wheel.
 * @returns {Promise<void>}
 */
export async function testWheel() {
  const wheel = await buildWheel();
  const python = await interpreter();
  const target = join(root, "build/wheels/installed");
  run(python, ["-m", "pip", "install", "--quiet", "--no-deps", "--no-compile", "--target", target, wheel]);
  const env = { ...process.env, PYTHONPATH: target, MPLBACKEND: "agg" };
  run(python, ["-m", "pytest", "-q", "-rs", "-p", "no:cacheprovider", "tests/python"], {
    stdio: "inherit",
    env,
  });
}
