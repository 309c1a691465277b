import { simulate } from "../../wasm/src/engine/simulator.ts";

/** One minute of simulated lead II at 250 Hz. */
export async function minuteOfEcg(breathingRate: number): Promise<number[]> {
  const { leads } = await simulate({ breathing: { rate: breathingRate } }, 60);
  return Array.from(leads[0], (mv) => Number(mv.toFixed(4)));
}

/** Samples at 250 Hz as a CSV file with a time column. */
export function toCsvText(samples: number[]): string {
  return `time,II\n${samples.map((mv, i) => `${(i / 250).toFixed(3)},${mv}\n`).join("")}`;
}
