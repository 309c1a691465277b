import { viewOf } from "../../../../wasm/src/page.ts";
import { int24 } from "../bytes.ts";
import type { Driver } from "../driver.ts";
import { Fault, type FaultCode } from "../fault.ts";
import { type Decoder, type Packet, singleLead } from "../packet.ts";
import { deferred, within } from "../waiting.ts";
import { bluetoothDriver } from "./transport.ts";

// Polar Measurement Data (PMD).
const SERVICE = "fb005c80-02e7-f387-1cad-8acd2d8df0c8";
const CONTROL = "fb005c81-02e7-f387-1cad-8acd2d8df0c8";
const DATA = "fb005c82-02e7-f387-1cad-8acd2d8df0c8";

const ECG = 0x00;
const OP = { start: 0x02, stop: 0x03 } as const;
/** 130 Hz, 14 bits. */
const START_ECG = Uint8Array.of(OP.start, ECG, 0x00, 0x01, 0x82, 0x00, 0x01, 0x01, 0x0e, 0x00);
const STOP_ECG = Uint8Array.of(OP.stop, ECG);
const STATUS = { ok: 0, alreadyInThatState: 6 } as const;
const STATUS_FAULTS: Readonly<Record<number, FaultCode>> = { 10: "packets-too-small", 13: "device-charging" };
const REPLY_SECONDS = 10;

const HEADER_BYTES = 10;
const FORMAT = singleLead("mV", { kind: "timestamps", nominal: 130 });

/** A frame is its type, the last sample's time in ns, its format, and little-endian 24-bit µV. */
export class PolarDecoder implements Decoder {
  push(frame: Uint8Array): Packet[] {
    // Another app may have left the accelerometer streaming.
    if (frame.length > 0 && (frame[0] & 0x3f) !== ECG) return [];
    const count = (frame.length - HEADER_BYTES) / 3;
    if (count < 1 || !Number.isInteger(count) || frame[9] !== 0) return [{ kind: "damage" }];
    const ecg = Float32Array.from({ length: count }, (_, i) => {
      const at = HEADER_BYTES + 3 * i;
      return int24(frame[at + 2], frame[at + 1], frame[at]) / 1000;
    });
    const time = Number(viewOf(frame).getBigUint64(1, true) / 1000n) / 1e6;
    return [{ kind: "samples", format: FORMAT, leads: [ecg], stamp: { time, index: count - 1 } }];
  }
}

export type ControlMessage =
  | { kind: "reply"; op: number; type: number; status: number }
  /** The strap ended these streams by itself. */
  | { kind: "stopped"; types: number[] };

/** Null for anything else, such as the feature mask. */
export function parseControl(bytes: Uint8Array): ControlMessage | null {
  const [mark, op, type, status] = bytes;
  if (mark === 0xf0 && bytes.length >= 4) return { kind: "reply", op, type, status };
  return mark === 0x01 ? { kind: "stopped", types: [...bytes.subarray(1)] } : null;
}

export const polarH10: Driver = bluetoothDriver({
  filter: { namePrefix: "Polar H10" },
  service: SERVICE,
  async start({ gatt, emit, fail }): Promise<() => Promise<void>> {
    const control = await gatt.find(SERVICE, CONTROL);
    const data = await gatt.find(SERVICE, DATA);
    const started = deferred<number>();
    const decoder = new PolarDecoder();
    await gatt.subscribe(control, (bytes) => {
      const message = parseControl(bytes);
      if (message?.kind === "stopped" && message.types.includes(ECG)) fail(new Fault("out-of-range"));
      if (message?.kind === "reply" && message.op === OP.start && message.type === ECG) {
        started.resolve(message.status);
      }
    });
    await gatt.subscribe(data, (bytes) => {
      started.resolve(STATUS.ok);
      emit(decoder.push(bytes));
    });
    await gatt.write(control, START_ECG);
    const status = await within(REPLY_SECONDS, started.promise);
    if (status === undefined) throw new Fault("no-answer");
    if (status !== STATUS.ok && status !== STATUS.alreadyInThatState) {
      throw new Fault(STATUS_FAULTS[status] ?? "device-refused", `status ${status}`);
    }
    return () => gatt.write(control, STOP_ECG);
  },
});
