import { EupneaError, TIME_LIMIT } from "../../../../wasm/src/page.ts";
import type { DeviceOptions } from "../../devices/options.ts";
import type { Delivery } from "../events.ts";

export interface MeasureOptions {
  /** Connects this device at once. Without it or `files`, the patient chooses, or the host calls `feed`. */
  device?: string;
  deviceOptions?: DeviceOptions;
  /** A recording, such as a watch's. Of several, the newest is measured. */
  files?: Iterable<File>;
  /** In seconds of signal, 45 to 300; 90 unless given. */
  timeLimit?: number;
  /** The patient sees the rate first, and the host gets it only if they press Send. It outlasts a Cancel. */
  confirm?: boolean;
}

export function badOption(message: string): EupneaError {
  return new EupneaError("bad-measure-option", message);
}

export function checkTimeLimit(seconds: number = TIME_LIMIT.usual): number {
  const { least, most } = TIME_LIMIT;
  if (typeof seconds === "number" && seconds >= least && seconds <= most) return seconds;
  throw badOption(`"${seconds}" is no time limit. Give a number of seconds from ${least} to ${most}.`);
}

export function checkReport(measurement: unknown, delivery: Delivery): void {
  if (typeof measurement === "object" && measurement && ["sending", "sent", "failed"].includes(delivery))
    return;
  throw badOption('Give the measurement, and then "sending", "sent" or "failed".');
}

/** What callers from JavaScript can get wrong. `usualLimit` is the element's own. */
export function checkRequest(options: MeasureOptions, usualLimit: number | null): MeasureOptions {
  if (typeof options !== "object") throw badOption('Give options, as in measure({ device: "polar-h10" }).');
  if (options.device !== undefined && options.files) throw badOption("Give a device or files, not both.");
  checkTimeLimit(options.timeLimit ?? usualLimit ?? undefined);
  return options;
}
