import { createCheckpoint } from "../../../base/progress.ts";
import { readColumns } from "../../common/columns.ts";
import { intervalRecording } from "../../common/intervals/series.ts";
import { checkLength } from "../../common/limits.ts";
import type { Surroundings } from "../../common/neighbours.ts";
import { noSignal, unsupported, warnOnce } from "../../common/problems.ts";
import type { Annotation, OpenOptions, Recording } from "../../common/recording.ts";
import { buildTimeAxis, type TimeAxis } from "../../common/timing/time-axis.ts";
import { Timeline } from "../../common/timing/timeline.ts";
import { type Track, trackRecording } from "../../common/tracks.ts";
import { capnoBaseAnnotations } from "./capnobase.ts";
import { openEeglab } from "./eeglab.ts";
import { findIntervals } from "./intervals.ts";
import { findLabChartSignals, labChartComments } from "./labchart.ts";
import { findPhysioBankSignals, physioBankRateFile } from "./physiobank.ts";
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

/** The recording that a file's arrays make up. Only MATLAB's files come with others `around` them. */
export async function arrayRecording(
  format: string,
  variables: Variables,
  options: OpenOptions,
  around?: Surroundings,
): Promise<Recording> {
  const { name, warnings } = variables;
  const eeglab = around && (await openEeglab(format, variables, around));
  if (eeglab) return eeglab;
  const groups =
    (around && (await findPhysioBankSignals(variables, around))) ??
    (await findLabChartSignals(variables)) ??
    (await findSignals(variables));
  const beats = await findIntervals(name, groups);
  if (beats && !beats.isGuess) return intervalRecording(name, beats, warnings, []);
  const tracks: Track[] = [];
  for (const group of groups.filter(({ signals }) => signals.length > 0)) {
    const axis = await timeAxisOf(name, group, options);
    for (const warning of axis.warnings) warnOnce(warnings, warning);
    const rateFile =
      axis.sampleRate === null && !around?.sidecars.length ? physioBankRateFile(variables) : undefined;
    for (const signal of group.signals) tracks.push({ ...signal, rateFile, axis });
  }
  if (tracks.length === 0) throw nothingFound(variables);
  const annotations = async (): Promise<Annotation[]> => [
    ...(await capnoBaseAnnotations(variables)),
    ...(await labChartComments(variables)),
  ];
  const { startTime } = tracks[0].axis;
  return trackRecording(
    { name, format, warnings, startTime, intervals: beats?.intervals, annotations },
    tracks,
  );
}
