// npm run lint [biome] [tsc] [ruff] [mypy] [clang-format] [clang-tidy]

import { execFile, execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { configure, unitsOf } from "./lib/cmake.mjs";
import { pythonWith } from "./lib/python.mjs";
import { Failure, jobs, main, root, run, runBin, runSteps } from "./lib/run.mjs";
import { filesUnder } from "./lib/stale.mjs";
import { installNodeModules, installTools, nativeTools, program, wasmTools } from "./lib/tools.mjs";
import { headersOf, pythonHeaders } from "./lib/wheel.mjs";

const cppFiles = filesUnder("core", "wasm", "python", "tests", "scripts", "docs").filter((file) =>
  /\.(cpp|hpp|ino)$/.test(file),
);

/** These see only the file that clang-tidy is given, and not those that it includes. */
const MAIN_FILE_CHECKS = "-*,clang-diagnostic-*,misc-unused-alias-decls,misc-unused-using-decls";

/** @returns {Promise<string[]>} How to compile Python's binding, which is in no build of the checkout. */
async function bindingFlags() {
  const interpreter = await pythonWith("lint", "scripts/lint-requirements.txt");
  const nanobind = execFileSync(interpreter, ["-m", "nanobind", "--include_dir"], {
    encoding: "utf8",
  }).trim();
  const foreign = [nanobind, headersOf(interpreter), "build/native/include"];
  return ["--", "-std=c++20", "-Icore", "-Icore/include", ...foreign.map((folder) => `-isystem${folder}`)];
}

/**
 * Most of clang-tidy's time goes to matching its checks against the standard library. So it runs them on the
 * build's units, and then compiles each of their sources alone, which also finds a missing #include.
 * Headers are checked through the sources that include them.
 * @returns {Promise<void>}
 */
async function clangTidy() {
  installTools([
    program("clang-tidy", "clang-tidy", "clang-tidy"),
    pythonHeaders,
    ...nativeTools,
    ...wasmTools,
  ]);
  const native = ["-p", configure("native"), "--extra-arg=-UNDEBUG"];
  const emscriptenFlags = execFileSync("em++", ["--cflags"], { encoding: "utf8" }).trim().split(/\s+/);
  const wasm = ["-p", configure("wasm"), ...emscriptenFlags.map((flag) => `--extra-arg=${flag}`)];
  const binding = await bindingFlags();

  const units = [...unitsOf("native"), ...unitsOf("wasm").filter(({ path }) => path.includes("/bindings/"))];
  const shared = units.filter(({ sources }) => sources.length > 1);
  const united = new Set(shared.flatMap(({ sources }) => sources));
  const queue = [...shared.map(({ path }) => path), ...cppFiles.filter((file) => file.endsWith(".cpp"))];
  let failed = 0;
  const work = async () => {
    for (let file = queue.shift(); file; file = queue.shift()) {
      const checks = united.has(file) ? [`--checks=${MAIN_FILE_CHECKS}`] : [];
      const build = file.startsWith("python/") ? binding : /^(build\/)?wasm\//.test(file) ? wasm : native;
      const args = ["--quiet", ...checks, file, ...build];
      await promisify(execFile)("clang-tidy", args, { cwd: root }).catch((error) => {
        console.error(error.stdout || error.message);
        failed++;
      });
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  if (failed > 0) throw new Failure(`clang-tidy objects to ${failed} files.`);
}

/**
 * @param {string[]} args A Python module, and its arguments.
 * @returns {Promise<void>}
 */
async function python(args) {
  run(await pythonWith("lint", "scripts/lint-requirements.txt"), ["-m", ...args], { stdio: "inherit" });
}

await main(async (names) => {
  installNodeModules();
  const linters = {
    biome: () => runBin("biome", ["ci", "--error-on-warnings"]),
    tsc: () => runBin("tsc", []),
    async ruff() {
      await python(["ruff", "check", "--cache-dir", "build/ruff"]);
      await python(["ruff", "format", "--check", "--cache-dir", "build/ruff", "python", "scripts", "tests"]);
    },
    async mypy() {
      // Each folder is a program of its own, and two have a fit.py.
      for (const folder of ["python/eupnea", "scripts/data", "scripts/fit", "scripts/fit/night"]) {
        const files = filesUnder(folder).filter((file) => /\.pyi?$/.test(file) && dirname(file) === folder);
        await python(["mypy", "--config-file", "scripts/mypy.ini", ...files]);
      }
    },
    "clang-format": () => {
      installTools([program("clang-format", "clang-format", "clang-format")]);
      run("clang-format", ["--dry-run", "--Werror", ...cppFiles]);
    },
    "clang-tidy": clangTidy,
  };
  await runSteps(linters, names);
});
