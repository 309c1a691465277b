import { withNightsIfLong } from "../analysis/days/settings.ts";
import { phasesFromMarkers, readMarkers } from "../analysis/markers.ts";
import { reviewed } from "../analysis/review.ts";
import type { Result, Settings } from "../base/result-types.ts";
import { type BatchRow, batchRow } from "../export/index.ts";
import type { FhirOptions } from "../fhir/index.ts";
import type { Recording } from "../readers/common/recording.ts";
import { StudyRecording } from "../study/runner.ts";
import type { Study } from "../study/study.ts";
import { checkReplaceable } from "./earlier-results.ts";
import { describeError } from "./errors.ts";
import { type FormatName, render } from "./formats.ts";
import { limitGarbage } from "./memory.ts";
import { saveFile } from "./output-folder.ts";
import { type Restoring, settingsFor } from "./restore.ts";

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

/** Analyses one recording, and saves it under one path for each format. Never throws: a failure is an outcome too. */
export async function runJob(
  study: Study,
  index: number,
  paths: readonly string[],
  job: Job,
  onProgress?: OnProgress,
): Promise<Outcome> {
  const { name } = study.recordings[index];
  try {
    const formats = [job.printed, ...job.saved];
    const opened = await StudyRecording.open(study, index, {
      onProgress: (fraction) => onProgress?.("Reading", fraction),
    });
    const { recording, restored } = opened;
    const chosen = settingsFor(opened, job.restoring, job.settings);
    const isByDay = formats.includes("days") || formats.includes("report");
    const settings = isByDay ? withNightsIfLong(recording, chosen) : chosen;
    const resultPath = paths[job.saved.indexOf("json")];
    if (resultPath) await checkReplaceable(resultPath, recording, settings, restored.refused ?? []);
    limitGarbage(recording);
    const analysed = await opened.analyze(settings, {
      series: formats.includes("series"),
      onProgress: (fraction) => onProgress?.("Analysing", fraction),
    });
    const result = job.markerPhases ? await withMarkerPhases(analysed, recording) : analysed;
    const row = batchRow(name, result, formats.includes("table") ? await opened.errors(result) : undefined);
    for (const [i, format] of job.saved.entries())
      await saveFile(paths[i], render(format, result, row, job.fhir));
    return { row, restoredFrom: restored.saved?.file, pieces: render(job.printed, result, row, job.fhir) };
  } catch (error) {
    return failedOutcome(name, error);
  }
}
