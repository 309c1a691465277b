// A phase's measures against others' for the same two minutes of real recordings: heart rate variability against
// NeuroKit2's on the same beats and breaths, and what rests on the breaths against the sets' own breath marks.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { analyzeRecording } from "../../wasm/src/analysis/index.ts";
import { summarizeSpan } from "../../wasm/src/analysis/summaries/phases.ts";
import { spansWithin, timesWithin } from "../../wasm/src/base/spans.ts";
import { differences, median, quantile, standardDeviation } from "../../wasm/src/base/statistics.ts";
import { findInputs } from "../../wasm/src/cli/inputs.ts";
import { hasShared, NO_SHARED, root, sharedData } from "../support/shared.ts";
import { check, report } from "./measure.ts";
import { ONE_THREAD, peersCommand } from "./python.ts";

const PHASE_S = 120;

/** Those that are reliable throughout and have no rejected or missing beat, as NeuroKit2 takes every interval for normal. */
async function cleanPhases(set: string) {
  const phases = [];
  for (const found of await findInputs([sharedData(set)])) {
    const labels = JSON.parse(readFileSync(found.name.replace(/hea$/, "ref.json"), "utf8"));
    const result = await analyzeRecording(await found.open(), { channels: [labels.channel] });
    for (let start = 0; start + PHASE_S <= result.source.duration; start += PHASE_S) {
      const span = { start, end: start + PHASE_S };
      const reach = { start, end: span.end + 1 };
      const summary = summarizeSpan({ ...result, inhalation: "up" }, span);
      if (summary.reliable < 1 || timesWithin(result.rejectedBeats, reach).length > 0) continue;
      const intervals = differences(timesWithin(result.beats, reach));
      if (Math.max(...intervals) > 1.7 * median(intervals)) continue;
      const windows = spansWithin(result.estimates, span);
      const breaths = spansWithin(result.breaths, { start, end: windows.at(-1).end });
      if (breaths.slice(1).some((breath, i) => breath.start !== breaths[i].end)) continue;
      const marked = differences(timesWithin(labels.breaths[0], span)).map((interval) => 60 / interval);
      phases.push({
        summary,
        beats: timesWithin(result.beats, span),
        breaths,
        markedSd: standardDeviation(marked),
      });
    }
  }
  return phases;
}

if (hasShared) {
  const [python] = await peersCommand();
  for (const set of ["marsh", "bidmc"]) {
    const phases = await cleanPhases(set);
    const options = { input: JSON.stringify(phases), env: ONE_THREAD, encoding: "utf8" } as const;
    const theirs = JSON.parse(execFileSync(python, [join(root, "tests/bench/hrv.py")], options));
    report(`${set}: phases`, phases.length, "");
    for (const name of ["rmssd", "sdnn", "rsa"]) {
      const errors = phases.map(({ summary }, i) => Math.abs(summary[name] - theirs[i][name]));
      check(`${set}: ${name}, largest difference from NeuroKit2`, Math.max(...errors), "ms", {
        atMost: 0.05,
      });
    }
    const excess = phases.map(({ summary, markedSd }) => summary.rateSd - markedSd);
    report(`${set}: rateSd less that of the marks, median`, median(excess), "/min");
    report(`${set}: the same, 90th percentile`, quantile(excess, 0.9), "/min");
  }
} else {
  console.log(`Skipped. ${NO_SHARED}`);
}
