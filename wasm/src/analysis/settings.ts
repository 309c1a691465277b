import { EupneaError } from "../base/errors.ts";
import { wallSeconds } from "../base/format.ts";
import type { Settings } from "../base/result-types.ts";
import type { AnalyzerOptions, Span } from "../base/types.ts";
import { chosenOptions } from "./method-options.ts";

const SPAN_RULE = "A stretch starts at 0 or later, and ends after its start.";

/** The settings that change what the engine finds. The rest only change how it is summed up. */
const ENGINE_SETTINGS = [
  "channels",
  "method",
  "methodOptions",
  "sampleRate",
  "exclude",
  "beatEdits",
  "breathSource",
  "night",
  "workout",
] as const;

function isSpan(span: Span | undefined): boolean {
  return (
    !!span &&
    Number.isFinite(span.start) &&
    Number.isFinite(span.end) &&
    span.start >= 0 &&
    span.end > span.start
  );
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}

function isTime(value: unknown): boolean {
  return typeof value === "string" && /^\d{4}-\d\d-\d\dT/.test(value) && wallSeconds(value) !== undefined;
}

function listOf<T>(isItem: (item: T) => boolean): (value: unknown) => boolean {
  return (value) => Array.isArray(value) && value.every(isItem);
}

function isObject(value: unknown): boolean {
  return typeof value === "object" && !Array.isArray(value);
}

/** For the settings whose values nothing else checks: the test, and what it asks for. */
const SHAPES: { [Name in keyof Settings]: [(value: unknown) => boolean, string] } = {
  channels: [listOf(isText), "a list of names"],
  method: [isText, "a name"],
  methodOptions: [isObject, "an object"],
  exclude: [listOf(isObject), "a list of stretches"],
  phases: [listOf(isObject), "a list of named stretches"],
  beatEdits: [listOf((edit) => edit !== null && isObject(edit)), "a list of edits"],
  dismissedPauses: [listOf(isSpan), "a list of stretches"],
  night: [(value) => typeof value === "boolean", "true or false"],
  sleep: [isObject, "a stretch"],
  sleepPeriods: [listOf((span) => span !== null && isObject(span)), "a list of stretches"],
  sleepHours: [isText, "text"],
  startTime: [isTime, "a time such as 2024-03-04T10:00:00"],
  episodeLimits: [isObject, "an object"],
  workout: [(value) => typeof value === "boolean", "true or false"],
  notes: [isText, "text"],
  breathSource: [(value) => value === "derived" || value === "recorded", '"derived" or "recorded"'],
  respirationChannel: [isText, "a name"],
};

/** Settings may come from a file, or from JavaScript without types. */
export function checkSettings(settings: Settings): void {
  for (const [name, [fits, shape]] of Object.entries(SHAPES)) {
    const value = settings[name as keyof Settings];
    if (value === undefined || value === null || fits(value)) continue;
    throw new EupneaError("bad-settings", `The setting "${name}" must be ${shape}.`);
  }
  for (const span of settings.exclude ?? []) {
    if (isSpan(span)) continue;
    throw new EupneaError("bad-exclusion", `Cannot exclude ${span?.start} to ${span?.end} s. ${SPAN_RULE}`);
  }
  for (const phase of settings.phases ?? []) {
    if (isSpan(phase) && isText(phase.name) && phase.name.trim() !== "") continue;
    throw new EupneaError(
      "bad-settings",
      `The phase "${phase?.name ?? ""}" from ${phase?.start} to ${phase?.end} s cannot be used. It needs a name. ${SPAN_RULE}`,
    );
  }
}

/** Whether a change of settings needs the engine to run again, where otherwise `reviewed` is enough. */
export function needsAnalysis(before: Settings, after: Settings): boolean {
  const text = (value: unknown): string => JSON.stringify(value ?? []);
  if (after.breathSource === "recorded" && before.respirationChannel !== after.respirationChannel)
    return true;
  return ENGINE_SETTINGS.some((name) => text(before[name]) !== text(after[name]));
}

/** What the engine is told, for an analysis that starts at some time of the recording. */
export function engineOptions(
  settings: Settings,
  start = 0,
): Pick<AnalyzerOptions, "method" | "methodOptions" | "beatEdits"> {
  const edits = settings.beatEdits ?? [];
  return {
    method: settings.method,
    methodOptions: chosenOptions(settings),
    beatEdits:
      start === 0
        ? edits
        : edits.filter(({ time }) => time >= start).map((edit) => ({ ...edit, time: edit.time - start })),
  };
}

/**
 * The settings with their times multiplied, so that each stays at its sample when the sampling rate changes.
 * Phases that were typed or taken from markers are in true seconds, and keep them.
 */
export function withScaledTimes(settings: Settings, factor: number): Settings {
  const scaled = <T extends Span>(span: T): T => ({
    ...span,
    start: span.start * factor,
    end: span.end * factor,
  });
  const { exclude, phases, dismissedPauses, beatEdits, sleep, sleepPeriods } = settings;
  return {
    ...settings,
    ...(exclude && { exclude: exclude.map(scaled) }),
    ...(sleep && { sleep: scaled(sleep) }),
    ...(sleepPeriods && { sleepPeriods: sleepPeriods.map(scaled) }),
    ...(phases && { phases: phases.map((phase) => (phase.onSignal ? scaled(phase) : phase)) }),
    ...(dismissedPauses && { dismissedPauses: dismissedPauses.map(scaled) }),
    ...(beatEdits && { beatEdits: beatEdits.map((edit) => ({ ...edit, time: edit.time * factor })) }),
  };
}
