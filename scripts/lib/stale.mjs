import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.mjs";

/**
 * The files at or under these paths, all relative to the project's root.
 * @param {string[]} paths
 * @returns {string[]}
 */
export function filesUnder(...paths) {
  return paths.flatMap((path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats ? [path] : [];
    return filesUnder(...readdirSync(join(root, path)).map((name) => join(path, name)));
  });
}

/**
 * Does the work, unless its inputs and outputs are as it last left them.
 * @param {string} name
 * @param {{ inputs: string[], outputs: string[] }} paths
 * @param {() => Promise<unknown>} work
 * @returns {Promise<void>}
 */
export async function ifStale(name, { inputs, outputs }, work) {
  const stamp = join(root, "build", `${name}.stamp`);
  const given = fingerprint(inputs);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === given + fingerprint(outputs)) return;
  await work();
  mkdirSync(join(root, "build"), { recursive: true });
  writeFileSync(stamp, given + fingerprint(outputs));
}

/**
 * @param {string[]} paths
 * @returns {string}
 */
function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const file of filesUnder(...paths)) hash.update(`${file} ${statSync(join(root, file)).mtimeMs}\n`);
  return hash.digest("hex");
}
