import type { Driver } from "../driver.ts";
import { Fault } from "../fault.ts";
import { type Decoder, singleLead } from "../packet.ts";
import { sleep } from "../waiting.ts";
import { FrameDecoder } from "./frames.ts";
import { serialDriver } from "./transport.ts";

/** 3.3 V over 10 bits, behind a gain of 1100. */
const MV_PER_COUNT = 3300 / 1024 / 1100;
/** The board kit wires its ECG sensor to A2. */
const ECG_INPUT = 2;
const COMMAND = { version: 0x07, rate1000Hz: 0xc3, stop: 0xff, stopBefore4_2: 0x00 } as const;
const VERSION_LINE = /BITalino[^\n]*\n/i;
/** The vendor's own client waits 0.1 s before each byte. */
const COMMAND_PAUSE_SECONDS = 0.12;

/** The remainder of dividing 24 bits by x⁴ + x + 1. */
function crc4(bits: number): number {
  let remainder = 0;
  for (let bit = 23; bit >= 0; bit--) {
    remainder = (remainder << 1) | ((bits >> bit) & 1);
    if (remainder & 0x10) remainder ^= 0x13;
  }
  return remainder;
}

/** With one channel, a little-endian 24-bit word: from the top, counter 4, CRC 4, digital 4, sample 10. */
export function bitalinoDecoder(): Decoder {
  return new FrameDecoder({
    format: singleLead("mV", { kind: "fixed", nominal: 1000 }),
    size: 3,
    modulus: 16,
    // There is no sync byte, and one misaligned frame in 16 passes the CRC.
    lockAfter: 6,
    counter(frame): number | null {
      const last = frame.getUint8(2);
      return crc4((frame.getUint16(0) << 8) | (last & 0xf0)) === (last & 0x0f) ? last >> 4 : null;
    },
    sample: (frame) => (((frame.getUint16(0, true) >> 2) & 0x3ff) - 512) * MV_PER_COUNT,
  });
}

async function paced(command: number): Promise<Uint8Array> {
  await sleep(COMMAND_PAUSE_SECONDS);
  return Uint8Array.of(command);
}

export const bitalino: Driver = serialDriver({
  baudRates: [115200],
  settings: { channels: 6 },
  async start(wire, { channel = ECG_INPUT }): Promise<Uint8Array> {
    let line = await wire.ask(await paced(COMMAND.version), VERSION_LINE, 2);
    if (line === undefined) {
      // It answers only when idle.
      await wire.send(await paced(COMMAND.stop));
      line = await wire.ask(await paced(COMMAND.version), VERSION_LINE, 2);
    }
    if (line === undefined) throw new Fault("no-answer");
    const version = Number(/BITalino\D*(\d+\.\d+)/i.exec(line)?.[1]);
    await wire.send(await paced(COMMAND.rate1000Hz));
    const start = await paced((1 << (channel + 1)) | 1);
    wire.decodeWith(bitalinoDecoder());
    await wire.send(start);
    return Uint8Array.of(version < 4.2 ? COMMAND.stopBefore4_2 : COMMAND.stop);
  },
});
