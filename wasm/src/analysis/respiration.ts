// A channel that recorded the breathing; see wasm/bindings/evaluation.cpp.

import { EupneaError } from "../base/errors.ts";
import { createCheckpoint, type RunOptions } from "../base/progress.ts";
import {
  BLOCK_LENGTH,
  type Engine,
  type Guarded,
  type Handle,
  loadEngine,
  unwrap,
} from "../engine/engine.ts";
import type { Recording } from "../readers/common/recording.ts";
import { findChannel } from "./channel-names.ts";
import { describeChannels, findRespirationChannel } from "./labels.ts";

interface RawReferenceWaveform extends Handle {
  start(sampleRate: number): Guarded<undefined>;
  push(samples: Float32Array): Guarded<undefined>;
  finish(): Guarded<{ waveform: Float32Array; breaths: Float64Array }>;
}

interface RespirationEngine extends Engine {
  ReferenceWaveform: new () => RawReferenceWaveform;
}

export interface Respiration {
  channel: string;
  /** At `WAVEFORM_RATE`, and rising as the lungs fill if the channel's name tells. */
  waveform: Float32Array;
  /** The time of each breath's top in the channel as it was recorded. */
  tops: number[];
}

export interface RespirationOptions extends RunOptions {
  /** Without it, the first that is labelled as breathing. */
  channel?: string;
  /** As in `Settings`. */
  sampleRate?: number;
}

const RISES_ON_EXHALING = /co2|capno/i;

/** A rate that the user gave stands for that of the ECG, and so of each channel that shares it. */
export function rateOf(
  recording: Recording,
  channel: number | undefined,
  given: number | undefined,
): number | null {
  const channels = describeChannels(recording);
  const ecgRate = (channels.find(({ role }) => role === "ecg") ?? channels.at(0))?.sampleRate ?? null;
  const own = channel === undefined ? ecgRate : channels[channel].sampleRate;
  return own === null || own === ecgRate ? (given ?? own) : own;
}

/** Streams the channel through the engine, which filters it and finds its breaths. Undefined if there is none. */
export async function readRespiration(
  recording: Recording,
  options: RespirationOptions,
): Promise<Respiration | undefined> {
  const index =
    options.channel === undefined
      ? findRespirationChannel(recording)
      : findChannel(recording, options.channel);
  if (index === undefined) return undefined;
  const { name, length } = describeChannels(recording)[index];
  const sampleRate = rateOf(recording, index, options.sampleRate);
  if (sampleRate === null) {
    throw new EupneaError(
      "need-sample-rate",
      `${recording.name} does not give the sampling rate of "${name}".`,
    );
  }
  const engine = (await loadEngine()) as RespirationEngine;
  const checkpoint = createCheckpoint(options);
  const handle = new engine.ReferenceWaveform();
  try {
    unwrap(handle.start(sampleRate));
    for (let first = 0; first < length; first += BLOCK_LENGTH) {
      const [samples] = await recording.read([index], first, Math.min(BLOCK_LENGTH, length - first));
      unwrap(handle.push(samples));
      await checkpoint((first + samples.length) / length);
    }
    const { waveform, breaths } = unwrap(handle.finish());
    if (RISES_ON_EXHALING.test(name)) waveform.set(waveform.map((value) => -value));
    return { channel: name, waveform, tops: [...breaths] };
  } finally {
    handle.delete();
  }
}
