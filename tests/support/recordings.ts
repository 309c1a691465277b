import { memoryRecording } from "../../wasm/src/readers/common/memory-recording.ts";

/** A recording of these channels, each at its own rate or at 250 Hz. */
export function recordingOf(channels: Record<string, Float32Array>, rates: (number | null)[] = []) {
  return memoryRecording({
    name: "simulated",
    format: "test",
    channels: Object.entries(channels).map(([label, samples], i) => ({
      label,
      unit: "mV",
      sampleRate: rates[i] === undefined ? 250 : rates[i],
      samples,
    })),
  });
}
