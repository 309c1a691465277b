import { once } from "node:events";
import { type MessagePort, Worker } from "node:worker_threads";
import { runInLanes } from "../study/lanes.ts";
import { asListed } from "../study/runner.ts";
import { findStudyAt } from "./inputs.ts";
import { failedOutcome, type Job, type Outcome, runJob } from "./job.ts";
import { withSavedWork } from "./restore.ts";

/** What a worker thread is started with. */
interface Shift {
  job: Job;
  names: readonly string[];
}

interface Request {
  index: number;
  /** Where to save it. */
  paths: string[];
}

/** The body of a worker thread. */
export function serveJob({ job, names }: Shift, port: MessagePort): void {
  const study = findStudyAt(job.paths).then((found) => withSavedWork(asListed(found, names), job.restoring));
  port.on("message", async ({ index, paths }: Request) => {
    const outcome = await runJob(await study, index, paths, job);
    // The other formats that a batch prints are made of the rows.
    const pieces = job.printed === "json" && outcome.pieces ? [...outcome.pieces] : undefined;
    port.postMessage({ ...outcome, pieces } satisfies Outcome);
  });
}

/** Analyses recordings on `threads` workers, each of which runs `script`. A worker that dies fails its recording. */
export function runInParallel(
  script: URL,
  shift: Shift,
  paths: readonly string[][],
  threads: number,
  onOutcome: (index: number, outcome: Outcome) => Promise<void>,
): Promise<void> {
  const crew = {
    size: threads,
    start: (): Worker => new Worker(script, { workerData: shift }),
    stop: (worker: Worker): Promise<number> => worker.terminate(),
  };
  return runInLanes([...shift.names.entries()], crew, async ([index, name], worker) => {
    worker.postMessage({ index, paths: paths[index] ?? [] } satisfies Request);
    const [outcome, isSound] = await once(worker, "message").then(
      ([reply]): [Outcome, boolean] => [reply, true],
      (error): [Outcome, boolean] => [failedOutcome(name, error), false],
    );
    await onOutcome(index, outcome);
    return isSound;
  });
}
