// Channels that hold a level and now and then change it, as triggers and trains of pulses do.
import type { Annotation, Recording } from "./recording.ts";

const BLOCK_SAMPLES = 2 ** 18;
/** More changes come from an input that floats. */
const MOST_TRIGGERS = 200_000;
/** A code that is held for less time is a pulse, which marks a moment. */
const SHORTEST_HELD_S = 10;

type Readable = Pick<Recording, "channels" | "read">;

/** Samples `from` up to `to`, which all have one value. */
export interface Level {
  value: number;
  from: number;
  to: number;
}

/** Undefined if there are more than `most`. Missing samples count as the level before them. */
export async function readLevels(
  recording: Readable,
  index: number,
  most: number,
  levelOf: (sample: number) => number = (sample: number): number => sample,
): Promise<Level[] | undefined> {
  const { length } = recording.channels[index];
  const levels: Level[] = [];
  let level: Level | undefined;
  for (let first = 0; first < length; first += BLOCK_SAMPLES) {
    const [samples] = await recording.read([index], first, Math.min(BLOCK_SAMPLES, length - first));
    for (let i = 0; i < samples.length; i++) {
      if (Number.isNaN(samples[i])) continue;
      const value = levelOf(samples[i]);
      if (level?.value !== value) {
        level = { value, from: first + i, to: 0 };
        if (levels.push(level) > most) return undefined;
      }
      level.to = first + i + 1;
    }
  }
  return levels;
}

/** The value that a channel holds for most of the time. */
export function restingLevel(levels: readonly Level[]): number {
  const samples = new Map<number, number>();
  for (const { value, from, to } of levels) samples.set(value, (samples.get(value) ?? 0) + to - from);
  return [...samples].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** How to read a channel of triggers. `codesOf` gives each level's code, where zero is rest. */
interface Triggers {
  name: string;
  source: string;
  levelOf?: (sample: number) => number;
  codesOf: (levels: readonly Level[]) => number[];
}

/** A marker wherever the code changes to one other than zero. */
export async function readTriggers(
  recording: Readable,
  index: number,
  { name, source, levelOf, codesOf }: Triggers,
): Promise<Annotation[]> {
  const { sampleRate } = recording.channels[index];
  const levels = sampleRate ? await readLevels(recording, index, MOST_TRIGGERS, levelOf) : undefined;
  if (!sampleRate || !levels || levels.length < 2) return [];
  const codes = codesOf(levels);
  const runs: Level[] = [];
  for (const [i, level] of levels.entries()) {
    if (codes[i] === codes[i - 1]) runs[runs.length - 1].to = level.to;
    else runs.push({ ...level, value: codes[i] });
  }
  return runs.flatMap(({ value, from, to }) => {
    const duration = (to - from) / sampleRate;
    const isHeld = duration >= SHORTEST_HELD_S;
    return value === 0 || runs.length < 2
      ? []
      : { time: from / sampleRate, text: `${name} ${value}`, source, ...(isHeld && { duration }) };
  });
}
