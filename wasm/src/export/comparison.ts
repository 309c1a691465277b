import type { Result, Summary } from "../base/result-types.ts";
import type { Estimate } from "../base/types.ts";
import type { Agreement, RateMeasures, RatePair } from "../evaluate/index.ts";
import { type Cell, rounded, toCsv } from "./csv.ts";
import { timedCsv } from "./tables.ts";

/** What one method makes of a recording. */
export interface MethodRun {
  estimates: Estimate[];
  summary: Summary;
  /** Null, and no pairs, without a reference. */
  measures: RateMeasures | null;
  pairs: RatePair[];
}

type Runs = ReadonlyMap<string, MethodRun>;

/** A row per method and window, with the reference's rate in that window. */
export function comparisonCsv(runs: Runs, source: Result["source"]): string {
  const rows = [...runs].flatMap(([method, { estimates, pairs }]) => {
    const references = new Map(pairs.map(({ start, reference }) => [start, reference]));
    return estimates.map(({ start, end, rate, confidence, reliable }): Cell[] => [
      method,
      rounded(start, 3),
      rounded(end, 3),
      rounded(rate, 2),
      rounded(confidence, 3),
      reliable,
      rounded(references.get(start), 2),
    ]);
  });
  const header = [
    "method",
    "start_s",
    "end_s",
    "rate_per_min",
    "confidence",
    "reliable",
    "reference_per_min",
  ];
  return [...timedCsv(header, rows, source, 1)].join("");
}

function agreementCells(agreement: Agreement | null | undefined): Cell[] {
  const { windows, mae, rmse, bias, limits, within10Percent } = agreement ?? {};
  return [
    windows,
    ...[mae, rmse, bias, limits?.[0], limits?.[1], within10Percent].map((value) => rounded(value, 3)),
  ];
}

/** Two rows per method: its agreement with the reference in the reliable windows, and in all. */
export function agreementCsv(runs: Runs, source: Result["source"], reference?: string): string {
  const mark = source.simulated ? [true] : [];
  return toCsv(
    [
      ...["method", "windows", "rate_per_min", "reliable_share", "compared", "mae_per_min", "rmse_per_min"],
      ...["bias_per_min", "limit_low_per_min", "limit_high_per_min", "within_10_percent"],
      ...mark.map(() => "simulated"),
      "reference",
    ],
    [...runs].flatMap(([method, { summary, measures }]) =>
      (["reliable", "all"] as const).map((windows) => [
        method,
        windows,
        rounded(summary.rate?.typical, 2),
        rounded(summary.reliable, 3),
        ...agreementCells(measures?.[windows]),
        ...mark,
        reference,
      ]),
    ),
  );
}
