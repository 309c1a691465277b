// Holds `fusion` to the accuracy that it has reached, by ../shared/score. Run it after a build.

import { main, run } from "./lib/run.mjs";

const SHARED = "../shared";

/** Each limit is a little short of the figure in docs/accuracy.md. */
const CHECKS = [
  "rate capnobase --max-mae 0.25",
  "rate bidmc --max-mae 1",
  "rate bidmc --all-leads --max-mae 1",
  "rate marsh --max-mae 1.8",
  "rate marsh-noisy --max-mae 1.8",
  "rate fantasia --max-mae 1.8",
  "beats mitdb --min-f1 99.7",
];

await main(async () => {
  for (const check of CHECKS) {
    const [what, set, ...limits] = check.split(" ");
    console.log(check);
    run("python3", [`${SHARED}/score`, what, `${SHARED}/data/${set}`, ...limits], { stdio: "inherit" });
  }
});
