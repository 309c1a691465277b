// Where a file has times, its beats must add up to them. docs/intervals.md has the rules.
import { EupneaError } from "../../../base/errors.ts";
import { differences, median, quantile, shareOf } from "../../../base/statistics.ts";
import { counted } from "../../../base/words.ts";
import { type Packet, packetsOf } from "./packets.ts";

/** A list of intervals that agrees with its stamps. */
export interface Reconciled {
  /** As they were listed, with zero for each that repeats another. */
  seconds: number[];
  /** The seconds that are missing before an interval, by its index. */
  holes: Map<number, number>;
  warnings: string[];
}

/** How fast a strap's clock and a phone's may drift apart. Intervals cut to whole milliseconds drift too. */
const DRIFT = 0.002;
/** A stamp may lie this far before the one above it, as those of packets do. */
const DISORDER_S = 2;
const HOUR_S = 3600;
/** A phone's stamps are up to this late. */
const LATEST_S = 3;
/** Within so many packets after a hole, one comes later than any could without it. */
const PROOF_PACKETS = 30;
/** Fewer packets may all be late by chance. */
const FEWEST_WITNESSES = 8;
/** Shares of the stamps' span by which the intervals exceed it. */
const SURPLUS = { noted: 0.03, refused: 0.25 };
/** A longer hole is a pause, which shows plainly in the result. */
const LONGEST_HOLE_S = 30;
const LEAST_NOTED_LOSS = 0.01;

/** How far a packet's stamp is ahead of the intervals' sum. A hole raises it for good, and a delay only for a while. */
function leadOf({ stamp, listed }: Packet): number {
  return stamp - listed;
}

/** Without single stamps that are out of order. Where the clock was set, the later stamps are moved to follow on. */
function onOneClock(name: string, all: readonly Packet[], isLocal: boolean, warnings: Set<string>): Packet[] {
  const isBack = (from?: Packet, to?: Packet): boolean =>
    !!from && !!to && to.stamp < from.stamp - DISORDER_S;
  const steps = differences(all.map(({ stamp }) => stamp));
  if (steps.length > 10 && shareOf(steps, (step) => step < 0) > 0.3) {
    throw new EupneaError(
      "ambiguous-text",
      `The beats in ${name} are not in order of time. Sort the rows, oldest first.`,
    );
  }
  const packets = all.filter((packet, k) => {
    const [before, after] = [all[k - 1], all[k + 1]];
    return !before || !after || isBack(before, after) || !(isBack(before, packet) || isBack(packet, after));
  });
  let shift = 0;
  return packets.map((packet, k) => {
    const jump = k > 0 ? leadOf(packet) - leadOf(packets[k - 1]) : 0;
    if (isLocal && Math.abs(Math.abs(jump) - HOUR_S) < LATEST_S) {
      shift += Math.sign(jump) * HOUR_S;
      warnings.add(
        "The time stamps jump by exactly one hour. That was taken for a change of summer time, and not for a gap.",
      );
    } else if (isBack(packets[k - 1], packet)) {
      shift += jump;
      warnings.add("The time stamps step back. The beats before and after that were joined.");
    }
    return { ...packet, stamp: packet.stamp - shift };
  });
}

/** The share by which the intervals outlast their stamps, apart from pauses. */
function surplusOf(packets: readonly Packet[]): number {
  let [listed, spanned] = [0, 0];
  for (let k = 1; k < packets.length; k++) {
    const length = packets[k].listed - packets[k - 1].listed;
    const step = packets[k].stamp - packets[k - 1].stamp;
    listed += length;
    spanned += step > length + LONGEST_HOLE_S ? length : step;
  }
  return packets.length > 10 ? (listed - spanned - LATEST_S) / spanned : 0;
}

/** A logger that ticks faster than the heart writes the last interval again. Only those that the stamps leave room for stay. */
function withoutRepeats(seconds: readonly number[], stamps: readonly number[]): number[] {
  const kept = [...seconds];
  let [clock, previous] = [Number.POSITIVE_INFINITY, 0];
  let repeats: number[] = [];
  for (const [i, length] of seconds.entries()) {
    if (!(length > 0) || Number.isNaN(stamps[i])) continue;
    if (length === previous) {
      kept[i] = 0;
      repeats.push(i);
      continue;
    }
    // A new interval ended between the tick before and this one.
    const [earliest, latest] = [stamps[i - 1] || stamps[i] - length, stamps[i]];
    const room = Math.round(((earliest + latest) / 2 - length - clock) / previous);
    const equals = room > 0 ? repeats.slice(-room) : [];
    for (const index of equals) kept[index] = previous;
    clock = Math.min(latest, Math.max(earliest, clock + equals.length * previous + length));
    [previous, repeats] = [length, []];
  }
  return kept;
}

