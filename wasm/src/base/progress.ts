export interface RunOptions {
  /** Aborting it rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /** Gets the share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** Called between steps of long work, with the share done if that is known. Throws once cancelled. */
export type Checkpoint = (fraction?: number) => Promise<void>;

/** Work that only awaits settled promises would never let a cancelling message or click in. */
const LONGEST_TURN_MS = 50;

export function createCheckpoint({ signal, onProgress }: RunOptions = {}): Checkpoint {
  let turnStart = performance.now();
  return async (fraction) => {
    if (fraction !== undefined) onProgress?.(fraction);
    if (signal && performance.now() - turnStart > LONGEST_TURN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      turnStart = performance.now();
    }
    signal?.throwIfAborted();
  };
}
