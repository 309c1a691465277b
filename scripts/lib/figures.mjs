// The tables of docs/accuracy.md, as `eupnea evaluate` scores the results that scripts/fit wrote.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.mjs";

/** @typedef {import("../../wasm/src/evaluate/types.ts").Measures} Measures */

const REST = ["marsh", "marsh-noisy", "fantasia", "driving"];
const SETTINGS = {
  rest: REST,
  "intensive care": ["bidmc", "icu"],
  "scripted movement": ["scripted, walking", "scripted, running"],
};
const PAUSE_SETS = [
  ["mosaic"],
  ["spliced, holds", "spliced, shallow"],
  ["scripted, holds"],
  ["scripted, slow"],
  ["altered, joined"],
  [...REST, "bidmc", "icu", "walking"],
];

/**
 * @param {string} folder
 * @param {string[]} groups
 * @returns {Measures}
 */
function score(folder, groups) {
  const args = [
    "dist/cli.js",
    "evaluate",
    ...groups.map((group) => join(folder, group)),
    "--results",
    "--json",
  ];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8", maxBuffer: 2 ** 30 }))
    .methods[0];
}

/**
 * @param {number | null | undefined} share
 * @returns {string}
 */
const percent = (share) => (Number.isFinite(share) ? `${(100 * Number(share)).toFixed(1)}%` : "");

/**
 * @param {string[]} head
 * @param {(string | number | undefined)[][]} rows
 * @returns {void}
 */
function printTable(head, rows) {
  const [first, ...rest] = [head, ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(["", first, `${"|-".repeat(head.length)}|`, ...rest].join("\n"));
}

/**
 * @param {string} folder
 * @returns {void}
 */
function printRates(folder) {
  const groups = readdirSync(folder).filter((group) => !group.startsWith("spliced"));
  const scores = new Map(groups.map((group) => [group, score(folder, [group])]));
  printTable(
    [
      "Set",
      "MAE",
      "Reliable",
      "Of those, within 2/min",
      "Over 5/min off",
      "Answered",
      "Covered",
      "Median width",
      "Rough or reliable",
      "Breaths, F1",
    ],
    [...scores].flatMap(([group, { rate, breaths }]) => {
      if (!rate) return [];
      const { reliable, range } = rate;
      const shares = [
        rate.reliableCoverage,
        reliable?.within2,
        reliable?.over5,
        range.answered,
        range.covered,
      ];
      return [
        [
          group,
          rate.heldMae.toFixed(2),
          ...shares.map(percent),
          range.medianWidth?.toFixed(1),
          percent(range.roughOrReliable),
          percent(breaths?.f1),
        ],
      ];
    }),
  );
  const running = scores.get("running")?.running;
  const still = scores.get("no breathing")?.pauseCheck;
  if (!running || !still) return;
  console.log(
    `\nrunning: ${percent(running.reliable / running.windows)} of ${running.windows} windows reliable. Of those, ` +
      `${percent(running.agreeing / running.reliable)} within 5/min of the strap, ${percent(running.onStep / running.reliable)} on the step.` +
      `\nno breathing: ${percent(still.heldWithRate / still.heldWindows)} of ${still.heldWindows} windows rough or reliable.`,
  );
}

/**
 * @param {string} folder
 * @returns {void}
 */
function printCalibration(folder) {
  const settings = Object.values(SETTINGS).map((groups) => score(folder, groups).rate?.calibration ?? []);
  printTable(
    ["Confidence", ...Object.keys(SETTINGS)],
    (settings[0] ?? []).map(({ from, to }) => [
      `${from} to ${to}`,
      ...settings
        .map((bands) => bands.find((band) => band.from === from))
        .map((band) => band && `${percent(band.within2)} of ${band.windows}`),
    ]),
  );
}

/**
 * @param {string} folder
 * @returns {void}
 */
function printPauses(folder) {
  printTable(
    ["Set", "Hours", "Holds found", "False pauses"],
    PAUSE_SETS.map((groups) => {
      const check = score(folder, groups).pauseCheck;
      return [
        groups.join(" + "),
        check?.hours.toFixed(1),
        `${check?.found} of ${check?.holds}`,
        check?.false,
      ];
    }),
  );
}

/**
 * @param {string} results A folder with one for each source.
 * @returns {void}
 */
export function printFigures(results) {
  for (const source of ["ecg", "intervals"].filter((name) => existsSync(join(results, name)))) {
    console.log(`\n## From ${source}, on people left out of the fit`);
    for (const print of [printRates, printCalibration, printPauses]) print(join(results, source));
  }
}
