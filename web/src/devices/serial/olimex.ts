import type { Driver } from "../driver.ts";
import { type Decoder, singleLead } from "../packet.ts";
import { FrameDecoder } from "./frames.ts";
import { serialDriver } from "./transport.ts";

const CHANNELS = 6;

/** A5 5A 02, a counter, six big-endian 10-bit channels, and the switches. The gain is adjustable. */
export function olimexDecoder(channel: number): Decoder {
  return new FrameDecoder({
    // The sketch says 256 Hz and its timer makes 250; a variant runs at 125. 57600 baud carries 338 at most.
    format: singleLead("", { kind: "arrival", nominal: 250, min: 100, max: 340 }),
    size: 17,
    modulus: 256,
    lockAfter: 2,
    counter(frame): number | null {
      if (frame.getUint32(0) >>> 8 !== 0xa55a02) return null;
      for (let i = 0; i < CHANNELS; i++) if (frame.getUint16(4 + 2 * i) > 1023) return null;
      return frame.getUint8(3);
    },
    sample: (frame) => frame.getUint16(2 + 2 * channel),
  });
}

export const olimex: Driver = serialDriver({
  baudRates: [57600, 115200],
  settings: { sampleRate: true, channels: CHANNELS },
  async start(wire, { channel = 1 }): Promise<undefined> {
    wire.decodeWith(olimexDecoder(channel));
  },
});
