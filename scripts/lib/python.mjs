import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root, run } from "./run.mjs";
import { ifStale } from "./stale.mjs";
import { installTools } from "./tools.mjs";

/** @type {import("./tools.mjs").Tool} */
const python = {
  name: "Python 3 with venv",
  apt: "python3-venv",
  found: () => spawnSync("python3", ["-c", "import ensurepip"]).status === 0,
};

/**
 * Makes a throwaway environment in build/python/NAME.
 * @param {string} name
 * @param {string} requirements The path of a pip requirements file, from the project's root.
 * @returns {Promise<string>} Its interpreter.
 */
export async function pythonWith(name, requirements) {
  const folder = join("build/python", name);
  const interpreter = join(root, folder, "bin/python");
  await ifStale(
    `python-${name}`,
    { inputs: [requirements], outputs: [join(folder, "pyvenv.cfg")] },
    async () => {
      installTools([python]);
      console.error(`Installing ${requirements} into ${folder}`);
      run("python3", ["-m", "venv", "--clear", folder]);
      run(interpreter, ["-m", "pip", "install", "--quiet", "--no-compile", "-r", requirements]);
    },
  );
  return interpreter;
}
