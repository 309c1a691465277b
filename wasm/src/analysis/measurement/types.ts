import type { Reason, Span } from "../../base/types.ts";

/** Why a measurement has no rate: an estimate's reason, or that the signal ended early or never came. */
export type MeasurementReason = Reason | "too-short" | "no-signal";

/** What the estimates of one measurement come to. */
export interface Verdict {
  /** Per minute. Null unless `reliable`: a measurement never holds a guess. */
  rate: number | null;
  /** The probability that the rate is within 2/min; 0 without a rate. */
  confidence: number;
  reliable: boolean;
  /** Null exactly when `reliable`. */
  reason: MeasurementReason | null;
  heartRate: number | null;
  /** The stretch that the rates describe, in seconds from the measurement's start. Null without a rate. */
  window: Span | null;
}

/** The one result of a guided measurement. It is plain JSON. */
export interface Measurement extends Verdict {
  /** Of the first sample, in ISO 8601 with an offset. Null for a file that does not say. */
  startTime: string | null;
  /** Seconds of signal that were judged. */
  duration: number;
  /** A device's id, "host" for the host's own samples, or "file". */
  device: string;
  simulated: boolean;
  /** What the patient was told to do about `reason`. */
  advice: string | null;
}

/** What events add to times that count from the first sample. */
export interface Provenance {
  /** Of the first sample, in ISO 8601, where it is known. */
  startTime?: string;
  /** The samples come from no person. */
  simulated?: boolean;
}
