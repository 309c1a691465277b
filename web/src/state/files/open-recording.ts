import type { RunOptions } from "../../../../wasm/src/base/progress.ts";
import type { Result, Settings } from "../../../../wasm/src/base/result-types.ts";
import type { FileWorker } from "../../../../wasm/src/worker/client.ts";
import { assemble } from "../../../../wasm/src/worker/portions.ts";
import type { RecordingInfo } from "../../../../wasm/src/worker/tasks.ts";

/** A recording, and the worker that holds it open. */
export interface OpenRecording extends RecordingInfo {
  worker: FileWorker;
}

/** What was saved of a recording outranks the settings that it was opened with. */
export function firstSettings({ saved }: RecordingInfo, given: Settings): Settings {
  return saved?.settings ?? given;
}

/** In seconds, as far as the file tells before it is analysed. */
export function statedDuration({ channels, markers }: RecordingInfo): number {
  const lengths = channels.map(({ length, sampleRate }): number => (sampleRate ? length / sampleRate : 0));
  return Math.max(0, ...lengths) || (markers.at(-1)?.time ?? 0);
}

export async function analyze(
  { worker }: OpenRecording,
  settings: Settings,
  run: RunOptions,
): Promise<Result> {
  const head = await worker.call("analyze", [settings], run);
  const result = await assemble(head, (index: number) => worker.call("portion", [index], run));
  await worker.call("adopt", []);
  return result;
}
