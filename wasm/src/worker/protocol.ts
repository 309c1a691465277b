import type { RunOptions } from "../base/progress.ts";
import type { Failure } from "./failure.ts";
import type { Tasks } from "./tasks.ts";

export type TaskName = keyof Tasks;

/** What a caller gives a task. The worker puts the `RunOptions` before them. */
export type TaskArguments<Name extends TaskName> = Tasks[Name] extends (
  run: RunOptions,
  ...rest: infer Rest
) => unknown
  ? Rest
  : never;

export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export type Request = { id: number } & ({ task: TaskName; args: unknown[] } | { cancel: true });

export type Reply = { id: number } & ({ progress: number } | { value: unknown } | { error: Failure });
