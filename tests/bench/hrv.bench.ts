// A phase's measures against others' for the same two minutes of real recordings: heart rate variability against
// NeuroKit2's on the same beats and breaths, and what rests on the breaths against the sets' own breath marks.
// Then derived breaths against a belt's, and which rhythms are taken for irregular.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { analyzeRecording } from "../../wasm/src/analysis/index.ts";
import { summarizeSpans } from "../../wasm/src/analysis/summaries/phases.ts";
import { spansWithin, timesWithin } from "../../wasm/src/base/spans.ts";
import {
  correlation,
  differences,
  median,
  quantile,
  standardDeviation,
} from "../../wasm/src/base/statistics.ts";
import { findInputs } from "../../wasm/src/cli/inputs.ts";
import { isNotablyIrregular } from "../../wasm/src/engine/variability.ts";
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
      const [summary] = summarizeSpans({ ...result, inhalation: "up" }, [span]);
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

function reportRatios(name: string, ratios: number[], shares: number[]) {
  for (const share of shares)
    report(`${name}, percentile ${100 * share}`, 100 * quantile(ratios, share), "%");
}

async function compareWithBelt() {
  const phases = [0, 300, 600].map((start) => ({ name: "third", start, end: start + 300 }));
  const [derived, recorded] = [[], []];
  for (const found of await findInputs([sharedData("marsh")])) {
    const result = await analyzeRecording(await found.open(), { phases, breathSource: "recorded" });
    recorded.push(...result.phases.map(({ summary }) => summary));
    derived.push(...summarizeSpans({ ...result, settings: {} }, phases));
  }
  report("marsh: phases of 5 min", derived.length, "");
  report(
    "marsh: their largest irregular share",
    100 * Math.max(...derived.map((one) => one.irregularShare)),
    "%",
  );
  for (const name of ["rsa", "hfAtBreathing"]) {
    const pairs = derived
      .map((one, i) => [one[name], recorded[i][name]])
      .filter((pair) => !pair.includes(null));
    const [ours, belts] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    report(`${name}: phases with both`, pairs.length, "");
    check(`${name}: correlation with the belt's`, 100 * correlation(ours, belts), "%", { atLeast: 95 });
    reportRatios(
      `${name} over the belt's`,
      ours.map((value, i) => value / belts[i]),
      [0, 0.05, 0.5, 0.95, 1],
    );
  }
}

/** Of mitdb, 201 and 203 are the records with atrial fibrillation. */
async function reportIrregularity() {
  const inputs = await findInputs([sharedData("mitdb")]);
  report("mitdb: recordings", inputs.length, "");
  for (const found of inputs) {
    const { irregularShare } = (await analyzeRecording(await found.open())).summary;
    if (isNotablyIrregular(irregularShare))
      report(`${basename(found.name)}: irregular`, 100 * irregularShare, "%");
  }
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
    for (const name of ["lf", "hf"]) {
      const ratios = (peer: string) =>
        phases.map(({ summary }, i) => summary[name] / theirs[i][`${peer}_${name}`]);
      const worst = Math.max(...ratios("scipy").map((ratio) => Math.abs(ratio - 1)));
      check(`${set}: ${name}, largest difference from SciPy`, 100 * worst, "%", { atMost: 5 });
      reportRatios(`${set}: ${name} over NeuroKit2's`, ratios("neurokit"), [0.1, 0.5, 0.9]);
    }
    const excess = phases.map(({ summary, markedSd }) => summary.rateSd - markedSd);
    report(`${set}: rateSd less that of the marks, median`, median(excess), "/min");
    report(`${set}: the same, 90th percentile`, quantile(excess, 0.9), "/min");
  }
  await compareWithBelt();
  await reportIrregularity();
} else {
  console.log(`Skipped. ${NO_SHARED}`);
}
