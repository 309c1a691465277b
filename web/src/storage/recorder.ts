import type { IDBPDatabase } from "idb";
import { joinSamples } from "../../../wasm/src/page.ts";
import { errorName } from "../devices/fault.ts";
import { endOf, type Piece, type SamplePiece, type StreamInfo } from "../devices/stream.ts";
import { deferred } from "../devices/waiting.ts";
import { FORMAT_VERSION, type Loss, type Schema, type Start, type StoredRecording } from "./format.ts";
import { storageWanted } from "./preference.ts";
import { announceChange, lockName, openStore } from "./store.ts";

/** A write starts after this much data, or this long after the data came, whichever is sooner. */
const WRITE_SECONDS = 1;

function isFull(error: unknown): boolean {
  return errorName(error) === "QuotaExceededError";
}

/** Joins the pieces that have no gap between them. */
function merged(pieces: Piece[]): Piece[] {
  const runs: SamplePiece[][] = [];
  let next: number | undefined;
  for (const piece of pieces) {
    if ("intervals" in piece) return pieces;
    if (piece.first === next) runs[runs.length - 1].push(piece);
    else runs.push([piece]);
    next = piece.first + piece.leads[0].length;
  }
  return runs.map((run) => ({
    first: run[0].first,
    leads: run[0].leads.map((_, lead) => joinSamples(run.map((piece) => piece.leads[lead]))),
    ...(run[0].respiration && { respiration: joinSamples(run.flatMap((piece) => piece.respiration ?? [])) }),
  }));
}

/** Takes out what rests on samples that were not stored. The list works the outcome out again from those that were. */
function keepToSamples(recording: StoredRecording): void {
  delete recording.outcome;
  const paced = recording.paced?.filter(({ steps }) => steps[0].start < recording.duration);
  if (paced?.length) recording.paced = paced;
  else delete recording.paced;
}

/**
 * Writes a recording to the browser's storage as it arrives. What cannot be written, or comes while the
 * user has storage off, becomes a gap; later pieces are tried again. It never throws.
 */
export class Recorder {
  /** Set once the storage has lost something. */
  trouble?: Exclude<Loss, "storage-off">;
  storing = storageWanted();
  /** What is learnt as the recording goes on. It is stored with the next write. */
  findings: Partial<Pick<StoredRecording, "outcome" | "sampleRate" | "paced">> = {};
  /** The recording as last written, if it ever was. */
  stored?: StoredRecording;
  readonly #recording: StoredRecording;
  #lastStored?: Piece;
  #database?: Promise<IDBPDatabase<Schema>>;
  readonly #pending: Piece[] = [];
  #sequence = 0;
  #takenUntil = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #writes: Promise<void> = Promise.resolve();
  #queued = false;
  #skipped = false;
  readonly #ended = deferred();

  constructor(device: string, info: StreamInfo, start: Start, simulated: boolean) {
    this.#recording = {
      ...info,
      version: FORMAT_VERSION,
      id: crypto.getRandomValues(new BigUint64Array(1))[0].toString(36),
      device,
      simulated,
      ...start,
      duration: 0,
      finished: false,
    };
    // Without the lock, another tab would take this recording for an interrupted one.
    navigator.locks?.request(lockName(this.#recording.id), () => this.#ended.promise).catch(() => undefined);
  }

  /** Why the stored recording lacks some of what was added. */
  get loss(): Loss | undefined {
    return this.trouble ?? (this.#skipped ? "storage-off" : undefined);
  }

  add(piece: Piece): void {
    // A copy, since the session's listeners get the same arrays.
    this.#pending.push(structuredClone(piece));
    if (endOf(piece, this.#recording) - this.#takenUntil >= WRITE_SECONDS) this.#queueWrite();
    else this.#timer ??= setTimeout(() => this.#queueWrite(), WRITE_SECONDS * 1000);
  }

  async finish(): Promise<void> {
    this.#queueWrite();
    await this.#writes;
    if (this.stored) await this.#commit([], true);
    await this.#close();
    this.#ended.resolve();
    announceChange();
  }

  #queueWrite(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#queued) return;
    this.#queued = true;
    this.#writes = this.#writes.then(() => this.#write());
  }

  async #write(): Promise<void> {
    this.#queued = false;
    const pieces = merged(this.#pending.splice(0));
    if (pieces.length === 0) return;
    this.#takenUntil = endOf(pieces[pieces.length - 1], this.#recording);
    const isFirst = this.#sequence === 0;
    const wanted = storageWanted();
    this.#skipped ||= !wanted;
    this.storing = wanted && (await this.#commit(pieces));
    if (!isFirst || !this.storing) return;
    announceChange();
    // Without this, a browser that is short of space may delete the recordings unasked.
    navigator.storage?.persist?.().catch(() => undefined);
  }

  async #commit(pieces: Piece[], finished = false): Promise<boolean> {
    const last = pieces.at(-1) ?? this.#lastStored;
    const recording = { ...this.#recording, ...this.findings, finished };
    if (last) recording.duration = endOf(last, recording);
    if (this.loss) keepToSamples(recording);
    try {
      // The browser may have closed the database by force, so a failure gets a second try on a new connection.
      await this.#put(pieces, recording).catch(async (error: unknown) => {
        if (isFull(error)) throw error;
        await this.#reopen();
        await this.#put(pieces, recording);
      });
    } catch (error) {
      this.trouble = isFull(error) ? "storage-full" : (this.trouble ?? "storage-failed");
      return false;
    }
    this.#sequence += pieces.length;
    this.#lastStored = last;
    this.stored = recording;
    return true;
  }

  /** One transaction, so that a crash leaves the pieces and their recording in step. */
  async #put(pieces: Piece[], recording: StoredRecording): Promise<void> {
    this.#database ??= openStore();
    const transaction = (await this.#database).transaction(["recordings", "pieces"], "readwrite");
    const write = async (): Promise<void> => {
      for (const [i, piece] of pieces.entries()) {
        await transaction.objectStore("pieces").put(piece, [recording.id, this.#sequence + i]);
      }
      await transaction.objectStore("recordings").put(recording);
    };
    await Promise.all([transaction.done, write()]);
  }

  async #reopen(): Promise<void> {
    await this.#close();
    this.#database = openStore();
    const kept = await (await this.#database).count("recordings", this.#recording.id);
    // The site's data was cleared, and the recording so far with it.
    if (this.stored && kept === 0) this.trouble ??= "storage-failed";
  }

  async #close(): Promise<void> {
    await this.#database?.then((database) => database.close()).catch(() => undefined);
  }
}
