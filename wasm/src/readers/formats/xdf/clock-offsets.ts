// Takes a stream's stamps to the recorder's clock, by the rules of pyxdf: the measured offsets are cut where the
// sender's clock was reset, and a line is fitted to each run.
import { differences, median } from "../../../base/statistics.ts";

export interface ClockOffset {
  /** On the sender's clock. */
  time: number;
  offset: number;
}

interface Run {
  first: number;
  last: number;
  /** The offset at `first`, and its drift. */
  offset: number;
  slope: number;
}

const MOST_PAIRED = 100;

/** Which steps differ from the usual one both by so many median deviations and by so many seconds. */
function glitches(values: readonly number[], deviations: number, seconds: number): boolean[] {
  const steps = differences(values);
  const usual = median(steps);
  const misses = steps.map((step) => Math.abs(step - usual));
  const least = Math.max(seconds, deviations * median(misses));
  return misses.map((miss) => miss > least);
}

/** Theil and Sen's line, where pyxdf has Huber's: both pass over a measurement that the network delayed. */
function fit(offsets: readonly ClockOffset[]): Run {
  const stride = Math.ceil(offsets.length / MOST_PAIRED);
  const some = offsets.filter((_, i) => i % stride === 0);
  const slopes = some.flatMap((late, i) =>
    some.slice(0, i).map((early) => (late.offset - early.offset) / (late.time - early.time)),
  );
  const slope = median(slopes.filter(Number.isFinite)) || 0;
  const first = offsets[0].time;
  const offset = median(offsets.map((one) => one.offset - slope * (one.time - first)));
  return { first, last: offsets[offsets.length - 1].time, offset, slope };
}

function findRuns(offsets: readonly ClockOffset[]): Run[] {
  const times = offsets.map(({ time }) => time);
  const [timeJumps, offsetJumps] = [
    glitches(times, 5, 5),
    glitches(
      offsets.map(({ offset }) => offset),
      10,
      1,
    ),
  ];
  const starts = [...offsets.keys()].filter(
    (i) => i === 0 || times[i] < times[i - 1] || (timeJumps[i - 1] && offsetJumps[i - 1]),
  );
  return starts.map((start, i) => fit(offsets.slice(start, starts[i + 1])));
}

/** A function that corrects one stream's stamps, given in the file's order. */
export function createCorrection(offsets: readonly ClockOffset[]): (stamp: number) => number {
  const runs = findRuns(offsets.filter(({ time, offset }) => Number.isFinite(time + offset)));
  let [index, previous] = [0, Number.NaN];
  return (stamp: number): number => {
    const distance = ({ first, last }: Run): number => Math.max(0, first - stamp, stamp - last);
    // After a restart the new clock may show times that the old one did too, which only the step back reveals.
    const isOver = (run: Run, next: Run): boolean =>
      distance(next) < distance(run) || (distance(next) === distance(run) && stamp < previous - 1);
    if (runs[index + 1] && isOver(runs[index], runs[index + 1])) index++;
    while (runs[index + 1] && distance(runs[index + 1]) < distance(runs[index])) index++;
    previous = stamp;
    const run = runs[index];
    return run ? stamp + run.offset + run.slope * (stamp - run.first) : stamp;
  };
}
