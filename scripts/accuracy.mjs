// Holds `fusion` to the accuracy that it has reached, by `eupnea evaluate`. Run it after a build.

import { join } from "node:path";
import { dataFolder } from "./lib/data.mjs";
import { main, run } from "./lib/run.mjs";

/**
 * A set, least values, greatest values, and any flags. Each limit is a little short of the released model's figure.
 * @type {[string, string, string, string?][]}
 */
const CHECKS = [
  ["capnobase", "reliable=94.5 within-2=99.5 beat-f1=99.95", "held-mae=0.17 false-pauses=0"],
  ["bidmc", "reliable=95 within-2=97", "held-mae=0.31 over-5=0.2 false-pauses=0"],
  ["bidmc", "reliable=96.5 within-2=97", "held-mae=0.31", "--all-leads"],
  ["marsh", "reliable=93 within-2=98.3 correlation=0.88 upright=88", "held-mae=0.39 false-pauses=1"],
  ["marsh-noisy", "reliable=92 within-2=98", "held-mae=0.42 false-pauses=0"],
  ["fantasia", "reliable=79 within-2=95.5 correlation=0.88 upright=98", "held-mae=0.8 false-pauses=0"],
  ["driving", "reliable=88.5 within-2=96 correlation=0.68 upright=98", "held-mae=0.5 false-pauses=0"],
  ["icu", "reliable=74 within-2=96", "held-mae=0.75 over-5=0.3 false-pauses=1"],
  ["walking", "reliable=7", "over-5=11 false-pauses=1"],
  ["running", "running-reliable=6 running-within-5=58", "on-step=1.5"],
  ["mosaic", "reliable=78.5 within-2=99.2 holds-found=80", "held-mae=0.85 false-pauses=0"],
  ["mitdb", "beat-f1=99.88", ""],
  ["nights", "night-accuracy=90.5 nights-right=29", ""],
  ["nights-hugcdn", "night-accuracy=89.5 nights-right=13", ""],
  ["sleep", "night-accuracy=85", ""],
];

/**
 * @param {string} flag
 * @param {string} limits
 * @returns {string[]}
 */
const flagged = (flag, limits) => (limits ? limits.split(" ").flatMap((limit) => [flag, limit]) : []);

await main(async () => {
  const data = dataFolder();
  for (const [set, least, most, flag] of CHECKS) {
    console.log(`${set} ${flag ?? ""}`);
    const flags = [...flagged("--min", least), ...flagged("--max", most), ...(flag ? [flag] : [])];
    run(process.execPath, ["dist/cli.js", "evaluate", join(data, set), ...flags], { stdio: "inherit" });
  }
});
