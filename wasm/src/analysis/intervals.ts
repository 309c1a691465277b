import { EupneaError } from "../base/errors.ts";
import type { Checkpoint } from "../base/progress.ts";
import type { Settings } from "../base/result-types.ts";
import { overlapsAny } from "../base/spans.ts";
import type { BeatEdit, Update } from "../base/types.ts";
import { createIntervalAnalyzer } from "../engine/analyzer.ts";
import { fromBeatTimes } from "../readers/common/intervals/series.ts";
import type { Recording } from "../readers/common/recording.ts";

const BLOCK_INTERVALS = 4096;

/** After a shorter gap, the time from the last beat before it to the first after it could pass for an interval. */
const SHORT_GAP_S = 2.5;

/** A bare column of numbers may be offered both as intervals and as a channel. A sampling rate picks the channel. */
export function intervalsToAnalyze(recording: Recording, { sampleRate }: Settings): Float64Array | undefined {
  const { name, beatSamples, intervals, channels } = recording;
  if (beatSamples && sampleRate !== undefined) {
    return fromBeatTimes(
      name,
      Array.from(beatSamples, (sample) => sample / sampleRate),
    ).intervals;
  }
  if (beatSamples && !intervals) {
    throw new EupneaError(
      "need-sample-rate",
      "The file lists beats by the numbers of their samples, or in an unknown unit. Give the sampling rate in Hz, which is 1000 for milliseconds.",
    );
  }
  return sampleRate !== undefined && channels.length > 0 ? undefined : intervals;
}

/** What was guessed in reading a recording as intervals. */
export function guessesAbout({ channels, beatSamples }: Recording, { sampleRate }: Settings): string[] {
  if (channels.length > 0) {
    return [
      "The file does not say what its numbers are, and they were read as beat intervals. If they are an ECG, give its sampling rate.",
    ];
  }
  return beatSamples && sampleRate === undefined
    ? [
        `The file's numbers were read as the times of beats in milliseconds. If they count samples, write "sample" on its first line, and give the sampling rate.`,
      ]
    : [];
}

/** The settings, with the beats rejected that the file flags and those that follow a short gap. A user's edits outrank these. */
export function withRejections(recording: Recording, intervals: Float64Array, settings: Settings): Settings {
  const times = intervals === recording.intervals ? [...(recording.abnormalBeats ?? [])] : [];
  let clock = 0;
  for (const [i, interval] of intervals.entries()) {
    clock += Math.abs(interval);
    if (i > 1 && interval > 0 && intervals[i - 1] < 0 && intervals[i - 1] > -SHORT_GAP_S) times.push(clock);
  }
  const rejections = times.sort((a, b) => a - b).map((time): BeatEdit => ({ time, action: "reject" }));
  return { ...settings, beatEdits: [...rejections, ...(settings.beatEdits ?? [])] };
}

/** Streams a list of beat intervals through the engine. */
export async function streamIntervals(
  intervals: Float64Array,
  settings: Settings & { spectra: boolean },
  onUpdate: (update: Update) => void,
  checkpoint: Checkpoint,
): Promise<void> {
  if ((settings.method ?? "fusion") !== "fusion") {
    throw new EupneaError(
      "needs-ecg",
      `The method ${settings.method} needs an ECG, and this file lists only beat intervals. Use the method fusion.`,
    );
  }
  const analyzer = await createIntervalAnalyzer(settings);
  try {
    let clock = 0;
    let pending = 0;
    for (const [i, interval] of intervals.entries()) {
      const span = { start: clock, end: clock + Math.abs(interval) };
      const skipped = interval < 0 || overlapsAny(span, settings.exclude ?? []);
      clock = span.end;
      if (!skipped && i - pending < BLOCK_INTERVALS) continue;
      onUpdate(analyzer.push(intervals.subarray(pending, i)));
      if (skipped) onUpdate(analyzer.skip(Math.abs(interval)));
      pending = skipped ? i + 1 : i;
      await checkpoint(i / intervals.length);
    }
    onUpdate(analyzer.push(intervals.subarray(pending)));
    onUpdate(analyzer.finish());
  } finally {
    analyzer.dispose();
  }
}
