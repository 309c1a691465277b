import {
  batchRow,
  cancellation,
  EupneaError,
  FileWorker,
  type Input,
  type Phase,
  type Result,
  type RunOptions,
  type Settings,
  toEupneaError,
} from "../../../../wasm/src/page.ts";
import type { Announce, FileState } from "../events.ts";
import { nextTurn } from "../next-turn.ts";
import { Edits } from "../review/edits.ts";
import { Review } from "../review/review.ts";
import { Store } from "../store.ts";
import { setUnsaved } from "../unsaved.ts";
import { Batch } from "./batch.ts";
import type { Entry } from "./entry.ts";
import { analyze, firstSettings, type OpenRecording } from "./open-recording.ts";

/** What only the user can settle. `settings` are those that were tried. */
export interface Question {
  recording: OpenRecording;
  settings: Settings;
  error: EupneaError;
}

export type Screen =
  | { name: "working"; phase: "reading" | "analyzing"; title: string; progress?: number }
  | { name: "question"; question: Question }
  | { name: "review"; review: Review }
  | { name: "batch"; batch: Batch }
  | { name: "failed"; error: EupneaError };

const EVENTS_PER_TURN = 500;

/** Whether the user could mend the failure by giving the rate or the channel. */
export function isQuestion({ code }: { code: string }): boolean {
  return ["need-sample-rate", "bad-sample-rate", "need-channel"].includes(code);
}

/** One set of files from the moment it is given until it is closed, with the workers that it takes. */
export class FileSession extends Store {
  readonly input: Input;
  screen: Screen = { name: "working", phase: "reading", title: "" };
  /** Present if the files hold several recordings. */
  batch?: Batch;
  /** Which of them is open, or was last. */
  index = 0;
  /** Their indices in the table's order, which holds still while one after another is corrected. */
  sequence: readonly number[] = [];

  readonly #settings: Settings;
  readonly #announce: Announce;
  #worker?: FileWorker;
  #closed = false;

  constructor(input: Input, settings: Settings, announce: Announce) {
    super();
    this.input = input;
    this.#settings = input === "night-example" ? { ...settings, night: true } : settings;
    this.#announce = announce;
    this.addEventListener("change", this.#guard);
  }

  get state(): FileState {
    const { screen } = this;
    if (screen.name === "batch") return screen.batch.running ? "analyzing" : "done";
    return ({ working: "analyzing", question: "needs-input", review: "done", failed: "error" } as const)[
      screen.name
    ];
  }

  get review(): Review | undefined {
    return this.screen.name === "review" ? this.screen.review : undefined;
  }

  /** What the study knows of the recording that is open, or was last. */
  get entry(): Entry | undefined {
    return this.batch?.entries[this.index];
  }

  /** Closing the files now would lose work. */
  get unsaved(): boolean {
    return !this.#closed && Boolean(this.batch?.unsaved || this.review?.unsaved);
  }

  /** How many screens lie between this one and the first. */
  get depth(): number {
    if (this.batch) return this.screen.name === "batch" ? 1 : 2;
    return this.screen.name === "failed" ? 0 : 1;
  }

  /** Shows the one recording, or the table of many. */
  async start(): Promise<Result> {
    const names = await this.#attempt(
      (worker: FileWorker): Promise<string[]> => worker.call("find", [this.input]),
    );
    if (names.length === 1) return this.#open(0, names[0]);
    const batch = new Batch(this.input, names, this.#settings, (result: Result): void =>
      this.#announce("result", result),
    );
    this.batch = batch;
    const analysed = batch.analyzeRest();
    let { running } = batch;
    batch.addEventListener("change", (): void => {
      this.#guard();
      if (batch.running !== running) this.changed();
      running = batch.running;
    });
    await this.showTable();
    const first = await analysed;
    if (first) return first;
    const error = new EupneaError(
      "no-usable-recording",
      "None of the recordings can be analysed. The table says why.",
    );
    this.#announce("error", error);
    throw error;
  }

