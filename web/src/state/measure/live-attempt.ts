import { type Conclusion, conclude, type Estimate, noAnswer } from "../../../../wasm/src/page.ts";
import { deferred } from "../../devices/waiting.ts";
import { isoTime, startAt } from "../../storage/format.ts";
import { HOST } from "../live/run.ts";
import type { LiveSession } from "../live/session.ts";
import type { LiveEvents } from "../live/types.ts";
import type { Outcome } from "./outcome.ts";

/**
 * The time limit counts signal, so silence needs a limit of its own, in seconds. A strap can take a minute to
 * begin, and a host may pass its samples on in large batches.
 */
const SILENCE = { atFirst: 60, ofHost: 60, ofDevice: 20 } as const;

/** One try at a measurement on the source that a session is running. It begins `from` seconds into it. */
export class LiveAttempt {
  /** Rejects if the source fails. It never settles once the attempt has been aborted. */
  readonly outcome: Promise<Outcome>;
  readonly timeLimit: number;

  readonly #session: LiveSession;
  readonly #from: number;
  /** It also tells this recording from a later one. */
  readonly #history: LiveSession["history"];
  readonly #source: Pick<Outcome, "device" | "simulated">;
  readonly #settled = deferred<Outcome>();
  readonly #over = new AbortController();
  readonly #estimates: Estimate[] = [];
  #recordingStart: string | null = null;
  #notices: readonly string[] = [];
  #heard?: number;
  #silence?: ReturnType<typeof setTimeout>;

  constructor(session: LiveSession, from: number, timeLimit: number) {
    this.outcome = this.#settled.promise;
    this.timeLimit = timeLimit;
    this.#session = session;
    this.#from = from;
    this.#history = session.history;
    this.#source = { device: session.status.device ?? HOST, simulated: session.status.simulated };
    session.on("estimate", (estimate) => this.#add(estimate), this.#over.signal);
    session.on("status", () => this.#watch(), this.#over.signal);
    this.#watch();
  }

  /** Seconds of signal so far. */
  get elapsed(): number {
    return (this.#history?.duration ?? 0) - this.#from;
  }

  abort(): void {
    this.#over.abort();
    clearTimeout(this.#silence);
  }

  #add({ start, end, startTime, ...rest }: LiveEvents["estimate"]): void {
    // The source before this one may still be giving its last estimates.
    if (startTime !== this.#recordingStart) return;
    this.#estimates.push({ ...rest, start: start - this.#from, end: end - this.#from });
    this.#settle(conclude(this.#estimates, this.timeLimit));
  }

  #watch(): void {
    const { status, history } = this.#session;
    if (history !== this.#history || status.state === "idle") {
      void this.#finish();
      return;
    }
    this.#recordingStart = status.startTime;
    this.#notices = status.notices.map(({ code }) => code);
    if (status.state === "connecting" || this.elapsed === this.#heard) return;
    this.#heard = this.elapsed;
    const later = this.#source.device === HOST ? SILENCE.ofHost : SILENCE.ofDevice;
    clearTimeout(this.#silence);
    this.#silence = setTimeout(
      () => this.#settle(noAnswer("no-signal", Math.min(this.elapsed, this.timeLimit))),
      1000 * (this.elapsed > 0 ? later : SILENCE.atFirst),
    );
  }

  /** The source has ended. What the engine still holds may be enough. */
  async #finish(): Promise<void> {
    const session = this.#session;
    if (session.status.state === "idle") await session.disconnect();
    // A refused push ends nothing.
    if (session.error && session.error.code !== "bad-feed" && !this.#over.signal.aborted) {
      this.abort();
      this.#settled.reject(session.error);
    }
    this.#settle(
      this.elapsed > 0 ? conclude(this.#estimates, this.timeLimit, this.elapsed) : noAnswer("no-signal", 0),
    );
  }

  #settle(conclusion: Conclusion | null): void {
    if (!conclusion || this.#over.signal.aborted) return;
    this.abort();
    const { rough, ...verdict } = conclusion;
    const remarks = { rough, notices: this.#notices };
    this.#settled.resolve({ ...verdict, ...this.#source, startTime: this.#startTime(), remarks });
  }

  /** A source that never sent a sample has no start, so the time at which it was given up stands in. */
  #startTime(): string {
    const start = this.#recordingStart;
    if (start !== null && this.#from === 0) return start;
    return isoTime(startAt(start === null ? new Date() : new Date(Date.parse(start) + 1000 * this.#from)));
  }
}
