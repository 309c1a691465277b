import type { Checkpoint } from "../base/progress.ts";
import { lacksEcg } from "../base/reasons.ts";
import { differences, mean, median, shareOf, standardDeviation } from "../base/statistics.ts";
import type { Estimate, Minute } from "../base/types.ts";
import type { Warning } from "../base/warnings.ts";
import { listNames } from "./channel-names.ts";
import type { Findings } from "./findings.ts";
import type { Leads } from "./leads.ts";
import { type Excerpt, probeChannels } from "./probe.ts";
import { isUsableRate } from "./sample-rate.ts";

/** The engine's range with some room, more of it below: a trial may see only every third beat of a trigeminy. */
const SLOWEST_HEART_BPM = 24;
const FASTEST_HEART_BPM = 230;
/** With a rate that is far too low, P and T waves pass for beats, and are then rejected. */
const SUSPICIOUS_REJECTED_SHARE = 0.2;
/** With one far too high, only some beats are found, which then pass for a heart faster than this. */
const SUSPICIOUS_HEART_BPM = 105;
const FEWEST_INTERVALS = 6;
/** Enough for a median. Of more, an even sample is taken. */
const MOST_INTERVALS = 5000;
const EXCERPTS_TO_CONFIRM = 3;
/** Of the beats that must be alike and in time, for a trial to outweigh the rate that was given. */
const CONVINCING_SHARE = 0.85;
/** A scanner's spikes keep to a grid within this many samples. Even a very steady heart wanders by several. */
const MACHINE_JITTER_SAMPLES = 1;

/** A pulse outside these is a reason to doubt a sampling rate that the user gave. */
const USUAL_HEART_BPM = { low: 45, high: 120 };
/** A rate this near to the file's own is no guess of the user's. */
const SAME_RATE = 0.01;

/** A rhythm as it would be at the given sampling rate. */
interface Rhythm {
  perMinute: number;
  /** It keeps time as only a machine does. */
  isMechanical: boolean;
}

function isImpossible(heartRate: number): boolean {
  return heartRate < SLOWEST_HEART_BPM || heartRate > FASTEST_HEART_BPM;
}

/** NaN for too few beats. */
function heartRateOf(beats: readonly number[]): number {
  if (beats.length <= FEWEST_INTERVALS) return Number.NaN;
  const length = Math.min(beats.length - 1, MOST_INTERVALS);
  const intervals = Array.from({ length }, (_, i) => {
    const index = Math.floor((i * (beats.length - 1)) / length);
    return beats[index + 1] - beats[index];
  });
  return 60 / median(intervals);
}

function isConvincing(excerpt: Excerpt | null): excerpt is Excerpt {
  if (!excerpt || excerpt.accepted < CONVINCING_SHARE) return false;
  const usual = 60 / heartRateOf(excerpt.beats);
  return (
    shareOf(differences(excerpt.beats), (interval) => Math.abs(interval / usual - 1) < 0.2) >=
    CONVINCING_SHARE
  );
}

/** How far the beats stray from an even grid, in seconds. */
function jitterOf({ beats }: Excerpt): number {
  const period = mean(differences(beats));
  return standardDeviation(beats.map((beat, i) => beat - i * period));
}

/**
 * The engine cannot count the beats of an impossible heart. So it is asked again with the sampling rate
 * times each factor, and a steady heart that it then sees is scaled back. An impossible one is preferred.
 */
async function findRhythm(
  leads: Leads,
  factors: readonly number[],
  checkpoint: Checkpoint,
): Promise<Rhythm | undefined> {
  let possible: Rhythm | undefined;
  for (const factor of factors.filter((candidate) => isUsableRate(candidate * leads.sampleRate))) {
    const [{ excerpts }] = await probeChannels(
      leads.firstAt(factor * leads.sampleRate),
      EXCERPTS_TO_CONFIRM,
      checkpoint,
    );
    const convincing = excerpts.filter(isConvincing);
    if (convincing.length <= excerpts.length / 2) continue;
    const seen = median(convincing.map(({ beats }) => heartRateOf(beats)));
    const mayMissBeats = factor > 1 && seen > SUSPICIOUS_HEART_BPM;
    if (mayMissBeats) continue;
    const jitter = median(convincing.map(jitterOf)) * factor * leads.sampleRate;
    const rhythm = { perMinute: seen / factor, isMechanical: factor < 1 && jitter < MACHINE_JITTER_SAMPLES };
    if (isImpossible(rhythm.perMinute)) return rhythm;
    possible ??= rhythm;
  }
  return possible;
}

