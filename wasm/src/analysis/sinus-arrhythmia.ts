// Which breaths respiratory sinus arrhythmia rests on, and its value in each.

import type { RunOptions } from "../base/progress.ts";
import type { Result } from "../base/result-types.ts";
import { type Warning, warningText } from "../base/warnings.ts";
import { findRecordedBreaths } from "../engine/variability.ts";
import type { Recording } from "../readers/common/recording.ts";
import { readRespiration } from "./respiration.ts";
import { markBreathRsa } from "./summaries/day-by-day.ts";

type Unsummed = Omit<Result, "summary">;

async function withRecordedBreaths(
  result: Unsummed,
  recording: Recording,
  { signal }: RunOptions,
): Promise<Unsummed> {
  const { respirationChannel: channel, sampleRate } = result.settings;
  const found = await readRespiration(recording, { signal, channel, sampleRate });
  const breaths = found ? findRecordedBreaths(found.waveform) : [];
  if (found && breaths.length > 0) return { ...result, recordedBreaths: { channel: found.channel, breaths } };
  const warning: Warning = { code: "no-recorded-breaths", channel: found?.channel };
  return { ...result, warnings: [...result.warnings, warningText(warning)] };
}

/** Gives `rsa` to the breaths of the source that the settings name. */
export async function withBreathRsa(
  analysed: Unsummed,
  recording: Recording,
  options: RunOptions,
): Promise<Unsummed> {
  const isRecorded = analysed.settings.breathSource === "recorded";
  const result = isRecorded ? await withRecordedBreaths(analysed, recording, options) : analysed;
  markBreathRsa(result);
  return result;
}
