import { heartRate } from "./bluetooth/heart-rate.ts";
import { movesense } from "./bluetooth/movesense.ts";
import { polarH10 } from "./bluetooth/polar.ts";
import { bleUart } from "./bluetooth/uart.ts";
import type { Driver } from "./driver.ts";
import type { DeviceId } from "./ids.ts";
import { bitalino } from "./serial/bitalino.ts";
import { chords } from "./serial/chords.ts";
import { cyton } from "./serial/cyton.ts";
import { olimex } from "./serial/olimex.ts";
import { protocentral } from "./serial/protocentral.ts";
import { serialText } from "./serial/text.ts";
import { simulator } from "./simulator.ts";

export const DRIVERS: Readonly<Record<DeviceId, Driver>> = {
  "polar-h10": polarH10,
  movesense,
  "heart-rate": heartRate,
  "ble-uart": bleUart,
  "serial-text": serialText,
  cyton,
  bitalino,
  protocentral,
  olimex,
  chords,
  simulator,
};
