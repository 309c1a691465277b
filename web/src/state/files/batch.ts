import {
  type BatchRow,
  commonest,
  type Input,
  type MethodInfo,
  type NamedFile,
  type Phase,
  type Result,
  type SavedWork,
  type Settings,
  type StudyLine,
} from "../../../../wasm/src/page.ts";
import { Typed } from "../review/typed.ts";
import { Store } from "../store.ts";
import { Entry } from "./entry.ts";
import {
  giveSampleRates,
  type Restoration,
  restoreFrom,
  type Step,
  StudyHistory,
  shareMethod,
  sharePhases,
  shareSettings,
  takeMarkerPhases,
} from "./study-changes.ts";
import { downloadStudy, lacksEarlierWork } from "./study-file.ts";
import { type RunOwner, StudyRun } from "./study-run.ts";
import { type Column, type Order, orderedLines } from "./table-order.ts";

/** A study: many recordings and their table. It takes one change at a time, and none while it is running. */
export class Batch extends Store implements RunOwner {
  readonly input: Input;
  readonly entries: readonly Entry[];
  readonly names: readonly string[];
  /** A protocol or a sampling rate for all, as far as it is typed. */
  readonly typed = new Typed();
  order: Order = { column: "recording", descending: false };
  /** The table comes back at this recording. */
  lastOpened?: number;
  /** Known once a recording has been opened. */
  methods: readonly MethodInfo[] = [];
  earlierWork?: readonly SavedWork[];
  run?: StudyRun;
  /** Present if the last change restored saved work. */
  restoration?: Restoration;

  readonly #onResult: (result: Result) => void;
  readonly #history: StudyHistory;
  /** Takes back the change that is under way. */
  #retract?: () => void;

  constructor(
    input: Input,
    names: readonly string[],
    settings: Settings,
    onResult: (result: Result) => void,
  ) {
    super();
    this.input = input;
    this.names = names;
    this.#onResult = onResult;
    this.entries = names.map((name: string): Entry => new Entry(name, settings));
    this.#history = new StudyHistory(this.entries);
  }

  get running(): boolean {
    return this.run !== undefined;
  }

  get rows(): BatchRow[] {
    return this.entries.map(({ row }: Entry): BatchRow => row);
  }

  get untried(): Entry[] {
    return this.entries.filter(({ untried }: Entry): boolean => untried);
  }

  get lackingRate(): Entry[] {
    return this.entries.filter(({ lacksRate }: Entry): boolean => lacksRate);
  }

  /** The phases that most recordings have, if there are any such, and how many have others. */
  get protocol(): { phases: readonly Phase[]; exceptions: number } {
    const lists = this.entries.flatMap(({ edits }: Entry) =>
      edits ? JSON.stringify(edits.present.phases ?? []) : [],
    );
    const without = (list: string): number => lists.filter((other: string): boolean => other !== list).length;
    const usual = commonest(lists) ?? "[]";
    const list = 2 * without(usual) < lists.length ? usual : "[]";
    return { phases: JSON.parse(list), exceptions: without(list) };
  }

  /** Something is typed for all recordings, and not applied. */
  get isTyped(): boolean {
    return (
      (!!this.typed.sampleRate && this.lackingRate.length > 0) ||
      (!!this.typed.phases && this.typed.changes(this.protocol.phases))
    );
  }

  get unsaved(): boolean {
    return this.isTyped || this.entries.some(({ unsaved }: Entry): boolean => unsaved);
  }

  /** The table's lines as they are sorted, each with the index of its recording. */
  get lines(): [line: StudyLine, index: number][] {
    return orderedLines(this.rows, this.order);
  }

  /** The recordings' indices in the table's order. */
  get sequence(): number[] {
    return [...new Set(this.lines.map(([, index]): number => index))];
  }

  /** Asking for the same column again turns the order round. */
  sortBy(column: Column): void {
    this.order = { column, descending: column === this.order.column && !this.order.descending };
    this.changed();
  }

  /** Analyses those not yet tried. Resolves with the result of the first that could be analysed, if any. */
  async analyzeRest(): Promise<Result | undefined> {
    return this.running ? undefined : this.#analyze(this.untried);
  }

