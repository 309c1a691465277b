import {
  type Agreement,
  type MethodInfo,
  type MethodRun,
  type Result,
  type TaskResult,
  toEupneaError,
} from "../../../../wasm/src/page.ts";
import type { OpenRecording } from "../files/open-recording.ts";
import { Store } from "../store.ts";
import type { Review } from "./review.ts";

const comparisons = new WeakMap<Result["estimates"], Comparison>();

/** Every method run on the leads of one result. It can be stopped, and goes on from where it was. */
export class Comparison extends Store {
  /** The result's own method comes first. */
  readonly methods: readonly string[];
  readonly runs = new Map<string, MethodRun>();
  /** Why a method does not fit the recording, or why the reference could not be read. */
  readonly obstacles = new Map<string, string>();
  /** The methods among those that need leads which the recording lacks. */
  readonly lackLeads = new Set<string>();
  reference: TaskResult<"reference">;
  running?: { method: string; progress: number };
  /** Methods that the user took out of the chart. */
  readonly hidden = new Set<string>();
  /** Whether unreliable windows are drawn and scored too. */
  everyWindow = false;

  readonly #recording: OpenRecording;
  readonly #channel?: string;
  #controller?: AbortController;

  /** The one comparison of the review's present analysis and reference. */
  static of({ recording, result }: Review): Comparison {
    const known = comparisons.get(result.estimates);
    if (known && known.#channel === result.settings.respirationChannel) return known;
    const comparison = new Comparison(recording, result);
    comparisons.set(result.estimates, comparison);
    return comparison;
  }

  private constructor(recording: OpenRecording, result: Result) {
    super();
    this.#recording = recording;
    this.#channel = result.settings.respirationChannel;
    this.methods = [
      ...new Set([result.method, ...recording.methods.map(({ name }: MethodInfo): string => name)]),
    ];
  }

  get waiting(): string[] {
    return this.methods.filter(
      (method: string): boolean => !this.runs.has(method) && !this.obstacles.has(method),
    );
  }

  agreementOf(method: string): Agreement | null | undefined {
    return this.runs.get(method)?.measures?.[this.everyWindow ? "all" : "reliable"];
  }

  async run(): Promise<void> {
    if (this.running || this.waiting.length === 0) return;
    const { worker } = this.#recording;
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    const step = async (
      name: string,
      work: (onProgress: (share: number) => void) => Promise<void>,
    ): Promise<void> => {
      if (signal.aborted) return;
      const onProgress = (share: number): void => {
        const done = this.methods.length - this.waiting.length;
        this.running = { method: name, progress: (done + share) / this.methods.length };
        this.changed();
      };
      onProgress(0);
      await work(onProgress).catch((cause: unknown): void => {
        if (signal.aborted) return;
        const { code, message } = toEupneaError(cause);
        this.obstacles.set(name, message);
        if (code === "missing-leads") this.lackLeads.add(name);
      });
    };
    await step("reference", async (): Promise<void> => {
      this.reference ??= await worker.call("reference", [], { signal });
    });
    for (const method of this.waiting) {
      await step(method, async (onProgress: (share: number) => void): Promise<void> => {
        this.runs.set(method, await worker.call("compare", [method], { signal, onProgress }));
      });
    }
    if (!signal.aborted) this.stop();
  }

  stop(): void {
    this.#controller?.abort();
    this.running = undefined;
    this.changed();
  }

  toggle(method: string): void {
    if (!this.hidden.delete(method)) this.hidden.add(method);
    this.changed();
  }

  toggleEveryWindow(): void {
    this.everyWindow = !this.everyWindow;
    this.changed();
  }
}
