import instantiate from "#glue";
import { EupneaError } from "../base/errors.ts";
import type { MethodInfo, Preview } from "../base/types.ts";
import type { RawOutput } from "./update.ts";

/** What a binding returns when its work is wrapped in `guarded`; see wasm/bindings/marshal.hpp. */
export type Guarded<T> = T | { errorCode: string; message: string };

/** An object in the engine's memory, which lives until it is deleted. */
export interface Handle {
  delete(): void;
}

export interface RawAnalyzer extends Handle {
  start(options: object): Guarded<undefined>;
  push(leads: readonly Float32Array[]): Guarded<RawOutput>;
  finish(): Guarded<RawOutput>;
  preview(): Guarded<Preview>;
  options(): Record<string, string>;
}

export interface RawIntervalAnalyzer extends Handle {
  start(options: object): Guarded<undefined>;
  push(intervals: Float64Array): Guarded<RawOutput>;
  skip(seconds: number): Guarded<RawOutput>;
  preview(): Guarded<Preview>;
  finish(): Guarded<RawOutput>;
}

export interface RawSimulator extends Handle {
  start(options: object): Guarded<undefined>;
  next(samples: number): Guarded<{ leads: Float32Array[]; breathing: Float32Array; truth: RawOutput }>;
}

/** What wasm/bindings exposes. */
export interface Engine {
  Analyzer: new () => RawAnalyzer;
  IntervalAnalyzer: new () => RawIntervalAnalyzer;
  Simulator: new () => RawSimulator;
  listMethods(): MethodInfo[];
  /** In bytes. `reserved` is the whole WebAssembly memory, which never shrinks. */
  memoryUse(): { reserved: number; allocated: number };
}

/** Longer input crosses in blocks of this many values, so that the engine's memory stays small. */
export const BLOCK_LENGTH = 16384;

let loading: Promise<Engine> | undefined;
let loaded: Engine | undefined;

/** The one engine of this thread. After a failure, the next call tries again. */
export function loadEngine(): Promise<Engine> {
  loading ??= start().catch((cause: unknown) => {
    loading = undefined;
    throw new EupneaError(
      "engine-unavailable",
      `The engine did not load (${cause instanceof Error ? cause.message : cause}). It needs its .wasm file, ` +
        "WebAssembly with SIMD, and 'wasm-unsafe-eval' in any Content Security Policy.",
      { cause },
    );
  });
  return loading;
}

/** For work that follows an analysis in the same thread, or else `loadEngine`. */
export function loadedEngine(): Engine {
  if (!loaded) throw new Error("the engine is not loaded in this thread");
  return loaded;
}

/** Returns a binding's value, or throws its error. */
export function unwrap<T>(result: Guarded<T>): T {
  if (typeof result === "object" && result !== null && "errorCode" in result) {
    throw new EupneaError(result.errorCode, result.message);
  }
  return result;
}

async function start(): Promise<Engine> {
  const wasmBinary = await readBytes(new URL("../../../build/wasm/engine.wasm", import.meta.url));
  loaded = (await instantiate({ wasmBinary })) as Engine;
  return loaded;
}

async function readBytes(url: URL): Promise<Uint8Array> {
  // Unlike an import, `getBuiltinModule` does not trouble bundlers for the browser.
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (fs && url.protocol === "file:") return fs.readFileSync(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}
