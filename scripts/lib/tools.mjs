import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Failure, root, run, which } from "./run.mjs";

/**
 * @typedef {object} Tool
 * @property {string} name What to call it on any system.
 * @property {string} apt Its package on Debian and Ubuntu.
 * @property {() => unknown} found
 * @property {boolean} [optional] The build manages without it.
 */

/**
 * A Chromium-based browser for Playwright.
 * @returns {string | undefined}
 */
export function findChromium() {
  const onMac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return (
    process.env.EUPNEA_CHROMIUM ??
    which("chromium", "google-chrome", "google-chrome-stable", "chromium-browser") ??
    (existsSync(onMac) ? onMac : undefined)
  );
}

/**
 * CMake fetches a library that is not installed.
 * @param {string} name
 * @param {string} apt
 * @param {string} header
 * @returns {Tool}
 */
function library(name, apt, header) {
  return { name, apt, found: () => existsSync(join("/usr/include", header)), optional: true };
}

/**
 * @param {string} name
 * @param {string} apt
 * @param {string[]} commands Any one of them will do.
 * @returns {Tool}
 */
export function program(name, apt, ...commands) {
  return { name, apt, found: () => which(...commands) };
}

const cmake = [
  program("CMake", "cmake", "cmake"),
  program("Ninja or Make", "ninja-build", "ninja", "make"),
  library("Eigen", "libeigen3-dev", "eigen3/Eigen/Core"),
  library("KissFFT", "libkissfft-dev", "kissfft/kissfft.hh"),
];

export const wasmTools = [program("Emscripten (emcmake)", "emscripten", "emcmake"), ...cmake];

export const nativeTools = [
  program("a C++20 compiler", "g++", "c++"),
  library("doctest", "doctest-dev", "doctest/doctest.h"),
  ...cmake,
];

/** @type {Tool[]} */
export const browserTools = [
  { name: "Chromium or Chrome (or set EUPNEA_CHROMIUM)", apt: "chromium", found: findChromium },
];

/**
 * Throws, naming them, if any of the tools are missing.
 * @param {Tool[]} tools
 * @returns {void}
 */
export function requireTools(tools) {
  const missing = [...new Set(tools)].filter((tool) => !tool.found());
  const needed = missing.filter((tool) => !tool.optional);
  if (needed.length === 0) return;
  throw new Failure(
    `Eupnea needs ${needed.map((tool) => tool.name).join(", ")}. Install what is missing and try again.\n` +
      `On Debian or Ubuntu: sudo apt-get install ${missing.map((tool) => tool.apt).join(" ")}`,
  );
}

/**
 * Installs the missing tools on Debian and Ubuntu, and elsewhere names them.
 * @param {Tool[]} tools
 * @returns {void}
 */
export function installTools(tools) {
  const packages = [...new Set(tools.filter((tool) => !tool.found()).map((tool) => tool.apt))];
  const sudo = process.getuid?.() === 0 ? [] : ["sudo"];
  if (packages.length > 0 && [...sudo, "apt-get"].every((command) => which(command))) {
    console.error(`Installing with ${[...sudo, "apt-get"].join(" ")}: ${packages.join(", ")}`);
    const [command, ...prefix] = [...sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
    try {
      run(command, [...prefix, "update", "-qq"]);
    } catch {
      console.error("Some package lists could not be updated. Trying with the others.");
    }
    run(command, [...prefix, "install", "-y", "-qq", "--no-install-recommends", ...packages]);
  }
  requireTools(tools);
}

/**
 * Installs the npm dependencies, unless they are there.
 * @returns {void}
 */
export function installNodeModules() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => existsSync(join(root, "node_modules", name)))) return;
  console.error("Installing the npm dependencies with npm ci");
  run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"]);
}
