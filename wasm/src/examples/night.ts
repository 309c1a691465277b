import type { SleepStage } from "../base/night-types.ts";
import { memoryRecording } from "../readers/common/memory-recording.ts";
import type { Annotation, FoundRecording, Recording } from "../readers/common/recording.ts";
import { type Episode, NIGHT_SAMPLE_RATE, simulateNight } from "./night-simulation.ts";

const NAME = "Simulated night";

const STAGES: Record<SleepStage, Pick<Episode, "rate" | "heartRate">> = {
  W: { rate: 17, heartRate: 72 },
  R: { rate: 16, heartRate: 66 },
  N1: { rate: 15, heartRate: 64 },
  N2: { rate: 14, heartRate: 59 },
  N3: { rate: 13, heartRate: 56 },
};

/** Stage, minutes, and the seconds from one apnea to the next. As is usual, they gather in REM and late. */
const HYPNOGRAM: readonly [SleepStage, number, number?][] = [
  ["W", 18],
  ["N1", 7],
  ["N2", 22],
  ["N3", 43],
  ["N2", 12],
  ["R", 14, 58],
  ["N2", 30],
  ["N3", 32],
  ["N2", 18, 42],
  ["R", 22, 60],
  ["W", 5],
  ["N1", 6],
  ["N2", 38],
  ["N3", 15],
  ["N2", 20],
  ["R", 30, 62],
  ["N2", 24, 44],
  ["N2", 28],
  ["R", 24, 56],
  ["W", 12],
];

async function open(): Promise<Recording> {
  const { ecg, oxygen, apneas } = await simulateNight(
    HYPNOGRAM.map(([stage, minutes, cycle]) => ({ ...STAGES[stage], minutes, cycle })),
  );
  const annotations: Annotation[] = [];
  let time = 0;
  for (const [stage, minutes] of HYPNOGRAM) {
    annotations.push({ time, duration: 60 * minutes, text: `Sleep stage ${stage}` });
    time += 60 * minutes;
  }
  for (const { start, end } of apneas)
    annotations.push({ time: start, duration: end - start, text: "Obstructive apnea" });
  return memoryRecording({
    name: NAME,
    format: "simulated",
    startTime: "2000-01-01T23:00:00",
    channels: [
      { label: "II", unit: "mV", sampleRate: NIGHT_SAMPLE_RATE, samples: ecg },
      { label: "SpO2", unit: "%", sampleRate: 1, samples: oxygen, kind: "other" },
    ],
    annotations,
  });
}

export const NIGHT_EXAMPLE: FoundRecording = { name: NAME, files: [], open };
