// npm run fit [PART...]: refits the engine's models on the recordings, and rewrites their source files.

import { join } from "node:path";
import { compile } from "./lib/cmake.mjs";
import { dataFolder } from "./lib/data.mjs";
import { printFigures } from "./lib/figures.mjs";
import { buildPackage } from "./lib/parts.mjs";
import { pythonWith } from "./lib/python.mjs";
import { Failure, jobs, main, root, run } from "./lib/run.mjs";
import { installNodeModules, installTools, nativeTools, wasmTools } from "./lib/tools.mjs";

/** What `fusion` stands for. */
const FUSION = ["tracker", "upright", "breaths", "verdict", "waveform"];
/** `figures` fits nothing, and `evidence` also writes the evidence to disk. */
const NAMES = ["fusion", ...FUSION, "pauses", "figures", "evidence", "night"];

/**
 * @param {string[]} names
 * @returns {Promise<void>}
 */
async function fitFusion(names) {
  const folder = compile("fit", "fit_probe");
  const python = await pythonWith("fit", "scripts/fit/requirements.txt");
  // The folds are fitted side by side, so each keeps to one thread.
  const threads = { EUPNEA_JOBS: String(jobs), NPROC: "1", OMP_NUM_THREADS: "1" };
  const env = { ...process.env, ...threads, EUPNEA_PROBE: join(folder, "libfit_probe.so") };
  run(python, [join(root, "scripts/fit/fit.py"), dataFolder(), folder, ...names], { stdio: "inherit", env });
  await buildPackage();
  printFigures(join(folder, "results"));
}

/** @returns {Promise<void>} */
async function fitNight() {
  const library = join(compile("native", "night_probe"), "libnight_probe.so");
  const python = await pythonWith("fit-night", "scripts/fit/night/requirements.txt");
  run(python, ["scripts/fit/night/fit.py", library, dataFolder()], { stdio: "inherit" });
}

await main(async (given) => {
  const unknown = given.find((name) => !NAMES.includes(name));
  if (unknown) throw new Failure(`There is no "${unknown}". Choose from ${NAMES.join(", ")}.`);
  const names = given.length > 0 ? given : ["fusion", "pauses", "night"];
  dataFolder();
  installTools([...nativeTools, ...wasmTools]);
  installNodeModules();
  const own = names.flatMap((name) => (name === "fusion" ? FUSION : name === "night" ? [] : [name]));
  if (own.length > 0) await fitFusion(own);
  if (names.includes("night")) await fitNight();
});
