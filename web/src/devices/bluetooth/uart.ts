import type { Driver } from "../driver.ts";
import { LineDecoder, TEXT_SETTINGS } from "../text-lines.ts";
import { bluetoothDriver } from "./transport.ts";

// The Nordic UART Service.
const SERVICE = "6e400001-b5a3-f393-e0a9-e50e24dcca9e";
const TO_DEVICE = "6e400002-b5a3-f393-e0a9-e50e24dcca9e";
const FROM_DEVICE = "6e400003-b5a3-f393-e0a9-e50e24dcca9e";

// It has no filter, since many sketches leave the service out of their advertisement.
export const bleUart: Driver = bluetoothDriver({
  service: SERVICE,
  settings: TEXT_SETTINGS,
  async start({ gatt, emit, options }): Promise<undefined> {
    const decoder = new LineDecoder(options.channel);
    const usual = await gatt.find(SERVICE, FROM_DEVICE);
    // Firmware written from Nordic's older pages has the two swapped.
    const swapped = usual.properties?.notify === false && !usual.properties.indicate;
    const source = swapped ? await gatt.find(SERVICE, TO_DEVICE) : usual;
    await gatt.subscribe(source, (bytes) => emit(decoder.push(bytes)));
  },
});
