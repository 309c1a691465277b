import { type SimulatorOptions, simulate } from "../../../wasm/src/engine/simulator.ts";
import type { Signal } from "./player.ts";

export const BREATHING_RATE = 17;

/** Each fake's sampling rate, its counts for 1 mV, and its count for 0 mV. */
const CONVERTERS: Record<string, [rate: number, perMillivolt: number, zero: number]> = {
  "polar-h10": [130.5, 1000, 0],
  movesense: [125, 1 / 0.38147e-3, 0],
  "ble-uart": [200, 800, 2048],
  "serial-text": [360, 200, 500],
  sparkfun: [192, 200, 500],
  cyton: [250, 44739, 900_000],
  bitalino: [1000, 250, 450],
  protocentral: [125, 160, 0],
  olimex: [256, 250, 450],
  chords: [500, 3000, 8000],
  "chords-esp32": [500, 800, 2000],
};

/** A simulated person, as this fake device would measure them. */
export async function signalFor(
  firmware: string,
  seconds: number,
  options: SimulatorOptions = {},
): Promise<Signal> {
  const [rate, perMillivolt, zero] = CONVERTERS[firmware] ?? [250, 1, 0];
  const truth = await simulate(
    { sampleRate: rate, breathing: { rate: BREATHING_RATE }, ...options },
    seconds,
  );
  if (firmware === "heart-rate") {
    const values = truth.beats.slice(1).map((time, i) => Math.round(1024 * (time - truth.beats[i])));
    return { values, rate: values.length / seconds };
  }
  return {
    rate,
    values: Array.from(truth.leads[0], (value) => Math.round(zero + value * perMillivolt) + 0),
    respiration: Array.from(truth.breathing, (value) => Math.round(1000 * value)),
  };
}
