import {
  type AnalyzerOptions,
  EupneaError,
  type MethodInfo,
  type Preview,
  type Update,
} from "../../../../wasm/src/page.ts";
import { Fault } from "../../devices/fault.ts";
import type { Piece } from "../../devices/stream.ts";
import { deferred } from "../../devices/waiting.ts";
import type { EngineReply, EngineRequest } from "./engine-worker.ts";

export interface EngineSink {
  started?(method: MethodInfo): void;
  update(update: Update): void;
  /** Without it, the engine makes none. */
  preview?(preview: Preview): void;
  failed(error: EupneaError | Fault): void;
}

/** The engine for one recording, in a worker of its own. */
export class EngineLink {
  readonly #worker = new Worker(new URL("./engine-worker.ts", import.meta.url), { type: "module" });
  readonly #done = deferred();

  /** Null options stand for beat intervals. */
  constructor(options: AnalyzerOptions | null, sink: EngineSink) {
    const fail = (error: EupneaError | Fault): void => {
      this.#done.resolve();
      sink.failed(error);
    };
    this.#worker.onerror = (event): void => fail(new Fault("engine-failed", event.message));
    this.#worker.onmessage = ({ data }: MessageEvent<EngineReply>): void => {
      if (data.type === "update") sink.update(data.update);
      else if (data.type === "preview") sink.preview?.(data.preview);
      else if (data.type === "started") sink.started?.(data.method);
      else if (data.type === "finished") this.#done.resolve();
      else
        fail(data.code ? new EupneaError(data.code, data.message) : new Fault("engine-failed", data.message));
    };
    this.#send({ type: "start", options, previews: sink.preview !== undefined });
  }

  push(piece: Piece): void {
    this.#send({ type: "piece", piece });
  }

  /** Waits for the last results, and frees the worker. */
  async finish(): Promise<void> {
    this.#send({ type: "finish" });
    await this.#done.promise;
    this.#worker.terminate();
  }

  /** Frees the worker, and drops the results that it has yet to give. */
  abandon(): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }

  #send(request: EngineRequest): void {
    this.#worker.postMessage(request);
  }
}
