// The worker's entry: runs tasks as they are asked for, side by side, and reports on each.

import type { RunOptions } from "../base/progress.ts";
import { toFailure } from "./failure.ts";
import type { Reply, Request, TaskName } from "./protocol.ts";
import { Tasks } from "./tasks.ts";

/** Finer progress than this would only make the page draw more often. */
const PROGRESS_STEP = 0.01;

const tasks = new Tasks();
const running = new Map<number, AbortController>();

function reply(message: Reply): void {
  postMessage(message);
}

async function run(id: number, name: TaskName, args: unknown[]): Promise<void> {
  const controller = new AbortController();
  running.set(id, controller);
  let reported = 0;
  const onProgress = (progress: number): void => {
    if (Math.abs(progress - reported) < PROGRESS_STEP) return;
    reported = progress;
    reply({ id, progress });
  };
  const options: RunOptions = { signal: controller.signal, onProgress };
  try {
    reply({ id, value: await Reflect.apply(tasks[name], tasks, [options, ...args]) });
  } catch (cause) {
    reply({ id, error: toFailure(cause) });
  } finally {
    running.delete(id);
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>): void => {
  if ("cancel" in data) running.get(data.id)?.abort();
  else void run(data.id, data.task, data.args);
});
