import type { Phase, Result, Settings } from "../base/result-types.ts";
import { overlap } from "../base/spans.ts";
import type { Span } from "../base/types.ts";
import { describeNight } from "./night/describe.ts";
import { checkSettings } from "./settings.ts";
import { summarizeSpan } from "./summaries/phases.ts";

/** A protocol's times are seldom exact. */
const OVERRUN_S = 1;
const OVERRUN = /^The phase ".*" (ends|starts) after the recording's end/s;

/** A pause may move a little when beats are corrected, or in another version. */
function isDismissed(pause: Span, dismissed: readonly Span[]): boolean {
  return dismissed.some((span) => overlap(pause, span) >= (pause.end - pause.start) / 2);
}

function overruns(phases: readonly Phase[], duration: number): string[] {
  return phases
    .filter(({ end }) => end > duration + OVERRUN_S)
    .map(
      ({ name, start }) =>
        `The phase "${name}" ${start < duration ? "ends" : "starts"} after the recording's end, at ${Math.round(duration)} s.`,
    );
}

/**
 * The result under other phases, dismissed pauses, sleep period, notes or respiration channel, summed up anew.
 * It shares its long lists with the given one. See `needsAnalysis` for the other settings.
 */
export function reviewed(result: Omit<Result, "summary">, settings: Settings): Result {
  checkSettings(settings);
  const { schema, version, method, source, phases: _, dismissedPauses = [], ...findings } = result;
  const all = [...result.pauses, ...dismissedPauses].sort((a, b) => a.start - b.start);
  const dismissed = all.filter((pause) => isDismissed(pause, settings.dismissedPauses ?? []));
  const found = { ...findings, settings, pauses: all.filter((pause) => !dismissed.includes(pause)) };
  const summary = summarizeSpan(found, { start: 0, end: Number.POSITIVE_INFINITY });
  const phases = (settings.phases ?? []).map(({ name, start, end }) => ({
    name,
    start,
    end,
    summary: summarizeSpan(found, { start, end }),
  }));
  const head = { schema, version, method, settings, source, summary, ...(phases.length > 0 && { phases }) };
  return {
    ...head,
    ...found,
    summary,
    ...(dismissed.length > 0 && { dismissedPauses: dismissed }),
    ...(result.night && { night: describeNight({ ...found, source }, result.night) }),
    warnings: [
      ...result.warnings.filter((text) => !OVERRUN.test(text)),
      ...overruns(phases, source.duration),
    ],
  };
}
