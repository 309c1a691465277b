import type { Checkpoint } from "../progress.ts";
import { differences, median, shareOf } from "../statistics.ts";
import { listNames } from "./channel-names.ts";
import type { Findings } from "./findings.ts";
import type { Leads } from "./leads.ts";
import { cleanCount, lacksEcg, probeChannels } from "./probe.ts";
import { isUsableRate } from "./sample-rate.ts";

/** The engine's range, with room for a heart that sits at its edge. */
const SLOWEST_HEART_BPM = 28;
const FASTEST_HEART_BPM = 230;
/** With a rate that is far too low, P and T waves pass for beats, and are then rejected. */
const SUSPICIOUS_REJECTED_SHARE = 0.2;
/** A sound ECG that is sped up shows only some of its beats, which then pass for a heart faster than this. */
const FASTEST_TRIAL_BPM = 130;
const FEWEST_BEATS = 8;
const EXCERPTS_TO_CONFIRM = 3;

function isImpossible(heartRate: number): boolean {
  return heartRate < SLOWEST_HEART_BPM || heartRate > FASTEST_HEART_BPM;
}

function heartRateOf(stretches: readonly number[][]): number {
  const intervals = stretches.flatMap(differences);
  return intervals.length < FEWEST_BEATS ? Number.NaN : 60 / median(intervals);
}

/**
 * The engine cannot count the beats of an impossible heart. So it is asked again with other sampling
 * rates, and the heart that it sees at one of those is scaled back.
 */
async function findImpossibleRate(
  leads: Leads,
  factors: readonly number[],
  checkpoint: Checkpoint,
): Promise<number | undefined> {
  for (const factor of factors.filter((candidate) => isUsableRate(candidate * leads.sampleRate))) {
    const [probe] = await probeChannels(
      leads.firstAt(factor * leads.sampleRate),
      EXCERPTS_TO_CONFIRM,
      checkpoint,
    );
    if (cleanCount(probe) <= probe.excerpts.length / 2) continue;
    const seen = heartRateOf(probe.excerpts.map((beats) => beats ?? []));
    if (seen <= FASTEST_TRIAL_BPM && isImpossible(seen / factor)) return seen / factor;
  }
  return undefined;
}

/** Warnings for findings that suggest a wrong sampling rate or a wrong channel. */
export async function plausibilityWarnings(
  findings: Findings,
  leads: Leads,
  checkpoint: Checkpoint,
): Promise<string[]> {
  const { beats, rejectedBeats, estimates } = findings;
  const judged = estimates.filter(({ reason }) => reason !== "excluded" && reason !== "gap");
  const lacking = shareOf(judged, ({ reason }) => lacksEcg(reason));
  const rejectsMany = rejectedBeats.length > SUSPICIOUS_REJECTED_SHARE * beats.length;
  const counted = heartRateOf([beats]);
  // Slowed down, even a sound ECG shows too many beats, so that is tried only where none was seen.
  const sawNone = lacking > 0.5 || (estimates.length === 0 && rejectsMany);
  const factors = [...(sawNone || rejectsMany ? [8, 4, 2] : []), ...(sawNone ? [1 / 2, 1 / 4, 1 / 8] : [])];
  const impossible =
    (await findImpossibleRate(leads, factors, checkpoint)) ??
    (isImpossible(counted) && lacking < 1 ? counted : undefined);

  const rate = `${Number(leads.sampleRate.toFixed(2))} Hz`;
  if (impossible !== undefined) {
    return [
      `At ${rate} the heart rate would be an impossible ${Math.round(impossible)}/min. Check the sampling rate.`,
    ];
  }
  if (lacking < 1) return [];
  return [
    `No usable ECG was found in ${listNames(leads.channels)}. Check the electrodes, the channel and the sampling rate (${rate}).`,
  ];
}
