import { withNightsIfLong } from "../analysis/days/settings.ts";
import {
  analyzeRecording,
  type ChannelInfo,
  describeChannels,
  findRespirationChannel,
  inspectRecording,
} from "../analysis/index.ts";
import { type Marker, readMarkers } from "../analysis/markers.ts";
import { reviewed } from "../analysis/review.ts";
import { EupneaError } from "../base/errors.ts";
import type { RunOptions } from "../base/progress.ts";
import type { Result, SavedWork, Settings } from "../base/result-types.ts";
import type { Figure, MethodInfo, Span } from "../base/types.ts";
import { listMethods } from "../engine/analyzer.ts";
import type { Reference } from "../evaluate/index.ts";
import { EXAMPLES } from "../examples/index.ts";
import type { MethodRun } from "../export/comparison.ts";
import { type BatchRow, batchRow } from "../export/study.ts";
import type { FhirOptions } from "../fhir/index.ts";
import type { ByteSource, FoundRecording, Recording } from "../readers/common/recording.ts";
import { blobSource } from "../readers/common/sources.ts";
import { asListed, StudyRecording } from "../study/runner.ts";
import { otherRecording, type Restored, SavedResults } from "../study/saved-results.ts";
import { findSaved, findStudy, type Study } from "../study/study.ts";
import { type Excerpt, thin } from "./excerpt.ts";
import type { ExportFormat } from "./exports.ts";
import { headOf, type Portion, portionOf, withoutLists } from "./portions.ts";

/** A file with its path inside what the user gave. */
export interface NamedFile {
  file: File;
  name: string;
}

export type Input = readonly NamedFile[] | keyof typeof EXAMPLES;

export interface RecordingInfo extends Restored {
  name: string;
  /** Empty for a list of beat intervals. */
  channels: ChannelInfo[];
  startTime?: string;
  methods: MethodInfo[];
  markers: Marker[];
  /** The channel that is labelled as breathing, if any. `Settings.respirationChannel` overrides it. */
  respirationChannel?: string;
}

export type { MethodRun };

/** Several values for each pixel of a wide screen. */
const EXCERPT_LIMIT = 32_000;

/** What the page can ask of a worker. It holds one open recording, and that recording's latest result. */
export class Tasks {
  #study: Study = { recordings: [], saved: new SavedResults([]) };
  #opened?: StudyRecording;
  #offered?: Result;
  #latest?: Result;
  /** The files that were last given to `restore`, which a study gives again for each recording. */
  #chosen?: { key: string; saved: Promise<SavedResults> };

  get #open(): StudyRecording {
    if (!this.#opened) throw new Error("no recording is open");
    return this.#opened;
  }

