// Disturbed minutes against those that scorers labelled, as in the Apnea-ECG database.
import { totalsOf } from "../base/statistics.ts";
import type { Minute } from "../base/types.ts";
import type { NightMeasures } from "./types.ts";

const SHORTEST_NIGHT_MINUTES = 300;
/** In labelled minutes: the database's controls have fewer, and its apnea group at least as many. */
const CONTROL_MINUTES = 5;
const APNEA_MINUTES = 100;
/** A night with this many disturbed minutes is taken for one of the apnea group. */
const DECIDING_MINUTES = 50;

/** A minute without an answer counts as undisturbed. */
export function measureNight(minutes: readonly Minute[], labels: readonly (boolean | null)[]): NightMeasures {
  const count = (label: boolean, answer: boolean): number =>
    labels.filter((one, i) => one === label && (minutes[i]?.disturbed ?? false) === answer).length;
  const [truePositives, falsePositives, falseNegatives] = [
    count(true, true),
    count(false, true),
    count(true, false),
  ];
  const labelled = truePositives + falseNegatives;
  const isClear =
    labels.length >= SHORTEST_NIGHT_MINUTES && (labelled < CONTROL_MINUTES || labelled >= APNEA_MINUTES);
  const isRight = truePositives + falsePositives >= DECIDING_MINUTES === labelled >= APNEA_MINUTES;
  return {
    truePositives,
    falsePositives,
    falseNegatives,
    trueNegatives: count(false, false),
    clearNights: Number(isClear),
    rightNights: Number(isClear && isRight),
  };
}

export function poolNights(all: readonly NightMeasures[]): NightMeasures | null {
  if (all.length === 0) return null;
  return totalsOf(all, [
    "truePositives",
    "falsePositives",
    "falseNegatives",
    "trueNegatives",
    "clearNights",
    "rightNights",
  ]);
}
