// Eupnea, sleepecg and NeuroKit2 in turn, on the same 24 h of one lead at 360 Hz, already in memory.

import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/shared.ts";
import { check, fastest, report } from "./measure.ts";
import { ONE_THREAD, peersCommand } from "./python.ts";
import { analyze, DAY, ONE_LEAD, workload } from "./workload.ts";

const [python, script] = await peersCommand();
const day = await workload(ONE_LEAD, DAY);
const file = join(root, "build/bench/day.f32");
writeFileSync(file, day[0]);

function peerSeconds(peer: string, runs: number): number {
  const args = [script, "time", peer, file, String(ONE_LEAD.sampleRate), String(runs)];
  return Number(execFileSync(python, args, { env: ONE_THREAD, encoding: "utf8" }));
}

const eupnea = await fastest(() => analyze(ONE_LEAD, day), 5);
report("Eupnea in WebAssembly, the whole analysis", eupnea, "s");

const sleepecg = peerSeconds("sleepecg", 5);
report("sleepecg, native, the beats alone", sleepecg, "s");
check("Eupnea's time over sleepecg's", eupnea / sleepecg, "times", { atMost: 1 });

const neurokit = peerSeconds("neurokit2", 1);
report("NeuroKit2, from the ECG to a rate", neurokit, "s");
check("NeuroKit2's time over Eupnea's", neurokit / eupnea, "times", { atLeast: 20 });

rmSync(file);
