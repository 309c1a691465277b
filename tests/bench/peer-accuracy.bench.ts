// The accuracy of NeuroKit2's pipeline, by the same score and on the same recordings as Eupnea's.

import { execFileSync } from "node:child_process";
import { hasShared, NO_SHARED, sharedData } from "../support/shared.ts";
import { ONE_THREAD, peersCommand } from "./python.ts";

if (hasShared) {
  const [python, script] = await peersCommand();
  for (const set of ["capnobase", "bidmc", "marsh", "marsh-noisy", "fantasia"]) {
    const args = [sharedData("../score"), "rate", sharedData(set), "--command", `"${python}" "${script}"`];
    console.log(set.padEnd(12), execFileSync(python, args, { env: ONE_THREAD, encoding: "utf8" }).trim());
  }
} else {
  console.log(`Skipped. ${NO_SHARED}`);
}
