import { type IDBPDatabase, openDB } from "idb";
import type { Piece } from "../devices/stream.ts";
import { DATABASE, type Schema, type StoredRecording } from "./format.ts";

const PIECES_PER_READ = 200;

const CHANGES = "eupnea-recordings";

/** Tells every window of this origin, this one too, that a recording was added, changed or deleted. */
export function announceChange(): void {
  const channel = new BroadcastChannel(CHANGES);
  channel.postMessage(null);
  channel.close();
}

export function watchRecordings(changed: () => unknown, signal: AbortSignal): void {
  const channel = new BroadcastChannel(CHANGES);
  channel.onmessage = changed;
  signal.addEventListener("abort", () => channel.close());
}

export function openStore(): Promise<IDBPDatabase<Schema>> {
  return openDB<Schema>(DATABASE, 1, {
    upgrade(database): void {
      database.createObjectStore("recordings", { keyPath: "id" });
      database.createObjectStore("pieces");
    },
    // Another tab wants to delete or upgrade the database, and must not wait for a recording to end.
    blocking: (_from, _to, event): void => (event.target as IDBDatabase).close(),
  });
}

async function withStore<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  const database = await openStore();
  try {
    return await use(database);
  } finally {
    database.close();
  }
}

function piecesFrom(id: string, sequence: number): IDBKeyRange {
  return IDBKeyRange.bound([id, sequence], [id, Number.POSITIVE_INFINITY]);
}

/** The name of the Web Lock that a recorder holds. The browser frees it when the page dies. */
export function lockName(id: string): string {
  return `eupnea-recording-${id}`;
}

export interface Listed {
  recording: StoredRecording;
  state: "finished" | "running" | "interrupted";
}

/** The newest first. Looking creates no database. */
export async function listRecordings(): Promise<Listed[]> {
  if (!(await indexedDB.databases()).some(({ name }) => name === DATABASE)) return [];
  const held = (await navigator.locks?.query())?.held ?? [];
  const recordings = await withStore((database) => database.getAll("recordings"));
  const stateOf = ({ id, finished }: StoredRecording): Listed["state"] => {
    if (finished) return "finished";
    return held.some(({ name }) => name === lockName(id)) ? "running" : "interrupted";
  };
  return recordings
    .sort((a, b) => b.started - a.started)
    .map((recording) => ({ recording, state: stateOf(recording) }));
}

/** In order, a few at a time, so that a night's recording is never in memory at once. */
export async function* readPieces(id: string): AsyncGenerator<Piece> {
  for (let next = 0; ; ) {
    const range = piecesFrom(id, next);
    const [keys, pieces] = await withStore((database) => {
      const { store } = database.transaction("pieces");
      return Promise.all([store.getAllKeys(range, PIECES_PER_READ), store.getAll(range, PIECES_PER_READ)]);
    });
    yield* pieces;
    if (pieces.length < PIECES_PER_READ) return;
    // The first are missing if the site's data was cleared during the recording.
    next = keys[keys.length - 1][1] + 1;
  }
}

/** Changes some fields of a recording, unless it has been deleted meanwhile. */
export async function amendRecording(id: string, fields: Partial<StoredRecording>): Promise<void> {
  await withStore(async (database) => {
    const { store, done } = database.transaction("recordings", "readwrite");
    const write = async (): Promise<unknown> => {
      const recording = await store.get(id);
      return recording && store.put({ ...recording, ...fields });
    };
    await Promise.all([done, write()]);
  });
  announceChange();
}

export async function deleteRecording(id: string): Promise<void> {
  await withStore((database) => {
    const transaction = database.transaction(["recordings", "pieces"], "readwrite");
    return Promise.all([
      transaction.objectStore("pieces").delete(piecesFrom(id, 0)),
      transaction.objectStore("recordings").delete(id),
      transaction.done,
    ]);
  });
  announceChange();
}
