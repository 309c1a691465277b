import type { Result } from "../base/result-types.ts";
import { matchBeats, measureBeats } from "./beats.ts";
import { matchBreaths, measurePauses, measureWaveform, minuteCorrelations, poolPauses } from "./breathing.ts";
import { measureNight, poolNights } from "./night.ts";
import { lazaroErrors, meanSpread, measureRates, pairRates } from "./rates.ts";
import { findDelay } from "./respiration.ts";
import { measureRunning, poolRunning } from "./running.ts";
import type { Comparison, Measures, Reference } from "./types.ts";

/** Scores one analysis. Stretches that its settings exclude count neither for nor against it. */
export async function compareWithReference(
  result: Pick<Result, "estimates" | "beats" | "waveform"> & Partial<Result>,
  reference: Reference,
): Promise<Comparison> {
  const { estimates, breaths, pauses, source } = result;
  const { waveform, strap, apneaMinutes } = reference;
  const delay = waveform ? await findDelay(waveform, result.waveform) : null;
  const pairs = pairRates(estimates, reference);
  const excluded = result.settings?.exclude ?? [];
  const correlations = waveform ? minuteCorrelations(waveform, result.waveform) : [];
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
    beats: measureBeats([
      matchBeats(result.beats, reference.beats, [...reference.beatArtifacts, ...excluded]),
    ]),
    breaths: measureBeats(breathCounts),
    waveform: measureWaveform(correlations),
    pauseCheck: pauses && source ? measurePauses(pauses, reference, source.duration) : null,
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