function isTyped({ channels, sampleRate }: Leads): boolean {
  return Math.abs((channels[0].sampleRate ?? 0) / sampleRate - 1) > SAME_RATE;
}

/** With the sampling rate in doubt, so is every breathing rate, however clear. */
function distrusted(estimate: Estimate): Estimate {
  const unbounded = { ...estimate, low: null, high: null };
  return estimate.reliable
    ? { ...unbounded, reliable: false, confidence: 0, reason: "few-beats" }
    : unbounded;
}

function unjudged({ start }: Minute): Minute {
  return { start, probability: null, disturbed: null, reason: "bad-signal" };
}

/** The findings, with a warning where they suggest a wrong sampling rate or a wrong channel. */
export async function checkPlausibility(
  findings: Findings,
  leads: Leads,
  checkpoint: Checkpoint,
): Promise<Findings> {
  const { beats, rejectedBeats, estimates } = findings;
  const judged = estimates.filter(({ reason }) => reason !== "excluded" && reason !== "gap");
  const lacking = shareOf(judged, ({ reason }) => lacksEcg(reason));
  const rejectsMany = rejectedBeats.length > SUSPICIOUS_REJECTED_SHARE * beats.length;
  const counted = heartRateOf(beats);
  const sawNone = lacking > 0.5 || estimates.length === 0;
  const faster = sawNone || rejectsMany ? [2, 4, 8] : [];
  const slower = sawNone ? [1 / 8, 1 / 4, 1 / 2] : counted > SUSPICIOUS_HEART_BPM ? [1 / 2] : [];
  const factors = [...faster, ...slower];
  const sawSpikes = findings.warnings.some(({ code }) => code === "spikes");
  const probed = await findRhythm(leads, factors, checkpoint);
  const own = lacking < 1 ? { perMinute: counted, isMechanical: false } : undefined;
  const impossible = [probed, own].find((rhythm) => rhythm && isImpossible(rhythm.perMinute));

  const { periodicBreathing: _, minutes, ...undoubted } = findings;
  // At too high a rate, QRS complexes are narrow enough to pass for a pacemaker's spikes.
  const others = findings.warnings.filter(({ code }) => code !== "spikes" || !probed || probed.isMechanical);
  const warned = (warning: Warning): Findings => ({
    ...undoubted,
    minutes: minutes?.map(unjudged),
    estimates: estimates.map(distrusted),
    warnings: [warning, ...others],
  });
  const { sampleRate } = leads;
  const channels = listNames(leads.channels);
  if (impossible?.isMechanical && sawNone) {
    return warned({ code: "steady-spikes", perSecond: impossible.perMinute / 60, channels });
  }
  if (impossible && !(impossible.isMechanical && sawSpikes)) {
    return warned({ code: "impossible-heart-rate", sampleRate, perMinute: impossible.perMinute });
  }
  if (isTyped(leads) && lacking > 0.5) {
    const doubt: Warning = { code: "typed-rate-fails", sampleRate, channels, perMinute: probed?.perMinute };
    return { ...(lacking < 1 ? findings : warned(doubt)), warnings: [doubt, ...others] };
  }
  if (isTyped(leads) && (counted < USUAL_HEART_BPM.low || counted > USUAL_HEART_BPM.high)) {
    return {
      ...findings,
      warnings: [{ code: "typed-rate-pulse", sampleRate, perMinute: counted }, ...findings.warnings],
    };
  }
  if (lacking < 1) return findings;
  return warned({ code: "no-ecg", channels, doubtedRate: sawSpikes ? undefined : sampleRate });
}
