import {
  type AnalyzerOptions,
  createAnalyzer,
  createIntervalAnalyzer,
  EupneaError,
  listMethods,
  type MethodInfo,
  type Preview,
  type Update,
} from "../../../../wasm/src/page.ts";
import { errorText } from "../../devices/fault.ts";
import { endOf, INTERVAL_STREAM, type Piece } from "../../devices/stream.ts";

export type EngineRequest =
  /** Null options stand for beat intervals. */
  | { type: "start"; options: AnalyzerOptions | null; previews: boolean }
  | { type: "piece"; piece: Piece }
  | { type: "finish" };

export type EngineReply =
  | { type: "started"; method: MethodInfo }
  | { type: "update"; update: Update }
  | { type: "preview"; preview: Preview }
  | { type: "finished" }
  | { type: "failed"; code?: string; message: string };

interface Stream {
  push(piece: Piece): void;
  /** How many seconds it has been given. */
  duration(): number;
  preview(): Preview;
  finish(): Update;
}

/** A gap goes to the engine in parts of this many samples, so that one of hours needs no memory. */
const GAP_PART = 65536;
/** The least signal between two previews, in seconds. */
const PREVIEW_SECONDS = 0.5;
/** After a preview, the next waits this many times as long as it took, so that a backlog is cleared first. */
const PREVIEW_REST = 9;

function reply(message: EngineReply): void {
  postMessage(message);
}

function report(update: Update): void {
  if (Object.values(update).some((list) => list.length > 0)) reply({ type: "update", update });
}

async function sampleStream(options: AnalyzerOptions): Promise<Stream> {
  const analyzer = await createAnalyzer(options);
  let next = 0;
  return {
    push(piece): void {
      if ("intervals" in piece) return;
      for (; next < piece.first; next += GAP_PART) {
        const missing = new Float32Array(Math.min(GAP_PART, piece.first - next)).fill(Number.NaN);
        report(analyzer.push(piece.leads.map(() => missing)));
      }
      report(analyzer.push(piece.leads));
      next = piece.first + piece.leads[0].length;
    },
    duration: () => next / options.sampleRate,
    preview: () => analyzer.preview(),
    finish: () => analyzer.finish(),
  };
}

async function intervalStream(): Promise<Stream> {
  const analyzer = await createIntervalAnalyzer();
  let time = 0;
  return {
    push(piece): void {
      if (!("intervals" in piece)) return;
      if (piece.start > time) report(analyzer.skip(piece.start - time));
      report(analyzer.push(piece.intervals));
      time = endOf(piece, INTERVAL_STREAM);
    },
    duration: () => time,
    preview: () => analyzer.preview(),
    finish: () => analyzer.finish(),
  };
}

let stream: Stream | undefined;
/** Undefined if none are wanted. `until` is in the signal's seconds, and `restsUntil` in the worker's ms. */
let previews: { until: number; restsUntil: number; due: boolean } | undefined;

function schedulePreview(): void {
  const state = previews;
  if (!state || !stream || state.due || stream.duration() - state.until < PREVIEW_SECONDS) return;
  state.due = true;
  const send = (): void => {
    if (!stream) return;
    const began = performance.now();
    reply({ type: "preview", preview: stream.preview() });
    const ended = performance.now();
    previews = { until: stream.duration(), restsUntil: ended + PREVIEW_REST * (ended - began), due: false };
  };
  setTimeout(() => enqueue(send), state.restsUntil - performance.now());
}

async function handle(request: EngineRequest): Promise<void> {
  if (request.type === "start") {
    stream = await (request.options ? sampleStream(request.options) : intervalStream());
    if (request.previews) previews = { until: 0, restsUntil: 0, due: false };
    const methods = await listMethods();
    reply({
      type: "started",
      method: methods.find(({ name }) => name === request.options?.method) ?? methods[0],
    });
  } else if (request.type === "piece") {
    stream?.push(request.piece);
    schedulePreview();
  } else {
    if (stream) report(stream.finish());
    stream = undefined;
    reply({ type: "finished" });
  }
}

let queue: Promise<unknown> = Promise.resolve();

function enqueue(task: () => unknown): void {
  queue = queue.then(task).catch((error: unknown) => {
    stream = undefined;
    reply({
      type: "failed",
      code: error instanceof EupneaError ? error.code : undefined,
      message: errorText(error),
    });
  });
}

self.onmessage = ({ data }: MessageEvent<EngineRequest>): void => enqueue(() => handle(data));
