// npm run bench [NAME...]: runs tests/bench/NAME.bench.ts or .mjs, each in a process of its own.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildPackage } from "./lib/parts.mjs";
import { main, root, run, runSteps } from "./lib/run.mjs";
import { installNodeModules, installTools, wasmTools } from "./lib/tools.mjs";

const folder = join(root, "tests/bench");

/**
 * Bundles a benchmark, since Node 20 runs no TypeScript and a test runner's module loader would slow it down.
 * @param {string} file
 * @returns {Promise<string>} The module to run.
 */
async function bundle(file) {
  const outDir = join(root, "build/bench", file);
  await (await import("vite")).build({
    root,
    configFile: false,
    logLevel: "warn",
    plugins: [
      {
        name: "keep-module-locations",
        enforce: "pre",
        transform: (code, id) => code.replaceAll("import.meta.url", JSON.stringify(pathToFileURL(id).href)),
      },
    ],
    build: { ssr: join(folder, file), outDir, rolldownOptions: { output: { entryFileNames: "main.mjs" } } },
  });
  return join(outDir, "main.mjs");
}

await main(async (names) => {
  installTools(wasmTools);
  installNodeModules();
  await buildPackage();
  const benchmarks = readdirSync(folder)
    .filter((file) => /\.bench\.(ts|mjs)$/.test(file))
    .map((file) => {
      const name = file.split(".")[0];
      const step = async () => {
        console.log(`\n## ${name}\n`);
        const path = file.endsWith(".ts") ? await bundle(file) : join(folder, file);
        run(process.execPath, ["--expose-gc", path], { stdio: "inherit" });
      };
      return [name, step];
    });
  await runSteps(Object.fromEntries(benchmarks), names);
});
