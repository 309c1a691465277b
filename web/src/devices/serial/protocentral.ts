import { joinBytes, viewOf } from "../../../../wasm/src/page.ts";
import type { Driver } from "../driver.ts";
import { type Decoder, type Format, type Packet, singleLead } from "../packet.ts";
import { showsDamage } from "./frames.ts";
import { serialDriver } from "./transport.ts";

/** 0A FA, the payload's length, its type, the payload, and 00 0B. */
const HEAD_BYTES = 5;
const TAIL_BYTES = 2;
const MAX_PAYLOAD_BYTES = 255;

interface Layout {
  format: Format;
  /** A NaN in `respiration` stands for a frame that brings no new impedance value. */
  read(payload: DataView): { ecg: number[]; respiration: number[] };
}

/** The scale is not documented. The chips can be set to twice their usual rate. */
function countsAt(nominal: number): Format {
  return singleLead("", { kind: "arrival", nominal, min: 100, max: 270 });
}

const ADS1292R: Layout = {
  format: countsAt(125),
  read: (payload) => ({ ecg: [payload.getInt16(0, true)], respiration: [payload.getInt16(2, true)] }),
};

function max30001(skips: (flag: number) => boolean): Layout {
  return {
    format: countsAt(128),
    read: (payload) => ({
      ecg: [payload.getInt32(0, true)],
      respiration: [skips(payload.getUint8(8)) ? Number.NaN : payload.getInt32(4, true)],
    }),
  };
}

/** Eight ECG samples, then four of impedance at half the rate. */
const BATCH: Layout = {
  format: countsAt(128),
  read: (payload) => ({
    ecg: Array.from({ length: 8 }, (_, i) => payload.getInt32(4 * i, true)),
    respiration: Array.from({ length: 8 }, (_, i) => payload.getInt32(32 + 4 * (i >> 1), true)),
  }),
};

/** By type and length together, since the boards share their types. */
const LAYOUTS: Readonly<Record<string, Layout | undefined>> = {
  "2/8": ADS1292R,
  "2/9": ADS1292R,
  "2/20": ADS1292R, // HealthyPi 4
  "2/12": max30001((flag) => flag === 0xff),
  "2/22": max30001((flag) => flag !== 0), // HealthyPi 5
  "3/50": BATCH, // HealthyPi 5
};
/** HealthyPi 5 sends its pulse oximeter's batches between those of the ECG. */
const PPG_TYPE = 4;

export class ProtocentralDecoder implements Decoder {
  #rest: Uint8Array = new Uint8Array();
  #skipped = 0;
  #hadFrames = false;
  #impedance = Number.NaN;

  push(chunk: Uint8Array): Packet[] {
    const bytes = joinBytes([this.#rest, chunk]);
    const view = viewOf(bytes);
    const packets: Packet[] = [];
    let at = 0;
    while (at + HEAD_BYTES <= bytes.length) {
      const length = view.getUint16(at + 2, true);
      const type = bytes[at + 4];
      const size = HEAD_BYTES + length + TAIL_BYTES;
      const layout = view.getUint16(at) === 0x0afa ? LAYOUTS[`${type}/${length}`] : undefined;
      const isPpg = view.getUint16(at) === 0x0afa && type === PPG_TYPE && length <= MAX_PAYLOAD_BYTES;
      if ((layout || isPpg) && at + size > bytes.length) break;
      if ((layout || isPpg) && view.getUint16(at + size - TAIL_BYTES) === 0x000b) {
        if (layout) packets.push(...this.#frame(layout, bytes.subarray(at, at + size)));
        at += size;
      } else {
        if (showsDamage(++this.#skipped, this.#hadFrames)) packets.push({ kind: "damage" });
        at++;
      }
    }
    this.#rest = bytes.slice(at);
    return packets;
  }

  #frame({ format, read }: Layout, frame: Uint8Array): Packet[] {
    const { ecg, respiration } = read(viewOf(frame.subarray(HEAD_BYTES)));
    // There is no counter, so unreadable bytes are taken for the frames that would fit in them.
    const lost = this.#hadFrames ? Math.round(this.#skipped / frame.length) * ecg.length : 0;
    this.#skipped = 0;
    this.#hadFrames = true;
    const held = respiration.map((value) => {
      if (!Number.isNaN(value)) this.#impedance = value;
      return this.#impedance;
    });
    const samples: Packet = { kind: "samples", format, leads: [ecg], respiration: held };
    return lost > 0 ? [{ kind: "lost", count: lost }, samples] : [samples];
  }
}

export const protocentral: Driver = serialDriver({
  baudRates: [57600, 115200],
  settings: { sampleRate: true },
  async start(wire): Promise<undefined> {
    wire.decodeWith(new ProtocentralDecoder());
  },
});
