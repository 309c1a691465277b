// The engine in WebAssembly: its memory, how its time grows, many leads, and every method.

import { listMethods } from "../../wasm/src/engine/analyzer.ts";
import { loadEngine } from "../../wasm/src/engine/engine.ts";
import { TWELVE_LEADS } from "../../wasm/src/engine/simulator.ts";
import { check, fastest, report } from "./measure.ts";
import { analyze, DAY, HOUR, ONE_LEAD, workload } from "./workload.ts";

const engine = await loadEngine();

/** WebAssembly's memory never shrinks, so its size is the peak so far. */
const peakMegabytes = () => engine.memoryUse().reserved / 2 ** 20;

const [day] = await workload(ONE_LEAD, DAY);
const analyzeFirst = (seconds: number) => analyze(ONE_LEAD, [day.subarray(0, seconds * ONE_LEAD.sampleRate)]);

await analyzeFirst(HOUR);
const afterHour = peakMegabytes();
const daySeconds = await fastest(() => analyzeFirst(DAY));
const tenthSeconds = await fastest(() => analyzeFirst(DAY / 10));
report("24 h of one lead at 360 Hz", daySeconds, "s");
report("Time for 24 h over time for 2.4 h", daySeconds / tenthSeconds, "times", "goal: about 10");
report("Engine memory after 1 h", afterHour, "MB");
check("Engine memory after 24 h", peakMegabytes(), "MB", { atMost: afterHour });

const twelve = { sampleRate: 1000, leads: TWELVE_LEADS };
const twelveLeads = await workload(twelve, HOUR);
const twelveSeconds = await fastest(() => analyze(twelve, twelveLeads));
check("fusion, 1 h of twelve leads at 1 kHz", HOUR / twelveSeconds, "x real time", { atLeast: 2000 });

for (const { name: method } of (await listMethods()).slice(1)) {
  const seconds = await fastest(() => analyze({ ...twelve, method }, twelveLeads), 2);
  check(`${method}, the same`, HOUR / seconds, "x real time", { atLeast: 300 });
}
check("Engine memory after all of these", peakMegabytes(), "MB", { atMost: 32 });
