// Which of many saved works a renamed recording may be. Trying each would run the engine once for every pair of
// recording and work. Here it runs once for the recording, and each work is only looked up in the beats.

import { EupneaError } from "../base/errors.ts";
import type { SavedWork } from "../base/result-types.ts";
import { countWhile, sum } from "../base/statistics.ts";
import type { Recording } from "../readers/common/recording.ts";
import { type Beats, beatsOf, deviations, isAsLong, JITTER_S, LARGEST_SHIFT_S } from "./same-recording.ts";

/** So few are tried as they are. */
const FEW = 2;
/** A beat that is missing counts as this far off. */
const FARTHEST_S = 0.05;
/** Another detector, other leads or corrected beats loosen a true match. The best of those are tried too. */
const LOOSE_S = 0.025;
const MOST_LOOSE = 3;
const SAMPLED_BEATS = 10;
const MOST_MISSED = 2;

/** A quick look at a few of a stretch's beats, which rules out nearly every other recording's. */
function mayFit(saved: readonly number[], beats: readonly number[]): boolean {
  let missed = 0;
  for (let i = 0; i < SAMPLED_BEATS && missed <= MOST_MISSED; i++) {
    const time = saved[Math.floor((i * saved.length) / SAMPLED_BEATS)];
    const nearest = beats[countWhile(beats, (beat) => beat < time - LARGEST_SHIFT_S)];
    if (!(nearest <= time + LARGEST_SHIFT_S)) missed++;
  }
  return missed <= MOST_MISSED;
}

/** How far a stretch's saved beats lie from those found, on average, once a common shift is taken out. */
function misfit(saved: readonly number[], beats: readonly number[]): number {
  if (!mayFit(saved, beats)) return FARTHEST_S;
  const found = deviations(saved, beats).map((seconds) => Math.min(FARTHEST_S, seconds));
  return (sum(found) + FARTHEST_S * (saved.length - found.length)) / saved.length;
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}

function unlessUnfit(error: unknown): undefined {
  if (error instanceof EupneaError) return undefined;
  throw error;
}

/** The works that are worth a closer look. Those that fit well come first, in their order. */
export async function shortlist<Work extends SavedWork>(
  recording: Recording,
  works: readonly Work[],
): Promise<readonly Work[]> {
  if (works.length <= FEW) return works;
  const readings = new Map<string, Promise<Beats | undefined>>();
  const fitting: [Work, Beats][] = [];
  for (const work of works) {
    const { channels, sampleRate } = work.settings;
    const beats = await remembered(readings, JSON.stringify([channels, sampleRate]), () =>
      beatsOf(recording, { channels, sampleRate }).catch(unlessUnfit),
    );
    if (beats && isAsLong(beats, work)) fitting.push([work, beats]);
  }
  if (fitting.length <= FEW) return fitting.map(([work]) => work);

  // Any leads show the same beats, so one pass serves for each sampling rate.
  const passes = new Map<number | undefined, Promise<number[] | undefined>>();
  const misfits = new Map<Work, number>();
  for (const [work, { around, duration }] of fitting) {
    const all = await remembered(passes, work.settings.sampleRate, () =>
      around({ start: 0, end: duration }).catch(unlessUnfit),
    );
    const stretches = work.landmarks.filter(({ length }) => length > 0);
    misfits.set(
      work,
      stretches.length > 0 ? Math.min(...stretches.map((saved) => misfit(saved, all ?? []))) : 0,
    );
  }
  const within = (from: number, to: number): [Work, number][] =>
    [...misfits].filter(([, seconds]) => seconds >= from && seconds < to);
  const loose = within(JITTER_S / 2, LOOSE_S).sort((a, b) => a[1] - b[1]);
  return [...within(0, JITTER_S / 2), ...loose.slice(0, MOST_LOOSE)].map(([work]) => work);
}
