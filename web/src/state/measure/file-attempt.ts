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
import { type Candidate, mayMissNewer, newestOf } from "./newest.ts";
import type { Outcome } from "./outcome.ts";

const OLD_AFTER_MS = 24 * 3600 * 1000;

/** A phone exports every ECG that its watch ever took, beside files that hold none. */
async function choose(
  worker: FileWorker,
  names: readonly string[],
): Promise<{ index: number; mayMissNewer: boolean }> {
  if (names.length === 1) return { index: 0, mayMissNewer: false };
  const candidates: Candidate[] = names.map((name: string): Candidate => ({ name }));
  const usable: Candidate[] = [];
  let failure: unknown;
  for (const [index, candidate] of candidates.entries()) {
    try {
      candidate.time = (await worker.call("open", [index])).startTime;
      usable.push(candidate);
    } catch (error) {
      if (isCancellation(error)) throw error;
      failure = error;
    }
  }
  if (usable.length === 0) throw failure;
  const chosen = usable.length === 1 ? usable[0] : newestOf(usable);
  if (chosen) return { index: candidates.indexOf(chosen), mayMissNewer: mayMissNewer(chosen, candidates) };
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
    const { index, mayMissNewer } = await choose(worker, await worker.call("find", [files]));
    const recording = await worker.call("open", [index]);
    const result = await analyze(
      { ...recording, worker },
      { ...settings, method: undefined, methodOptions: undefined },
      {},
    );
    const { duration, format, startTime, simulated = false } = result.source;
    const { rough, ...verdict } =
      conclude(result.estimates, timeLimit, duration) ?? noAnswer("too-short", duration);
    const old = startTime !== undefined && Date.now() - Date.parse(startTime) > OLD_AFTER_MS;
    const remarks = { rough, format, old, mayMissNewer };
    return {
      result,
      outcome: { ...verdict, device: "file", simulated, startTime: withOffset(startTime), remarks },
    };
  } finally {
    worker.close();
  }
}
