import type { Span } from "../base/types.ts";
import { BLOCK_LENGTH, loadEngine, unwrap } from "./engine.ts";
import { Owned } from "./owned.ts";
import { type RawOutput, toUpdate } from "./update.ts";

/** What to simulate. core/sim/scenario.hpp explains each value, and gives its default. */
export interface SimulatorOptions {
  /** 250 Hz unless given. */
  sampleRate?: number;
  /** Lead II unless given. */
  leads?: readonly string[];
  breathing?: {
    rate?: number;
    endRate?: number;
    rampSeconds?: number;
    variation?: number;
    deepBreaths?: readonly number[];
    pauses?: readonly Span[];
  };
  /** In degrees, shares, and mV. */
  coupling?: { rotation?: number; scaling?: number; heartRate?: number; baseline?: number };
  heart?: {
    rate?: number;
    variation?: number;
    rhythm?: "sinus" | "bigeminy" | "fibrillation" | "paced";
    ectopicShare?: number;
  };
  /** In mV and Hz. */
  noise?: { white?: number; muscle?: number; wander?: number; hum?: number; humFrequency?: number };
  seed?: number;
}

/** A stretch of simulated ECG, with the truth behind it. Times count from the simulator's start. */
export interface SimulatedBlock {
  leads: Float32Array[];
  /** For each sample: -1 at rest, 1 at the top of an ordinary breath. */
  breathing: Float32Array;
  /** The end of each inhalation. */
  breaths: number[];
  beats: number[];
  /** Those of `beats` that are ectopic. */
  ectopicBeats: number[];
}

export interface Simulator {
  readonly sampleRate: number;
  readonly leads: readonly string[];
  next(samples: number): SimulatedBlock;
  dispose(): void;
}

export const TWELVE_LEADS = ["I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6"];

export async function createSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  const { sampleRate = 250, leads = ["II"] } = options;
  const engine = await loadEngine();
  const owned = Owned.start(new engine.Simulator(), { ...options, sampleRate, leads });

  function next(samples: number): SimulatedBlock {
    const signals = leads.map(() => new Float32Array(samples));
    const breathing = new Float32Array(samples);
    const truths: RawOutput[] = [];
    for (let first = 0; first < breathing.length; first += BLOCK_LENGTH) {
      const block = unwrap(owned.handle.next(Math.min(BLOCK_LENGTH, breathing.length - first)));
      for (const [index, lead] of block.leads.entries()) signals[index].set(lead, first);
      breathing.set(block.breathing, first);
      truths.push(block.truth);
    }
    const { beats, rejectedBeats: ectopicBeats, breaths } = toUpdate(truths);
    return { leads: signals, breathing, breaths: breaths.map((breath) => breath.time), beats, ectopicBeats };
  }

  return { sampleRate, leads, next, dispose: () => owned.dispose() };
}

/** A whole recording. */
export async function simulate(options: SimulatorOptions, seconds: number): Promise<SimulatedBlock> {
  const simulator = await createSimulator(options);
  try {
    return simulator.next(Math.round(seconds * simulator.sampleRate));
  } finally {
    simulator.dispose();
  }
}
