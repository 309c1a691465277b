// A recording is known by its heartbeats, which outlast a new name, another format and another version of Eupnea.

import { chooseChannels } from "../analysis/channels.ts";
import { intervalsToAnalyze } from "../analysis/intervals.ts";
import { Leads } from "../analysis/leads.ts";
import { engineOptions } from "../analysis/settings.ts";
import { EupneaError } from "../base/errors.ts";
import { createCheckpoint } from "../base/progress.ts";
import type { SavedWork, Settings } from "../base/result-types.ts";
import { countWhile, median } from "../base/statistics.ts";
import type { Span } from "../base/types.ts";
import type { Recording } from "../readers/common/recording.ts";

const LENGTH_TOLERANCE_S = 2;
/** For the detector to settle before the beats that are compared, and to confirm the last. */
const MARGIN_S = 20;
/** A detector that starts afresh may mark another point of the QRS complex, but then in every beat. */
export const LARGEST_SHIFT_S = 0.1;
export const JITTER_S = 0.006;
/** Of any one stretch. */
const LEAST_SHARED_BEATS = 0.8;

export interface Beats {
  duration: number;
  /** At least those in the stretch. */
  around(span: Span): Promise<number[]>;
}

export async function beatsOf(recording: Recording, settings: Settings): Promise<Beats> {
  const intervals = intervalsToAnalyze(recording, settings);
  if (intervals) {
    let clock = 0;
    const beats = Array.from(intervals, (interval) => {
      clock += Math.abs(interval);
      return clock;
    });
    return { duration: clock, around: async () => beats };
  }
  const { channels, sampleRate } = await chooseChannels(recording, settings);
  const leads = new Leads(recording, channels, sampleRate, settings.exclude);
  const around = async (span: Span): Promise<number[]> => {
    const start = Math.max(0, Math.floor(span.start - MARGIN_S));
    const beats: number[] = [];
    await leads.stream(
      { start, end: span.end + MARGIN_S },
      engineOptions(settings, start),
      (update) => beats.push(...update.beats.map((beat) => beat + start)),
      createCheckpoint(),
    );
    return beats;
  };
  return { duration: leads.duration, around };
}

export function isAsLong({ duration }: Beats, { source }: Pick<SavedWork, "source">): boolean {
  return Math.abs(duration - source.duration) <= LENGTH_TOLERANCE_S;
}

/** For each saved beat that is found again, how far it is from the others' common shift. */
export function deviations(saved: readonly number[], beats: readonly number[]): number[] {
  const shifts = saved
    .map((time) => beats[countWhile(beats, (beat) => beat < time - LARGEST_SHIFT_S)] - time)
    .filter((shift) => shift <= LARGEST_SHIFT_S);
  const usual = median(shifts);
  return shifts.map((shift) => Math.abs(shift - usual));
}

/** How a recording differs from the one that the work was done on; undefined if it does not. */
export async function findDifference(
  recording: Recording,
  { settings, source, landmarks }: SavedWork,
): Promise<string | undefined> {
  try {
    const beats = await beatsOf(recording, settings);
    if (!isAsLong(beats, { source })) {
      return `it lasts ${Math.round(beats.duration)} s, not ${Math.round(source.duration)} s`;
    }
    const stretches = landmarks.filter(({ length }) => length > 0);
    for (const saved of stretches) {
      const found = await beats.around({ start: saved[0], end: saved[saved.length - 1] });
      const shared = deviations(saved, found).filter((seconds) => seconds <= JITTER_S);
      if (shared.length >= LEAST_SHARED_BEATS * saved.length) return undefined;
    }
    return stretches.length > 0 ? "its heartbeats are not the same" : undefined;
  } catch (error) {
    if (!(error instanceof EupneaError)) throw error;
    return error.code === "unknown-channel"
      ? "its channels are not the same"
      : `the settings do not fit it (${error.code})`;
  }
}
