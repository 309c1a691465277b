import { matchBeats, measureBeats } from "./beats.ts";
import { matchBreaths, measurePauses, measureWaveform, minuteCorrelations, poolPauses } from "./breathing.ts";
import { measureNight, poolNights } from "./night.ts";
import { lazaroErrors, meanSpread, measureRates, pairRates } from "./rates.ts";
import { findDelay } from "./respiration.ts";
import { measureRunning, poolRunning } from "./running.ts";
import type { Comparison, Measures, Reference, Scorable } from "./types.ts";

/** Scores one analysis. Stretches that its settings exclude count neither for nor against it. */
export async function compareWithReference(result: Scorable, reference: Reference): Promise<Comparison> {
  const { estimates, beats, breaths, pauses, source, waveform: derived } = result;
  const { waveform, strap, apneaMinutes } = reference;
  const delay = waveform && derived ? await findDelay(waveform, derived) : null;
  const pairs = pairRates(estimates, reference);
  const excluded = result.settings?.exclude ?? [];
  const correlations = waveform && derived ? minuteCorrelations(waveform, derived) : [];
  const breathCounts = reference.breaths.slice(0, 1).flatMap((marks) =>
    breaths
      ? matchBreaths(
          breaths.map(({ time }) => time),
          marks,
          [...reference.breathArtifacts, ...excluded],
        )
      : [],
  );
  const minutes = result.night?.minutes;
  return {
    rate: measureRates(pairs, lazaroErrors(pairRates(estimates, reference, delay ?? 0))),
    beats: measureBeats(
      beats ? [matchBeats(beats, reference.beats, [...reference.beatArtifacts, ...excluded])] : [],
    ),
    breaths: measureBeats(breathCounts),
    waveform: measureWaveform(correlations),
    pauseCheck: pauses && source ? measurePauses(pauses, reference, source.duration, estimates) : null,
    running: strap ? measureRunning(estimates, strap) : null,
    night: minutes && apneaMinutes ? measureNight(minutes, apneaMinutes) : null,
    delay,
    pairs,
    correlations,
  };
}

/** The measures of several recordings together. Whatever is counted is pooled; eA and eR are averaged. */
export function poolComparisons(comparisons: readonly Comparison[]): Measures {
  const all = <Name extends keyof Measures>(name: Name): NonNullable<Measures[Name]>[] =>
    comparisons
      .map((one: Measures) => one[name])
      .filter((measures) => measures !== null && measures !== undefined);
  return {
    rate: measureRates(
      comparisons.flatMap(({ pairs }) => pairs),
      {
        eA: meanSpread(comparisons.map(({ rate }) => rate?.eA)),
        eR: meanSpread(comparisons.map(({ rate }) => rate?.eR)),
      },
    ),
    beats: measureBeats(all("beats")),
    breaths: measureBeats(all("breaths")),
    waveform: measureWaveform(comparisons.flatMap(({ correlations }) => correlations)),
    pauseCheck: poolPauses(all("pauseCheck")),
    running: poolRunning(all("running")),
    night: poolNights(all("night")),
  };
}
