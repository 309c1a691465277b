/** The threads of a host: Node's for the command line, the browser's for the page. */
export interface Crew<Hand> {
  /** How many work at once. */
  size: number;
  start(): Hand;
  stop(hand: Hand): unknown;
}

/**
 * Works through the items in order, each on the first hand that is free. `work` tells whether its hand is still
 * sound. One that is not is replaced, so that it does not take the next items down with it.
 */
export async function runInLanes<Item, Hand>(
  items: readonly Item[],
  crew: Crew<Hand>,
  work: (item: Item, hand: Hand) => Promise<boolean>,
  signal?: AbortSignal,
): Promise<void> {
  // The lanes share one iterator, so no item is taken twice.
  const queue = items.values();
  const lane = async (): Promise<void> => {
    let hand: Hand | undefined;
    try {
      for (const item of queue) {
        if (signal?.aborted) return;
        hand ??= crew.start();
        if (await work(item, hand)) continue;
        await crew.stop(hand);
        hand = undefined;
      }
    } finally {
      if (hand !== undefined) await crew.stop(hand);
    }
  };
  await Promise.all(Array.from({ length: Math.min(crew.size, items.length) }, lane));
}
