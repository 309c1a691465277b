import {
  type ChannelInfo,
  type Estimate,
  type EupneaError,
  type ExportFormat,
  type FhirOptions,
  isCancellation,
  middleOf,
  type NamedFile,
  needsAnalysis,
  type Result,
  type RunOptions,
  type Settings,
  startTimeOf,
  toEupneaError,
  withListsOf,
} from "../../../../wasm/src/page.ts";
import { download } from "../../storage/download.ts";
import { clockOf } from "../../strings/format.ts";
import { analyze, type OpenRecording } from "../files/open-recording.ts";
import { Store } from "../store.ts";
import { type Correction, setPhases, setSampleRate } from "./corrections.ts";
import { type Edits, isSame } from "./edits.ts";
import { arePhasesSame } from "./typed.ts";
import { Timeline } from "./viewport.ts";

/** Hears of each new result, and of the one before it. The next correction waits for it. */
export type ResultListener = (before: Result) => Promise<unknown>;

/**
 * An analysed recording as the user works on it. Corrections take their turns, so a quick hand loses none.
 * One that fails or is cancelled changes nothing.
 */
export class Review extends Store {
  readonly recording: OpenRecording;
  readonly edits: Edits;
  timeline: Timeline;
  result: Result;
  /** From 0 to 1 while the engine runs again. */
  progress?: number;
  /** Why the last correction or export failed. */
  error?: EupneaError;

  readonly #onResult: ResultListener;
  #controller = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #draftNotes?: string;
  #typing?: string;
  #lead?: string;

  constructor(recording: OpenRecording, result: Result, edits: Edits, onResult: ResultListener) {
    super();
    this.recording = recording;
    this.result = result;
    this.edits = edits;
    this.#onResult = onResult;
    this.timeline = timelineOf(result);
  }

  get simulated(): boolean {
    return this.result.source.simulated === true;
  }

