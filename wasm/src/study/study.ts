// Recordings together with the results that were saved of them.

import { EupneaError } from "../base/errors.ts";
import { EXAMPLES } from "../examples/index.ts";
import type { ByteSource, FoundRecording } from "../readers/common/recording.ts";
import { listFiles, type SniffedFile } from "../readers/finding/given-file.ts";
import { findRecordings } from "../readers/index.ts";
import { looksSaved } from "./saved.ts";
import { SavedResults } from "./saved-results.ts";

/** How Eupnea's own tables begin. In a folder with a recording, they are none themselves. */
const OWN_TABLES = [
  "recording,format,",
  "start_s,end_s,rate_per_min,",
  "start_s,end_s,duration_s,",
  "start_s,probability,",
  "part,start_s,",
  "method,windows,",
  "method,start_s,",
  "time_s,interval_s,rejected",
  "time_s,relative_depth,",
];
/** These begin as a recording might, so their names must tell too. */
const OWN_SIGNALS = /\.(waveform|series)( ?\(\d+\))?\.csv$/;

export interface Study {
  recordings: FoundRecording[];
  saved: SavedResults;
}

/** One that cannot be unpacked fails when it is read, so that it fails alone. */
async function openMember(file: SniffedFile): Promise<ByteSource> {
  try {
    return await file.open([]);
  } catch (error) {
    if (!(error instanceof EupneaError)) throw error;
    return { name: file.name, size: 1, read: () => Promise.reject(error) };
  }
}

/** The saved results that a source is, or holds as an archive. */
async function savedIn(source: ByteSource): Promise<ByteSource[]> {
  if (!/\.(zip|json\.gz)$/i.test(source.name)) return (await looksSaved(source)) ? [source] : [];
  const saved: ByteSource[] = [];
  for (const file of await listFiles(source)) {
    if (file.kind !== "json" || file.name.includes("__MACOSX/")) continue;
    const member = await openMember(file);
    if (await looksSaved(member)) saved.push(member);
  }
  return saved;
}

/** The saved results among some files, the newest first. */
export async function findSaved(
  sources: readonly ByteSource[],
  modified: (source: ByteSource) => number = () => 0,
): Promise<SavedResults> {
  const saved: ByteSource[] = [];
  const candidates = sources.filter(({ name }) => /\.(zip|json|json\.gz)$/i.test(name));
  for (const source of candidates.sort((a, b) => modified(b) - modified(a)))
    saved.push(...(await savedIn(source)));
  return new SavedResults(saved);
}

async function isOwnTable(source: ByteSource): Promise<boolean> {
  if (!source.inFolder || !/\.csv$/i.test(source.name)) return false;
  const head = new TextDecoder().decode(await source.read(0, 64).catch(() => undefined));
  return (OWN_SIGNALS.test(source.name) ? ["time_s,"] : OWN_TABLES).some((start) => head.startsWith(start));
}

async function examplesNamed(names: readonly string[]): Promise<FoundRecording[]> {
  if (names.length === 0) return [];
  const all = await Promise.all(Object.values(EXAMPLES).map((load) => load()));
  return all.filter(({ name }) => names.includes(name));
}

/** The recordings among some files, and the saved results. Throws "needs-recording" if there are only those. */
export async function findStudy(
  sources: readonly ByteSource[],
  modified?: (source: ByteSource) => number,
): Promise<Study> {
  const saved = await findSaved(sources, modified);
  const savedNames = new Set(saved.sources.map(({ name }) => name));
  const isSaved = ({ name }: FoundRecording): boolean =>
    savedNames.has(name) || saved.sources.some((source) => source.name.startsWith(`${name}/`));
  const [tables, others]: ByteSource[][] = [[], []];
  for (const source of sources) {
    if (!savedNames.has(source.name)) ((await isOwnTable(source)) ? tables : others).push(source);
  }
  const recordings = (await findRecordings(others)).filter((found) => !isSaved(found));
  if (recordings.length > 0) return { recordings, saved };
  if (savedNames.size === 0) return { recordings: await findRecordings(tables), saved };
  // An example has no file, and is simulated again.
  const examples = await examplesNamed(await saved.simulated());
  if (examples.length === 0) throw await saved.lacksRecording();
  return { recordings: examples, saved };
}
