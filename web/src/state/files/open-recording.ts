import {
  assemble,
  type FileWorker,
  type RecordingInfo,
  type Result,
  type RunOptions,
  type Settings,
} from "../../../../wasm/src/page.ts";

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
