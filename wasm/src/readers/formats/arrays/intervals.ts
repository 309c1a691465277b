import { type Column, readColumns } from "../../common/columns.ts";
import { mayNameFlags, readFlags } from "../../common/intervals/flags.ts";
import { recognizeIntervals } from "../../common/intervals/recognize.ts";
import {
  checkBeatCount,
  flagged,
  fromIntervals,
  fromListedTimes,
  type IntervalSeries,
} from "../../common/intervals/series.ts";
import type { SignalGroup } from "./signals.ts";

const PROBED_ROWS = 3000;
const MOST_COLUMNS = 32;

async function valuesIn(column: Column, most: number = column.length): Promise<number[]> {
  return Array.from((await readColumns([column], 0, Math.min(most, column.length)))[0]);
}

function lengthOf({ signals, times }: SignalGroup): number {
  return signals[0]?.column.length ?? times?.length ?? 0;
}

/** The beat intervals among a file's longest arrays, if that is what they hold. */
export async function findIntervals(
  name: string,
  groups: readonly SignalGroup[],
): Promise<(IntervalSeries & { isGuess: boolean }) | undefined> {
  const longest = Math.max(...groups.map(lengthOf));
  // There is one interval fewer than there are beats.
  const main = groups.filter((group) => lengthOf(group) >= longest - 1);
  const signals = main.flatMap((group) => group.signals);
  if (main.length === 0 || signals.length > MOST_COLUMNS) return undefined;
  const { times, timing } = main.find((group) => group.signals.length > 0) ?? main[0];
  const found = recognizeIntervals({
    name,
    signals: await Promise.all(
      signals.map(async (signal) => ({
        ...signal,
        label: signal.isNameless ? "" : signal.label,
        values: await valuesIn(signal.column, PROBED_ROWS),
      })),
    ),
    time: times && {
      values: await valuesIn(times, PROBED_ROWS),
      isCounter: timing.isCounter,
      stampUnit: timing.unitSeconds,
    },
    sampleRate: timing.statedRate,
  });
  if (!found) return undefined;
  checkBeatCount(name, longest);
  const stamps = times && (!timing.isCounter || found.column === "time") ? await valuesIn(times) : [];
  let series =
    found.column === "time"
      ? fromListedTimes(name, stamps, found)
      : fromIntervals(name, {
          ...signals[found.column],
          values: await valuesIn(signals[found.column].column),
          stamps,
          stampUnit: timing.unitSeconds,
        });
  for (const [i, { label, column, isNameless }] of signals.entries()) {
    const own = isNameless ? "" : label;
    if (i === found.column || !mayNameFlags(own)) continue;
    // Where there is a flag for each beat, the first belongs to the beat before the first interval.
    const cells = (await valuesIn(column)).slice(-series.ends.length).map(String);
    series = flagged(series, readFlags(own, cells) ?? [], `"${label}"`);
  }
  return { ...series, isGuess: found.isGuess };
}
