import { BOARDS } from "./boards.ts";
import { FakeBluetooth } from "./fake-bluetooth.ts";
import { FakeSerial } from "./fake-serial.ts";
import { Player, type Signal } from "./player.ts";
import { STRAPS } from "./straps.ts";

/** Puts a fake with this firmware in place of `navigator.serial` or `navigator.bluetooth`. */
export function install(firmware: string, signal: Signal) {
  const player = new Player(signal);
  const isSerial = firmware in BOARDS;
  const fake = isSerial
    ? new FakeSerial(BOARDS[firmware], player)
    : new FakeBluetooth(STRAPS[firmware], player);
  Object.defineProperty(navigator, isSerial ? "serial" : "bluetooth", { value: fake, configurable: true });
  return fake;
}
