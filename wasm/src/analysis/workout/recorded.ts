import type { Workout } from "../../base/long-types.ts";
import type { Recording } from "../../readers/common/recording.ts";

const LAP = /^lap\b/i;

/** The laps, power and breathing rate that a watch noted. A lap lasts until the next. */
export async function readRecorded(recording: Recording, duration: number): Promise<Workout["recorded"]> {
  // Damaged annotations must not cost the user Eupnea's own answer.
  const marks = ((await recording.annotations?.().catch(() => [])) ?? []).filter(({ text }) =>
    LAP.test(text),
  );
  const laps = marks
    .sort((a, b) => a.time - b.time)
    .map(({ time, text }, i) => ({
      name: text,
      start: time,
      end: Math.min(duration, marks[i + 1]?.time ?? duration),
    }))
    .filter(({ start, end }) => end > start);
  return { ...recording.activity, ...(laps.length > 0 && { laps }) };
}
