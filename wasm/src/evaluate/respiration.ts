// The engine's part in evaluation; see wasm/bindings/evaluation.cpp.

import { createCheckpoint, type RunOptions } from "../base/progress.ts";
import { type Span, WAVEFORM_RATE } from "../base/types.ts";
import {
  BLOCK_LENGTH,
  type Engine,
  type Guarded,
  type Handle,
  loadEngine,
  unwrap,
} from "../engine/engine.ts";
import type { Recording } from "../readers/common/recording.ts";

interface RawReferenceWaveform extends Handle {
  start(sampleRate: number): Guarded<undefined>;
  push(samples: Float32Array): Guarded<undefined>;
  finish(): Guarded<{ waveform: Float32Array; breaths: Float64Array }>;
}

interface EvaluationEngine extends Engine {
  ReferenceWaveform: new () => RawReferenceWaveform;
  findDelay(reference: Float32Array, derived: Float32Array): Guarded<number>;
}

export interface Respiration {
  waveform: Float32Array;
  breaths: number[];
  gaps: Span[];
}

function gapsIn(waveform: Float32Array): Span[] {
  const gaps: Span[] = [];
  for (const [i, value] of waveform.entries()) {
    if (Number.isFinite(value)) continue;
    const end = (i + 1) / WAVEFORM_RATE;
    if (i > 0 && !Number.isFinite(waveform[i - 1])) gaps[gaps.length - 1].end = end;
    else gaps.push({ start: i / WAVEFORM_RATE, end });
  }
  return gaps;
}

/** Streams one channel through the engine, which filters it and finds its breaths. */
export async function readRespiration(
  recording: Recording,
  channel: number,
  sampleRate: number,
  options: RunOptions,
): Promise<Respiration> {
  const engine = (await loadEngine()) as EvaluationEngine;
  const checkpoint = createCheckpoint(options);
  const { length } = recording.channels[channel];
  const handle = new engine.ReferenceWaveform();
  try {
    unwrap(handle.start(sampleRate));
    for (let first = 0; first < length; first += BLOCK_LENGTH) {
      const [samples] = await recording.read([channel], first, Math.min(BLOCK_LENGTH, length - first));
      unwrap(handle.push(samples));
      await checkpoint((first + samples.length) / length);
    }
    const { waveform, breaths } = unwrap(handle.finish());
    return { waveform, breaths: [...breaths], gaps: gapsIn(waveform) };
  } finally {
    handle.delete();
  }
}

/** Lázaro eq. 12: how far the derived waveform lags the reference, in seconds. */
export async function findDelay(reference: Float32Array, derived: Float32Array): Promise<number> {
  const engine = (await loadEngine()) as EvaluationEngine;
  return unwrap(engine.findDelay(reference, derived));
}
