import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Failure, root } from "./run.mjs";

/**
 * Where the public recordings belong; see docs/recordings.md.
 * @returns {string}
 */
export function dataPath() {
  return resolve(root, process.env.EUPNEA_DATA ?? "../shared/data");
}

/**
 * The same, for work that needs them to be there.
 * @returns {string}
 */
export function dataFolder() {
  const folder = dataPath();
  if (existsSync(folder)) return folder;
  throw new Failure(`No recordings in ${folder}. Name their folder in EUPNEA_DATA; see docs/recordings.md.`);
}
