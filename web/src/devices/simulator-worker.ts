import { createSimulator } from "../../../wasm/src/page.ts";

// A worker's timers keep their pace in a hidden tab, where a page's do not.

export interface SimulatedSamples {
  sampleRate: number;
  ecg: Float32Array;
  breathing: Float32Array;
}

const TICK_MS = 40;

async function play(): Promise<void> {
  const simulator = await createSimulator({ breathing: { rate: 15 } });
  const { sampleRate } = simulator;
  const started = performance.now();
  let sent = 0;
  setInterval(() => {
    const due = Math.floor(((performance.now() - started) / 1000) * sampleRate);
    const { leads, breathing } = simulator.next(due - sent);
    sent = due;
    postMessage({ sampleRate, ecg: leads[0], breathing } satisfies SimulatedSamples);
  }, TICK_MS);
}

play().catch(reportError);
