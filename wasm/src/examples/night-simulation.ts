// A simulated sleeper. One beat of the engine's simulator is laid out again and again, as a whole night of
// its samples would take seconds to make, and as it knows nothing of arousals.

import type { Span } from "../base/types.ts";
import { simulate } from "../engine/simulator.ts";

export const NIGHT_SAMPLE_RATE = 125;

/** A stretch of steady sleep, or of one obstructive apnea after another. */
export interface Episode {
  minutes: number;
  rate: number;
  heartRate: number;
  /** In seconds. If given, an apnea and the gasps that end it take about this long. */
  cycle?: number;
}

export interface SimulatedNight {
  ecg: Float32Array;
  /** SpO2 in percent, once a second. */
  oxygen: Float32Array;
  apneas: Span[];
}

/** The sleeper's state, once a second. */
interface Body {
  /** In breaths since the start. */
  phase: number[];
  depth: number[];
  heartRate: number[];
  oxygen: number[];
  apneas: Span[];
}

const APNEA_SHARE = 0.6;
/** Against a closed airway the chest keeps moving a little. The depths are of an ordinary breath's. */
const BLOCKED = { depth: 0.35, heartRate: 0.9, oxygen: 82 };
const GASPING = { depth: 2.2, heartRate: 1.2, oxygen: 97 };
const CALM = { depth: 1, heartRate: 1, oxygen: 96 };
/** How quickly each follows its target, in seconds. */
const LAG_S = { depth: 2, heartRate: 4, oxygen: 30, level: 90 };
const OXYGEN_DELAY_S = 20;

/** What an ordinary breath does to the ECG either way: shares of the size and of the heart rate, and mV. */
const COUPLING = { size: 0.04, heartRate: 0.03, baseline: 0.02 };
const NOISE_MV = 0.02;
const BEAT = { sampleRate: 1000, before: 0.28, after: 0.42 };

/** Evenly spread from -1 to 1, and the same in every run. */
export function randomNumbers(): () => number {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
}

function live(episodes: readonly Episode[], random: () => number): Body {
  const body: Body = { phase: [], depth: [], heartRate: [], oxygen: [], apneas: [] };
  const now = { ...CALM };
  let { rate, heartRate } = episodes[0];
  let [phase, wander, gaspsEnd] = [0, 0, 0];
  for (const episode of episodes) {
    const end = body.phase.length + 60 * episode.minutes;
    for (let second = body.phase.length; second < end; second++) {
      const cycle = (episode.cycle ?? 0) * (1 + 0.12 * random());
      if (cycle > 0 && second >= gaspsEnd && second + cycle * APNEA_SHARE < end) {
        body.apneas.push({ start: second, end: second + Math.round(cycle * APNEA_SHARE) });
        gaspsEnd = second + cycle;
      }
      const target = second < (body.apneas.at(-1)?.end ?? 0) ? BLOCKED : second < gaspsEnd ? GASPING : CALM;
      for (const name of ["depth", "heartRate", "oxygen"] as const)
        now[name] += (target[name] - now[name]) / LAG_S[name];
      rate += (episode.rate - rate) / LAG_S.level;
      heartRate += (episode.heartRate - heartRate) / LAG_S.level;
      wander = 0.97 * wander + 0.008 * random();
      phase += (rate / 60) * (1 + wander);
      body.phase.push(phase);
      body.depth.push(now.depth);
      body.heartRate.push(heartRate * now.heartRate * (1 + wander));
      body.oxygen.push(now.oxygen);
    }
  }
  return body;
}

function valueAt(series: readonly number[], time: number): number {
  const second = Math.min(Math.floor(time), series.length - 2);
  return series[second] + (time - second) * (series[second + 1] - series[second]);
}

async function oneBeat(): Promise<Float32Array> {
  const { leads, beats } = await simulate(
    {
      sampleRate: BEAT.sampleRate,
      coupling: { rotation: 0, scaling: 0, heartRate: 0, baseline: 0 },
      heart: { rate: 60 },
      noise: { white: 0 },
    },
    4,
  );
  const sampleAt = (offset: number): number => Math.round((beats[1] + offset) * BEAT.sampleRate);
  return leads[0].subarray(sampleAt(-BEAT.before), sampleAt(BEAT.after));
}

export async function simulateNight(episodes: readonly Episode[]): Promise<SimulatedNight> {
  const random = randomNumbers();
  const body = live(episodes, random);
  const duration = body.phase.length;
  const breathAt = (time: number): number =>
    valueAt(body.depth, time) * Math.sin(2 * Math.PI * valueAt(body.phase, time));

  const ecg = new Float32Array(duration * NIGHT_SAMPLE_RATE);
  for (let i = 0; i < ecg.length; i++)
    ecg[i] = COUPLING.baseline * breathAt(i / NIGHT_SAMPLE_RATE) + NOISE_MV * random();
  const beat = await oneBeat();
  for (let time = BEAT.before; time < duration - BEAT.after; ) {
    // Deep breaths leave the lungs fuller too, which shrinks the QRS for as long as they last.
    const size = 1 - COUPLING.size * (breathAt(time) + 1.5 * valueAt(body.depth, time));
    const first = (time - BEAT.before) * NIGHT_SAMPLE_RATE;
    for (let i = Math.ceil(first); ; i++) {
      const at = Math.round(((i - first) / NIGHT_SAMPLE_RATE) * BEAT.sampleRate);
      if (at >= beat.length) break;
      ecg[i] += size * beat[at];
    }
    time += 60 / (valueAt(body.heartRate, time) * (1 + COUPLING.heartRate * breathAt(time)));
  }
  const oxygen = Float32Array.from(body.oxygen, (_, second) =>
    Math.round(body.oxygen[Math.max(0, second - OXYGEN_DELAY_S)]),
  );
  return { ecg, oxygen, apneas: body.apneas };
}
