import type { BeatMeasures, Measures, RateMeasures } from "../../evaluate/index.ts";
import type { Spread } from "../../evaluate/types.ts";
import { formatTable } from "../terminal.ts";

export interface Row extends Measures {
  label: string;
}

const NONE = "-";

function fixed(value: number | null | undefined): string {
  return value?.toFixed(2) ?? NONE;
}

function share(value: number | undefined, digits: number): string {
  return value === undefined ? NONE : `${(100 * value).toFixed(digits)}%`;
}

function withSd(spread: Spread | null): string {
  return spread ? `${fixed(spread.mean)} ± ${fixed(spread.sd)}` : NONE;
}

const RATE_COLUMNS: Readonly<Record<string, (rate: RateMeasures) => string>> = {
  Windows: ({ windows }) => String(windows),
  Coverage: ({ coverage }) => share(coverage, 0),
  MAE: ({ all }) => fixed(all?.mae),
  RMSE: ({ all }) => fixed(all?.rmse),
  "Within 10%": ({ all }) => share(all?.within10Percent, 1),
  Bias: ({ all }) => fixed(all?.bias),
  "95% limits": ({ all }) => all?.limits?.map(fixed).join(" to ") ?? NONE,
  "eA (mHz)": ({ eA }) => withSd(eA),
  "eR (%)": ({ eR }) => withSd(eR),
  Reliable: ({ reliableCoverage }) => share(reliableCoverage, 0),
  "Their MAE": ({ reliable }) => fixed(reliable?.mae),
};

const BEAT_COLUMNS: Readonly<Record<string, (beats: BeatMeasures) => string>> = {
  Labels: ({ truePositives, falseNegatives }) => String(truePositives + falseNegatives),
  Missed: ({ falseNegatives }) => String(falseNegatives),
  Extra: ({ falsePositives }) => String(falsePositives),
  Se: ({ sensitivity }) => share(sensitivity, 2),
  "+P": ({ positivePredictivity }) => share(positivePredictivity, 2),
  DER: ({ detectionErrorRate }) => share(detectionErrorRate, 2),
  F1: ({ f1 }) => share(f1, 2),
};

function section<Kind>(
  title: string,
  columns: Readonly<Record<string, (measures: Kind) => string>>,
  rows: readonly (readonly [string, Kind | null])[],
): string[] {
  if (rows.every(([, measures]) => measures === null)) return [];
  const body = rows.map(([label, measures]) => [
    label,
    ...Object.values(columns).map((cell) => (measures === null ? NONE : cell(measures))),
  ]);
  return [`${title}\n${formatTable([["", ...Object.keys(columns)], ...body], "  ")}`];
}

/** A table of rates and one of beats, each if any row has something for it. */
export function measureTables(rows: readonly Row[]): string[] {
  return [
    ...section(
      "Breathing rate, in breaths/min",
      RATE_COLUMNS,
      rows.map(({ label, rate }) => [label, rate]),
    ),
    ...section(
      "Beats",
      BEAT_COLUMNS,
      rows.map(({ label, beats }) => [label, beats]),
    ),
  ];
}
