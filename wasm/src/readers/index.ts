import { EupneaError } from "../errors.ts";
import { OPENERS } from "./formats.ts";
import { type GivenFile, listFiles } from "./given-file.ts";
import { checkFileCount } from "./limits.ts";
import { noSignal } from "./problems.ts";
import type { ByteSource, FoundRecording, OpenOptions, Recording } from "./recording.ts";
import { blobSource } from "./sources.ts";
import { findWfdbRecords } from "./wfdb/index.ts";

/** The same recording with more warnings. Its own may still grow as it is read. */
function withWarnings(recording: Recording, warnings: readonly string[]): Recording {
  const { name, format, channels, startTime, intervals } = recording;
  return {
    name,
    format,
    channels,
    startTime,
    intervals,
    get warnings(): string[] {
      return [...warnings, ...recording.warnings];
    },
    read: recording.read.bind(recording),
    annotations: recording.annotations?.bind(recording),
  };
}

async function openFile(file: GivenFile, options: OpenOptions = {}): Promise<Recording> {
  const warnings: string[] = [];
  const source = await file.open(warnings, options);
  if (file.kind === "wfdb" || file.kind === "unreadable") throw noSignal(file.name);
  const recording = await OPENERS[file.kind](source, options, warnings);
  return warnings.length > 0 ? withWarnings(recording, warnings) : recording;
}

function found(files: readonly GivenFile[], open: FoundRecording["open"]): FoundRecording {
  return { name: files[0].name, files: [...new Set(files.map(({ origin }) => origin.name))], open };
}

function emptyArchive({ name }: ByteSource): FoundRecording {
  const error = new EupneaError(
    "no-recording",
    `${name} holds no recording. Choose an archive with an ECG file in it.`,
  );
  return { name, files: [name], open: (): Promise<Recording> => Promise.reject(error) };
}

/**
 * The recordings among some files, in the order given, with archives looked into and the files of a WFDB
 * record grouped. What is plainly no recording is passed over, unless the user chose nothing else. A file that
 * cannot be used is listed too, and says why when it is opened.
 */
export async function findRecordings(given: readonly (File | ByteSource)[]): Promise<FoundRecording[]> {
  const sources = given.map((file) => ("read" in file ? file : blobSource(file)));
  checkFileCount("What was chosen", sources.length);
  const contents = new Map<ByteSource, GivenFile[]>();
  for (const source of sources) contents.set(source, await listFiles(source));
  const files = [...contents.values()].flat();

  const records = await findWfdbRecords(files);
  const recordOf = new Map(records.map((record) => [record.files[0], record]));
  const claimed = new Set(records.flatMap((record) => record.files));
  const recordings = files.flatMap((file) => {
    const record = recordOf.get(file);
    if (file.origin.companion) return [];
    if (record) return found(record.files, record.open);
    return claimed.has(file) || file.incidental ? [] : found([file], (options) => openFile(file, options));
  });
  if (recordings.length > 0) return recordings;

  return sources
    .filter(({ companion, inFolder }) => !companion && !inFolder)
    .map((source) => {
      const file = contents.get(source)?.find(({ name }) => name === source.name);
      return file ? found([file], (options) => openFile(file, options)) : emptyArchive(source);
    });
}
