import { EupneaError } from "../base/errors.ts";
import type { Checkpoint } from "../base/progress.ts";
import type { Settings } from "../base/result-types.ts";
import { overlapsAny } from "../base/spans.ts";
import type { Update } from "../base/types.ts";
import { createIntervalAnalyzer } from "../engine/analyzer.ts";
import type { Recording } from "../readers/common/recording.ts";

const BLOCK_INTERVALS = 4096;

export const GUESSED_INTERVALS =
  "The file does not say what its numbers are, and they were read as beat intervals. If they are an ECG, give its sampling rate.";

/** A bare column of numbers may be offered both as intervals and as a channel. A sampling rate picks the channel. */
export function intervalsToAnalyze(recording: Recording, settings: Settings): Float64Array | undefined {
  return settings.sampleRate !== undefined && recording.channels.length > 0 ? undefined : recording.intervals;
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