/** Rows that were written twice, in a file whose beats each have a stamp of their own. */
function withoutDoubles(seconds: readonly number[], stamps: readonly number[]): number[] {
  const sharing = [...seconds.keys()].filter((i) => seconds[i] > 0 && stamps[i] === stamps[i - 1]);
  const doubles = new Set(sharing.every((i) => seconds[i] === seconds[i - 1]) ? sharing : []);
  return seconds.map((length, i) => (doubles.has(i) ? 0 : length));
}

/** A stamp may mark the end of its interval or the start. The right choice gives the steadier leads. */
function steadiestLeads(packets: readonly Packet[], seconds: readonly number[]): number[] {
  const atEnds = packets.map(leadOf);
  const atStarts = atEnds.map((lead, k) => lead + seconds[packets[k].last]);
  const roughness = (leads: number[]): number => median(differences(leads).map(Math.abs));
  return roughness(atStarts) < roughness(atEnds) / 2 ? atStarts : atEnds;
}

function findHoles(packets: readonly Packet[], seconds: readonly number[]): Map<number, number> {
  const leads = steadiestLeads(packets, seconds);
  const driftBefore = (k: number): number => DRIFT * (packets[k].listed - packets[k - 1].listed);
  // No stamp comes before its beat, so the least lead from here on is all that can have been lost so far.
  const floors = [...leads];
  for (let k = floors.length - 1; k > 0; k--)
    floors[k - 1] = Math.min(floors[k - 1], floors[k] + driftBefore(k));
  const delay = quantile(
    leads.map((lead, k) => lead - floors[k]),
    0.9,
  );
  const holes = new Map<number, number>();
  let [level, placed] = [floors[0], floors[0]];
  for (let k = 1; k < packets.length; k++) {
    level = Math.min(floors[k], level + driftBefore(k));
    const doubt = packets.length - k < FEWEST_WITNESSES ? 2 * delay : 0;
    const least = Math.min(LATEST_S, Math.abs(seconds[packets[k].last]) / 2 + doubt);
    if (floors[k] - level <= least) continue;
    const enough = level + Math.min(LATEST_S, delay + least);
    const proof = k + leads.slice(k, k + PROOF_PACKETS).findIndex((lead) => lead > enough);
    if (proof < k) continue;
    for (let later = k + 1; later <= proof; later++) {
      if (leads[later] - leads[later - 1] > leads[k] - leads[k - 1]) k = later;
    }
    const hole = Math.max(least, floors[k] - placed);
    holes.set(packets[k].first, hole);
    [level, placed] = [floors[k], placed + hole];
  }
  return holes;
}

/** Both lists are in seconds. `isLocal` says that the stamps are a wall clock's, which summer time moves. */
export function reconcile(
  name: string,
  listed: readonly number[],
  stamps: readonly number[],
  isLocal: boolean,
): Reconciled {
  const warnings = new Set<string>();
  const packetsIn = (lengths: readonly number[]): Packet[] =>
    onOneClock(name, packetsOf(lengths, stamps), isLocal, warnings);
  let seconds = withoutDoubles(listed, stamps);
  let packets = packetsIn(seconds);
  if (surplusOf(packets) > SURPLUS.noted) {
    seconds = withoutRepeats(seconds, stamps);
    packets = packetsIn(seconds);
  }
  const repeats = seconds.filter((length, i) => length !== listed[i]).length;
  if (repeats > 0) warnings.add(`Left out ${counted(repeats, "interval")} that the file lists again.`);
  const surplus = surplusOf(packets);
  if (surplus > SURPLUS.refused) {
    throw new EupneaError(
      "ambiguous-text",
      `The intervals in ${name} add up to far more than its time stamps span. Export one row for each beat, and no other rows.`,
    );
  }
  if (surplus > SURPLUS.noted) {
    warnings.add(
      `The intervals add up to ${Math.round(100 * surplus)}% more than the time stamps span, so some are no beats, or their unit is wrong.`,
    );
  }
  const holes = findHoles(packets, seconds);
  const lost = [...holes.values()].reduce((total, hole) => total + (hole < LONGEST_HOLE_S ? hole : 0), 0);
  const loss = lost / (lost + (packets.at(-1)?.listed ?? 0));
  if (loss >= LEAST_NOTED_LOSS) {
    warnings.add(
      `About ${Math.round(100 * loss)}% of the beats are missing, as the intervals do not add up to the time stamps. The holes count as gaps.`,
    );
  }
  return { seconds, holes, warnings: [...warnings] };
}
