import type { DeviceOptions } from "./options.ts";
import type { Packet } from "./packet.ts";

export type Transport = "bluetooth" | "serial" | "none";

export interface LinkSink {
  /** The device is open and has been told to stream. `trial` is a baud rate that is being tried for the first time. */
  ready(trial?: number): void;
  packets(packets: Packet[]): void;
}

/** One chosen device. */
export interface Link {
  /** The browser's object for the device, which only one session may use at a time. */
  readonly handle: object;
  /**
   * Opens the device and streams until `signal` aborts, then stops the stream and closes the device.
   * Rejects if it cannot start or the link breaks, and may then be called again.
   */
  run(sink: LinkSink, signal: AbortSignal): Promise<void>;
}

export interface Driver {
  transport: Transport;
  /** What the user can set. */
  settings?: { sampleRate?: true; channels?: number; baudRates?: readonly number[] };
  /** Shows the browser's chooser, which needs the user's gesture. */
  choose(options: DeviceOptions): Promise<Link>;
}
