import { analyzeRecording } from "../../analysis/index.ts";
import { EupneaError } from "../../base/errors.ts";
import type { Settings } from "../../base/result-types.ts";
import { totalsOf } from "../../base/statistics.ts";
import {
  type Comparison,
  compareWithReference,
  type LabelFile,
  type Measures,
  poolComparisons,
  type Reference,
  readReference,
  type Scorable,
} from "../../evaluate/index.ts";
import { analyzeAsIntervals } from "../../evaluate/intervals.ts";
import type { FoundRecording } from "../../readers/common/recording.ts";
import { describeError, type Failure } from "../errors.ts";
import { findLabelFiles, findSampleRate } from "./companions.ts";

const METHOD_DOES_NOT_FIT = ["missing-leads", "needs-ecg"];

/** What is done to every recording of a call. */
export interface Task {
  methods: readonly string[];
  settings: Settings;
  /** Every usable lead, even where the labels name one. */
  allLeads: boolean;
  /** Score the method on the recording's beat intervals alone. */
  intervals: boolean;
  respirationChannel?: string;
  /** These come before any found beside the recording. */
  labelFiles: readonly LabelFile[];
}

export interface Scored extends Comparison {
  name: string;
  method: string;
  channels: string[];
  duration: number;
  pauses: number;
  reference: { breaths: string | null; beats: string | null };
  warnings: string[];
}

export interface Unscored {
  name: string;
  /** Absent if no method could run. */
  method?: string;
  error: Failure;
}

export interface MethodTotal extends Measures {
  method: string;
  recordings: number;
  duration: number;
  pauses: number;
}

export async function score(
  name: string,
  result: Scorable & Required<Pick<Scorable, "source">> & { method: string },
  reference: Reference,
): Promise<Scored> {
  return {
    name,
    method: result.method,
    channels: result.source.channels ?? [],
    duration: result.source.duration,
    pauses: result.pauses?.length ?? 0,
    reference: { breaths: reference.breathSource ?? null, beats: reference.beatSource ?? null },
    warnings: result.warnings ?? [],
    ...(await compareWithReference(result, reference)),
  };
}

/** Scores each of the task's methods on one recording. Never throws: a failure is an outcome too. */
export async function evaluateRecording(found: FoundRecording, task: Task): Promise<(Scored | Unscored)[]> {
  const { name } = found;
  const outcomes: (Scored | Unscored)[] = [];
  try {
    const recording = await found.open();
    const sampleRate = task.settings.sampleRate ?? (await findSampleRate(name));
    const files = [...task.labelFiles, ...(await findLabelFiles(name))];
    const reference = await readReference(recording, { channel: task.respirationChannel, files, sampleRate });
    if (!reference) {
      throw new EupneaError(
        "no-reference",
        `${name} has no respiration channel, breath marks or beat labels. Name them with --reference or --beats.`,
      );
    }
    const channels =
      task.settings.channels ?? (reference.lead && !task.allLeads ? [reference.lead] : undefined);
    for (const method of task.methods) {
      try {
        const settings = { ...task.settings, method, ...(reference.apneaMinutes && { night: true }) };
        const first = await analyzeRecording(recording, { ...settings, channels, sampleRate });
        const { night, sleep, exclude } = settings;
        const result = task.intervals
          ? await analyzeAsIntervals(first, { method, night, sleep, exclude })
          : first;
        outcomes.push(await score(name, { ...result, method }, reference));
      } catch (error) {
        if (!(error instanceof EupneaError && METHOD_DOES_NOT_FIT.includes(error.code))) throw error;
        outcomes.push({ name, method, error: describeError(error) });
      }
    }
  } catch (error) {
    outcomes.push({ name, error: describeError(error) });
  }
  return outcomes;
}

/** A total for each method that scored any recording. */
export function methodTotals(scored: readonly Scored[], methods: readonly string[]): MethodTotal[] {
  return methods.flatMap((method) => {
    const own = scored.filter((one) => one.method === method);
    if (own.length === 0) return [];
    return [
      {
        method,
        recordings: own.length,
        ...totalsOf(own, ["duration", "pauses"]),
        ...poolComparisons(own),
      },
    ];
  });
}
