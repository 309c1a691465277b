import { viewOf } from "../../../../wasm/src/page.ts";
import type { Driver } from "../driver.ts";
import type { Decoder, Packet } from "../packet.ts";
import { assigned } from "./gatt.ts";
import { bluetoothDriver } from "./transport.ts";

const SERVICE = assigned(0x180d);
const MEASUREMENT = assigned(0x2a37);
const FLAG = { wideRate: 0x01, contact: 0x02, knowsContact: 0x04, energy: 0x08, intervals: 0x10 } as const;
const TICKS_PER_SECOND = 1024;

/** Reads the standard Heart Rate Measurement. */
export class HeartRateDecoder implements Decoder {
  push(bytes: Uint8Array): Packet[] {
    const flags = bytes[0];
    const header = 2 + (flags & FLAG.wideRate ? 1 : 0) + (flags & FLAG.energy ? 2 : 0);
    const count = flags & FLAG.intervals ? (bytes.length - header) / 2 : 0;
    if (bytes.length < header || !Number.isInteger(count)) return [{ kind: "damage" }];
    const view = viewOf(bytes);
    const bpm = flags & FLAG.wideRate ? view.getUint16(1, true) : bytes[1];
    const packets: Packet[] = [{ kind: "heart-rate", bpm }];
    if (flags & FLAG.knowsContact) {
      const touching = (flags & FLAG.contact) !== 0;
      packets.push({ kind: "contact", touching });
      // Off the skin, a strap repeats old intervals or times the noise.
      if (!touching) return packets;
    }
    const ticks = Array.from({ length: count }, (_, i) => view.getUint16(header + 2 * i, true));
    const seconds = ticks.filter((tick) => tick > 0).map((tick) => tick / TICKS_PER_SECOND);
    return seconds.length > 0 ? [...packets, { kind: "intervals", seconds }] : packets;
  }
}

export const heartRate: Driver = bluetoothDriver({
  filter: { services: [SERVICE] },
  service: SERVICE,
  async start({ gatt, emit }): Promise<undefined> {
    const decoder = new HeartRateDecoder();
    await gatt.subscribe(await gatt.find(SERVICE, MEASUREMENT), (bytes) => emit(decoder.push(bytes)));
  },
});
