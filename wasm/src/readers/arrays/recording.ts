import { createCheckpoint } from "../../progress.ts";
import { type Column, readColumns, scaled } from "../columns.ts";
import { checkLength } from "../limits.ts";
import { missingSamples } from "../memory-recording.ts";
import { noSignal, unsupported, warnOnce } from "../problems.ts";
import type { Annotation, OpenOptions, Recording } from "../recording.ts";
import { buildTimeAxis, filledParts, type TimeAxis } from "../timing/time-axis.ts";
import { Timeline } from "../timing/timeline.ts";
import { standardUnit } from "../units.ts";
import { capnoBaseAnnotations } from "./capnobase.ts";
import { findLabChartSignals } from "./labchart.ts";
import { findSignals, type SignalGroup } from "./signals.ts";
import type { Variables } from "./variables.ts";

const BLOCK_SAMPLES = 2 ** 16;

async function timeAxisOf(
  name: string,
  { signals, timing, times }: SignalGroup,
  options: OpenOptions,
): Promise<TimeAxis> {
  const samples = Math.max(...signals.map(({ column }) => column.length));
  checkLength(name, samples, timing.statedRate ?? null);
  if (!times) return buildTimeAxis(timing, undefined, samples);
  const checkpoint = createCheckpoint(options);
  const timeline = new Timeline(name, timing);
  for (let first = 0; first < samples; first += BLOCK_SAMPLES) {
    const [stamps] = await readColumns([times], first, Math.min(BLOCK_SAMPLES, samples - first));
    for (const stamp of stamps) timeline.add(Number.isFinite(stamp) ? stamp : Number.NaN);
    await checkpoint(first / samples);
  }
  return timeline.finish();
}

function nothingFound({ name, unreadable }: Variables): Error {
  if (unreadable.size === 0) return noSignal(name, "holds no array that is long enough to be a signal");
  return unsupported(
    name,
    `holds ${[...unreadable].join(" and ")}`,
    "Save the ECG as a plain vector or matrix of numbers.",
  );
}

/** The recording that a file's arrays make up. */
export async function arrayRecording(
  format: string,
  variables: Variables,
  options: OpenOptions,
): Promise<Recording> {
  const { name, warnings } = variables;
  const tracks: { label: string; unit: string; factor: number; column: Column; axis: TimeAxis }[] = [];
  for (const group of (await findLabChartSignals(variables)) ?? (await findSignals(variables))) {
    const axis = await timeAxisOf(name, group, options);
    for (const warning of axis.warnings) warnOnce(warnings, warning);
    for (const { label, unit, column } of group.signals)
      tracks.push({ label, ...standardUnit(unit), column, axis });
  }
  if (tracks.length === 0) throw nothingFound(variables);
  return {
    name,
    format,
    warnings,
    startTime: tracks[0].axis.startTime,
    channels: tracks.map(({ label, unit, axis }) => ({
      label,
      unit,
      sampleRate: axis.sampleRate,
      length: axis.length,
    })),
    async read(channels: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const wanted = channels.map((index) => ({ ...tracks[index], block: missingSamples(count) }));
      for (const axis of new Set(wanted.map((track) => track.axis))) {
        const group = wanted.filter((track) => track.axis === axis);
        for (const { from, to, at } of filledParts(axis, first, count)) {
          const parts = await readColumns(
            group.map(({ column }) => column),
            from,
            to - from,
          );
          for (const [k, { block, factor }] of group.entries()) block.set(scaled(parts[k], factor), at);
        }
      }
      return wanted.map(({ block }) => block);
    },
    annotations: (): Promise<Annotation[]> => capnoBaseAnnotations(variables),
  };
}
