// The accuracy of NeuroKit2's pipeline, by the same scorer and on the same recordings as Eupnea's.

import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { hasShared, NO_SHARED, root, sharedData } from "../support/shared.ts";
import { ONE_THREAD, peersCommand } from "./python.ts";

if (hasShared) {
  const [python, script] = await peersCommand();
  for (const set of ["capnobase", "bidmc", "marsh", "marsh-noisy", "fantasia"]) {
    const results = join(root, "build/bench/neurokit2", set);
    rmSync(results, { recursive: true, force: true });
    mkdirSync(results, { recursive: true });
    execFileSync(python, [script, "analyze", sharedData(set), results], { env: ONE_THREAD });
    const evaluate = [join(root, "dist/cli.js"), "evaluate", results, "--results", "--json"];
    const report = execFileSync(process.execPath, evaluate, { encoding: "utf8", maxBuffer: 2 ** 26 });
    const { windows, heldMae, all } = JSON.parse(report).methods[0].rate;
    const within = `${(100 * all.within2).toFixed(1)}% within 2/min`;
    console.log(set.padEnd(12), `${windows} windows, MAE ${heldMae.toFixed(2)}, ${within}`);
  }
} else {
  console.log(`Skipped. ${NO_SHARED}`);
}
