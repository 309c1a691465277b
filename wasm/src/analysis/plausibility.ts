import { differences, median } from "../statistics.ts";
import { listNames } from "./channel-names.ts";
import type { Findings } from "./findings.ts";
import type { Leads } from "./leads.ts";
import { lacksEcg } from "./probe.ts";

/** The engine's range, with room for a heart that sits at its edge. */
const SLOWEST_HEART_BPM = 28;
const FASTEST_HEART_BPM = 230;
const FEWEST_BEATS = 4;

function medianHeartRate(beats: readonly number[]): number | undefined {
  if (beats.length < FEWEST_BEATS) return undefined;
  return 60 / median(differences(beats));
}

/** Warnings for findings that suggest a wrong sampling rate or a wrong channel. */
export function plausibilityWarnings(findings: Findings, leads: Leads): string[] {
  const heartRate = medianHeartRate(findings.beats);
  const rate = `${Number(leads.sampleRate.toFixed(2))} Hz`;
  if (heartRate !== undefined && (heartRate < SLOWEST_HEART_BPM || heartRate > FASTEST_HEART_BPM)) {
    return [
      `At ${rate} the heart rate would be an impossible ${Math.round(heartRate)}/min. Check the sampling rate.`,
    ];
  }
  const judged = findings.estimates.filter(({ reason }) => reason !== "excluded");
  if (judged.length > 0 && judged.every(({ reason }) => lacksEcg(reason))) {
    return [
      `No usable ECG was found in ${listNames(leads.channels)}. Check the electrodes, the channel and the sampling rate (${rate}).`,
    ];
  }
  return [];
}
