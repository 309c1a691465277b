// Reading what `toJson` and `studyJson` wrote. docs/results.md describes both.

import { checkSettings } from "../analysis/settings.ts";
import { EupneaError } from "../base/errors.ts";
import { lacksEcg } from "../base/reasons.ts";
import type { Result, SavedWork } from "../base/result-types.ts";
import { isTimes, timesWithin } from "../base/spans.ts";
import type { ByteSource } from "../readers/common/recording.ts";
import { readWhole } from "../readers/common/sources.ts";

/** The longest text that every JavaScript engine holds: some two months of results. */
const LARGEST_FILE_BYTES = 500e6;
const HEAD_BYTES = 256;
/** The windows whose beats tell a recording, as shares of those that could. */
const LANDMARK_PLACES = [0.2, 0.5, 0.8];

/** Saved work, with the name of the file that held it. */
export interface SavedFile extends SavedWork {
  file: string;
}

/** The file is sound, and not for this version to read or replace. */
export class LaterVersionError extends EupneaError {
  constructor(file: string) {
    super(
      "bad-saved-result",
      `${file} cannot be restored. A later version of Eupnea saved it. Open it with that version.`,
    );
  }
}

type Found = Pick<Result, "estimates" | "beats" | "rejectedBeats">;

/** Taken where the ECG is best, as any detector finds the same beats there. None if it is nowhere sound. */
function landmarksOf({ estimates, beats, rejectedBeats }: Found): number[][] {
  const rejected = new Set(rejectedBeats);
  const reliable = estimates.filter((estimate) => estimate.reliable);
  const windows =
    reliable.length > 0
      ? reliable
      : estimates.filter(({ reason }) => reason !== "excluded" && !lacksEcg(reason));
  const chosen = new Set(
    LANDMARK_PLACES.flatMap((place) => windows[Math.floor(place * windows.length)] ?? []),
  );
  return [...chosen].map((window) =>
    timesWithin(beats, window)
      .filter((beat) => !rejected.has(beat))
      .map((beat) => Number(beat.toFixed(4))),
  );
}

/** What is needed to make a result again. */
export function savedWork(result: Found & Pick<Result, "settings" | "source">): SavedWork {
  return { settings: result.settings, source: result.source, landmarks: landmarksOf(result) };
}

/** The page and the CLI name one file by longer or shorter ends of its path. */
export function isSamePath(a: string, b: string): boolean {
  return `/${a}`.endsWith(`/${b}`) || `/${b}`.endsWith(`/${a}`);
}

/** A copy that is cut short is another source, so that its work does not take the whole recording's place. */
export function isSameSource(a: SavedWork["source"], b: SavedWork["source"]): boolean {
  return a.duration === b.duration && isSamePath(a.name, b.name);
}

/** A browser numbers a second download of one name. */
export function isNamedAsResult(name: string): boolean {
  return /\.result( ?\(\d+\))?\.json$/i.test(name);
}

/** As a result or a study. */
export function isNamedAsSaved(name: string): boolean {
  return /\.(result|eupnea)( ?\(\d+\))?\.json$/i.test(name);
}

/** By its name or its first bytes. */
export async function looksSaved(source: Pick<ByteSource, "name" | "read">): Promise<boolean> {
  if (!/\.json$/i.test(source.name)) return false;
  if (isNamedAsSaved(source.name)) return true;
  const head = await source.read(0, HEAD_BYTES).catch(() => undefined);
  return /^[\s[]*\{\s*"schema":\s*\d+,\s*("version":\s*"[^"]*",\s*"(method|study)"|"source"):/.test(
    new TextDecoder().decode(head),
  );
}

function toWork(stored: Partial<Result & SavedWork> | null): SavedWork {
  const { settings, source, landmarks, estimates = [], beats = [], rejectedBeats = [] } = stored ?? {};
  if (
    !(settings instanceof Object) ||
    typeof source?.name !== "string" ||
    !Number.isFinite(source.duration) ||
    !(Array.isArray(estimates) && estimates.every((estimate) => estimate instanceof Object)) ||
    !Array.isArray(landmarks ?? []) ||
    ![beats, rejectedBeats, ...(landmarks ?? [])].every(isTimes)
  ) {
    throw new Error("It is not a result or a study that Eupnea saved.");
  }
  checkSettings(settings);
  return landmarks
    ? { settings, source, landmarks }
    : savedWork({ settings, source, estimates, beats, rejectedBeats });
}

function parse(text: string, file: string): SavedWork[] {
  const stored: unknown = JSON.parse(text);
  return [stored].flat().flatMap((entry) => {
    const { schema, study, error } = Object(entry);
    if (schema > 1) throw new LaterVersionError(file);
    // The CLI's array has an entry for each failure too.
    if (error && Array.isArray(stored)) return [];
    return Array.isArray(study) ? study.map(toWork) : toWork(Object(entry));
  });
}

/** The work in a saved result, an array of them, or a saved study. Throws "bad-saved-result". */
export async function readSaved(source: ByteSource): Promise<SavedFile[]> {
  const text = new TextDecoder().decode(await readWhole(source, LARGEST_FILE_BYTES));
  try {
    return parse(text, source.name).map((work) => ({ ...work, file: source.name }));
  } catch (cause) {
    if (cause instanceof LaterVersionError) throw cause;
    const fault = cause instanceof SyntaxError ? "It is cut short, or not JSON." : (cause as Error).message;
    throw new EupneaError("bad-saved-result", `${source.name} cannot be restored. ${fault}`, { cause });
  }
}
