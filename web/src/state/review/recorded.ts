import type { ChannelInfo } from "../../../../wasm/src/page.ts";
import { Store } from "../store.ts";
import type { Review } from "./review.ts";

const readers = new WeakMap<Review, RecordedBreathing>();

/** The breathing that the recording itself holds. It is read when first asked for. What is drawn is not scored against. */
export class RecordedBreathing extends Store {
  readonly #review: Review;
  /** Null for none. Until the user chooses, the reference is drawn. */
  #chosen?: string | null;
  #read?: { key: string; done: boolean; found?: Float32Array };

  static of(review: Review): RecordedBreathing {
    const reader = readers.get(review) ?? new RecordedBreathing(review);
    readers.set(review, reader);
    return reader;
  }

  private constructor(review: Review) {
    super();
    this.#review = review;
  }

  /** The channels that could hold it. */
  get candidates(): ChannelInfo[] {
    const { recording, result } = this.#review;
    if (result.source.sampleRate === null) return [];
    return recording.channels.filter(
      ({ name, role, length }: ChannelInfo): boolean =>
        length > 0 && role !== "ecg" && !result.source.channels.includes(name),
    );
  }

  get channel(): string | undefined {
    const { recording, result } = this.#review;
    if (this.#chosen !== undefined) return this.#chosen ?? undefined;
    return result.settings.respirationChannel ?? recording.respirationChannel;
  }

  /** At `WAVEFORM_RATE`. Undefined without a channel and while it is read; null if no breathing shows in it. */
  get waveform(): Float32Array | null | undefined {
    const { channel } = this;
    if (channel === undefined) return undefined;
    const { recording, result, fail } = this.#review;
    const key = JSON.stringify([channel, result.settings.sampleRate]);
    if (this.#read?.key !== key) {
      const read = { key, done: false };
      this.#read = read;
      recording.worker.call("breathing", [channel]).then((found: Float32Array | undefined): void => {
        Object.assign(read, { done: true, found });
        this.changed();
      }, fail);
    }
    return this.#read.done ? (this.#read.found ?? null) : undefined;
  }

  /** Without a channel, none is drawn. */
  choose(channel: string | undefined): void {
    this.#chosen = channel ?? null;
    this.changed();
  }
}
