// The engine's part in evaluation; see wasm/bindings/evaluation.cpp.

import { type Span, WAVEFORM_RATE } from "../base/types.ts";
import { type Engine, type Guarded, loadEngine, unwrap } from "../engine/engine.ts";

interface EvaluationEngine extends Engine {
  findDelay(reference: Float32Array, derived: Float32Array): Guarded<number>;
}

export function gapsIn(waveform: Float32Array): Span[] {
  const gaps: Span[] = [];
  for (const [i, value] of waveform.entries()) {
    if (Number.isFinite(value)) continue;
    const end = (i + 1) / WAVEFORM_RATE;
    if (i > 0 && !Number.isFinite(waveform[i - 1])) gaps[gaps.length - 1].end = end;
    else gaps.push({ start: i / WAVEFORM_RATE, end });
  }
  return gaps;
}

/** Lázaro eq. 12: how far the derived waveform lags the reference, in seconds. */
export async function findDelay(reference: Float32Array, derived: Float32Array): Promise<number> {
  const engine = (await loadEngine()) as EvaluationEngine;
  return unwrap(engine.findDelay(reference, derived));
}
