// Picks the signals among a file's arrays.
import { type Column, cutToFile, readColumns } from "../columns.ts";
import { checkChannelCount } from "../limits.ts";
import { cutShort, warnOnce } from "../problems.ts";
import type { Timing } from "../timing/time-axis.ts";
import { Conventions, isNamedAsTimes, unitInName } from "./conventions.ts";
import type { Numbers, Variables } from "./variables.ts";

export interface Signal {
  label: string;
  unit: string;
  column: Column;
}

/** Signals that share their timing. */
export interface SignalGroup {
  signals: Signal[];
  timing: Timing;
  times?: Column;
}

const LEAST_SAMPLES = 32;
/** An array shorter than the longest is a result or a setting, unless it is long enough and narrow. */
const LEAST_LESSER_SAMPLES = 500;
const LEAST_SHARE = 0.01;
const WIDEST_LESSER_ARRAY = 16;
const PROBED_SAMPLES = 2048;

/** Whether nearly all of a column's first steps pass a test. */
async function stepsMostly(column: Column, passes: (step: number) => boolean): Promise<boolean> {
  const [values] = await readColumns([column], 0, Math.min(cutToFile(column).length, PROBED_SAMPLES));
  const steps = values.subarray(1).map((value, i) => value - values[i]);
  return steps.filter(passes).length > 0.9 * steps.length;
}

/** Vectors that are named as times and do not fall. Those of a packet may be equal. */
async function findTimes(arrays: readonly Numbers[]): Promise<Set<Numbers>> {
  const times = new Set<Numbers>();
  for (const array of arrays) {
    const mayBeTimes = array.width === 1 && array.length >= LEAST_SAMPLES && isNamedAsTimes(array.path);
    if (mayBeTimes && (await stepsMostly(array.column(0), (step) => step >= 0))) times.add(array);
  }
  return times;
}

/** FieldTrip keeps each trial in a cell. They are stretches of time, and must not pass for leads. */
function isLaterTrial({ path }: Numbers): boolean {
  return path.at(-2) === "trial" && Number(path.at(-1)) > 1;
}

export async function findSignals(variables: Variables): Promise<SignalGroup[]> {
  const { name, warnings } = variables;
  if (variables.numbers.some(isLaterTrial))
    warnings.push(`${name} holds several trials. Only the first was read.`);
  const timeVectors = await findTimes(variables.numbers);
  const arrays = variables.numbers.filter((array) => !isLaterTrial(array) && !timeVectors.has(array));
  const longest = arrays.reduce((most, { length }) => Math.max(most, length), LEAST_SAMPLES);
  const candidates = arrays.filter(
    ({ length, width }) =>
      length === longest ||
      (length >= Math.max(LEAST_LESSER_SAMPLES, LEAST_SHARE * longest) && width <= WIDEST_LESSER_ARRAY),
  );
  checkChannelCount(
    name,
    candidates.reduce((sum, { width }) => sum + width, 0),
  );

  const conventions = new Conventions(variables, [...timeVectors]);
  const groups: SignalGroup[] = [];
  for (const array of candidates) {
    const signals = conventions
      .describe(array)
      .map((signal, index) => ({ ...signal, column: cutToFile(array.column(index)) }));
    const present = signals.reduce((sum, { column }) => sum + column.length, 0);
    if (present < array.length * array.width)
      warnOnce(warnings, cutShort(name, present, array.length * array.width));
    // Times may stand in a matrix's first column. A vector that keeps rising is a list of events.
    const firstRises = await stepsMostly(signals[0].column, (step) => step > 0);
    const ownTimes = firstRises ? signals.shift()?.column : undefined;
    if (signals.length === 0 || present === 0) continue;
    const named = conventions.timesOf(array);
    const times = named ? cutToFile(named.column(0)) : ownTimes;
    const unitSeconds = named && unitInName(named.path);
    const isCounter =
      times !== undefined && unitSeconds === undefined && (await stepsMostly(times, (step) => step === 1));
    const statedRate = await conventions.rateOf(array, array.length === longest);
    groups.push({ signals, times, timing: { statedRate, unitSeconds, isCounter } });
  }
  return groups;
}
