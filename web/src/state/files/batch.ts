import {
  type BatchRow,
  cancellation,
  FileWorker,
  type Input,
  isSameSource,
  type MethodInfo,
  type NamedFile,
  type Phase,
  phasesFromMarkers,
  type Result,
  type SavedWork,
  type Settings,
  type StudyLine,
  studyJson,
  studyLines,
  toEupneaError,
} from "../../../../wasm/src/page.ts";
import { download } from "../../storage/download.ts";
import { setPhases } from "../review/corrections.ts";
import { Edits } from "../review/edits.ts";
import { Store } from "../store.ts";
import { isSavedResult } from "./companions.ts";
import { firstSettings, type OpenRecording, statedDuration } from "./open-recording.ts";
import { type Column, type Order, sortLines } from "./table-order.ts";

/** Each worker may hold a whole recording, so memory sets this limit before the processor does. */
const MAX_WORKERS = 4;

/** What the table knows of one recording. */
export interface Entry {
  /** It is replaced when it changes. With neither result nor error, the recording has not been analysed. */
  row: BatchRow;
  /** Present once it has been analysed. */
  edits?: Edits;
  /** Changes to the whole study that it has yet to take. */
  pending: Change[];
  /** What was said of saved results when it was opened. */
  warnings: readonly string[];
  hasMarkers?: boolean;
  /** The file that its settings came from, and how that file describes it. */
  restoredFrom?: string;
  savedAs?: SavedWork["source"];
  /** Why it did not take the last change to the whole study. */
  refusal?: string;
  /** A worker has it in hand. */
  active: boolean;
}

/** A change to every recording. It gives one recording's new settings. */
type Change = (settings: Settings, recording: OpenRecording, entry: Entry) => Settings | Promise<Settings>;

/** A change, and the settings that it touches: all, if none is named. */
interface Step {
  change: Change;
  touches?: readonly (keyof Settings)[];
}

/** Many recordings, worked through in parallel. Only a row of figures and the settings are kept of each. */
export class Batch extends Store {
  readonly entries: readonly Entry[];
  readonly names: readonly string[];
  order: Order = { column: "recording", descending: false };
  /** The table comes back at this recording. */
  lastOpened?: number;
  /** Known once a recording has been opened. */
  methods: readonly MethodInfo[] = [];
  /** The entries of the run under way, and how many of them are done. */
  run?: { entries: readonly Entry[]; taken: number; done: number };

  readonly #input: Input;
  readonly #settings: Settings;
  readonly #onResult: (result: Result) => void;
  readonly #workers = new Set<FileWorker>();
  /** The steps that would undo (-1) and redo (1) the changes to the whole study, the next one last. */
  readonly #steps: Record<number, Step[]> = { [-1]: [], 1: [] };
  /** What the input had saved. It is read at once, as the user may overwrite those files. */
  #earlierWork?: readonly SavedWork[];

  constructor(
    input: Input,
    names: readonly string[],
    settings: Settings,
    onResult: (result: Result) => void,
  ) {
    super();
    this.#input = input;
    this.names = names;
    this.#settings = settings;
    this.#onResult = onResult;
    this.entries = names.map(
      (name: string): Entry => ({ row: { name }, pending: [], warnings: [], active: false }),
    );
  }

  get running(): boolean {
    return this.run !== undefined;
  }

  get rows(): BatchRow[] {
    return this.entries.map(({ row }: Entry): BatchRow => row);
  }

  get untried(): Entry[] {
    return this.entries.filter(({ row }: Entry): boolean => !row.result && !row.error);
  }

  get unsaved(): boolean {
    return this.entries.some(
      ({ edits, pending }: Entry): boolean => !!edits && (edits.unsaved || pending.length > 0),
    );
  }

