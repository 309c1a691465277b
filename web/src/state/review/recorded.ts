import type { ChannelInfo, TaskResult } from "../../../../wasm/src/page.ts";
import { Store } from "../store.ts";
import type { Review } from "./review.ts";

const readers = new WeakMap<Review, RecordedBreathing>();

/** The breathing that the recording itself holds. It is read when first asked for, and follows the settings. */
export class RecordedBreathing extends Store {
  /** The user took it out of the chart. */
  hidden = false;

  readonly #review: Review;
  #read?: { key: string; done: boolean; found?: TaskResult<"reference"> };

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
    return this.hidden ? undefined : (result.settings.respirationChannel ?? recording.respirationChannel);
  }

  /** At `WAVEFORM_RATE`. Undefined without a channel and while it is read; null if no breathing shows in it. */
  get waveform(): Float32Array | null | undefined {
    if (this.channel === undefined) return undefined;
    const { recording, result, fail } = this.#review;
    const key = JSON.stringify([result.settings.respirationChannel, result.settings.sampleRate]);
    if (this.#read?.key !== key) {
      const read = { key, done: false };
      this.#read = read;
      recording.worker.call("reference", []).then((found: TaskResult<"reference">): void => {
        Object.assign(read, { done: true, found });
        this.changed();
      }, fail);
    }
    return this.#read.done ? (this.#read.found?.waveform ?? null) : undefined;
  }

  /** Without a channel, none is drawn. */
  choose(channel: string | undefined): void {
    this.hidden = channel === undefined;
    if (channel !== this.channel) void this.#review.correct({ respirationChannel: channel });
    this.changed();
  }
}
