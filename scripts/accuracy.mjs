// Holds `fusion` to the accuracy that it has reached, by ../shared/score. Run it after a build.

import { main, run } from "./lib/run.mjs";

const SHARED = "../shared";

/** Each limit is a little short of the figure in docs/accuracy.md. */
const CHECKS = [
  "rate capnobase --max-mae 0.12 --min-trusted 96 --min-within 99.5",
  "rate bidmc --max-mae 0.42 --min-trusted 88 --min-within 96.7",
  "rate bidmc --all-leads --max-mae 0.38 --min-trusted 93 --min-within 96.7",
  "rate marsh --max-mae 0.52 --min-trusted 89 --min-within 97.5",
  "rate marsh-noisy --max-mae 0.48 --min-trusted 88 --min-within 98",
  "rate fantasia --max-mae 1.1 --min-trusted 73 --min-within 95.5",
  "beats mitdb --min-f1 99.85",
];

await main(async () => {
  for (const check of CHECKS) {
    const [what, set, ...limits] = check.split(" ");
    console.log(check);
    run("python3", [`${SHARED}/score`, what, `${SHARED}/data/${set}`, ...limits], { stdio: "inherit" });
  }
});
