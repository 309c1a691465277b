import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./cmake.mjs";
import { libraryConfig } from "./library.mjs";
import { writeLicenses } from "./licenses.mjs";
import { root, runBin } from "./run.mjs";
import { ifStale } from "./stale.mjs";

const dist = join(root, "dist");
const sources = ["wasm/src", "web", "scripts/lib", "package.json", "package-lock.json", "tsconfig.json"];
const inputs = [...sources, "build/wasm/engine.js", "build/wasm/engine.wasm", "vite.config.ts"];

/**
 * The modules of the npm package, the CLI among them.
 * @returns {Promise<void>}
 */
export async function buildPackage() {
  compile("wasm");
  await ifStale("package", { inputs, outputs: ["dist/engine.wasm", "dist/cli.js"] }, async () => {
    for (const name of existsSync(dist) ? readdirSync(dist) : []) {
      if (name.endsWith(".js")) rmSync(join(dist, name));
    }
    await (await import("vite")).build(libraryConfig());
    chmodSync(join(dist, "cli.js"), 0o755);
    writeLicenses(dist);
  });
}

/**
 * The package's type declarations.
 * @returns {Promise<void>}
 */
export async function buildTypes() {
  await ifStale("types", { inputs: sources, outputs: ["dist/types"] }, async () => {
    rmSync(join(dist, "types"), { recursive: true, force: true });
    runBin("tsc", ["--project", "scripts/tsconfig.package.json"]);
  });
}

/**
 * The static site in dist/site.
 * @returns {Promise<void>}
 */
export async function buildSite() {
  compile("wasm");
  await ifStale("site", { inputs, outputs: ["dist/site"] }, async () => {
    await (await import("vite")).build({ configFile: join(root, "vite.config.ts"), logLevel: "warn" });
    writeLicenses(join(dist, "site"));
  });
}
