import { once } from "node:events";
import { type MessagePort, Worker } from "node:worker_threads";
import { EupneaError } from "../base/errors.ts";
import type { FoundRecording } from "../readers/common/recording.ts";
import { findStudyAt } from "./inputs.ts";
import { failedOutcome, type Job, type Outcome, runJob } from "./job.ts";
import { createRestorer } from "./restore.ts";

/** Which recording a worker is to analyse. An open file cannot be sent, so it looks for it again. */
interface Request {
  index: number;
  name: string;
  /** Where to save it. */
  paths: string[];
}

/** The body of a worker thread. */
export function serveJob(job: Job, port: MessagePort): void {
  const prepared = findStudyAt(job.paths).then(async (study) => ({
    all: study.recordings,
    restore: await createRestorer(study, job.restoring, job.settings),
  }));
  port.on("message", async ({ index, name, paths }: Request) => {
    const { all, restore } = await prepared;
    const found = all[index]?.name === name ? all[index] : all.find((other) => other.name === name);
    const gone = new EupneaError("no-recording", "The recording was moved during the run. Run it again.");
    const outcome = found ? await runJob(found, paths, job, restore) : failedOutcome(name, gone);
    // The other formats that a batch prints are made of the rows.
    const pieces = job.printed === "json" && outcome.pieces ? [...outcome.pieces] : undefined;
    port.postMessage({ ...outcome, pieces } satisfies Outcome);
  });
}

/**
 * Analyses recordings on `threads` workers, each of which runs `script` with the job as its data.
 * A worker that dies fails its recording, and is replaced.
 */
export async function runInParallel(
  script: URL,
  inputs: readonly FoundRecording[],
  paths: readonly string[][],
  job: Job,
  threads: number,
  onOutcome: (index: number, outcome: Outcome) => Promise<void>,
): Promise<void> {
  // The lanes share one iterator, so each takes the next recording as soon as it is free.
  const queue = inputs.entries();
  const lane = async (): Promise<void> => {
    let worker: Worker | undefined;
    try {
      for (const [index, { name }] of queue) {
        worker ??= new Worker(script, { workerData: job });
        worker.postMessage({ index, name, paths: paths[index] ?? [] } satisfies Request);
        let outcome: Outcome;
        try {
          [outcome] = await once(worker, "message");
        } catch (error) {
          outcome = failedOutcome(name, error);
          worker = undefined;
        }
        await onOutcome(index, outcome);
      }
    } finally {
      await worker?.terminate();
    }
  };
  await Promise.all(Array.from({ length: Math.min(threads, inputs.length) }, lane));
}
