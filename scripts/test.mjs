// npm test [core] [unit] [e2e]: installs what is missing, builds, and runs doctest, Vitest and Playwright.

import { join } from "node:path";
import { compile } from "./lib/cmake.mjs";
import { buildPackage, buildSite, buildTypes } from "./lib/parts.mjs";
import { main, run, runBin, runSteps } from "./lib/run.mjs";
import { browserTools, installNodeModules, installTools, nativeTools, wasmTools } from "./lib/tools.mjs";

/** @type {import("node:child_process").SpawnSyncOptions} */
const report = { stdio: "inherit" };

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
    async e2e() {
      await buildPackage();
      await buildTypes();
      await buildSite();
      runBin("playwright", ["test"], report);
    },
  };
  await runSteps(suites, names);
});
