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
import type { MethodRun } from "../export/comparison.ts";
import { type BatchRow, batchRow } from "../export/study.ts";
import type { FhirOptions } from "../fhir/index.ts";
import { changed } from "../readers/common/problems.ts";
import type { ByteSource, FoundRecording, Recording } from "../readers/common/recording.ts";
import { blobSource } from "../readers/common/sources.ts";
import { type Restored, SavedResults } from "../study/saved-results.ts";
import { findSaved, findStudy } from "../study/study.ts";
import { type Excerpt, thin } from "./excerpt.ts";
import type { ExportFormat } from "./exports.ts";
import { headOf, type Portion, portionOf } from "./portions.ts";

/** A file with its path inside what the user gave. */
export interface NamedFile {
  file: File;
  name: string;
}

export type Input = readonly NamedFile[] | "example" | "night-example";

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
  #found: readonly FoundRecording[] = [];
  #saved = new SavedResults([]);
  #opened?: Recording;
  #offered?: Result;
  #latest?: Result;
  /** The recorded breathing, and the settings under which it was read. */
  #reference?: { key: string; found?: Reference };

  get #recording(): Recording {
    if (!this.#opened) throw new Error("no recording is open");
    return this.#opened;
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
    this.#saved = study.saved;
    const { compare } = new Intl.Collator("en", { numeric: true });
    const found = typeof input === "string" ? [await exampleOf(input)] : study.recordings;
    found.sort((a: FoundRecording, b: FoundRecording): number => compare(a.name, b.name));
    this.#found = listed ? asListed(found, listed) : found;
    if (this.#found.length === 0) {
      throw new EupneaError(
        "no-recording",
        "No recording was found. Choose an ECG file, or a folder of them.",
      );
    }
    return this.#found.map(({ name }: FoundRecording): string => name);
  }

  /** Opens one of the recordings that `find` named. */
  async open(run: RunOptions, index: number): Promise<RecordingInfo> {
    this.#opened = this.#offered = this.#latest = this.#reference = undefined;
    this.#opened = await this.#found[index].open(run);
    const recording = this.#opened;
    const channels = describeChannels(recording);
    return {
      name: recording.name,
      channels,
      startTime: recording.startTime,
      methods: await listMethods(),
      // Damaged annotations must not keep the ECG from being opened.
      markers: await readMarkers(recording).catch((): Marker[] => []),
      respirationChannel: channels[findRespirationChannel(recording) ?? -1]?.name,
      ...(await this.#saved.restore(recording, this.#found)),
    };
  }

  /** The work that the input's saved results and studies hold. */
  savedWork(_: RunOptions): Promise<SavedWork[]> {
    return this.#saved.newest();
  }

  /** The settings that these saved results hold for the open recording. */
  async restore(_: RunOptions, files: readonly NamedFile[]): Promise<Settings> {
    return (await findSaved(files.map(toSource))).settingsFor(this.#recording);
  }

  /** Returns the result's head. The page then takes its portions, and adopts it. */
  async analyze(run: RunOptions, settings: Settings): Promise<Result> {
    const result = await analyzeRecording(this.#recording, settings, { ...run, spectra: true });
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

  /** Does to the latest result what the page does to its own with `reviewed`. */
  async review(_: RunOptions, settings: Settings): Promise<void> {
    this.#latest = reviewed(this.#result, settings);
  }

  /** Analyses for a row of a table, which needs no spectra. It becomes the latest result. */
  async survey(run: RunOptions, settings: Settings): Promise<Result> {
    this.#latest = await analyzeRecording(this.#recording, settings, run);
    return this.#latest;
  }

  /** The latest result as a row of a table, with its error against any recorded breathing. */
  async row(run: RunOptions, name: string): Promise<BatchRow> {
    const result = this.#result;
    const { referenceErrors } = await import("../evaluate/index.ts");
    // A reference that cannot be read leaves its cells empty.
    const reference = await this.#readReference(run).catch((): undefined => undefined);
    run.signal?.throwIfAborted();
    return batchRow(name, result, referenceErrors(result, reference));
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
    const found = await this.#readReference(run);
    return found && { breathSource: found.breathSource, waveform: found.waveform };
  }

  /** Runs a method on the leads of the latest result, with its exclusions. */
  async compare(run: RunOptions, method: string): Promise<MethodRun> {
    const latest = this.#result;
    const result =
      method === latest.method
        ? latest
        : await analyzeRecording(this.#recording, withMethod(latest.settings, method), run);
    const { compareWithReference } = await import("../evaluate/index.ts");
    const reference = this.#reference?.found;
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

  async #readReference(run: RunOptions): Promise<Reference | undefined> {
    const { sampleRate, respirationChannel: channel } = this.#result.settings;
    const key = JSON.stringify([sampleRate, channel]);
    if (this.#reference?.key === key) return this.#reference.found;
    this.#reference = undefined;
    const { readReference } = await import("../evaluate/index.ts");
    const read = await readReference(this.#recording, { ...run, sampleRate, channel });
    const found = read?.breaths.length ? read : undefined;
    this.#reference = { key, found };
    return found;
  }
}

async function exampleOf(name: Input): Promise<FoundRecording> {
  return name === "night-example"
    ? (await import("../examples/night.ts")).NIGHT_EXAMPLE
    : (await import("../examples/recording.ts")).EXAMPLE;
}

/** One recording for each name, of which several can be the same. */
function asListed(found: readonly FoundRecording[], names: readonly string[]): FoundRecording[] {
  const left = [...found];
  return names.map((name: string): FoundRecording => {
    const index = left.findIndex((recording: FoundRecording): boolean => recording.name === name);
    return index >= 0
      ? left.splice(index, 1)[0]
      : { name, files: [], open: (): Promise<Recording> => Promise.reject(changed(name)) };
  });
}

function toSource({ file, name }: NamedFile): ByteSource {
  return blobSource(file, name);
}

/** One method's options mean nothing to another. */
function withMethod(settings: Settings, method: string): Settings {
  return method === settings.method ? settings : { ...settings, method, methodOptions: undefined };
}
