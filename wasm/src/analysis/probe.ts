import type { Checkpoint } from "../base/progress.ts";
import { lacksEcg } from "../base/reasons.ts";
import type { Span, Update } from "../base/types.ts";
import type { ChannelInfo } from "./labels.ts";
import type { Leads } from "./leads.ts";

/** Long enough for the engine to judge it as one window. */
const EXCERPT_S = 24;
/** Where excerpts lie, as shares of the recording. The middle is first, since starts are often flat. */
const EXCERPT_PLACES = [0.5, 0.2, 0.8, 0.35, 0.65, 0, 1];
/** Where no label vouches for an ECG, this share of its beats must be alike. Bigeminy leaves half. */
const LEAST_ACCEPTED_SHARE = 0.4;
const FEWEST_BEATS = 4;

export interface Excerpt {
  beats: number[];
  /** The share of them that was neither ectopic nor noisy. */
  accepted: number;
}

/** What the engine made of one channel. */
export interface Probe {
  channel: ChannelInfo;
  /** Null where there was no clean ECG. */
  excerpts: (Excerpt | null)[];
}

export function cleanCount(probe: Probe): number {
  return probe.excerpts.filter((excerpt) => excerpt !== null).length;
}

function excerptSpans(duration: number): Span[] {
  const room = Math.max(0, duration - EXCERPT_S);
  const starts: number[] = [];
  for (const place of EXCERPT_PLACES) {
    if (starts.every((start) => Math.abs(start - place * room) >= EXCERPT_S / 3)) starts.push(place * room);
  }
  return starts.map((start) => ({ start, end: start + EXCERPT_S }));
}

function judge(updates: readonly Update[], { role }: ChannelInfo): Excerpt | null {
  const beats = updates.flatMap((update) => update.beats);
  const estimates = updates.flatMap((update) => update.estimates);
  if (beats.length < FEWEST_BEATS || estimates.some(({ reason }) => lacksEcg(reason))) return null;
  const accepted = 1 - updates.flatMap((update) => update.rejectedBeats).length / beats.length;
  return role === "ecg" || accepted >= LEAST_ACCEPTED_SHARE ? { beats, accepted } : null;
}

/**
 * Runs the engine on excerpts of each channel alone. It stops early once every channel has shown
 * `enough` clean excerpts.
 */
export async function probeChannels(leads: Leads, enough: number, checkpoint: Checkpoint): Promise<Probe[]> {
  const probes: Probe[] = leads.channels.map((channel) => ({ channel, excerpts: [] }));
  for (const span of excerptSpans(leads.duration)) {
    const blocks: Float32Array[][] = [];
    for await (const { samples } of leads.blocks(span)) blocks.push(samples);
    for (const [i, probe] of probes.entries()) {
      await checkpoint();
      const analyzer = await leads.createAnalyzer({}, [probe.channel]);
      try {
        const updates = blocks.map((block) => analyzer.push([block[i]]));
        probe.excerpts.push(judge([...updates, analyzer.finish()], probe.channel));
      } finally {
        analyzer.dispose();
      }
    }
    if (probes.every((probe) => cleanCount(probe) >= enough)) break;
  }
  return probes;
}

/** Leads of one heart mark a beat within the width of a QRS complex. A pulse wave comes later. */
const SAME_BEAT_S = 0.08;
const LEAST_SHARED_BEATS = 0.7;

/** Whether two channels, probed together, show the same beats. */
export function showSameHeart(a: Probe, b: Probe): boolean {
  let shared = 0;
  let total = 0;
  a.excerpts.forEach((excerpt, i) => {
    const [beats, others] = [excerpt?.beats, b.excerpts[i]?.beats];
    if (!beats || !others) return;
    shared += beats.filter((beat) => others.some((other) => Math.abs(other - beat) <= SAME_BEAT_S)).length;
    total += Math.max(beats.length, others.length);
  });
  return total > 0 && shared >= LEAST_SHARED_BEATS * total;
}
