import type { Measures, Phase, Result, Settings } from "../base/result-types.ts";
import { holdsAny, overlap } from "../base/spans.ts";
import type { Span } from "../base/types.ts";
import { type Warning, warningText } from "../base/warnings.ts";
import { isNotablyIrregular } from "../engine/variability.ts";
import { describeNights } from "./night/describe.ts";
import { checkSettings } from "./settings.ts";
import { findEpisodes } from "./summaries/episodes.ts";
import { summarizeSpans } from "./summaries/phases.ts";
import { describeWorkout } from "./workout/describe.ts";

/** A protocol's times are seldom exact. */
const OVERRUN_S = 1;

/** A pause may move a little when beats are corrected, or in another version. */
function isDismissed(pause: Span, dismissed: readonly Span[]): boolean {
  return dismissed.some((span) => overlap(pause, span) >= (pause.end - pause.start) / 2);
}

/** What there is to say of some phases. They go when the phases do. */
function phaseWarnings({ source, estimates }: Omit<Result, "summary">, phases: readonly Phase[]): string[] {
  const { duration } = source;
  const overruns = (phase: Phase): boolean => phase.end > duration + OVERRUN_S;
  const warnings = phases
    .filter(overruns)
    .map(({ name, start }): Warning => ({ code: "phase-overrun", name, start, duration }));
  const short = phases.filter((phase) => !overruns(phase) && !holdsAny(phase, estimates));
  const [first] = estimates;
  if (first && short.length > 0) {
    const names = [...new Set(short.map(({ name }) => name))];
    warnings.push({ code: "short-phases", names, window: first.end - first.start });
  }
  return warnings.map(warningText);
}

function rhythmWarnings({ irregularShare: share }: Measures): string[] {
  return share !== null && isNotablyIrregular(share) ? [warningText({ code: "irregular-beats", share })] : [];
}

/**
 * The result under other phases, dismissed pauses, sleep period, notes or respiration channel, summed up anew.
 * It shares its long lists with the given one. See `needsAnalysis` for the other settings. The engine must
 * be loaded in this thread.
 */
export function reviewed(result: Omit<Result, "summary">, settings: Settings): Result {
  checkSettings(settings);
  const { schema, version, method, source, phases: _, dismissedPauses = [], ...findings } = result;
  const all = [...result.pauses, ...dismissedPauses].sort((a, b) => a.start - b.start);
  const dismissed = all.filter((pause) => isDismissed(pause, settings.dismissedPauses ?? []));
  const found = { ...findings, settings, pauses: all.filter((pause) => !dismissed.includes(pause)) };
  const named = (settings.phases ?? []).map(({ name, start, end }): Phase => ({ name, start, end }));
  const [summary, ...summaries] = summarizeSpans({ ...found, source }, [
    { start: 0, end: Number.POSITIVE_INFINITY },
    ...named,
  ]);
  const phases = named.map((phase, i) => ({ ...phase, summary: summaries[i] }));
  const rhythm = rhythmWarnings(summary);
  const outdated = new Set([...rhythm, ...phaseWarnings(result, result.phases ?? [])]);
  const head = { schema, version, method, settings, source, summary, ...(phases.length > 0 && { phases }) };
  return {
    ...head,
    ...found,
    summary,
    ...(dismissed.length > 0 && { dismissedPauses: dismissed }),
    episodes: findEpisodes(found),
    ...(result.night && describeNights({ ...found, source }, result.night)),
    ...(result.workout && { workout: describeWorkout({ ...found, source }, result.workout.recorded) }),
    warnings: [
      ...result.warnings.filter((text) => !outdated.has(text)),
      ...rhythm,
      ...phaseWarnings(result, phases),
    ],
  };
}
