import {
  cancellation,
  FileWorker,
  type Input,
  type MethodInfo,
  type Result,
  runInLanes,
  type SavedWork,
  toEupneaError,
} from "../../../../wasm/src/page.ts";
import type { Entry } from "./entry.ts";

/** Each worker may hold a whole recording, so memory sets this limit before the processor does. */
const MAX_WORKERS = 4;

/** The study that a run works for. */
export interface RunOwner {
  readonly input: Input;
  readonly entries: readonly Entry[];
  readonly names: readonly string[];
  methods: readonly MethodInfo[];
  /** What the input had saved. It is read at once, as the user may overwrite those files. */
  earlierWork?: readonly SavedWork[];
}

interface Hand {
  worker: FileWorker;
  ready?: Promise<void>;
}

/** One pass of the workers over some of a study's recordings. */
export class StudyRun {
  readonly entries: readonly Entry[];
  done = 0;
  /** Whether it came to its end, and was not stopped. */
  finished?: Promise<boolean>;

  readonly #study: RunOwner;
  readonly #onChange: (result?: Result) => void;
  readonly #controller = new AbortController();
  readonly #workers = new Set<FileWorker>();
  #first?: { index: number; result: Result };

  /** `onChange` hears when an entry is taken up or done, and of its new result. */
  constructor(study: RunOwner, entries: readonly Entry[], onChange: (result?: Result) => void) {
    this.#study = study;
    this.entries = entries;
    this.#onChange = onChange;
  }

  /** Resolves with the result of the first that could be analysed, if any. Rejects if it is stopped. */
  start(onEnd: () => void): Promise<Result | undefined> {
    const first = this.#runAll(onEnd);
    this.finished = first.then(
      (): boolean => true,
      (): boolean => false,
    );
    return first;
  }

  async #runAll(onEnd: () => void): Promise<Result | undefined> {
    const { signal } = this.#controller;
    const crew = {
      size: Math.min(MAX_WORKERS, Math.max(2, navigator.hardwareConcurrency || 0)),
      start: (): Hand => {
        const worker = new FileWorker();
        this.#workers.add(worker);
        return { worker };
      },
      stop: ({ worker }: Hand): void => worker.close(),
    };
    await runInLanes(this.entries, crew, (entry: Entry, hand: Hand) => this.#work(entry, hand), signal);
    if (signal.aborted) throw cancellation();
    onEnd();
    return this.#first?.result;
  }

  stop(): void {
    this.#controller.abort();
    for (const worker of this.#workers) worker.close();
    for (const entry of this.entries) entry.active = false;
  }

  async #prepare(worker: FileWorker): Promise<void> {
    await worker.call("find", [this.#study.input, this.#study.names]);
    this.#study.earlierWork ??= await worker.call("savedWork", []);
  }

  /** Tells whether the worker is still sound. */
  async #work(entry: Entry, hand: Hand): Promise<boolean> {
    const { signal } = this.#controller;
    const { row } = entry;
    const present = entry.edits?.present;
    // The user may have opened the recording meanwhile, and what they did there holds.
    const isWanted = (): boolean => !signal.aborted && entry.row === row && entry.edits?.present === present;
    let [result, isSound]: [Result | undefined, boolean] = [undefined, true];
    entry.active = true;
    this.#onChange();
    try {
      hand.ready ??= this.#prepare(hand.worker);
      await hand.ready;
      result = await this.#analyze(entry, hand.worker, isWanted);
    } catch (cause) {
      const error = toEupneaError(cause);
      if (isWanted()) entry.failed(error);
      isSound = error.code !== "unexpected" && error.code !== "worker-failed";
    }
    if (signal.aborted) return false;
    entry.active = false;
    this.done++;
    this.#onChange(result);
    return isSound;
  }

  async #analyze(entry: Entry, worker: FileWorker, isWanted: () => boolean): Promise<Result | undefined> {
    const index = this.#study.entries.indexOf(entry);
    const recording = { ...(await worker.call("open", [index])), worker };
    this.#study.methods = recording.methods;
    const settings = await entry.settingsFor(recording);
    if (settings === entry.edits?.present) {
      if (isWanted()) entry.pending = [];
      return undefined;
    }
    const result = await worker.call("survey", [settings]);
    const row = await worker.call("row", [entry.row.name]);
    if (!isWanted()) return undefined;
    entry.analysed(settings, result);
    entry.row = row;
    if (!this.#first || index < this.#first.index) this.#first = { index, result };
    return result;
  }
}
