import type { Estimate, EupneaError, Measurement, Provenance, Result, Span } from "../../../wasm/src/page.ts";
import type { Alert, LiveState, LiveStatus, SampleBlock } from "./live/types.ts";

/** "needs-input": the user is being asked for the sampling rate or the channel. */
export type FileState = "idle" | "analyzing" | "needs-input" | "done" | "error";

/** "unsent": there is a rate, and the patient has not yet pressed Send. */
export type MeasurementState = "ready" | "measuring" | "unsent" | "done";

/** How far the host has got with filing a measurement. */
export type Delivery = "sending" | "sent" | "failed";

export interface AnalyzerStatus {
  state: FileState | LiveState;
  /** Where the samples come from. */
  source: "file" | "example" | "device" | "host" | null;
  /** Present for a device, and for the host's own samples. */
  live?: LiveStatus;
  /** Present if the samples come from no person. */
  simulated?: true;
  /** Present during a guided measurement. */
  measurement?: MeasurementState;
}

/** The `detail` of each event of `<eupnea-analyzer>`. */
export interface AnalyzerEvents {
  /** Each window in order: live as it ends, and for a file once the whole has been analysed. */
  estimate: Estimate & Provenance;
  pause: Span & Provenance;
  /** A file's analysis, and again after each correction by the user. */
  result: Result;
  /** The one result of each try at a guided measurement. It comes again if the patient sends it again. */
  measurement: Measurement;
  status: AnalyzerStatus;
  error: EupneaError;
  alert: Alert & Provenance;
  /** A live source's raw samples. */
  samples: SampleBlock & Provenance;
}

export type Announce = <Type extends keyof AnalyzerEvents>(type: Type, detail: AnalyzerEvents[Type]) => void;
