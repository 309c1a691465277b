import type { Measurement, MeasurementReason, Provenance } from "../analysis/measurement/types.ts";
import type { Result } from "../base/result-types.ts";
import { commonest, mean, median } from "../base/statistics.ts";
import type { Estimate, Span } from "../base/types.ts";

export type FhirInput = Result | Measurement | (Estimate & Provenance) | readonly (Estimate & Provenance)[];

/** Both vital signs over one stretch. A value that is not reliable is null. */
export interface Reading extends Span {
  rate: number | null;
  heartRate: number | null;
  confidence: number;
  reason?: MeasurementReason;
  /** Of an interval: how many windows it holds, and how many of them are reliable. */
  windows?: { all: number; reliable: number };
  startTime?: string;
  simulated: boolean;
}

/** An interval gets a value only if this share of its windows is reliable, or a moment would speak for it all. */
const LEAST_RELIABLE_SHARE = 0.5;

export function readingsOf(input: FhirInput, interval: number | undefined): Reading[] {
  if ("device" in input) return [ofMeasurement(input)];
  const source: { startTime?: string; simulated?: boolean } | undefined =
    "estimates" in input ? input.source : undefined;
  const estimates: readonly (Estimate & Provenance)[] =
    "estimates" in input ? input.estimates : [input].flat();
  const readings = estimates.map((estimate): Reading => {
    const { start, end, reliable, confidence, reason } = estimate;
    const { startTime, simulated = false } = source ?? estimate;
    const [rate, heartRate] = reliable ? [estimate.rate, estimate.heartRate] : [null, null];
    return { start, end, rate, heartRate, confidence, reason, startTime, simulated };
  });
  return interval === undefined ? readings : perInterval(readings, interval);
}

function ofMeasurement(measurement: Measurement): Reading {
  const { window, duration, reliable, confidence, simulated } = measurement;
  return {
    ...(window ?? { start: 0, end: duration }),
    rate: reliable ? measurement.rate : null,
    heartRate: reliable ? measurement.heartRate : null,
    confidence,
    reason: measurement.reason ?? undefined,
    startTime: measurement.startTime ?? undefined,
    simulated,
  };
}

/** A window belongs to the interval that holds its middle. Different recordings are never mixed. */
function perInterval(readings: readonly Reading[], interval: number): Reading[] {
  const groups = new Map<string, { index: number; members: Reading[] }>();
  for (const reading of readings) {
    const index = Math.floor((reading.start + reading.end) / 2 / interval);
    const key = `${reading.startTime} ${reading.simulated} ${index}`;
    const group = groups.get(key) ?? { index, members: [] };
    group.members.push(reading);
    groups.set(key, group);
  }
  return Array.from(groups.values(), ({ index, members }): Reading => {
    const reliable = members.filter(({ rate }) => rate !== null);
    const enough = reliable.length >= LEAST_RELIABLE_SHARE * members.length;
    const typical = (field: "rate" | "heartRate"): number | null => {
      const values = reliable.flatMap((reading) => reading[field] ?? []);
      return enough && values.length > 0 ? median(values) : null;
    };
    return {
      ...members[0],
      start: Math.max(index * interval, members[0].start),
      end: Math.min((index + 1) * interval, members[members.length - 1].end),
      rate: typical("rate"),
      heartRate: typical("heartRate"),
      confidence: enough ? mean(reliable.map(({ confidence }) => confidence)) : 0,
      reason: enough ? undefined : commonest(members.flatMap(({ reason }) => reason ?? [])),
      windows: { all: members.length, reliable: reliable.length },
    };
  });
}
