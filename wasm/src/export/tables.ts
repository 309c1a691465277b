import { breathRate, isReliable, reliableSpans } from "../analysis/summaries/breaths.ts";
import type { Result } from "../base/result-types.ts";
import { roughRate } from "../base/rough.ts";
import { type Breath, WAVEFORM_RATE } from "../base/types.ts";
import { clockOf } from "./clock.ts";
import { type Cell, csvPieces, rounded } from "./csv.ts";
import { waveformValue } from "./waveform-values.ts";

type Part<Name extends keyof Result> = Pick<Result, Name> & Partial<Pick<Result, "source">>;

function* mapped<T>(items: Iterable<T>, toRow: (item: T, index: number) => Cell[]): Generator<Cell[]> {
  let index = 0;
  for (const item of items) yield toRow(item, index++);
}

/** Ends each row in the clock time of one of its cells, and in the mark of simulated data, where these apply. */
export function timedCsv(
  header: readonly string[],
  rows: Iterable<Cell[]>,
  source: Result["source"] | undefined,
  timeColumn = 0,
): Iterable<string> {
  const clock = clockOf(source?.startTime);
  const isSimulated = source?.simulated ?? false;
  return csvPieces(
    [...header, ...(clock ? ["clock_time"] : []), ...(isSimulated ? ["simulated"] : [])],
    mapped(rows, (row) => {
      if (clock) row.push(clock(Number(row[timeColumn])));
      if (isSimulated) row.push(true);
      return row;
    }),
  );
}

/** A row per window. A paper's own figures make further columns. */
export function ratesCsv({ estimates, source }: Part<"estimates">): Iterable<string> {
  const factors = [...new Set(estimates.flatMap((estimate) => Object.keys(estimate.factors ?? {})))];
  return timedCsv(
    [
      "start_s",
      "end_s",
      "rate_per_min",
      "confidence",
      "reliable",
      "reason",
      "heart_rate_per_min",
      ...factors,
      "low_per_min",
      "high_per_min",
      "rough",
    ],
    mapped(estimates, (estimate) => [
      rounded(estimate.start, 3),
      rounded(estimate.end, 3),
      rounded(estimate.rate, 2),
      rounded(estimate.confidence, 3),
      estimate.reliable,
      estimate.reason,
      rounded(estimate.heartRate, 1),
      ...factors.map((name) => rounded(estimate.factors?.[name], 4)),
      rounded(estimate.low, 2),
      rounded(estimate.high, 2),
      roughRate(estimate) !== null,
    ]),
    source,
  );
}

export function beatsCsv({
  beats,
  rejectedBeats,
  source,
}: Part<"beats" | "rejectedBeats">): Iterable<string> {
  const rejected = new Set(rejectedBeats);
  return timedCsv(
    ["time_s", "interval_s", "rejected"],
    mapped(beats, (time, i) => [
      rounded(time, 4),
      i > 0 ? rounded(time - beats[i - 1], 4) : null,
      rejected.has(time),
    ]),
    source,
  );
}

/** Of the recorded breaths where the result has such. Those have no depth, and nothing judges them. */
export function breathsCsv(result: Part<"breaths" | "estimates" | "recordedBreaths">): Iterable<string> {
  const { recordedBreaths, estimates, source } = result;
  const breaths: readonly (Partial<Breath> & Pick<Breath, "time">)[] =
    recordedBreaths?.breaths ?? result.breaths;
  const reliable = reliableSpans(estimates);
  return timedCsv(
    [
      "time_s",
      "relative_depth",
      "deep",
      "start_s",
      "end_s",
      "rate_per_min",
      "rate_change_per_min",
      "reliable",
      "rsa_ms",
      ...(recordedBreaths ? ["channel"] : []),
    ],
    mapped(breaths, (breath, i) => {
      const rate = breathRate(breaths, i);
      const before = rate === null ? null : breathRate(breaths, i - 1);
      return [
        rounded(breath.time, 3),
        rounded(breath.depth, 3),
        breath.deep,
        rounded(breath.start, 3),
        rounded(breath.end, 3),
        rounded(rate, 2),
        rate === null || before === null ? null : rounded(rate - before, 2),
        recordedBreaths ? null : isReliable(breath, reliable),
        rounded(breath.rsa, 1),
        ...(recordedBreaths ? [recordedBreaths.channel] : []),
      ];
    }),
    source,
  );
}

/** The dismissed ones too, marked as such. */
export function pausesCsv({
  pauses,
  dismissedPauses = [],
  source,
}: Part<"pauses" | "dismissedPauses">): Iterable<string> {
  return timedCsv(
    ["start_s", "end_s", "duration_s", "confidence", "dismissed"],
    mapped(
      [...pauses, ...dismissedPauses].sort((a, b) => a.start - b.start),
      (pause) => [
        rounded(pause.start, 3),
        rounded(pause.end, 3),
        rounded(pause.end - pause.start, 3),
        rounded(pause.confidence, 3),
        dismissedPauses.includes(pause),
      ],
    ),
    source,
  );
}

export function waveformCsv({ waveform, source }: Part<"waveform">): Iterable<string> {
  return timedCsv(
    ["time_s", "respiration"],
    mapped(waveform, (value, i) => [i / WAVEFORM_RATE, waveformValue(value)]),
    source,
  );
}
