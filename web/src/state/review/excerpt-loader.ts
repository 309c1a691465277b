import type { ReactiveControllerHost } from "lit";
import type { Excerpt } from "../../../../wasm/src/page.ts";
import type { Range } from "../range.ts";
import type { Review } from "./review.ts";

/** Beyond this, reading would lag behind the hand, and the beats would be one blur anyway. */
const LONGEST_VIEW_S = 1024;

export function canShowSamples([start, end]: Range): boolean {
  return end - start <= LONGEST_VIEW_S;
}

/**
 * Reads the samples of the shown lead as a view needs them. It asks for aligned stretches of a power of two
 * seconds, so that small moves need no new read, and it has at most one read under way.
 */
export class ExcerptLoader {
  /** A read is under way. */
  busy = false;

  readonly #host: ReactiveControllerHost;
  #held?: { review: Review; lead: string; excerpt: Excerpt };
  #asked?: { review: Review; key: string };

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  /** The best that is at hand. The host renders again when something better has come. */
  get(review: Review, [start, end]: Range): Excerpt | undefined {
    const { sampleRate } = review.result.source;
    if (!review.lead || sampleRate === null) return undefined;
    const tile = 2 ** Math.ceil(Math.log2(Math.max(4, end - start)));
    const first = Math.floor(start / tile) * tile;
    const lead = `${review.lead.index} ${sampleRate}`;
    const key = `${lead} ${first} ${tile}`;
    if (!this.busy && (this.#asked?.review !== review || this.#asked.key !== key)) {
      this.#asked = { review, key };
      this.busy = true;
      review.recording.worker
        .call("excerpt", [review.lead.index, sampleRate, { start: first, end: first + 2 * tile }])
        .then((excerpt: Excerpt): void => {
          this.#held = { review, lead, excerpt };
        }, review.fail)
        .finally((): void => {
          this.busy = false;
          this.#host.requestUpdate();
        });
    }
    return this.#held?.review === review && this.#held.lead === lead ? this.#held.excerpt : undefined;
  }
}
