// npm run build [PART...]

import { compile } from "./lib/cmake.mjs";
import { buildPackage, buildSite, buildTypes } from "./lib/parts.mjs";
import { main, runSteps } from "./lib/run.mjs";
import { installNodeModules, installTools, nativeTools, wasmTools } from "./lib/tools.mjs";

await main(async (names) => {
  const parts = {
    wasm: () => compile("wasm"),
    package: buildPackage,
    types: buildTypes,
    site: buildSite,
    native: () => compile("native"),
    sanitize: () => compile("sanitize"),
  };
  installTools(names.includes("native") || names.includes("sanitize") ? nativeTools : wasmTools);
  installNodeModules();
  await runSteps(parts, names, ["package", "types", "site"]);
});
