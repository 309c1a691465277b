import type { RunOptions } from "../../../wasm/src/progress.ts";
import type { Result, Settings } from "../../../wasm/src/types.ts";
import type { FileWorker } from "../../../wasm/src/worker/client.ts";
import { unpackSpectra } from "../../../wasm/src/worker/spectra.ts";
import type { RecordingInfo } from "../../../wasm/src/worker/tasks.ts";

/** A recording, and the worker that holds it open. */
export interface OpenRecording extends RecordingInfo {
  worker: FileWorker;
}

export async function analyze(
  { worker }: OpenRecording,
  settings: Settings,
  run: RunOptions,
): Promise<Result> {
  const packed = await worker.call("analyze", [settings], run);
  await worker.call("adopt", []);
  return unpackSpectra(packed);
}
