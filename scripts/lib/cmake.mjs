import { existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, join, relative } from "node:path";
import { jobs, root, run, which } from "./run.mjs";

/** Each is built in build/NAME. */
const CONFIGURATIONS = {
  wasm: ["-DEUPNEA_SIMD=ON"],
  "wasm-scalar": ["-DEUPNEA_SIMD=OFF"],
  native: ["-DEUPNEA_TESTS=ON"],
  fit: ["-DEUPNEA_TESTS=ON", "-DEUPNEA_FIT=ON"],
  sanitize: ["-DEUPNEA_TESTS=ON", "-DEUPNEA_SANITIZE=ON", "-DCMAKE_BUILD_TYPE=None"],
};

/** @typedef {keyof typeof CONFIGURATIONS} Configuration */

// Debian's Emscripten runs Node on modules in a folder that other builds of Node do not search.
const env = {
  ...process.env,
  NODE_PATH: [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(delimiter),
  CCACHE_BASEDIR: root, // Lets another clone of the project share the cache.
};

/**
 * @param {Configuration} name
 * @returns {string} The build folder.
 */
export function configure(name) {
  const folder = join(root, "build", name);
  if (["build.ninja", "Makefile"].some((file) => existsSync(join(folder, file)))) return folder;
  const generator = which("ninja") ? "Ninja" : "Unix Makefiles";
  const args = ["-S", root, "-B", folder, "-G", generator, "--log-level=NOTICE", ...CONFIGURATIONS[name]];
  if (name.startsWith("wasm")) run("emcmake", ["cmake", ...args], { env });
  else run("cmake", args);
  return folder;
}

/**
 * @param {Configuration} name
 * @param {string} [target]
 * @returns {string} The build folder.
 */
export function compile(name, target = "all") {
  const folder = configure(name);
  run("cmake", ["--build", folder, "--target", target, "--parallel", String(jobs)], { env });
  return folder;
}

/**
 * The units of scripts/unity.cmake for today's sources. Paths are relative to the project's root.
 * @param {Configuration} name
 * @returns {{ path: string, sources: string[] }[]}
 */
export function unitsOf(name) {
  const folder = configure(name);
  run("cmake", ["--log-level=NOTICE", folder], { env });
  /** @type {{ file: string }[]} */
  const commands = JSON.parse(readFileSync(join(folder, "compile_commands.json"), "utf8"));
  return commands
    .filter(({ file }) => file.startsWith(join(folder, "units/")))
    .map(({ file }) => {
      const included = [...readFileSync(file, "utf8").matchAll(/^#include "(.+\.cpp)"/gm)];
      const sources = included.map(([, source]) => relative(root, join(dirname(file), source)));
      return { path: relative(root, file), sources };
    });
}
