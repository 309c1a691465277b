import {
  type BatchRow,
  type EupneaError,
  type Result,
  type SavedWork,
  type Settings,
  toEupneaError,
} from "../../../../wasm/src/page.ts";
import { Edits } from "../review/edits.ts";
import { arePhasesSame } from "../review/typed.ts";
import { firstSettings, type OpenRecording } from "./open-recording.ts";

/** A change to a study. It gives one recording's new settings. */
export type Change = (
  settings: Settings,
  recording: OpenRecording,
  entry: Entry,
) => Settings | Promise<Settings>;

/** What a study's table knows of one recording. Of its analysis, only a row of figures and the settings are kept. */
export class Entry {
  /** It is replaced when it changes. With neither result nor error, the recording has not been analysed. */
  row: BatchRow;
  /** Present once it has been analysed. */
  edits?: Edits;
  /** Changes to the whole study that it has yet to take. */
  pending: readonly Change[] = [];
  /** What was said of saved results when it was opened. */
  warnings: readonly string[] = [];
  hasMarkers = false;
  /** The file that its settings came from, and how that file describes it. */
  restoredFrom?: string;
  savedAs?: SavedWork["source"];
  /** Why it did not take the last change to the whole study. */
  refusal?: string;
  /** It has a change that was cancelled for the others, as the user had worked on it since. */
  keptCancelled = false;
  /** A sampling rate that was typed at its question, and not submitted. */
  typedRate?: number;
  /** A worker has it in hand. */
  active = false;

  /** The settings that the study was opened with. */
  readonly #given: Settings;
  #statesRate = true;
  /** Those that it would have again if it were opened anew. */
  #first?: Settings;
  /** Those that it had right after it last took the pending changes. */
  #changedTo?: Settings;

  constructor(name: string, given: Settings) {
    this.row = { name };
    this.#given = given;
  }

  get untried(): boolean {
    return !this.row.result && !this.row.error;
  }

  /** It waits for a sampling rate, as its file states none. */
  get lacksRate(): boolean {
    return !this.#statesRate && /^(need|bad)-sample-rate$/.test(this.row.error?.code ?? "");
  }

  get unsaved(): boolean {
    return this.edits ? this.edits.unsaved || this.pending.length > 0 : this.typedRate !== undefined;
  }

  firstSettings(recording: OpenRecording): Settings {
    return firstSettings(recording, this.#given);
  }

  /** The settings to analyse it with: its own so far, and what the whole study has been given since. */
  async settingsFor(recording: OpenRecording): Promise<Settings> {
    this.warnings = recording.warnings;
    this.hasMarkers = recording.markers.length > 0;
    this.restoredFrom ??= recording.saved?.file;
    this.savedAs ??= recording.saved?.source;
    this.#statesRate = recording.channels.some(({ sampleRate }): boolean => sampleRate !== null);
    this.#first = this.firstSettings(recording);
    let settings = this.edits?.present ?? this.#first;
    for (const change of this.pending) {
      try {
        settings = await change(settings, recording, this);
      } catch (cause) {
        this.refusal = toEupneaError(cause).message;
      }
    }
    return settings;
  }

  /** Notes an analysis that was asked for with some settings, and returns the recording's history. */
  analysed(asked: Settings, { settings }: Result): Edits {
    if (!this.edits) {
      this.edits = new Edits(settings);
      // No file holds what the study's changes or the answer to a question gave it.
      if (JSON.stringify(asked) !== JSON.stringify(this.#first)) this.edits.markSaved({});
    }
    if (!arePhasesSame(settings.phases, this.edits.present.phases)) this.edits.typed.phases = undefined;
    this.edits.push(settings);
    if (this.pending.length > 0) this.#changedTo = this.edits.present;
    this.pending = [];
    this.typedRate = undefined;
    return this.edits;
  }

  failed(error: EupneaError): void {
    this.typedRate = undefined;
    // The study gave it its only settings, and has taken their sampling rate back.
    if (error.code === "need-sample-rate" && this.edits?.isUntouched) {
      this.edits = undefined;
      this.pending = [];
    }
    if (this.edits) {
      this.refusal = error.message;
      this.pending = [];
    } else {
      this.row = { name: this.row.name, error };
    }
  }

  /** Lets a change wait for it. Returns what takes the change back, whether or not it was taken by then. */
  expect(change: Change): () => void {
    const { row, edits, pending, refusal, typedRate } = this;
    const restoreEdits = edits?.snapshot();
    this.#changedTo = edits?.present;
    this.pending = [...pending, change];
    this.refusal = undefined;
    this.keptCancelled = false;
    return (): void => {
      this.keptCancelled = !!this.edits && this.edits.present !== this.#changedTo;
      if (this.keptCancelled) return;
      restoreEdits?.();
      Object.assign(this, { row, edits, pending, refusal, typedRate });
    };
  }
}
