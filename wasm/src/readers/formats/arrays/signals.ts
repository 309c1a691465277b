// Picks the signals among a file's arrays.
import { type Column, cutToFile, readColumns } from "../../common/columns.ts";
import { checkChannelCount } from "../../common/limits.ts";
import { cutShort, warnOnce } from "../../common/problems.ts";
import type { Timing } from "../../common/timing/time-axis.ts";
import type { Track } from "../../common/tracks.ts";
import { Conventions, isNamedAsTimes, unitInName } from "./conventions.ts";
import { type Numbers, namesOf, type Variables } from "./variables.ts";

export interface Signal extends Omit<Track, "axis"> {
  /** Its label is a stand-in, such as "data". */
  isNameless?: boolean;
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
const STATISTIC = /(^|_)(mean(_x2)?|avg|median|min|max|mx|sd|std|rms|envelope)$/i;
const COARSER = /^(support|level_?\d+)$|zoom|pyramid|preview|overview|thumbnail|decimated|downsampled/i;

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

/** The first that tells the time, or else the first that counts samples. */
async function chooseTimes(
  stamps: readonly { column: Column; unitSeconds?: number }[],
): Promise<Pick<Timing, "unitSeconds" | "isCounter"> & { times?: Column }> {
  for (const { column, unitSeconds } of stamps) {
    if (unitSeconds !== undefined || !(await stepsMostly(column, (step) => step === 1)))
      return { times: column, unitSeconds };
  }
  return { times: stamps[0]?.column, isCounter: stamps.length > 0 };
}

/** Whether an array sums up blocks of a longer one, as the tables do that a viewer keeps for zooming out. */
function isSummary({ path }: Numbers): boolean {
  const names = namesOf(path);
  return STATISTIC.test(names.at(-1) ?? "") || names.some((name) => COARSER.test(name));
}

/** A group has no signals where it is only a list of times. */
export async function findSignals(variables: Variables): Promise<SignalGroup[]> {
  const { name, warnings } = variables;
  if (variables.numbers.some(isLaterTrial))
    warnings.push(`${name} holds several trials. Only the first was read.`);
  const timeVectors = await findTimes(variables.numbers);
  const arrays = variables.numbers.filter((array) => !isLaterTrial(array) && !timeVectors.has(array));
  const longest = arrays.reduce((most, { length }) => Math.max(most, length), LEAST_SAMPLES);
  const candidates = arrays
    .filter(
      ({ length, width }) =>
        length >= Math.max(LEAST_SAMPLES, longest - 1) ||
        (length >= Math.max(LEAST_LESSER_SAMPLES, LEAST_SHARE * longest) && width <= WIDEST_LESSER_ARRAY),
    )
    .filter((array) => array.length === longest || !isSummary(array));
  checkChannelCount(
    name,
    candidates.reduce((sum, { width }) => sum + width, 0),
  );

  const conventions = new Conventions(variables, [...timeVectors]);
  const unitOf = ({ path }: Numbers): number | undefined => {
    // pandas notes the type of an index of dates or durations.
    const kind = /^(?:datetime|timedelta)64(?:\[(\w+))?/.exec(
      variables.textsAt([...path, "kind"].join("."))?.[0] ?? "",
    );
    return unitInName(kind ? [kind[1] ?? "ns"] : path);
  };
  const groups: SignalGroup[] = [];
  for (const array of candidates) {
    const signals = conventions
      .describe(array)
      .map((signal, index) => ({ ...signal, column: cutToFile(array.column(index)) }));
    const present = signals.reduce((sum, { column }) => sum + column.length, 0);
    if (present < array.length * array.width)
      warnOnce(warnings, cutShort(name, present, array.length * array.width));
    // Times may stand in a matrix's first column, or in one so named. A vector that keeps rising is a list of events.
    const at =
      array.width > 1
        ? Math.max(
            0,
            signals.findIndex(({ label }) => isNamedAsTimes([label])),
          )
        : 0;
    const own = (await stepsMostly(signals[at].column, (step) => step > 0))
      ? signals.splice(at, 1)[0]
      : undefined;
    if (present === 0) continue;
    const named = conventions.timesOf(array);
    const stamps = [
      named && { column: cutToFile(named.column(0)), unitSeconds: unitOf(named) },
      own && { column: own.column, unitSeconds: unitInName([own.label]) },
    ];
    const { times, unitSeconds, isCounter } = await chooseTimes(
      stamps.filter((stamp) => stamp !== undefined),
    );
    const statedRate = await conventions.rateOf(array, array.length === longest);
    groups.push({ signals, times, timing: { statedRate, unitSeconds, isCounter } });
  }
  const [alone] = timeVectors;
  return groups.length > 0 || !alone
    ? groups
    : [{ signals: [], times: cutToFile(alone.column(0)), timing: { unitSeconds: unitOf(alone) } }];
}