  /** The table's lines as they are sorted, each with the index of its recording. */
  get lines(): [line: StudyLine, index: number][] {
    const { rows } = this;
    const indices = new Map(rows.map((row: BatchRow, index: number): [BatchRow, number] => [row, index]));
    return sortLines(studyLines(rows), this.order).map((line: StudyLine) => [
      line,
      indices.get(line.row) ?? 0,
    ]);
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
  analyzeRest(): Promise<Result | undefined> {
    return this.#analyze(this.untried);
  }

  /** The settings to analyse a recording with: its own so far, and what the whole study has been given since. */
  async settingsOf(index: number, recording: OpenRecording): Promise<Settings> {
    const entry = this.entries[index];
    this.methods = recording.methods;
    entry.warnings = recording.warnings;
    entry.hasMarkers = recording.markers.length > 0;
    entry.restoredFrom ??= recording.saved?.file;
    entry.savedAs ??= recording.saved?.source;
    let settings = entry.edits?.present ?? firstSettings(recording, this.#settings);
    for (const change of entry.pending) {
      try {
        settings = await change(settings, recording, entry);
      } catch (cause) {
        entry.refusal = toEupneaError(cause).message;
      }
    }
    return settings;
  }

  /** Notes the settings of an analysis that started from `settingsOf`, and returns the recording's history. */
  editsAfter(index: number, { settings }: Result): Edits {
    const entry = this.entries[index];
    if (!entry.edits && entry.pending.length > 0) {
      entry.edits = new Edits(settings);
      // No file holds what the study's changes gave it.
      entry.edits.markSaved({});
    }
    entry.edits ??= new Edits(settings);
    entry.edits.push(settings);
    entry.pending = [];
    return entry.edits;
  }

  record(index: number, row: BatchRow): void {
    this.entries[index].row = row;
    this.changed();
  }

  /** Gives every recording these phases, or those that its own markers make. */
  setPhases(phases: readonly Phase[] | "markers"): void {
    const change: Change = (settings, recording, { row }) => {
      const duration = row.result?.source.duration ?? statedDuration(recording);
      const own = phases === "markers" ? phasesFromMarkers(recording.markers, duration) : phases;
      return phases === "markers" && own.length === 0
        ? settings
        : { ...settings, ...setPhases(own)(settings) };
    };
    this.#begin({ change, touches: ["phases"] });
  }

  setMethod(method: string): void {
    const change: Change = (settings) =>
      settings.method === method
        ? settings
        : { ...settings, method, methodOptions: undefined, methodDefaults: undefined };
    this.#begin({ change, touches: ["method", "methodOptions", "methodDefaults"] });
  }

  /** Gives each recording the settings that saved results or studies hold for it. */
  restore(files: readonly NamedFile[]): void {
    this.#begin({ change: (_, { worker }) => worker.call("restore", [files]) });
  }

  canStep(direction: number): boolean {
    return !this.running && this.#steps[direction].length > 0;
  }

  /** Undoes (-1) or redoes (1) a change to the whole study. */
  step(direction: number): void {
    const step = this.running ? undefined : this.#steps[direction].pop();
    if (step) this.#take(step, this.#steps[-direction]);
  }

  /**
   * Downloads the file that restores every recording's settings and corrections, and tells whether it did. Work
   * from an earlier file is known only of recordings that have been analysed, so then the rest are analysed first.
   */
  async save(): Promise<boolean> {
    const lacksWork = (): boolean => this.#holdsSavedWork() && this.untried.length > 0;
    const changing = ({ edits, pending }: Entry): boolean => !!edits && pending.length > 0;
    if (lacksWork() && !this.running) this.analyzeRest().catch((): void => {});
    while (this.running && (lacksWork() || this.entries.some(changing))) await this.#nextChange();
    if (lacksWork()) return false;
    const json = studyJson([...this.rows, ...this.#unusedWork().map((work: SavedWork) => ({ work }))]);
    download("study.eupnea.json", new Blob([json], { type: "application/json" }));
    for (const { edits } of this.entries) edits?.markSaved();
    this.changed();
    return true;
  }

  /** Keeps the rows that are done. Those that a change had not reached stay as they were. */
  stop(): void {
    this.run = undefined;
    for (const worker of this.#workers) worker.close();
    this.#workers.clear();
    for (const entry of this.entries) {
      entry.active = false;
      if (entry.edits) entry.pending = [];
    }
    this.changed();
  }

  #holdsSavedWork(): boolean {
    // A saved result inside an archive shows only by what it restores.
    const restored = this.entries.some(({ restoredFrom }: Entry): boolean => restoredFrom !== undefined);
    return restored || (typeof this.#input !== "string" && this.#input.some(isSavedResult));
  }

  /** Earlier work on recordings that are now absent or damaged. */
  #unusedWork(): SavedWork[] {
    const used = this.entries.flatMap(({ row, savedAs }: Entry) =>
      row.work ? [row.work.source, savedAs ?? row.work.source] : [],
    );
    return (this.#earlierWork ?? []).filter(
      ({ source }: SavedWork): boolean => !used.some((other): boolean => isSameSource(other, source)),
    );
  }

  #nextChange(): Promise<Event> {
    return new Promise((resolve) => this.addEventListener("change", resolve, { once: true }));
  }

  #begin(step: Step): void {
    this.#steps[1] = [];
    this.#take(step, this.#steps[-1]);
  }

  #take({ change, touches }: Step, opposites: Step[]): void {
    const earlier = new Map(this.entries.map((entry: Entry) => [entry, entry.edits?.present]));
    const putBack: Change = (settings, recording, entry) => {
      const before = earlier.get(entry) ?? firstSettings(recording, this.#settings);
      return touches
        ? { ...settings, ...Object.fromEntries(touches.map((name) => [name, before[name]])) }
        : before;
    };
    opposites.push({ change: putBack, touches });
    for (const entry of this.entries) {
      entry.pending = [...entry.pending, change];
      entry.refusal = undefined;
    }
    // It rejects only when it is cancelled, or overtaken by the next change.
    this.#analyze(this.entries).catch((): void => {});
  }

  async #analyze(entries: readonly Entry[]): Promise<Result | undefined> {
    for (const worker of this.#workers) worker.close();
    const run = { entries, taken: 0, done: 0 };
    this.run = run;
    let first: { index: number; result: Result } | undefined;
    const keep = (index: number, result: Result): void => {
      if (!first || index < first.index) first = { index, result };
      this.#onResult(result);
    };
    const length = Math.min(entries.length, MAX_WORKERS, Math.max(2, navigator.hardwareConcurrency || 0));
    await Promise.all(Array.from({ length }, (): Promise<void> => this.#work(run, keep)));
    if (this.run !== run) throw cancellation();
    this.stop();
    return first?.result;
  }

  async #work(run: NonNullable<Batch["run"]>, keep: (index: number, result: Result) => void): Promise<void> {
    let worker: FileWorker | undefined;
    while (this.run === run && run.taken < run.entries.length) {
      const entry = run.entries[run.taken++];
      const index = this.entries.indexOf(entry);
      const { row } = entry;
      const settings = entry.edits?.present;
      // The user may have opened the recording meanwhile, and what they did there holds.
      const isWanted = (): boolean =>
        this.run === run && entry.row === row && entry.edits?.present === settings;
      entry.active = true;
      this.changed();
      try {
        worker ??= await this.#startWorker();
        const recording = { ...(await worker.call("open", [index])), worker };
        const result = await worker.call("survey", [await this.settingsOf(index, recording)]);
        const next = await worker.call("row", [row.name]);
        if (isWanted()) {
          this.editsAfter(index, result);
          entry.row = next;
          keep(index, result);
        }
      } catch (cause) {
        const error = toEupneaError(cause);
        if (isWanted() && entry.edits) Object.assign(entry, { refusal: error.message, pending: [] });
        else if (isWanted()) entry.row = { name: row.name, error };
        // A worker that has failed in itself must not take the next recordings down with it.
        if (error.code === "unexpected" || error.code === "worker-failed") {
          worker?.close();
          worker = undefined;
        }
      }
      if (this.run === run) entry.active = false;
      run.done++;
      this.changed();
    }
  }

  async #startWorker(): Promise<FileWorker> {
    const worker = new FileWorker();
    this.#workers.add(worker);
    await worker.call("find", [this.#input, this.names]);
    this.#earlierWork ??= await worker.call("savedWork", []);
    return worker;
  }
}
