// Holds `fusion` to the accuracy that it has reached, by `eupnea evaluate`. Run it after a build.

import { join } from "node:path";
import { dataFolder } from "./lib/data.mjs";
import { main, run } from "./lib/run.mjs";

/**
 * A set, least values, greatest values, and any flags. Each limit is a little short of the released model's figure.
 * @type {[string, string, string, string?][]}
 */
const CHECKS = [
  [
    "capnobase",
    "reliable=94.5 within-2=99.5 beat-f1=99.95 answered=97 covered=95",
    "held-mae=0.145 width=0.5 false-pauses=0",
  ],
  [
    "bidmc",
    "reliable=95 within-2=97 answered=97 covered=88",
    "held-mae=0.31 over-5=0.2 width=1 false-pauses=0",
  ],
  ["bidmc", "reliable=96.5 within-2=97", "held-mae=0.31", "--all-leads"],
  [
    "marsh",
    "reliable=94 within-2=99 answered=97 covered=90 correlation=0.88 upright=88",
    "held-mae=0.32 width=1 false-pauses=0",
  ],
  [
    "marsh-noisy",
    "reliable=92 within-2=98.5 answered=96.5 covered=90",
    "held-mae=0.33 width=1.1 false-pauses=0",
  ],
  [
    "fantasia",
    "reliable=79 within-2=97 answered=95 covered=90 correlation=0.88 upright=98",
    "held-mae=0.62 width=1.2 false-pauses=1",
  ],
  [
    "driving",
    "reliable=88.5 within-2=95.5 answered=96.5 covered=88 correlation=0.68 upright=98",
    "held-mae=0.5 width=1.05 false-pauses=0",
  ],
  ["icu", "reliable=79 within-2=96 answered=95 covered=90", "held-mae=0.7 over-5=0.3 width=2 false-pauses=1"],
  ["uneven", "reliable=72 within-2=92.5 answered=97 covered=88", "held-mae=1.15 width=3.3"],
  ["exercise", "answered=95 covered=88", "held-mae=3 width=13.5"],
  ["marsh", "reliable=72 within-2=98.5 answered=97 covered=88", "held-mae=0.85 width=1.5", "--intervals"],
  ["fantasia", "reliable=57 within-2=97 answered=97 covered=88", "held-mae=0.85 width=3", "--intervals"],
  ["driving", "reliable=63 within-2=96.5 answered=95 covered=88", "held-mae=0.77 width=3", "--intervals"],
  ["walking", "reliable=7 covered=80", "over-5=9 false-pauses=1"],
  ["running", "running-reliable=6 running-within-5=56", "on-step=1.5"],
  ["running", "", "running-reliable=1", "--intervals"],
  ["mosaic", "reliable=86 within-2=99.2 holds-found=80", "held-mae=0.45 false-pauses=0 rate-in-holds=3"],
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
