import {
  conclude,
  EupneaError,
  FileWorker,
  isCancellation,
  type NamedFile,
  noAnswer,
  type Result,
  type Settings,
} from "../../../../wasm/src/page.ts";
import { isoTime, startAt } from "../../storage/format.ts";
import { analyze } from "../files/open-recording.ts";
import type { Outcome } from "./live-attempt.ts";

/** A phone exports every ECG that its watch ever took, beside files that hold none. */
async function newestOf(worker: FileWorker, count: number): Promise<number> {
  if (count === 1) return 0;
  const usable: { index: number; time: number }[] = [];
  let failure: unknown;
  for (let index = 0; index < count; index++) {
    try {
      const { startTime = "" } = await worker.call("open", [index]);
      usable.push({ index, time: Date.parse(startTime) });
    } catch (error) {
      if (isCancellation(error)) throw error;
      failure = error;
    }
  }
  if (usable.length === 0) throw failure;
  const dated = usable.filter(({ time }) => !Number.isNaN(time)).sort((a, b) => b.time - a.time);
  if (dated.length > 0 || usable.length === 1) return (dated[0] ?? usable[0]).index;
  throw new EupneaError(
    "many-recordings",
    `The files hold ${usable.length} recordings without a date. Give one.`,
  );
}

/** A file's time without an offset is that of the patient's own clock. */
function withOffset(time: string | undefined): string | null {
  if (time === undefined) return null;
  return /(Z|[+-]\d\d:\d\d)$/.test(time) ? time : isoTime(startAt(new Date(time)));
}

/** Measures a recording from its start, as if it were live, and by the default method. */
export async function measureFiles(
  files: readonly NamedFile[],
  settings: Settings,
  timeLimit: number,
  signal: AbortSignal,
): Promise<{ outcome: Outcome; result: Result }> {
  signal.throwIfAborted();
  const worker = new FileWorker();
  signal.addEventListener("abort", () => worker.close());
  try {
    const names = await worker.call("find", [files]);
    const recording = await worker.call("open", [await newestOf(worker, names.length)]);
    const result = await analyze(
      { ...recording, worker },
      { ...settings, method: undefined, methodOptions: undefined },
      {},
    );
    const { duration, startTime, simulated = false } = result.source;
    const conclusion = conclude(result.estimates, timeLimit, duration) ?? noAnswer("too-short", duration);
    return {
      result,
      outcome: { ...conclusion, device: "file", simulated, startTime: withOffset(startTime) },
    };
  } finally {
    worker.close();
  }
}
