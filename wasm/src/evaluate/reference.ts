import { rateOf, readRespiration } from "../analysis/respiration.ts";
import type { RunOptions } from "../base/progress.ts";
import type { Recording } from "../readers/common/recording.ts";
import { type FoundLabels, labelsInAnnotations } from "./annotations.ts";
import { type LabelFile, readLabelFile } from "./label-files.ts";
import { gapsIn } from "./respiration.ts";
import type { Reference } from "./types.ts";

export interface ReferenceOptions extends RunOptions {
  /** The respiration channel. If named, its breaths are used even where there are labels. */
  channel?: string;
  /** Of two that hold the same kind of label, the first is used. */
  files?: readonly LabelFile[];
  /** As in `Settings`. */
  sampleRate?: number;
}

function inOrder(times: readonly number[]): number[] {
  return [...new Set(times)].sort((a, b) => a - b);
}

async function readChannel(
  recording: Recording,
  options: ReferenceOptions,
): Promise<(FoundLabels & Pick<Reference, "waveform">) | undefined> {
  const found = await readRespiration(recording, options);
  if (!found) return undefined;
  const { waveform, tops, channel } = found;
  return { waveform, breaths: [tops], breathArtifacts: gapsIn(waveform), breathSource: channel };
}

/**
 * What a recording can be scored against; undefined if there is nothing. Breaths and beats each come from the
 * first that has them: the label files, the recording's own annotations, its respiration channel.
 */
export async function readReference(
  recording: Recording,
  options: ReferenceOptions = {},
): Promise<Reference | undefined> {
  const sampleRate = rateOf(recording, undefined, options.sampleRate);
  const found: FoundLabels[] = [];
  for (const file of options.files ?? []) found.push(await readLabelFile(file, sampleRate));
  found.push(labelsInAnnotations((await recording.annotations?.()) ?? []));
  const channel = await readChannel(recording, options);
  if (channel) found.push(channel);
  return merge(found, options.channel === undefined ? firstWithBreaths(found) : channel, channel?.waveform);
}

/** Like `readReference`, where there is no recording. */
export async function referenceFromFiles(files: readonly LabelFile[]): Promise<Reference | undefined> {
  const found = await Promise.all(files.map((file) => readLabelFile(file, null)));
  return merge(found, firstWithBreaths(found));
}

/** Or else with holds, as where nobody breathes at all. */
function firstWithBreaths(found: readonly FoundLabels[]): FoundLabels | undefined {
  const marked = found.find((one) => one.breaths?.some((times) => times.length > 0));
  return marked ?? found.find((one) => one.holds?.length);
}

function merge(
  found: readonly FoundLabels[],
  breaths?: FoundLabels,
  waveform?: Float32Array,
): Reference | undefined {
  const beats = found.find((one) => one.beats?.length);
  const strap = found.find((one) => one.strap)?.strap;
  const apneaMinutes = found.find((one) => one.apneaMinutes)?.apneaMinutes;
  if (!breaths && !beats && !strap && !apneaMinutes) return undefined;
  return {
    breaths: breaths?.breaths?.filter((times) => times.length > 0).map(inOrder) ?? [],
    breathArtifacts: breaths?.breathArtifacts ?? [],
    breathSource: breaths?.breathSource,
    beats: inOrder(beats?.beats ?? []),
    beatArtifacts: beats?.beatArtifacts ?? [],
    beatSource: beats?.beatSource,
    lead: found.find((one) => one.lead)?.lead,
    waveform,
    holds: breaths?.holds,
    strap,
    apneaMinutes,
  };
}
