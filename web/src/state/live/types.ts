import type { Estimate, EupneaError, Reason, Span } from "../../../../wasm/src/page.ts";
import type { Loss, Outcome, PacedSession, StoredRecording } from "../../storage/format.ts";

export interface FeedOptions {
  /** In Hz, 100 to 2048. */
  sampleRate: number;
  /** 1 to 16 names; one lead named "ECG" unless given. */
  leads?: readonly string[];
  /** Set it if the samples come from no person, so that every event and export says so. */
  simulated?: boolean;
  /** When the first sample was taken: ISO 8601 with an offset. Unless given, it is when that sample is pushed. */
  startTime?: string;
}

/** A live source that the host page fills with its own samples. */
export interface Feed {
  /** Takes one array per lead, all of one length, in mV. NaN marks a missing sample. */
  push(leads: readonly ArrayLike<number>[]): void;
  /** Ends the recording. Resolves after the last `estimate` event. */
  end(): Promise<void>;
}

/**
 * "waiting": connected, and no sample yet. "stalled": connected, and the samples have stopped.
 * "reconnecting": the link broke, and the recording goes on when it is back.
 */
export type LiveState = "idle" | "connecting" | "waiting" | "streaming" | "stalled" | "reconnecting";

export type SignalQuality = "unknown" | "good" | "fair" | "poor" | "no-contact";

/** A fault that lasts, and that does not end the recording. */
export interface Notice {
  code: string;
  message: string;
}

/** Which recording an event belongs to. */
export interface Origin {
  /** When time 0 was: ISO 8601, with the local offset. */
  startTime: string;
  /** The samples come from no person. */
  simulated: boolean;
}

export interface LiveStatus {
  state: LiveState;
  /** The id given to `connect`, "host" for a feed, or null when idle. */
  device: string | null;
  /** As in `Origin`. Null before the first sample. */
  startTime: string | null;
  simulated: boolean;
  /** The latest estimate while it is current. Null before the first, and once it is stale. */
  estimate: Estimate | null;
  /** An early guess at the rate, until the first estimate. It is not final, and is never stored. */
  provisionalRate: number | null;
  /** The possible pause under way: when it began, and its whole seconds so far. Not final either. */
  pause: { start: number; seconds: number } | null;
  /** What is wrong with the last few seconds of signal. While it lasts, `estimate` is null. */
  fault: Reason | null;
  heartRate: number | null;
  quality: SignalQuality;
  /** In percent. */
  battery: number | null;
  /** In Hz. Null for beat intervals, and while it is being measured. */
  sampleRate: number | null;
  /** Whole seconds recorded, gaps included. It runs on while a device is silent. */
  duration: number;
  /** Whole seconds until a rate is due, at the start and after a break, a fault or a pause. Otherwise null. */
  countdown: number | null;
  /** There have been estimates, and something interrupted them: a countdown is not to the first. */
  resumed: boolean;
  /** The link is broken, and the user may choose the device again for the same recording. */
  canChooseAgain: boolean;
  /** The recording is going to the browser's storage. */
  storing: boolean;
  notices: Notice[];
}

/** Raw samples as they go to the engine. Gaps lie between blocks, or are NaN within one. */
export interface SampleBlock {
  /** Of the first sample, in seconds. */
  time: number;
  sampleRate: number;
  labels: readonly string[];
  /** "mV", or "" where the device's scale is unknown. */
  unit: string;
  leads: Float32Array[];
  /** The device's own respiration channel, at the same rate and in its own unit. */
  respiration?: Float32Array;
}

/** A limit that is left out is off. */
export interface AlertLimits {
  /** In breaths/min. */
  low?: number;
  high?: number;
  /** In seconds. */
  pause?: number;
}

export interface Alert {
  kind: keyof AlertLimits;
  time: number;
  /** The rate, or the pause's length in seconds. */
  value: number;
  limit: number;
}

/** A recording that is over. */
export interface Ended extends Origin {
  device: string;
  /** In seconds, gaps included. */
  duration: number;
  outcome: Outcome;
  paced: readonly PacedSession[];
  /** Present if it is in the browser's storage. */
  stored?: StoredRecording;
  /** Why some of it was not stored. */
  unsaved?: Loss;
}

/** What a recording yields as it goes. */
export interface Findings {
  estimate: Estimate;
  pause: Span;
  alert: Alert;
  samples: SampleBlock;
}

/** The `detail` of each event of a `LiveSession`. */
export interface LiveEvents {
  estimate: Estimate & Origin;
  pause: Span & Origin;
  /** Fires when any field changes. */
  status: LiveStatus;
  error: EupneaError;
  /** The session's `ended` has changed. */
  ended: Ended | null;
  alert: Alert & Origin;
  samples: SampleBlock & Origin;
}
