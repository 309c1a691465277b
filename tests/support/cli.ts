import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "./shared.ts";

/** Runs the built CLI in a folder, as users get it. */
export function cliIn(folder: string) {
  return (...args: string[]) =>
    spawnSync(process.execPath, [join(root, "dist/cli.js"), ...args], { cwd: folder, encoding: "utf8" });
}
