import type { Driver } from "../driver.ts";
import { Fault } from "../fault.ts";
import { type Clock, type Decoder, singleLead } from "../packet.ts";
import { FrameDecoder } from "./frames.ts";
import { serialDriver } from "./transport.ts";

interface Board {
  channels: number;
  bits: number;
  clock: Clock;
}

const AT_250: Clock = { kind: "fixed", nominal: 250 };
const AT_500: Clock = { kind: "fixed", nominal: 500 };
const UNO: Board = { channels: 6, bits: 10, clock: AT_250 };
const NANO: Board = { ...UNO, channels: 8 };
const MEGA: Board = { ...UNO, channels: 16 };

export const CHORDS_BOARDS: Readonly<Record<string, Board>> = {
  "UNO-R3": UNO,
  "UNO-CLONE": UNO,
  "GENUINO-UNO": UNO,
  "NANO-CLASSIC": NANO,
  "NANO-CLONE": NANO,
  "MEGA-2560-R3": MEGA,
  "MEGA-2560-CLONE": MEGA,
  "UNO-R4": { channels: 6, bits: 14, clock: AT_500 },
  "GIGA-R1": { channels: 6, bits: 16, clock: AT_500 },
  "RPI-PICO-RP2040": { channels: 3, bits: 12, clock: AT_500 },
  "NPG-LITE": { channels: 3, bits: 12, clock: AT_500 },
  "STM32F4-BLACK-PILL": { channels: 8, bits: 12, clock: AT_500 },
  "ESP32-S3": { channels: 16, bits: 12, clock: AT_250 },
  // The vendor's clients disagree on whether this one runs at 250 or 500 Hz.
  "STM32G4-CORE-BOARD": {
    channels: 16,
    bits: 12,
    clock: { kind: "arrival", nominal: 500, min: 200, max: 550 },
  },
};
const BOARD_NAME = new RegExp(Object.keys(CHORDS_BOARDS).join("|"));
/** The board may take 2 s to restart after the port opens, and hears nothing meanwhile. */
const GREETINGS = ["WHORU\n", "WHORU\n", "WHORU\n", "STOP\nWHORU\n"];

/** C7 7C, a counter, big-endian 16-bit channels, and 01. */
export function chordsDecoder(board: Board, channel: number): Decoder {
  const size = 4 + 2 * board.channels;
  const sample = (frame: DataView): number => frame.getUint16(1 + 2 * channel);
  return new FrameDecoder({
    format: singleLead("", board.clock),
    size,
    modulus: 256,
    lockAfter: 2,
    counter(frame): number | null {
      const framed = frame.getUint16(0) === 0xc77c && frame.getUint8(size - 1) === 0x01;
      return framed && sample(frame) < 2 ** board.bits ? frame.getUint8(2) : null;
    },
    sample,
  });
}

export const chords: Driver = serialDriver({
  baudRates: [230400, 115200],
  settings: { sampleRate: true, channels: 16 },
  async start(wire, { channel = 1 }): Promise<string> {
    for (const greeting of GREETINGS) {
      const name = (await wire.ask(greeting, BOARD_NAME, 1))?.match(BOARD_NAME)?.[0];
      if (!name) continue;
      const board = CHORDS_BOARDS[name];
      if (channel > board.channels) throw new Fault("bad-device-option", `channel 1–${board.channels}`);
      wire.decodeWith(chordsDecoder(board, channel));
      // Nothing more may be sent: one sketch stops streaming at any byte.
      await wire.send("START\n");
      return "STOP\n";
    }
    throw new Fault("no-answer");
  },
});
