// Left alone, V8 lets spent blocks of samples and other garbage pile up to more than a ten-day result takes.
import { setFlagsFromString } from "node:v8";
import type { Recording } from "../readers/common/recording.ts";

/** Shorter recordings leave little, and files that are parsed whole open faster with room to spare. */
const LONG_SAMPLES = 2 ** 20;

/** Before a long analysis, stops the young heap from growing, and lets the old one grow only in small steps. */
export function limitGarbage({ channels }: Recording): void {
  if (channels.every(({ length }) => length < LONG_SAMPLES)) return;
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=15");
}