  get #recording(): Recording {
    return this.#open.recording;
  }

  get #result(): Result {
    if (!this.#latest) throw new Error("the recording has not been analysed");
    return this.#latest;
  }

  /**
   * Returns the names of the recordings in the input, in order. There is at least one. A file that has changed
   * since another worker `listed` them can add or drop one, so that list then holds.
   */
  async find(_: RunOptions, input: Input, listed?: readonly string[]): Promise<string[]> {
    const files = typeof input === "string" ? [] : input;
    const times = new Map(
      files.map(({ name, file }: NamedFile): [string, number] => [name, file.lastModified]),
    );
    const study = await findStudy(
      files.map(toSource),
      ({ name }: ByteSource): number => times.get(name) ?? 0,
    );
    const { compare } = new Intl.Collator("en", { numeric: true });
    const found = typeof input === "string" ? [await EXAMPLES[input]()] : study.recordings;
    found.sort((a: FoundRecording, b: FoundRecording): number => compare(a.name, b.name));
    const all = { recordings: found, saved: study.saved };
    this.#study = listed ? asListed(all, listed) : all;
    if (this.#study.recordings.length === 0) {
      throw new EupneaError(
        "no-recording",
        "No recording was found. Choose an ECG file, or a folder of them.",
      );
    }
    return this.#study.recordings.map(({ name }: FoundRecording): string => name);
  }

  /** Opens one of the recordings that `find` named. */
  async open(run: RunOptions, index: number): Promise<RecordingInfo> {
    this.#opened = this.#offered = this.#latest = undefined;
    this.#opened = await StudyRecording.open(this.#study, index, run);
    const { recording, restored } = this.#opened;
    const channels = describeChannels(recording);
    return {
      name: recording.name,
      channels,
      startTime: recording.startTime,
      methods: await listMethods(),
      // Damaged annotations must not keep the ECG from being opened.
      markers: await readMarkers(recording).catch((): Marker[] => []),
      respirationChannel: channels[findRespirationChannel(recording) ?? -1]?.name,
      ...restored,
    };
  }

  /** The work that the input's saved results and studies hold. */
  savedWork(_: RunOptions): Promise<SavedWork[]> {
    return this.#study.saved.newest();
  }

  /** The settings that these saved results hold for the open recording. */
  async restore(_: RunOptions, files: readonly NamedFile[]): Promise<Settings> {
    return (await findSaved(files.map(toSource))).settingsFor(this.#recording);
  }

  /** The same for one recording of many, which has none if the files are only of the others. */
  async restoreAmongMany(_: RunOptions, files: readonly NamedFile[]): Promise<Settings | undefined> {
    const key = JSON.stringify(
      files.map(({ name, file }: NamedFile) => [name, file.size, file.lastModified]),
    );
    if (this.#chosen?.key !== key) this.#chosen = { key, saved: findSaved(files.map(toSource)) };
    const results = await this.#chosen.saved;
    await results.check();
    const { saved, warnings } = await results.restore(this.#recording, this.#study.recordings);
    if (!saved && warnings.length > 0) throw otherRecording(this.#recording, warnings);
    return saved?.settings;
  }

  /** Returns the result's head. The page then takes its portions, and adopts it. */
  async analyze(run: RunOptions, settings: Settings): Promise<Result> {
    const result = await this.#open.analyze(withNightsIfLong(this.#recording, settings), {
      ...run,
      spectra: "shared",
    });
    run.signal?.throwIfAborted();
    this.#offered = result;
    return headOf(result);
  }

  async portion(_: RunOptions, index: number): Promise<Portion | undefined> {
    return this.#offered && portionOf(this.#offered, index);
  }

  /** Makes the last analysis the latest result. One that the page cancelled as it ended is never adopted. */
  async adopt(_: RunOptions): Promise<void> {
    this.#latest = this.#offered;
    // Only the page draws spectra, and they are most of a result's memory.
    for (const estimate of this.#result.estimates) estimate.spectrum = undefined;
  }

  /** Sums the latest result up under other settings, and returns it without its long lists. */
  async review(_: RunOptions, settings: Settings): Promise<Result> {
    this.#latest = reviewed(this.#result, settings);
    return withoutLists(this.#latest);
  }

  /** Analyses for a row of a table, which needs no spectra. It becomes the latest result. */
  async survey(run: RunOptions, settings: Settings): Promise<Result> {
    this.#latest = await this.#open.analyze(withNightsIfLong(this.#recording, settings), run);
    return this.#latest;
  }

  /** The latest result as a row of a table, with its error against any recorded breathing. */
  async row(run: RunOptions, name: string): Promise<BatchRow> {
    const result = this.#result;
    return batchRow(name, result, await this.#open.errors(result, run));
  }

  async excerpt(_: RunOptions, channel: number, sampleRate: number, span: Span): Promise<Excerpt> {
    const { length } = this.#recording.channels[channel];
    const first = Math.min(length, Math.max(0, Math.floor(span.start * sampleRate)));
    const end = Math.min(length, Math.ceil(span.end * sampleRate) + 1);
    const [values] = await this.#recording.read([channel], first, Math.max(0, end - first));
    // A copy, since a view of a reader's cache would take all of that with it to the page.
    return thin({ start: first / sampleRate, sampleRate, values: values.slice() }, EXCERPT_LIMIT);
  }

  /** A method's own pictures at a moment, on the leads of the latest result. */
  inspect(run: RunOptions, method: string, time: number): Promise<Figure[]> {
    return inspectRecording(this.#recording, withMethod(this.#result.settings, method), time, run);
  }

  /** Reads the recorded breathing, if there is any, for `compare` to score against. */
  async reference(run: RunOptions): Promise<Pick<Reference, "breathSource" | "waveform"> | undefined> {
    const found = await this.#open.reference(this.#result.settings, run);
    return found && { breathSource: found.breathSource, waveform: found.waveform };
  }

  /** The waveform of a channel that may hold breathing, to draw. It has no bearing on the reference. */
  async breathing(run: RunOptions, channel: string): Promise<Float32Array | undefined> {
    const { readReference } = await import("../evaluate/index.ts");
    const { sampleRate } = this.#result.settings;
    const read = await readReference(this.#recording, { ...run, sampleRate, channel });
    return read?.breaths.length ? read.waveform : undefined;
  }

  /** Runs a method on the leads of the latest result, with its exclusions. */
  async compare(run: RunOptions, method: string): Promise<MethodRun> {
    const latest = this.#result;
    const result =
      method === latest.method
        ? latest
        : await analyzeRecording(this.#recording, withMethod(latest.settings, method), run);
    const { compareWithReference } = await import("../evaluate/index.ts");
    // Why a reference cannot be read is for `reference` to say.
    const reference = await this.#open.reference(latest.settings, run).catch((): undefined => undefined);
    const comparison = reference && (await compareWithReference(result, reference));
    const { estimates, summary } = result;
    return { estimates, summary, measures: comparison?.rate ?? null, pairs: comparison?.pairs ?? [] };
  }

  async export(run: RunOptions, format: ExportFormat, fhir: FhirOptions): Promise<File> {
    const { exportResult } = await import("./exports.ts");
    // The series would double a result's memory, so they are measured again when wanted.
    const result =
      format === "series"
        ? await analyzeRecording(this.#recording, this.#result.settings, { ...run, series: true })
        : this.#result;
    return exportResult(result, format, fhir);
  }
}

function toSource({ file, name }: NamedFile): ByteSource {
  return blobSource(file, name);
}

/** One method's options mean nothing to another. */
function withMethod(settings: Settings, method: string): Settings {
  return method === settings.method ? settings : { ...settings, method, methodOptions: undefined };
}