  async openRow(batch: Batch, index: number): Promise<Result> {
    const { name } = batch.entries[index].row;
    batch.lastOpened = index;
    if (this.screen.name === "batch") this.sequence = batch.sequence;
    await this.review?.settle();
    this.#closeWorker();
    this.#show({ name: "working", phase: "reading", title: name });
    await this.#attempt(
      (worker: FileWorker): Promise<string[]> => worker.call("find", [this.input, batch.names]),
    );
    return this.#open(index, name);
  }

  /** A correction that is still being analysed ends first. */
  async showTable(): Promise<void> {
    if (this.review) await this.review.settle();
    this.#closeWorker();
    if (this.batch) this.#show({ name: "batch", batch: this.batch });
  }

  /** Goes back to the table, and gives every recording these phases. */
  async sharePhases(phases: readonly Phase[]): Promise<void> {
    // They come with the study's change, which one Undo then takes back.
    if (this.review) this.review.edits.typed.phases = undefined;
    await this.showTable();
    this.batch?.setPhases(phases);
  }

  /** Keeps a rate that is typed at a study's question, in case the user leaves it. */
  typeRate(sampleRate: number | undefined): void {
    if (this.entry) this.entry.typedRate = sampleRate;
    this.#guard();
  }

  /** Goes back to the table, and gives this rate to every recording that lacks one. */
  async shareRate(sampleRate: number): Promise<void> {
    await this.showTable();
    this.batch?.giveSampleRate(sampleRate);
  }

  /** Analyses the open recording. Where only the user can tell how, it asks and rejects. */
  async analyze(recording: OpenRecording, settings: Settings): Promise<Result> {
    const result = await this.#attempt(
      (): Promise<Result> => analyze(recording, settings, this.#working("analyzing", recording.name)),
      (error: EupneaError): Question => ({ recording, settings, error }),
    );
    const edits = this.entry?.analysed(settings, result) ?? new Edits(result.settings);
    const review: Review = new Review(
      recording,
      result,
      edits,
      (before: Result): Promise<boolean> => this.#publish(review, before),
    );
    review.addEventListener("change", this.#guard);
    if (!(await this.#publish(review))) throw cancellation();
    return result;
  }

  /** Downloads what restores the work, and tells whether that worked. */
  async save(): Promise<boolean> {
    await this.review?.settle();
    return (await (this.batch ?? this.review)?.save()) ?? false;
  }

  close(): void {
    this.#closed = true;
    this.#closeWorker();
    this.batch?.stop();
    this.#guard();
  }

  readonly #guard = (): void => setUnsaved(this, this.unsaved);

  async #open(index: number, name: string): Promise<Result> {
    this.index = index;
    const recording = await this.#attempt(
      async (worker: FileWorker): Promise<OpenRecording> => ({
        ...(await worker.call("open", [index], this.#working("reading", name))),
        worker,
      }),
    );
    const settings = await this.entry?.settingsFor(recording);
    return this.analyze(recording, settings ?? firstSettings(recording, this.#settings));
  }

  /** Runs a step, and if it fails shows why, or the question that would mend it. */
  async #attempt<T>(
    step: (worker: FileWorker) => Promise<T>,
    ask?: (error: EupneaError) => Question,
  ): Promise<T> {
    if (this.#closed) throw cancellation();
    try {
      this.#worker ??= new FileWorker();
      return await step(this.#worker);
    } catch (cause) {
      const error = toEupneaError(cause);
      if (error.code === "cancelled") throw error;
      if (ask && isQuestion(error)) {
        this.#show({ name: "question", question: ask(error) });
      } else {
        this.#closeWorker();
        this.#show({ name: "failed", error });
        this.#announce("error", error);
      }
      throw error;
    }
  }

  /** Shows a result, and tells the host in turns so that the page stays responsive. False if overtaken. */
  async #publish(review: Review, before?: Result): Promise<boolean> {
    const { result, recording } = review;
    const overtaken = (): boolean => recording.worker !== this.#worker;
    await this.#updateRow(review);
    const { startTime, simulated } = result.source;
    const origin = { ...(startTime && { startTime }), ...(simulated && { simulated }) };
    // A new phase or note leaves the windows as they were.
    const isNew = result.estimates !== before?.estimates;
    for (const [index, estimate] of (isNew ? result.estimates : []).entries()) {
      if (index % EVENTS_PER_TURN === EVENTS_PER_TURN - 1) await nextTurn();
      if (overtaken()) return false;
      this.#announce("estimate", { ...estimate, ...origin });
    }
    for (const pause of isNew ? result.pauses : []) this.#announce("pause", { ...pause, ...origin });
    if (overtaken()) return false;
    this.#show({ name: "review", review });
    this.#announce("result", result);
    return true;
  }

  async #updateRow({ result, recording }: Review): Promise<void> {
    const { batch, index } = this;
    if (!batch) return;
    const { name } = batch.entries[index].row;
    // Only the error against the reference needs the worker.
    batch.record(index, await recording.worker.call("row", [name]).catch(() => batchRow(name, result)));
  }

  #working(phase: "reading" | "analyzing", title: string): RunOptions {
    this.#show({ name: "working", phase, title });
    return {
      onProgress: (progress: number): void => this.#show({ name: "working", phase, title, progress }),
    };
  }

  #closeWorker(): void {
    this.#worker?.close();
    this.#worker = undefined;
  }

  #show(screen: Screen): void {
    this.screen = screen;
    this.changed();
  }
}
