import { EupneaError } from "../base/errors.ts";
import type { Result } from "../base/result-types.ts";
import type { Series } from "../base/series.ts";
import { type Cell, rounded } from "./csv.ts";
import { timedCsv } from "./tables.ts";

/** As many as the engine's samples have. */
const DIGITS = 7;

function* rowsOf(series: readonly Series[]): Generator<Cell[]> {
  const next = series.map((): number => 0);
  for (;;) {
    const time = Math.min(...series.map(({ times }, i) => times[next[i]] ?? Number.POSITIVE_INFINITY));
    if (!Number.isFinite(time)) return;
    const cells = series.map(({ times, values }, i) =>
      times[next[i]] === time ? Number(values[next[i]++].toPrecision(DIGITS)) : null,
    );
    yield [rounded(time, 4), ...cells];
  }
}

/** A row per measured beat, and a column per series. The analysis must have been asked for its `series`. */
export function seriesCsv({ method, series, source }: Result): Iterable<string> {
  if (!series) {
    throw new EupneaError(
      "bad-option",
      `This analysis by ${method} has no per-beat series. Ask for them with a paper's method, such as qrs-slopes.`,
    );
  }
  return timedCsv(["time_s", ...series.map(({ name, unit }) => `${name} (${unit})`)], rowsOf(series), source);
}
