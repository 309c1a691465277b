import { heartRateFrame, hex, movesenseFrame, polarFrame, text } from "./frames.ts";
import type { Player } from "./player.ts";

/** What a Bluetooth device's firmware can do. Characteristics go by the first eight digits of their UUID. */
export interface Radio {
  player: Player;
  subscribed: string[];
  notify(characteristic: string, bytes: Uint8Array): void;
}

/** A Bluetooth device's firmware. It streams only after the real handshake. */
export interface Strap {
  name: string;
  /** The properties of each characteristic of each service. */
  services: Record<string, Record<string, string[]>>;
  subscribed?(radio: Radio, characteristic: string): void;
  written?(radio: Radio, characteristic: string, bytes: Uint8Array): void;
}

const standard = (short: string) => `0000${short}-0000-1000-8000-00805f9b34fb`;
const pmd = (digit: number) => `fb005c8${digit}-02e7-f387-1cad-8acd2d8df0c8`;
const gsp = (head: string) => `${head}-7185-4d5d-b431-630e7050e8f0`;
const uart = (digit: number) => `6e40000${digit}-b5a3-f393-e0a9-e50e24dcca9e`;

export const BATTERY_PERCENT = 83;
const battery = { [standard("180f")]: { [standard("2a19")]: ["read"] } };

const polar: Strap = {
  name: "Polar H10 0A1B2C3D",
  services: { [pmd(0)]: { [pmd(1)]: ["read", "write", "indicate"], [pmd(2)]: ["notify"] }, ...battery },
  subscribed: ({ notify }, characteristic) =>
    characteristic === "fb005c81" && notify("fb005c81", hex("0f 05 00 00")),
  written({ player, subscribed, notify }, _, bytes) {
    if (subscribed.join() !== "fb005c81,fb005c82") {
      player.complaints.push("Subscribe to control, then data, then write.");
    } else if (bytes.join() === hex("02 00 00 01 82 00 01 01 0e 00").join()) {
      notify("fb005c81", hex("f0 02 00 00 00 00"));
      player.start(73, (i, values) => notify("fb005c82", polarFrame((i + 72) / player.signal.rate, values)));
    } else if (bytes.join() === "3,0") {
      player.stop();
      notify("fb005c81", hex("f0 03 00 00 00"));
    } else {
      notify("fb005c81", Uint8Array.of(0xf0, bytes[0], bytes[1], 5, 0));
    }
  },
};

const movesense: Strap = {
  name: "Movesense 123456789012",
  services: { [gsp("34802252")]: { [gsp("34800001")]: ["write"], [gsp("34800002")]: ["notify"] } },
  written({ player, notify }, _, [command, reference, ...path]) {
    const known = reference > 0 && String.fromCharCode(...path) === `/Meas/ECG/${player.signal.rate}`;
    if (command === 2) return player.stop();
    notify("34800002", Uint8Array.of(1, reference, ...(command === 1 && known ? [200, 0] : [0xf5, 1])));
    if (!known) return;
    const ms = (i: number) => (1000 * i) / player.signal.rate;
    player.start(16, (i, values) => notify("34800002", movesenseFrame(reference, ms(i), values)));
  },
};

const uartBoard = (takes: number, sends: number): Strap => ({
  name: "ESP32",
  services: { [uart(1)]: { [uart(takes)]: ["write"], [uart(sends)]: ["notify"] } },
  subscribed({ player, notify }) {
    let unsent = "7\n";
    player.start(1, (_, [value]) => {
      unsent += `ecg:${value}\n`;
      for (; unsent.length >= 20; unsent = unsent.slice(20))
        notify(`6e40000${sends}`, text(unsent.slice(0, 20)));
    });
  },
});

export const STRAPS: Record<string, Strap> = {
  "polar-h10": polar,
  "polar-charging": { ...polar, written: ({ notify }) => notify("fb005c81", hex("f0 02 00 0d")) },
  "polar-unpaired": {
    ...polar,
    written() {
      throw new DOMException("GATT Error: Not paired.", "NetworkError");
    },
  },
  movesense,
  "movesense-full": {
    ...movesense,
    written: ({ notify }, _, [, reference]) => notify("34800002", Uint8Array.of(1, reference, 0x01, 0xfb)),
  },
  "heart-rate": {
    name: "Strap",
    services: { [standard("180d")]: { [standard("2a37")]: ["notify"] }, ...battery },
    subscribed: ({ player, notify }) =>
      player.start(1, (_, ticks) => notify("00002a37", heartRateFrame(ticks))),
  },
  "pulse-only": {
    name: "Strap",
    services: { [standard("180d")]: { [standard("2a37")]: ["notify"] } },
    subscribed: ({ player, notify }) => player.start(1, () => notify("00002a37", Uint8Array.of(0, 68))),
  },
  "ble-uart": uartBoard(2, 3),
  "ble-uart-swapped": uartBoard(3, 2),
};
