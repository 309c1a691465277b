import { analyzeRecording } from "../analysis/index.ts";
import { phasesFromMarkers, readMarkers } from "../analysis/markers.ts";
import { reviewed } from "../analysis/review.ts";
import type { Result, Settings } from "../base/result-types.ts";
import type { ReferenceErrors } from "../evaluate/types.ts";
import { type BatchRow, batchRow } from "../export/index.ts";
import type { FhirOptions } from "../fhir/index.ts";
import type { FoundRecording, Recording } from "../readers/common/recording.ts";
import { describeError } from "./errors.ts";
import { type FormatName, render } from "./formats.ts";
import { limitGarbage } from "./memory.ts";
import { saveFile } from "./output-folder.ts";
import type { Restorer, Restoring } from "./restore.ts";

/** What is done to every recording of a call. */
export interface Job {
  paths: string[];
  /** From the flags. They are laid over any saved ones. */
  settings: Settings;
  restoring: Restoring;
  markerPhases: boolean;
  /** What standard output gets. */
  printed: FormatName;
  /** What the output folder gets. */
  saved: FormatName[];
  fhir: FhirOptions;
}

export interface Outcome {
  row: BatchRow;
  /** The file whose settings were used. */
  restoredFrom?: string;
  /** In the printed format, where that is not made of the row. */
  pieces?: Iterable<string>;
}

type OnProgress = (stage: string, fraction: number) => void;

export function failedOutcome(name: string, error: unknown): Outcome {
  return { row: { name, error: describeError(error) } };
}

async function withMarkerPhases(result: Result, recording: Recording): Promise<Result> {
  const phases = phasesFromMarkers(await readMarkers(recording), result.source.duration);
  if (phases.length === 0) result.warnings.push("The file has no markers that make a phase.");
  return reviewed(result, { ...result.settings, phases });
}

async function errorsOf(result: Result, recording: Recording): Promise<ReferenceErrors | undefined> {
  const { readReference, referenceErrors } = await import("../evaluate/index.ts");
  const { sampleRate, respirationChannel: channel } = result.settings;
  // A reference that cannot be read leaves its cells empty.
  const reference = await readReference(recording, { sampleRate, channel }).catch(() => undefined);
  return referenceErrors(result, reference);
}

/** Analyses one recording, and saves it under one path for each format. Never throws: a failure is an outcome too. */
export async function runJob(
  found: FoundRecording,
  paths: readonly string[],
  job: Job,
  restore: Restorer,
  onProgress?: OnProgress,
): Promise<Outcome> {
  try {
    const formats = [job.printed, ...job.saved];
    const recording = await found.open({ onProgress: (fraction) => onProgress?.("Reading", fraction) });
    const { settings, file, warnings } = await restore(recording);
    limitGarbage(recording);
    const analysed = await analyzeRecording(recording, settings, {
      series: formats.includes("series"),
      onProgress: (fraction) => onProgress?.("Analysing", fraction),
    });
    analysed.warnings.unshift(...warnings);
    const result = job.markerPhases ? await withMarkerPhases(analysed, recording) : analysed;
    const row = batchRow(
      found.name,
      result,
      formats.includes("table") ? await errorsOf(result, recording) : undefined,
    );
    for (const [i, format] of job.saved.entries())
      await saveFile(paths[i], render(format, result, row, job.fhir));
    return { row, restoredFrom: file, pieces: render(job.printed, result, row, job.fhir) };
  } catch (error) {
    return failedOutcome(found.name, error);
  }
}
