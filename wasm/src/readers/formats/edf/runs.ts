import { createCheckpoint } from "../../../base/progress.ts";
import { warnOnce } from "../../common/problems.ts";
import type { OpenOptions } from "../../common/recording.ts";
import type { AnnotationLists } from "./annotations.ts";
import type { Header } from "./header.ts";

/** Records that follow each other without a gap. */
export interface Run {
  firstRecord: number;
  records: number;
  /** In seconds from the first sample. */
  start: number;
}

/** Writers round their onsets, so a smaller step is no gap. */
const ONSET_TOLERANCE_S = 0.005;
const PROGRESS_RECORDS = 4096;

/** Lays a file's records out in time. `origin` is the onset of the first. */
export async function findRuns(
  name: string,
  { continuity, recordDuration }: Header,
  lists: AnnotationLists,
  records: number,
  warnings: string[],
  options: OpenOptions,
): Promise<{ origin: number; runs: Run[] }> {
  const origin = (await lists.onset(0)) || 0;
  // The last onset shows up a file with gaps that calls itself continuous.
  const endsLate = (await lists.onset(records - 1)) - origin > records * recordDuration + ONSET_TOLERANCE_S;
  if (continuity !== "D" && !endsLate) return { origin, runs: [{ firstRecord: 0, records, start: 0 }] };
  if (continuity !== "D")
    warnings.push(`${name} calls itself continuous, but its records have gaps. They were kept.`);

  const checkpoint = createCheckpoint(options);
  let run: Run = { firstRecord: 0, records: 1, start: 0 };
  const runs = [run];
  for (let record = 1; record < records; record++) {
    if (record % PROGRESS_RECORDS === 0) await checkpoint(record / records);
    const start = (await lists.onset(record)) - origin;
    const gap = start - (run.start + run.records * recordDuration);
    if (gap > ONSET_TOLERANCE_S) {
      run = { firstRecord: record, records: 0, start };
      runs.push(run);
    } else if (!(gap >= -ONSET_TOLERANCE_S)) {
      warnOnce(
        warnings,
        `In ${name}, some records have no start time, or overlap. Each was put after the one before.`,
      );
    }
    run.records++;
  }
  return { origin, runs };
}
