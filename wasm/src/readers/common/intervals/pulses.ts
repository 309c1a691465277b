// Some recorders keep no ECG, but a channel with a pulse for each beat.
import { differences, median, shareOf } from "../../../base/statistics.ts";
import { readLevels, restingLevel } from "../levels.ts";
import type { Recording } from "../recording.ts";
import { fromListedTimes, intervalRecording, MOST_BEATS } from "./series.ts";
import { isInIntervalRange } from "./units.ts";

const EXCERPT_SAMPLES = 20_000;
const FEWEST_PULSES = 10;

async function hasTwoLevels(recording: Recording, index: number): Promise<boolean> {
  const { length } = recording.channels[index];
  const count = Math.min(length, EXCERPT_SAMPLES);
  const [samples] = await recording.read([index], (length - count) >>> 1, count);
  return new Set(samples.filter((sample) => !Number.isNaN(sample))).size <= 2;
}

/** The recording as a list of beats, if channel `index` has a pulse for each and none of `others` holds more. */
export async function fromPulses(
  recording: Recording,
  index: number,
  others: readonly number[],
): Promise<Recording | undefined> {
  for (const channel of [index, ...others]) if (!(await hasTwoLevels(recording, channel))) return undefined;
  const levels = (await readLevels(recording, index, 2 * MOST_BEATS)) ?? [];
  const rest = restingLevel(levels);
  const samples = levels
    .filter(({ value }, i) => value !== rest && levels[i - 1]?.value === rest)
    .map(({ from }) => from);
  const steps = differences(samples);
  const { name, channels, startTime, warnings } = recording;
  const { label, sampleRate } = channels[index];
  // A scanner's trigger keeps to one step, within a sample.
  const usual = median(steps);
  const isMachine = shareOf(steps, (step) => Math.abs(step - usual) <= 1) > 0.98;
  if (steps.length < FEWEST_PULSES || isMachine) return undefined;
  if (sampleRate && shareOf(steps, (step) => isInIntervalRange(step / sampleRate)) < 0.8) return undefined;
  const series = fromListedTimes(name, samples, { timeUnit: sampleRate ? 1 / sampleRate : undefined });
  const note = `"${label}" holds a pulse for each beat, and no ECG. The beats alone were analysed.`;
  return intervalRecording(
    name,
    { ...series, startTime },
    [...warnings, note],
    (await recording.annotations?.()) ?? [],
  );
}
