// The guided measurement on the labelled recordings, from a cold start every minute.

import { readdirSync, readFileSync } from "node:fs";
import { conclude, TIME_LIMIT } from "../../wasm/src/analysis/measurement/stopping-rule.ts";
import { inWholeBreaths } from "../../wasm/src/base/rough.ts";
import { median, quantile, shareOf, sum } from "../../wasm/src/base/statistics.ts";
import { findInputs } from "../../wasm/src/cli/inputs.ts";
import { createAnalyzer } from "../../wasm/src/engine/analyzer.ts";
import { pairRates } from "../../wasm/src/evaluate/rates.ts";
import { hasShared, NO_SHARED, sharedData } from "../support/shared.ts";

const RESTING = ["bidmc", "marsh", "fantasia", "driving"];
const OTHERS = ["capnobase", "icu", "marsh-noisy", "walking", "running"];
const CLIP_SECONDS = 30;
const LATE_SECONDS = 50;
const BLOCK_SECONDS = 0.25;
/** The running set has no breath marks, only a strap's own rate, which lags by this many seconds. */
const STRAP_LAG = 15;

/** Streams into a fresh engine until there is a conclusion, and tells when that was. */
async function measure(samples: Float32Array, sampleRate: number, lead: string) {
  const analyzer = await createAnalyzer({ sampleRate, leads: [lead] });
  const estimates = [];
  const length = samples.length / sampleRate;
  try {
    for (let second = BLOCK_SECONDS; second - BLOCK_SECONDS < length; second += BLOCK_SECONDS) {
      const block = samples.subarray(
        Math.round((second - BLOCK_SECONDS) * sampleRate),
        Math.round(second * sampleRate),
      );
      estimates.push(...analyzer.push([block]).estimates);
      const conclusion = conclude(estimates, TIME_LIMIT.usual);
      if (conclusion) return { ...conclusion, time: second };
    }
    estimates.push(...analyzer.finish().estimates);
    return { ...conclude(estimates, TIME_LIMIT.usual, length), time: length };
  } finally {
    analyzer.dispose();
  }
}

/** The labels' rate over a stretch; undefined where they have none. */
function labelledRates(labels) {
  if (labels.strapRate) {
    return (start: number, end: number) => {
      const rates = labels.strapRate.slice(start + STRAP_LAG, end + STRAP_LAG);
      return rates.length > 0 && rates.every(Boolean) ? sum(rates) / rates.length : undefined;
    };
  }
  const breathArtifacts = (labels.breathArtifacts ?? []).map(([start, end]) => ({ start, end }));
  return (start: number, end: number) =>
    pairRates([{ start, end }], { breaths: labels.breaths, breathArtifacts })[0]?.reference;
}

async function coldStarts(set: string) {
  const outcomes = { live: [], clip: [] };
  for (const file of readdirSync(sharedData(set)).filter((name) => name.endsWith(".ref.json"))) {
    const labels = JSON.parse(readFileSync(sharedData(set, file), "utf8"));
    const [found] = await findInputs([sharedData(set, file.replace(".ref.json", ".hea"))]);
    const recording = await found.open();
    const rateOver = labelledRates(labels);
    const channel = recording.channels.findIndex(({ label }) => label === labels.channel);
    const { sampleRate, length } = recording.channels[channel];
    for (let start = 0; start + TIME_LIMIT.usual <= length / sampleRate; start += 60) {
      for (const [kind, seconds] of Object.entries({ live: TIME_LIMIT.usual, clip: CLIP_SECONDS })) {
        const [first, count] = [start, seconds].map((time) => Math.round(time * sampleRate));
        const [samples] = await recording.read([channel], first, count);
        const outcome = await measure(samples, sampleRate, labels.channel);
        const truth = outcome.window && rateOver(start + outcome.window.start, start + outcome.window.end);
        const error = truth ? Math.abs(outcome.rate - truth) : undefined;
        // A rough rate stands for the whole try, and is judged as the patient reads it.
        const whole = outcome.rough && rateOver(start, start + Math.floor(outcome.duration));
        const shown = whole && inWholeBreaths(outcome.rough);
        outcomes[kind].push({
          ...outcome,
          error,
          held: shown ? shown.low <= whole && whole <= shown.high : undefined,
        });
      }
    }
  }
  return outcomes;
}

function row(name: string, outcomes): string {
  const answered = outcomes.filter(({ reliable }) => reliable);
  const scored = answered.filter(({ error }) => error !== undefined);
  const [times, errors] = [answered.map(({ time }) => time), scored.map(({ error }) => error)];
  const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
  const figures = [
    `${median(times).toFixed(1)} s`,
    `${quantile(times, 0.9).toFixed(0)} s`,
    scored.length,
    (sum(errors) / errors.length).toFixed(2),
    percent(shareOf(errors, (error) => error <= 2)),
    percent(sum(scored.map(({ confidence }) => confidence)) / scored.length),
    errors.filter((error) => error > 5).length,
  ];
  const cells = [name, outcomes.length, percent(answered.length / outcomes.length)];
  return `| ${[...cells, ...(scored.length > 0 ? figures : [])].join(" | ")} |`;
}

function roughRow(name: string, outcomes): string {
  const failed = outcomes.filter(({ reliable }) => !reliable);
  const counts = [
    failed,
    failed.filter(({ rough }) => rough),
    failed.filter(({ held }) => held !== undefined),
    failed.filter(({ held }) => held),
  ];
  return `| ${[name, ...counts.map(({ length }) => length)].join(" | ")} |`;
}

if (hasShared) {
  const bySet = {};
  for (const set of [...RESTING, ...OTHERS]) bySet[set] = await coldStarts(set);
  const titles = { live: `With a limit of ${TIME_LIMIT.usual} s`, clip: `Clips of ${CLIP_SECONDS} s` };
  for (const [kind, title] of Object.entries(titles)) {
    console.log(`${title}\n`);
    console.log(
      "| Set | Starts | Answered | Median time | 90th percentile | Scored | MAE | Within 2/min | Mean confidence | Off by over 5/min |",
    );
    console.log("|-".repeat(10).concat("|"));
    for (const set of RESTING) console.log(row(set, bySet[set][kind]));
    const resting = RESTING.flatMap((set) => bySet[set][kind]);
    console.log(row("These four", resting));
    // If repeated looks inflated the confidence, it would show in the answers that took many.
    const late = resting.filter(({ time }) => time > LATE_SECONDS);
    if (late.length > 0) console.log(row(`Those of them still measuring after ${LATE_SECONDS} s`, late));
    for (const set of OTHERS) console.log(row(set, bySet[set][kind]));
    console.log("\n| Set | Without a rate | With a rough one | Scored | Range holds the labelled rate |");
    console.log("|-".repeat(5).concat("|"));
    console.log(roughRow("These four", resting));
    for (const set of OTHERS) console.log(roughRow(set, bySet[set][kind]));
    console.log();
  }
} else {
  console.log(NO_SHARED);
}
