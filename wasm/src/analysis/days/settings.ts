import type { Settings } from "../../base/result-types.ts";
import type { Recording } from "../../readers/common/recording.ts";
import { LONGEST_NIGHT_S } from "../night/sleep.ts";

function statedSeconds({ intervals, channels }: Recording, { sampleRate: given }: Settings): number {
  if (intervals) return intervals.reduce((total, interval) => total + Math.abs(interval), 0);
  return Math.max(
    0,
    ...channels.map(({ length, sampleRate }) => length / (given ?? sampleRate ?? Number.POSITIVE_INFINITY)),
  );
}

/** A recording of days has its nights judged at once, which saves a second pass over all of it. */
export function withNightsIfLong(recording: Recording, settings: Settings): Settings {
  const isLong = statedSeconds(recording, settings) > LONGEST_NIGHT_S;
  const hasClock = (settings.startTime ?? recording.startTime) !== undefined;
  return isLong && hasClock && settings.night === undefined ? { ...settings, night: true } : settings;
}
