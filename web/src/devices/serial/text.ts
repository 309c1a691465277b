import type { Driver } from "../driver.ts";
import { LineDecoder, TEXT_SETTINGS } from "../text-lines.ts";
import { serialDriver } from "./transport.ts";

export const serialText: Driver = serialDriver({
  // Eupnea's own sketch first, then SparkFun's.
  baudRates: [115200, 9600, 57600, 230400, 38400, 19200],
  settings: TEXT_SETTINGS,
  async start(wire, { channel }): Promise<undefined> {
    wire.decodeWith(new LineDecoder(channel, wire.baudRate));
  },
});
