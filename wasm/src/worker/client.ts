import { EupneaError } from "../base/errors.ts";
import type { RunOptions } from "../base/progress.ts";
import { cancellation, fromFailure } from "./failure.ts";
import type { Reply, Request, TaskArguments, TaskName, TaskResult } from "./protocol.ts";

interface Call {
  resolve(value: unknown): void;
  reject(error: EupneaError): void;
  onProgress?: (fraction: number) => void;
}

/** A worker that reads and analyses files; `Tasks` says what it can do. Every call settles, however it ends. */
export class FileWorker {
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  readonly #calls = new Map<number, Call>();
  #nextId = 0;
  #endedBy?: EupneaError;

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.#receive(data);
    this.#worker.onerror = ({ message }: ErrorEvent): void =>
      this.#end(
        new EupneaError(
          "worker-failed",
          message ||
            "The background worker did not start, or stopped. Reload the page, and allow workers from 'self' " +
              "in any Content Security Policy.",
        ),
      );
  }

  /** Rejects with the code "cancelled" as soon as the signal is aborted or the worker is closed. */
  async call<Name extends TaskName>(
    task: Name,
    args: TaskArguments<Name>,
    { signal, onProgress }: RunOptions = {},
  ): Promise<TaskResult<Name>> {
    if (this.#endedBy) throw this.#endedBy;
    if (signal?.aborted) throw cancellation();
    const id = this.#nextId++;
    const cancel = (): void => {
      this.#post({ id, cancel: true });
      this.#calls.get(id)?.reject(cancellation());
    };
    signal?.addEventListener("abort", cancel);
    try {
      return (await new Promise((resolve: Call["resolve"], reject: Call["reject"]): void => {
        this.#calls.set(id, { resolve, reject, onProgress });
        this.#post({ id, task, args });
      })) as TaskResult<Name>;
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.#calls.delete(id);
    }
  }

  close(): void {
    this.#end(cancellation());
  }

  #post(request: Request): void {
    this.#worker.postMessage(request);
  }

  #receive(reply: Reply): void {
    const call = this.#calls.get(reply.id);
    if ("progress" in reply) call?.onProgress?.(reply.progress);
    else if ("error" in reply) call?.reject(fromFailure(reply.error));
    else call?.resolve(reply.value);
  }

  #end(reason: EupneaError): void {
    this.#endedBy ??= reason;
    this.#worker.terminate();
    for (const call of this.#calls.values()) call.reject(reason);
  }
}
