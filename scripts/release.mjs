// npm run release [site] [tarball] [wheel]: makes the files of a release in build/release.

import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { buildSite } from "./lib/parts.mjs";
import { Failure, main, root, run, runSteps } from "./lib/run.mjs";
import { filesUnder } from "./lib/stale.mjs";
import { installNodeModules, installTools, wasmTools } from "./lib/tools.mjs";
import { buildWheel } from "./lib/wheel.mjs";

const folder = join(root, "build/release");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** @returns {Promise<void>} */
async function site() {
  await buildSite();
  const { zipSync } = await import("fflate");
  const name = `eupnea-site-${version}`;
  const files = filesUnder("dist/site").map((path) => [
    `${name}/${relative("dist/site", path)}`,
    readFileSync(join(root, path)),
  ]);
  writeFileSync(join(folder, `${name}.zip`), zipSync(Object.fromEntries(files), { level: 9 }));
}

/** @returns {Promise<void>} */
async function wheel() {
  const built = await buildWheel();
  copyFileSync(built, join(folder, basename(built)));
}

await main(async (names) => {
  const { GITHUB_REF_TYPE: kind, GITHUB_REF_NAME: tag } = process.env;
  if (kind === "tag" && tag !== `v${version}`) {
    throw new Failure(`The tag is ${tag}, but package.json says ${version}.`);
  }
  installTools(wasmTools);
  installNodeModules();
  if (names.length === 0) rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  // Packing builds the package, through the script `prepare`.
  const tarball = () => run("npm", ["pack", "--loglevel=warn", "--pack-destination", folder]);
  await runSteps({ site, tarball, wheel }, names);
  for (const file of readdirSync(folder)) console.log(`build/release/${file}`);
});
