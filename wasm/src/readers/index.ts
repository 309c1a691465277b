import { EupneaError } from "../base/errors.ts";
import { checkFileCount } from "./common/limits.ts";
import { mayHoldEcg, saysPulses } from "./common/names.ts";
import { type GivenFile, Neighbours } from "./common/neighbours.ts";
import { noSignal, withWarnings } from "./common/problems.ts";
import type { ByteSource, FoundRecording, OpenOptions, Recording } from "./common/recording.ts";
import { blobSource } from "./common/sources.ts";
import { listFiles, type SniffedFile } from "./finding/given-file.ts";
import { OPENERS } from "./finding/openers.ts";
import { findParts } from "./finding/parts.ts";
import { findWfdbRecords } from "./formats/wfdb/index.ts";

/** The recording, or its beats where it has a pulse for each and nothing that could be an ECG. */
async function orPulses(recording: Recording): Promise<Recording> {
  const { channels } = recording;
  const index = channels.findIndex(({ label }) => saysPulses(label));
  if (index < 0) return recording;
  const others = [...channels.keys()].filter((other) => other !== index && mayHoldEcg(channels[other]));
  const { fromPulses } = await import("./common/intervals/pulses.ts");
  return (await fromPulses(recording, index, others)) ?? recording;
}

async function openFile(
  file: SniffedFile,
  neighbours: Neighbours,
  options: OpenOptions = {},
): Promise<Recording> {
  const around = neighbours.around(file, options);
  const { warnings } = around;
  const source = await file.open(warnings, options);
  if (file.kind === "wfdb" || file.kind === "unreadable") throw noSignal(file.name);
  return withWarnings(await orPulses(await OPENERS[file.kind](source, options, around)), warnings);
}

function found(files: readonly GivenFile[], open: FoundRecording["open"]): FoundRecording {
  return { name: files[0].name, files: [...new Set(files.map(({ origin }) => origin.name))], open };
}

/** The recording that a file and its sidecars make up, or the several that it holds. */
async function foundIn(file: SniffedFile, neighbours: Neighbours): Promise<FoundRecording[]> {
  const parts = await findParts(file);
  if (parts.length > 0) return parts;
  return [found([file, ...neighbours.sidecarsOf(file)], (options) => openFile(file, neighbours, options))];
}

function emptyArchive({ name }: ByteSource): FoundRecording {
  const error = new EupneaError(
    "no-recording",
    `${name} holds no recording. Choose an archive with an ECG file in it.`,
  );
  return { name, files: [name], open: (): Promise<Recording> => Promise.reject(error) };
}

/**
 * The recordings among some files, in the order given, with archives looked into and the files of one
 * recording grouped. What is plainly no recording is passed over, unless the user chose nothing else. A file that
 * cannot be used is listed too, and says why when it is opened.
 */
export async function findRecordings(given: readonly (File | ByteSource)[]): Promise<FoundRecording[]> {
  const sources = given.map((file) => ("read" in file ? file : blobSource(file)));
  checkFileCount("What was chosen", sources.length);
  const contents = new Map<ByteSource, SniffedFile[]>();
  for (const source of sources) contents.set(source, await listFiles(source));
  const files = [...contents.values()].flat();

  const neighbours = new Neighbours(files);
  const records = await findWfdbRecords(files, neighbours);
  const recordOf = new Map(records.map((record) => [record.files[0], record]));
  const claimed = new Set([
    ...records.flatMap((record) => record.files),
    ...files.flatMap((file) => neighbours.sidecarsOf(file)),
  ]);
  const recordings: FoundRecording[][] = [];
  for (const file of files.filter(({ origin }) => !origin.companion)) {
    const record = recordOf.get(file);
    if (record) recordings.push([found(record.files, record.open)]);
    else if (!claimed.has(file) && !file.incidental) recordings.push(await foundIn(file, neighbours));
  }
  if (recordings.length > 0) return recordings.flat();

  for (const source of sources.filter(({ companion, inFolder }) => !companion && !inFolder)) {
    const file = contents.get(source)?.find(({ name }) => name === source.name);
    recordings.push(file ? await foundIn(file, neighbours) : [emptyArchive(source)]);
  }
  return recordings.flat();
}
