// What judging the minutes adds to the analysis of 8 h, from an ECG and from its intervals.

import { analyzeRecording } from "../../wasm/src/analysis/analyze.ts";
import { differences } from "../../wasm/src/base/statistics.ts";
import { NIGHT_SAMPLE_RATE, simulateNight } from "../../wasm/src/examples/night-simulation.ts";
import { memoryRecording } from "../../wasm/src/readers/common/memory-recording.ts";
import { check } from "./measure.ts";

const half = { minutes: 240, rate: 14, heartRate: 60 };
const { ecg: samples } = await simulateNight([half, { ...half, cycle: 50 }]);
const channels = [{ label: "II", unit: "mV", sampleRate: NIGHT_SAMPLE_RATE, samples }];
const ecg = memoryRecording({ name: "an ECG", format: "simulated", channels });
const intervals = Float64Array.from(differences((await analyzeRecording(ecg)).beats));

for (const recording of [
  ecg,
  memoryRecording({ name: "intervals", format: "simulated", channels: [], intervals }),
]) {
  // Processor time, and by turns, as the difference is smaller than a busy machine's noise.
  const least = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let run = 0; run < 24; run++) {
    globalThis.gc?.();
    const before = process.cpuUsage();
    await analyzeRecording(recording, { night: run % 2 === 1 });
    least[run % 2] = Math.min(least[run % 2], process.cpuUsage(before).user);
  }
  check(`8 h of ${recording.name}, with the night over without`, least[1] / least[0], "times", {
    atMost: 1.2,
  });
}
