/** The intervals that share one stamp. A strap sends none to three at a time. */
export interface Packet {
  /** Indices in the list of intervals. */
  first: number;
  last: number;
  stamp: number;
  /** The sum of all intervals up to its last, in their unit. */
  listed: number;
}

/** More share a stamp only where the stamps are coarse, as whole minutes are. */
const MOST_BEATS = 8;

/** Passes over what lacks a value or a stamp. */
export function packetsOf(values: readonly number[], stamps: readonly number[]): Packet[] {
  const packets: Packet[] = [];
  let listed = 0;
  for (const [i, value] of values.entries()) {
    listed += Math.abs(value) || 0;
    if (!value || !Number.isFinite(stamps[i])) continue;
    const latest = packets.at(-1);
    if (latest?.stamp === stamps[i]) [latest.last, latest.listed] = [i, listed];
    else packets.push({ first: i, last: i, stamp: stamps[i], listed });
  }
  // The recording ends within the last coarse stamp's span, so that stamp tells nothing.
  const isCoarse = packets.slice(-2).some(({ first, last }) => last - first >= MOST_BEATS);
  return isCoarse && packets.length > 1 ? packets.slice(0, -1) : packets;
}
