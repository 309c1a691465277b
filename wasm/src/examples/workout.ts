// A simulated ramp test on a bicycle, as a chest strap and a power meter would log it.
import { memoryRecording } from "../readers/common/memory-recording.ts";
import type { Annotation, FoundRecording, Recording } from "../readers/common/recording.ts";
import { randomNumbers } from "./night-simulation.ts";

const NAME = "Simulated ramp test";
const LAP_S = 120;
/** The watts of each lap. The last two are the recovery. */
const LAPS = [50, 90, 130, 170, 210, 250, 290, 30, 30];
/** How quickly each follows the effort, in seconds. */
const LAG_S = { heartRate: 45, rate: 55 };

/** Where the pulse and the breathing would settle. Breathing climbs ever faster. */
function steadyAt(watts: number): typeof LAG_S {
  return { heartRate: 78 + 0.37 * watts, rate: 15 + 0.045 * watts + 24 * (watts / 290) ** 3 };
}

async function open(): Promise<Recording> {
  const random = randomNumbers();
  const now = steadyAt(0);
  const intervals: number[] = [];
  const power: [number, number][] = [];
  let [cycles, wander, drift] = [0, 0, 0];
  let breath = { pace: 1, depth: 1 };
  for (let time = 0; time < LAPS.length * LAP_S; ) {
    const watts = LAPS[Math.floor(time / LAP_S)];
    // Under effort, breathing moves the beats by only a few milliseconds.
    const swing = breath.depth * (0.003 + 0.03 * Math.exp((78 - now.heartRate) / 20));
    // A real pulse also drifts, and by somewhat more.
    drift = 0.95 * drift + 0.004 * random();
    const shift = swing * Math.sin(2 * Math.PI * cycles) + drift + 0.0015 * random();
    const interval = Number((60 / now.heartRate + shift).toFixed(3));
    for (const name of ["heartRate", "rate"] as const)
      now[name] += ((steadyAt(watts)[name] - now[name]) * interval) / LAG_S[name];
    wander = 0.98 * wander + 0.012 * random();
    cycles += (now.rate * (1 + wander) * breath.pace * interval) / 60;
    if (cycles >= 1) {
      cycles -= 1;
      // No two breaths are alike. A swing as even as a clock's is what steps and pedals leave.
      breath = { pace: 1 + 0.15 * random(), depth: 1 + 0.35 * random() };
    }
    if (time >= power.length) power.push([power.length, Math.round(watts + 8 * random())]);
    intervals.push(interval);
    time += interval;
  }
  const annotations = LAPS.map((_, i): Annotation => ({ time: i * LAP_S, text: `Lap ${i + 1}` }));
  const contents = { name: NAME, format: "simulated", channels: [], annotations };
  return {
    ...memoryRecording({ ...contents, intervals: Float64Array.from(intervals) }),
    activity: { power },
  };
}

export const WORKOUT_EXAMPLE: FoundRecording = { name: NAME, files: [], open };
