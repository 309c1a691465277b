import { createCheckpoint, type RunOptions } from "../base/progress.ts";
import type { Result, Settings } from "../base/result-types.ts";
import { VERSION } from "../base/version.ts";
import { warningText } from "../base/warnings.ts";
import type { Recording } from "../readers/common/recording.ts";
import { findChannel } from "./channel-names.ts";
import { chooseChannels } from "./channels.ts";
import { type Findings, FindingsCollector } from "./findings.ts";
import { guessesAbout, intervalsToAnalyze, streamIntervals, withRejections } from "./intervals.ts";
import { Leads } from "./leads.ts";
import { withResolvedOptions } from "./method-options.ts";
import { describeNights } from "./night/describe.ts";
import { readScoredNight } from "./night/scored.ts";
import { checkPlausibility } from "./plausibility.ts";
import { reviewed } from "./review.ts";
import { checkSettings, engineOptions } from "./settings.ts";
import { withBreathRsa } from "./sinus-arrhythmia.ts";
import { describeWorkout, looksLikeWorkout } from "./workout/describe.ts";
import { readRecorded } from "./workout/recorded.ts";

export interface AnalysisOptions extends RunOptions {
  /** Keep each estimate's spectrum. A day of them takes 10 MB; if "shared", neighbours share one beyond two days. */
  spectra?: boolean | "shared";
  /** Keep the per-beat series of a paper's method. */
  series?: boolean;
}

interface Analysis {
  findings: Findings;
  source: Pick<Result["source"], "sampleRate" | "duration" | "channels">;
  warnings: string[];
  methodOptions?: Settings["methodOptions"];
}

async function analyzeEcg(
  recording: Recording,
  settings: Settings,
  options: AnalysisOptions,
): Promise<Analysis> {
  const { channels, sampleRate, warnings } = await chooseChannels(recording, settings, options);
  const leads = new Leads(recording, channels, sampleRate, settings.exclude);
  const collector = new FindingsCollector(
    leads.duration,
    settings.exclude ?? [],
    options.spectra === "shared",
  );
  const checkpoint = createCheckpoint(options);
  const whole = { start: 0, end: leads.duration };
  const methodOptions = await leads.stream(
    whole,
    {
      ...engineOptions(settings),
      spectra: Boolean(options.spectra),
      series: options.series,
      night: settings.night,
    },
    (update) => collector.add(update),
    checkpoint,
  );
  return {
    findings: await checkPlausibility(collector.findings(), leads, checkpoint),
    source: { sampleRate, duration: leads.duration, channels: channels.map((channel) => channel.name) },
    warnings,
    methodOptions,
  };
}

async function analyzeIntervals(
  intervals: Float64Array,
  settings: Settings,
  options: AnalysisOptions,
): Promise<Analysis> {
  const duration = intervals.reduce((total, interval) => total + Math.abs(interval), 0);
  const collector = new FindingsCollector(duration, settings.exclude ?? [], options.spectra === "shared");
  const checkpoint = createCheckpoint(options);
  await streamIntervals(
    intervals,
    { ...settings, spectra: Boolean(options.spectra) },
    (update) => collector.add(update),
    checkpoint,
  );
  await checkpoint(1);
  return {
    findings: collector.findings(),
    source: { sampleRate: null, duration, channels: [] },
    warnings: [],
  };
}

/** Streams a whole recording through the engine. */
export async function analyzeRecording(
  recording: Recording,
  settings: Settings = {},
  options: AnalysisOptions = {},
): Promise<Result> {
  checkSettings(settings);
  if (settings.respirationChannel) findChannel(recording, settings.respirationChannel);
  const intervals = intervalsToAnalyze(recording, settings);
  const { findings, source, warnings, methodOptions } = intervals
    ? await analyzeIntervals(intervals, withRejections(recording, intervals, settings), options)
    : await analyzeEcg(recording, settings, options);
  if (intervals) warnings.push(...guessesAbout(recording, settings));
  const method = settings.method ?? "fusion";
  const { name, format, startTime } = recording;
  const used = { ...withResolvedOptions(settings, methodOptions), method, channels: source.channels };
  const { minutes = [], ...found } = findings;
  const result: Omit<Result, "summary"> = {
    schema: 1,
    version: VERSION,
    method,
    settings: used,
    source: {
      name,
      format: intervals ? "intervals" : format,
      ...source,
      ...(startTime === undefined ? {} : { startTime }),
      ...(format === "simulated" && { simulated: true }),
    },
    ...found,
    warnings: [...new Set([...recording.warnings, ...warnings, ...findings.warnings.map(warningText)])],
  };
  const whole = reviewed(await withBreathRsa(result, recording, options), used);
  if (settings.workout ?? (!settings.night && looksLikeWorkout(whole)))
    whole.workout = describeWorkout(whole, await readRecorded(recording, source.duration));
  if (!settings.night) return whole;
  const scored = await readScoredNight(recording, source, createCheckpoint(options));
  return { ...whole, ...describeNights(whole, { minutes, scored }) };
}
