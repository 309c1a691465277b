import { type SimulatorOptions, simulate } from "../engine/simulator.ts";
import { type MemoryChannel, memoryRecording } from "../readers/common/memory-recording.ts";
import type { FoundRecording, Recording } from "../readers/common/recording.ts";

const NAME = "Simulated example";
const SAMPLE_RATE = 250;
const SECONDS = 300;
/** Enough independent leads for every method, those that need the heart's vector too. */
const LEADS = ["I", "II", "V1", "V2", "V3", "V4", "V5", "V6"];

/** Breathing that calms down, with a sigh, a breath-hold and some ectopic beats. */
const SCENARIO: SimulatorOptions = {
  sampleRate: SAMPLE_RATE,
  leads: LEADS,
  breathing: {
    rate: 20,
    endRate: 12,
    rampSeconds: 170,
    variation: 0.04,
    deepBreaths: [80],
    pauses: [{ start: 205, end: 225 }],
  },
  heart: { rate: 68, ectopicShare: 0.01 },
  noise: { white: 0.008, wander: 0.02 },
};

async function open(): Promise<Recording> {
  const { leads, breathing } = await simulate(SCENARIO, SECONDS);
  const channels = leads.map(
    (samples: Float32Array, index: number): MemoryChannel => ({
      label: LEADS[index],
      unit: "mV",
      sampleRate: SAMPLE_RATE,
      samples,
    }),
  );
  channels.push({ label: "Respiration", unit: "", sampleRate: SAMPLE_RATE, samples: breathing });
  return memoryRecording({ name: NAME, format: "simulated", channels });
}

export const EXAMPLE: FoundRecording = { name: NAME, files: [], open };
