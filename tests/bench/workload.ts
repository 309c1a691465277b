import type { AnalyzerOptions } from "../../wasm/src/base/types.ts";
import { createAnalyzer } from "../../wasm/src/engine/analyzer.ts";
import { simulate } from "../../wasm/src/engine/simulator.ts";

export const HOUR = 3600;
export const DAY = 24 * HOUR;

export const ONE_LEAD = { sampleRate: 360, leads: ["II"] };

/** A simulated ECG with enough variation, ectopic beats and noise that no stage of the engine idles. */
export async function workload(options: AnalyzerOptions, seconds: number): Promise<Float32Array[]> {
  const scenario = {
    ...options,
    breathing: { rate: 12, endRate: 20, rampSeconds: seconds, variation: 0.1 },
    heart: { rate: 72, variation: 0.02, ectopicShare: 0.01 },
    noise: { white: 0.01, muscle: 0.01, wander: 0.1, hum: 0.02 },
  };
  return (await simulate(scenario, seconds)).leads;
}

/** The whole analysis through the public API. It throws if there is no rate, lest a failure pass for speed. */
export async function analyze(options: AnalyzerOptions, leads: Float32Array[]): Promise<void> {
  const analyzer = await createAnalyzer(options);
  const { estimates } = analyzer.push(leads);
  analyzer.finish();
  analyzer.dispose();
  if (estimates.filter(({ rate }) => rate !== null).length <= estimates.length / 2) {
    throw new Error(`${options.method ?? "fusion"} found no rate in most of the workload.`);
  }
}