  record(index: number, row: BatchRow): void {
    this.entries[index].row = row;
    this.changed();
  }

  /** Tells the views that something was typed. */
  noteTyping(): void {
    this.typed.wasRefused = false;
    this.changed();
  }

  /** Gives every recording these phases, or those that its own markers make. */
  setPhases(phases: readonly Phase[] | "markers"): void {
    this.#take(phases === "markers" ? takeMarkerPhases() : sharePhases(phases));
  }

  setMethod(method: string): void {
    this.#take(shareMethod(method));
  }

  setAll(settings: Settings): void {
    this.#take(shareSettings(settings));
  }

  /** Gives each recording that lacks a sampling rate the one typed for it, or else this one. */
  giveSampleRate(shared: number | null | undefined): void {
    const rates = new Map<Entry, number>();
    for (const entry of this.entries) {
      const rate = entry.typedRate ?? (entry.lacksRate ? shared : undefined);
      if (rate) rates.set(entry, rate);
    }
    if (rates.size > 0) this.#take(giveSampleRates(rates));
  }

  /** Gives each recording the settings that saved results or studies hold for it. */
  restore(files: readonly NamedFile[]): void {
    const restoration: Restoration = { fitted: new Set() };
    if (this.#take(restoreFrom(files, restoration))) this.restoration = restoration;
  }

  canStep(direction: number): boolean {
    return !this.running && this.#history.next(direction) !== undefined;
  }

  /** Undoes (-1) or redoes (1) a change to the whole study. */
  step(direction: number): void {
    const step = this.#history.next(direction);
    if (step) this.#take(step, direction);
  }

  /**
   * Applies what is typed, and downloads the file that restores every recording's settings and corrections.
   * Tells whether all the work is now in a file. If it is cancelled meanwhile, there is no file.
   */
  async save(): Promise<boolean> {
    const hasRates = this.entries.some(({ typedRate }: Entry): boolean => typedRate !== undefined);
    const mustWait = this.#retract || this.isTyped || hasRates || lacksEarlierWork(this);
    if (mustWait && !(await this.#catchUp())) return false;
    downloadStudy(this);
    this.typed.wasRefused = this.isTyped;
    this.changed();
    return !this.unsaved;
  }

  /** A change to the whole study is taken back. Of a first analysis, the rows that are done stay. */
  stop(): void {
    this.run?.stop();
    this.#retract?.();
    this.run = this.#retract = undefined;
    this.changed();
  }

  /** Lets the run end, applies what is typed, and analyses those with earlier work. False if it is cancelled. */
  async #catchUp(): Promise<boolean> {
    if (this.run && !(await this.run.finished)) return false;
    this.giveSampleRate(this.typed.sampleRate);
    if (this.run && !(await this.run.finished)) return false;
    const phases = this.typed.insteadOf(this.protocol.phases);
    if (phases) this.setPhases(phases);
    else if (lacksEarlierWork(this)) this.analyzeRest().catch((): void => {});
    return this.run?.finished ?? true;
  }

  #take(step: Step, direction?: number): boolean {
    if (this.running) return false;
    const retract = this.#history.take(step, direction);
    this.restoration = undefined;
    this.#retract = (): void => {
      retract();
      this.restoration = undefined;
    };
    // What is typed stays in its form until it is in force, so a cancel does not lose it.
    const { typed } = this;
    const { phases } = typed;
    const clearTyped = (): void => {
      if ((step.touches?.includes("phases") ?? true) && typed.phases === phases) typed.phases = undefined;
      if (step.touches?.includes("sampleRate")) typed.sampleRate = undefined;
    };
    // It rejects only when it is cancelled.
    this.#analyze(step.only ?? this.entries, clearTyped).catch((): void => {});
    return true;
  }

  #analyze(entries: readonly Entry[], onEnd?: () => void): Promise<Result | undefined> {
    this.run = new StudyRun(this, entries, (result?: Result): void => {
      if (result) this.#onResult(result);
      this.changed();
    });
    return this.run.start((): void => {
      this.run = this.#retract = undefined;
      onEnd?.();
      this.changed();
    });
  }
}
