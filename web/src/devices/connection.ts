import type { Link } from "./driver.ts";
import { Fault } from "./fault.ts";
import type { Packet } from "./packet.ts";
import { now } from "./time.ts";
import { deferred, sleep } from "./waiting.ts";

export interface ConnectionSink {
  /** The device has been told to stream, at first or after a break. `trial` is as in `LinkSink`. */
  up(trial?: number): void;
  /** The link broke, or an attempt to mend it failed. */
  down(cause: unknown): void;
  packets(packets: Packet[]): void;
}

const RETRY_SECONDS = [0.5, 1, 1, 2, 2, 3];
/** A Polar H10 has been seen to take 30 s over its first frame. */
const FIRST_DATA_SECONDS = 60;
/** After this much silence the handshake is repeated, as a board that lost its power needs. */
const SILENCE_SECONDS = 10;

const inUse = new WeakSet<object>();

/** Keeps one device streaming: whenever its link breaks or falls silent, it connects again. */
export class Connection {
  /** Settles when the first attempt has started the stream, or has failed. */
  readonly opened: Promise<void>;
  #link: Link;
  readonly #sink: ConnectionSink;
  readonly #closing = new AbortController();
  readonly #ended: Promise<void>;
  #attempt = new AbortController();
  /** Ends the wait between two attempts. */
  #resting = new AbortController();
  #held?: object;
  #deadline = Number.POSITIVE_INFINITY;
  #overdue = false;

  constructor(link: Link, sink: ConnectionSink) {
    if (inUse.has(link.handle)) throw new Fault("device-in-use");
    this.#link = link;
    this.#sink = sink;
    const opened = deferred();
    this.opened = opened.promise;
    this.#ended = this.#keepUp(opened.resolve).then(
      () => opened.reject(new Fault("connect-cancelled")),
      opened.reject,
    );
  }

  /** To be called now and then. It acts on the second call that finds no data, in case the page was frozen. */
  poll(): void {
    const overdue = now() > this.#deadline;
    if (overdue && this.#overdue) this.#attempt.abort();
    this.#overdue = overdue;
  }

  /** Goes on with a device that the user chose again, as the browser may have forgotten the first choice. */
  replace(link: Link): void {
    if (inUse.has(link.handle) && link.handle !== this.#held) throw new Fault("device-in-use");
    this.#link = link;
    this.#hold(link.handle);
    this.#attempt.abort();
    this.#resting.abort();
  }

  /** Stops the device's stream and lets go of it. */
  close(): Promise<void> {
    this.#closing.abort();
    this.#attempt.abort();
    this.#resting.abort();
    return this.#ended;
  }

  #hold(handle?: object): void {
    if (this.#held) inUse.delete(this.#held);
    if (handle) inUse.add(handle);
    this.#held = handle;
  }

  async #keepUp(onOpened: () => void): Promise<void> {
    const { signal } = this.#closing;
    let opened = false;
    let failures = 0;
    const ready = (trial?: number): void => {
      opened = true;
      failures = 0;
      onOpened();
      this.#sink.up(trial);
    };
    this.#hold(this.#link.handle);
    try {
      while (!signal.aborted) {
        this.#resting = new AbortController();
        const cause = await this.#tryOnce(ready);
        if (signal.aborted) return;
        if (!opened) throw cause;
        this.#sink.down(cause);
        await sleep(RETRY_SECONDS[Math.min(failures++, RETRY_SECONDS.length - 1)], this.#resting.signal);
      }
    } finally {
      this.#hold();
    }
  }

  /** Returns why the attempt ended. */
  async #tryOnce(ready: (trial?: number) => void): Promise<unknown> {
    this.#attempt = new AbortController();
    const { signal } = this.#attempt;
    this.#deadline = now() + FIRST_DATA_SECONDS;
    const packets = (received: Packet[]): void => {
      if (signal.aborted) return;
      if (received.some(showsLife)) this.#deadline = now() + SILENCE_SECONDS;
      this.#sink.packets(received);
    };
    try {
      await this.#link.run({ ready, packets }, signal);
      return new Fault("no-answer");
    } catch (error) {
      return error;
    }
  }
}

function showsLife({ kind }: Packet): boolean {
  return kind === "samples" || kind === "heart-rate";
}