  /** The analysed lead whose ECG is drawn; none for a list of beat intervals. */
  get lead(): ChannelInfo | undefined {
    const used = this.recording.channels.filter(({ name }) => this.result.source.channels.includes(name));
    return used.find(({ name }) => name === this.#lead) ?? used.find(({ lead }) => lead === "II") ?? used[0];
  }

  get notes(): string {
    return this.#draftNotes ?? this.result.settings.notes ?? "";
  }

  /** Closing the recording now would lose work. */
  get unsaved(): boolean {
    return this.edits.unsaved || this.#waiting > 0 || this.#draftNotes !== undefined;
  }

  showLead(name: string): void {
    this.#lead = name;
    this.changed();
  }

  /** Changes some settings, and tells whether that worked. */
  correct(correction: Settings | Correction): Promise<boolean> {
    return this.#edit(async (): Promise<Settings> => {
      const { settings } = this.result;
      return { ...settings, ...(typeof correction === "function" ? correction(settings) : correction) };
    });
  }

  /** Takes the settings from a saved result or study. */
  restore(files: readonly NamedFile[]): Promise<boolean> {
    return this.#edit((): Promise<Settings> => this.recording.worker.call("restore", [files]));
  }

  /** Undoes (-1) or redoes (1). */
  step(direction: number): Promise<boolean> {
    return this.#inTurn(async (run: RunOptions): Promise<void> => {
      const settings = this.edits.beside(direction);
      if (!settings) return;
      await this.#adopt(settings, run, (): void => {
        this.edits.step(direction);
        this.edits.typed.sampleRate = undefined;
      });
    });
  }

  /** Notes as they are being typed. `settleNotes` makes them a correction. */
  draftNotes(notes: string): void {
    const first = this.#draftNotes === undefined;
    this.#draftNotes = notes;
    if (first) this.changed();
  }

  /** Tells the views that something was typed into `edits.typed`, where that changes what they show. */
  noteTyping(): void {
    const state = `${this.edits.isTyped} ${this.edits.isUnfinished}`;
    if (state !== this.#typing) this.changed();
    this.#typing = state;
  }

  /** Resolves when all that the user has done or typed so far is in the result, as far as it can be. */
  async settle(): Promise<void> {
    const { typed } = this.edits;
    const wasTyped = this.edits.isTyped;
    if (wasTyped) {
      // Each in a turn of its own, so that a rate that fails does not take the phases with it.
      void this.correct((settings: Settings): Settings => {
        const phases = typed.insteadOf(settings.phases);
        return phases ? setPhases(phases)(settings) : {};
      });
      void this.correct(
        (settings: Settings): Settings =>
          typed.sampleRate === undefined
            ? {}
            : setSampleRate(typed.sampleRate ?? undefined, this.lead?.sampleRate)(settings),
      );
    }
    await this.settleNotes();
    typed.wasRefused = wasTyped && this.edits.isTyped;
    this.#typing = undefined;
    this.changed();
  }

  /** Makes the notes a correction, and waits for all corrections. */
  async settleNotes(): Promise<void> {
    const notes = this.#draftNotes;
    const wanted = async (): Promise<Settings> => ({
      ...this.result.settings,
      notes: notes?.trim() ? notes : undefined,
    });
    // Pressing Cancel leaves the notes' field, and so must spare them.
    const taken = notes !== undefined && (await this.#edit(wanted, new AbortController().signal));
    await this.#queue;
    if (taken && this.#draftNotes === notes) this.#draftNotes = undefined;
    this.changed();
  }

  /** Downloads the result in some format, and tells whether that worked. Only the JSON can be restored. */
  async save(format: ExportFormat = "json", fhir: FhirOptions = {}): Promise<boolean> {
    await this.settle();
    const saved = await this.#inTurn(async (run: RunOptions): Promise<void> => {
      const file = await this.recording.worker.call("export", [format, fhir], run);
      download(file.name, file);
      if (format === "json") this.edits.markSaved();
    });
    return saved && !(format === "json" && this.edits.isTyped);
  }

  /** Stops the work under way, and any that waits. */
  cancel(): void {
    this.#controller.abort();
    this.#controller = new AbortController();
  }

  readonly fail = (cause: unknown): void => {
    if (isCancellation(cause)) return;
    this.error = toEupneaError(cause);
    this.changed();
  };

  #edit(wanted: () => Promise<Settings>, signal?: AbortSignal): Promise<boolean> {
    return this.#inTurn(async (run: RunOptions): Promise<void> => {
      const settings = await wanted();
      if (isSame(settings, this.result.settings)) return;
      await this.#adopt(settings, run, (): void => this.edits.push(this.result.settings));
    }, signal);
  }

  #inTurn(work: (run: RunOptions) => Promise<void>, signal = this.#controller.signal): Promise<boolean> {
    const onProgress = (progress: number | undefined): void => {
      this.progress = progress;
      this.changed();
    };
    const turn = async (): Promise<boolean> => {
      try {
        if (signal.aborted) return false;
        this.error = undefined;
        await work({ signal, onProgress });
        return true;
      } catch (cause) {
        this.fail(cause);
        return false;
      } finally {
        this.#waiting--;
        onProgress(undefined);
      }
    };
    this.#waiting++;
    this.changed();
    const done = this.#queue.then(turn);
    this.#queue = done;
    return done;
  }

  /** `record` runs as soon as the new result stands. */
  async #adopt(settings: Settings, run: RunOptions, record: () => void): Promise<void> {
    const before = this.result;
    if (needsAnalysis(before.settings, settings)) {
      run.onProgress?.(0);
      this.result = await analyze(this.recording, settings, run);
    } else {
      this.result = withListsOf(before, await this.recording.worker.call("review", [settings]));
    }
    // Another sampling rate stretches the recording, and another start moves its clock.
    const isRetimed = startTimeOf(this.result) !== startTimeOf(before);
    if (isRetimed || this.result.source.duration !== before.source.duration)
      this.timeline = timelineOf(this.result);
    const { typed } = this.edits;
    if (!arePhasesSame(settings.phases, before.settings.phases)) typed.phases = undefined;
    if (settings.sampleRate !== before.settings.sampleRate) typed.sampleRate = undefined;
    this.#typing = undefined;
    record();
    await this.#onResult(before);
  }
}

/** The cursor starts where there is something to see: on a reliable estimate, a little way in. */
function timelineOf(result: Result): Timeline {
  const { estimates, source } = result;
  const reliable = estimates.filter((estimate: Estimate): boolean => estimate.reliable);
  const cursor =
    reliable.length > 0 ? middleOf(reliable[Math.floor(reliable.length * 0.4)]) : source.duration / 2;
  return new Timeline(source.duration, cursor, clockOf(startTimeOf(result)));
}
