import { describeChannels, findChannel, findRespirationChannel } from "../analysis/index.ts";
import { EupneaError } from "../base/errors.ts";
import type { RunOptions } from "../base/progress.ts";
import type { Recording } from "../readers/common/recording.ts";
import { type FoundLabels, labelsInAnnotations } from "./annotations.ts";
import { type LabelFile, readLabelFile } from "./label-files.ts";
import { readRespiration } from "./respiration.ts";
import type { Reference } from "./types.ts";

export interface ReferenceOptions extends RunOptions {
  /** The respiration channel. If named, its breaths are used even where there are labels. */
  channel?: string;
  /** Of two that hold the same kind of label, the first is used. */
  files?: readonly LabelFile[];
  /** As in `Settings`. */
  sampleRate?: number;
}

const RISES_ON_EXHALING = /co2|capno/i;

function inOrder(times: readonly number[]): number[] {
  return [...new Set(times)].sort((a, b) => a - b);
}

/** A rate that the user gave stands for that of the ECG, and so of each channel that shares it. */
function rateOf(recording: Recording, channel: number | undefined, given: number | undefined): number | null {
  const channels = describeChannels(recording);
  const ecgRate = (channels.find(({ role }) => role === "ecg") ?? channels.at(0))?.sampleRate ?? null;
  const own = channel === undefined ? ecgRate : channels[channel].sampleRate;
  return own === null || own === ecgRate ? (given ?? own) : own;
}

async function readChannel(
  recording: Recording,
  options: ReferenceOptions,
): Promise<(FoundLabels & Pick<Reference, "waveform">) | undefined> {
  const index =
    options.channel === undefined
      ? findRespirationChannel(recording)
      : findChannel(recording, options.channel);
  if (index === undefined) return undefined;
  const { name } = describeChannels(recording)[index];
  const sampleRate = rateOf(recording, index, options.sampleRate);
  if (sampleRate === null) {
    throw new EupneaError(
      "need-sample-rate",
      `${recording.name} does not give the sampling rate of "${name}".`,
    );
  }
  const { waveform, breaths, gaps } = await readRespiration(recording, index, sampleRate, options);
  if (RISES_ON_EXHALING.test(name)) waveform.set(waveform.map((value) => -value));
  return { waveform, breaths: [breaths], breathArtifacts: gaps, breathSource: name };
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

function firstWithBreaths(found: readonly FoundLabels[]): FoundLabels | undefined {
  return found.find((one) => one.breaths?.some((times) => times.length > 0));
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
