// npm test [SUITE...]: installs what is missing, builds, and runs doctest, Vitest, pytest and Playwright.

import { join } from "node:path";
import { compile } from "./lib/cmake.mjs";
import { buildPackage, buildSite, buildTypes } from "./lib/parts.mjs";
import { main, run, runBin, runSteps } from "./lib/run.mjs";
import { browserTools, installNodeModules, installTools, nativeTools, wasmTools } from "./lib/tools.mjs";
import { testWheel } from "./lib/wheel.mjs";

/** @type {import("node:child_process").SpawnSyncOptions} */
const report = { stdio: "inherit" };

/**
 * @param {string} project
 * @returns {Promise<void>}
 */
async function playwright(project) {
  await buildPackage();
  await buildTypes();
  await buildSite();
  runBin("playwright", ["test", "--project", project], report);
}

await main(async (names) => {
  installTools([...wasmTools, ...nativeTools, ...browserTools]);
  installNodeModules();
  const suites = {
    core: () => run(join(compile("sanitize"), "core_tests"), [], report),
    async unit() {
      compile("sanitize", "native_driver");
      await buildPackage();
      await buildTypes();
      runBin("vitest", ["run"], report);
    },
    async python() {
      await buildPackage();
      await testWheel();
    },
    e2e: () => playwright("e2e"),
    install: () => playwright("install"),
  };
  await runSteps(suites, names, ["core", "unit", "python", "e2e"]);
});
