import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** How many compilers may run at once. */
export const jobs = Number(process.env.EUPNEA_JOBS) || availableParallelism();

/** A failure whose message says it all, so that it needs no stack trace. */
export class Failure extends Error {}

/**
 * Runs a command in the project's root. Its output goes to stderr, as `npm pack` needs stdout for itself.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {void}
 */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["inherit", 2, 2], ...options });
  if (status === 0) return;
  const line = [command, ...args].join(" ").replace(/(?<=^.{160}).+/, "…");
  throw new Failure(`Failed: ${line}${error ? ` (${error.message})` : ""}`);
}

/**
 * Runs a command of an npm dependency.
 * @param {string} name
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {void}
 */
export function runBin(name, args, options) {
  run(join(root, "node_modules/.bin", name), args, options);
}

/**
 * The full path of the first of these programs that is on PATH.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/**
 * Runs the named steps of a script, in the order of `steps`; without names, the default ones.
 * @param {Record<string, () => unknown>} steps
 * @param {string[]} names
 * @param {string[]} [defaults]
 * @returns {Promise<void>}
 */
export async function runSteps(steps, names, defaults = Object.keys(steps)) {
  const unknown = names.find((name) => !Object.hasOwn(steps, name));
  if (unknown) throw new Failure(`There is no "${unknown}". Choose from: ${Object.keys(steps).join(", ")}.`);
  for (const [name, step] of Object.entries(steps)) {
    if ((names.length > 0 ? names : defaults).includes(name)) await step();
  }
}

/**
 * Runs a script's work on its arguments, and turns a `Failure` into a message and an exit status.
 * @param {(args: string[]) => unknown} work
 * @returns {Promise<void>}
 */
export async function main(work) {
  try {
    await work(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
