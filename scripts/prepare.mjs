// Builds the package for `npm pack`, and for an install from a git URL. It installs no tool on a machine
// that only wants the package, but names what is missing.

import { realpathSync } from "node:fs";
import { buildPackage, buildSite, buildTypes } from "./lib/parts.mjs";
import { main, root } from "./lib/run.mjs";
import { installNodeModules, requireTools, wasmTools } from "./lib/tools.mjs";

const { npm_command: command, npm_config_local_prefix: project = root } = process.env;

// npm also runs this script after an install in the checkout itself, which must work without a compiler.
const inCheckout = realpathSync(project) === realpathSync(root);
const packing = command === "pack" || command === "publish";

if (packing || !inCheckout) {
  await main(async () => {
    requireTools(wasmTools);
    installNodeModules();
    await buildPackage();
    await buildTypes();
    await buildSite();
  });
}
