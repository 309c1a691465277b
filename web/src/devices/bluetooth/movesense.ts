import { joinBytes, viewOf } from "../../../../wasm/src/page.ts";
import { ascii } from "../bytes.ts";
import type { Driver } from "../driver.ts";
import { Fault } from "../fault.ts";
import { type Decoder, type Packet, type Samples, singleLead } from "../packet.ts";
import { deferred, within } from "../waiting.ts";
import { bluetoothDriver } from "./transport.ts";

// The GATT SensorData Protocol (GSP).
const SERVICE = "34802252-7185-4d5d-b431-630e7050e8f0";
const WRITE = "34800001-7185-4d5d-b431-630e7050e8f0";
const NOTIFY = "34800002-7185-4d5d-b431-630e7050e8f0";

const COMMAND = { subscribe: 0x01, unsubscribe: 0x02 } as const;
const MESSAGE = { reply: 0x01, data: 0x02, more: 0x03 } as const;
/** Names the subscription. The client picks any number but 0. */
export const REFERENCE = 0x63;
const RATE_HZ = 125;
const MV_PER_COUNT = 0.38147e-3;
const STATUS_OK = 200;
const REPLY_SECONDS = 3;
const FORMAT = singleLead("mV", { kind: "timestamps", nominal: RATE_HZ });

/** A message is 02, the reference, the first sample's time in ms, and little-endian 32-bit counts. */
export class MovesenseDecoder implements Decoder {
  /** The bytes of a sample that the next part completes; undefined outside a message. */
  #rest?: Uint8Array;

  push(bytes: Uint8Array): Packet[] {
    const [type, reference] = bytes;
    if (reference !== REFERENCE || type === MESSAGE.reply) return [];
    if (type === MESSAGE.data && bytes.length >= 10) {
      const time = viewOf(bytes).getUint32(2, true) / 1000;
      return [{ ...this.#samples(bytes.subarray(6)), stamp: { time, index: 0 } }];
    }
    if (type === MESSAGE.more && this.#rest)
      return [this.#samples(joinBytes([this.#rest, bytes.subarray(2)]))];
    this.#rest = undefined;
    return [{ kind: "damage" }];
  }

  #samples(payload: Uint8Array): Samples {
    const view = viewOf(payload);
    const length = payload.length >> 2;
    this.#rest = payload.slice(4 * length);
    const ecg = Float32Array.from({ length }, (_, i) => view.getInt32(4 * i, true) * MV_PER_COUNT);
    return { kind: "samples", format: FORMAT, leads: [ecg] };
  }
}

/** An HTTP status. One older firmware sends it big-endian, which shows in a number above 599. */
function replyStatus(bytes: Uint8Array): number {
  const status = viewOf(bytes).getUint16(2, true);
  return status < 600 ? status : viewOf(bytes).getUint16(2);
}

export const movesense: Driver = bluetoothDriver({
  filter: { namePrefix: "Movesense" },
  service: SERVICE,
  async start({ gatt, emit }): Promise<() => Promise<void>> {
    const commands = await gatt.find(SERVICE, WRITE);
    const answered = deferred<number>();
    const decoder = new MovesenseDecoder();
    await gatt.subscribe(await gatt.find(SERVICE, NOTIFY), (bytes) => {
      if (bytes[1] === REFERENCE && bytes.length >= 4) {
        answered.resolve(bytes[0] === MESSAGE.reply ? replyStatus(bytes) : STATUS_OK);
      }
      emit(decoder.push(bytes));
    });
    await gatt.write(commands, Uint8Array.of(COMMAND.subscribe, REFERENCE, ...ascii(`/Meas/ECG/${RATE_HZ}`)));
    // Replies get lost, and some firmware sends none on success, so silence is no refusal.
    const status = (await within(REPLY_SECONDS, answered.promise)) ?? STATUS_OK;
    if (status >= 300) throw new Fault("device-refused", `status ${status}`);
    return () => gatt.write(commands, Uint8Array.of(COMMAND.unsubscribe, REFERENCE));
  },
});
