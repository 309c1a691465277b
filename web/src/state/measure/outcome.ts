import type { Measurement, RoughRate } from "../../../../wasm/src/page.ts";
import type { Circumstances } from "../../strings/measure/advice.ts";

/** What only the patient is told about a try. The host never gets it. */
export interface Remarks extends Circumstances {
  rough?: RoughRate;
  /** The recording is more than a day old. */
  old?: boolean;
  /** Another recording could not be read, and may be the newest. */
  mayMissNewer?: boolean;
}

/** A measurement before it is put into words. */
export interface Outcome extends Omit<Measurement, "advice"> {
  remarks: Remarks;
}
