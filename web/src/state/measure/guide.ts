import {
  EupneaError,
  type Measurement,
  type NamedFile,
  type Result,
  type Settings,
  toEupneaError,
} from "../../../../wasm/src/page.ts";
import type { DeviceOptions } from "../../devices/options.ts";
import { type Deferred, deferred } from "../../devices/waiting.ts";
import { type Strings, translate } from "../../strings/index.ts";
import { explain } from "../../strings/measure/advice.ts";
import type { Announce, Delivery, MeasurementState } from "../events.ts";
import type { LiveSession } from "../live/session.ts";
import type { Feed, FeedOptions } from "../live/types.ts";
import { Store } from "../store.ts";
import { setUnsaved } from "../unsaved.ts";
import { isOwnPage } from "../way-back.ts";
import { measureFiles } from "./file-attempt.ts";
import { LiveAttempt } from "./live-attempt.ts";
import { checkTimeLimit, type MeasureOptions } from "./options.ts";
import type { Outcome, Remarks } from "./outcome.ts";
import type { Terms } from "./terms.ts";

export interface ReadyStep {
  name: "ready";
  error?: EupneaError;
  /** The names of the files that the error is about. */
  files?: readonly string[];
}

export interface FinalStep {
  name: "unsent" | "done";
  measurement: Measurement;
  remarks: Remarks;
  /** What the host last reported, if anything. */
  delivery?: Delivery;
}

export type Step =
  | ReadyStep
  | { name: "connecting" }
  | { name: "measuring"; attempt: LiveAttempt }
  | { name: "reading" }
  | FinalStep;

/** A host that says "sending" and no more must not leave the patient waiting for ever. */
const SENDING_PATIENCE_MS = 60_000;

/** A patient can mend a failure of their own step and go on. A host is told of one of its own. */
type Starter = "patient" | "host";

function cancelled(): EupneaError {
  return new EupneaError("cancelled", "The measurement was cancelled.");
}

/** A report may have crossed a frame's border, so it names its measurement by value. */
function isSame(a: Measurement, b: Measurement): boolean {
  return (["startTime", "duration", "rate", "confidence"] as const).every((field) => a[field] === b[field]);
}

/** Leads one patient from the choice of a source to one result, over as many tries as they need. */
export class Guide extends Store {
  readonly live: LiveSession;
  step: Step = { name: "ready" };
  /** A device's id or "file", once the patient or the host has chosen. */
  way?: string;
  strings: Strings = {};

  readonly #announce: Announce;
  readonly #terms: Terms;
  #waiting?: Deferred<Measurement>;
  #attempt = new AbortController();
  /** The device that the last try used, which needs no chooser again. */
  #known?: string;
  #patience?: ReturnType<typeof setTimeout>;

  constructor(live: LiveSession, terms: Terms, announce: Announce) {
    super();
    this.live = live;
    this.#terms = terms;
    this.#announce = announce;
    this.way = terms.current.device;
  }

  get state(): MeasurementState {
    const { name } = this.step;
    return name === "connecting" || name === "reading" ? "measuring" : name;
  }

  /** The host has named the device, so there is no choice to go back to. */
  get fixed(): boolean {
    return this.way !== undefined && this.way === this.#terms.current.device;
  }

  /** Resolves with the next result. A source that is already running is measured from now on. */
  request(options: MeasureOptions, files?: NamedFile[]): Promise<Measurement> {
    const { device, timeLimit } = options;
    const waiting = deferred<Measurement>();
    this.#waiting?.reject(cancelled());
    this.#waiting = waiting;
    this.#terms.request(options);
    this.way = device;
    this.#known = undefined;
    const { step } = this;
    const underWay =
      step.name === "measuring" && (timeLimit ?? step.attempt.timeLimit) === step.attempt.timeLimit;
    if (files) this.open(files, {}, "host").catch((): void => {});
    else if (device !== undefined) this.connect(device, options.deviceOptions, "host").catch((): void => {});
    else if (!underWay && step.name !== "connecting") this.#joinOrWait();
    return waiting.promise;
  }

  choose(way: string | undefined): void {
    this.way = way;
    this.#show({ name: "ready" });
  }

  /** Resolves once the device streams. It is released when the try is over. */
  async connect(device: string, options: DeviceOptions | undefined, starter: Starter): Promise<void> {
    const signal = this.#begin();
    const again = starter === "patient" && this.#known === device;
    this.#known = undefined;
    this.way = device;
    this.#show({ name: "connecting" });
    try {
      const timeLimit = this.#timeLimit();
      await (again
        ? this.live.reconnect()
        : this.live.connect(device, options ?? this.#terms.current.deviceOptions));
      if (signal.aborted) return;
      this.#known = device;
      this.#follow(new LiveAttempt(this.live, 0, timeLimit), signal, true);
    } catch (error) {
      if (!signal.aborted) this.#fail(error, starter);
      throw error;
    }
  }

  feed(options: FeedOptions): Feed {
    const timeLimit = this.#timeLimit();
    const feed = this.live.feed(options);
    this.way = undefined;
    this.#follow(new LiveAttempt(this.live, 0, timeLimit), this.#begin(), false);
    return feed;
  }

  async open(
    files: readonly NamedFile[] | Promise<NamedFile[]>,
    settings: Settings,
    starter: Starter,
  ): Promise<Result> {
    const signal = this.#begin();
    void this.live.disconnect();
    this.way = "file";
    this.#show({ name: "reading" });
    let chosen: readonly NamedFile[] = [];
    try {
      chosen = await files;
      const { outcome, result } = await measureFiles(chosen, settings, this.#timeLimit(), signal);
      signal.throwIfAborted();
      // A host that picked an old file knows it. Nobody picked one that stands in for the newest.
      const { old, mayMissNewer } = outcome.remarks;
      this.#conclude(outcome, !isOwnPage() && (mayMissNewer || (old && starter === "patient")));
      return result;
    } catch (error) {
      if (signal.aborted) throw cancelled();
      this.#fail(
        error,
        starter,
        chosen.map(({ name }) => name),
      );
      throw error;
    }
  }

  again(): void {
    if (this.way !== undefined && this.way === this.#known)
      this.connect(this.way, undefined, "patient").catch((): void => {});
    else this.#joinOrWait();
  }

  /** Passes the result on: for the first time, or again after the host failed to file it. */
  send(): void {
    const { step } = this;
    if (step.name === "unsent" || (step.name === "done" && step.delivery === "failed")) this.#deliver(step);
  }

  /** A report on any measurement but the one on show comes too late to matter. */
  report(measurement: Measurement, delivery: Delivery): void {
    const { step } = this;
    if (step.name !== "done" || !step.measurement.reliable || !isSame(step.measurement, measurement)) return;
    this.#show({ ...step, delivery });
    if (delivery === "sending")
      this.#patience = setTimeout((): void => this.report(measurement, "failed"), SENDING_PATIENCE_MS);
  }

  /** Gives up. The live source is the caller's to end. */
  close(): void {
    this.#attempt.abort();
    this.#waiting?.reject(cancelled());
    clearTimeout(this.#patience);
    setUnsaved(this, false);
  }

  #timeLimit(): number {
    return checkTimeLimit(this.#terms.current.timeLimit);
  }

  #begin(): AbortSignal {
    this.#attempt.abort();
    this.#attempt = new AbortController();
    return this.#attempt.signal;
  }

  #joinOrWait(): void {
    const signal = this.#begin();
    const { history, status } = this.live;
    if (!history || status.state === "idle") this.#show({ name: "ready" });
    else this.#follow(new LiveAttempt(this.live, history.duration, this.#timeLimit()), signal, false);
  }

  #follow(attempt: LiveAttempt, signal: AbortSignal, release: boolean): void {
    signal.addEventListener("abort", () => attempt.abort());
    attempt.outcome.then(
      async (outcome: Outcome): Promise<void> => {
        if (release && !signal.aborted) await this.live.disconnect();
        if (signal.aborted) return;
        this.live.dismiss();
        this.#conclude(outcome);
      },
      (error: unknown): void => this.#fail(error, "host"),
    );
    this.#show({ name: "measuring", attempt });
  }

  #conclude({ remarks, ...outcome }: Outcome, mustAsk = false): void {
    const advice = outcome.reason && translate(this.strings, explain(outcome, remarks).advice);
    const step: FinalStep = { name: "unsent", measurement: { ...outcome, advice }, remarks };
    if (outcome.reliable && (mustAsk || this.#terms.current.confirm)) this.#show(step);
    else this.#deliver(step);
  }

  #deliver({ measurement, remarks }: FinalStep): void {
    // A listener may ask for the next measurement at once.
    const waiting = this.#waiting;
    this.#waiting = undefined;
    this.#show({ name: "done", measurement, remarks });
    this.#announce("measurement", structuredClone(measurement));
    waiting?.resolve(structuredClone(measurement));
  }

  #fail(cause: unknown, starter: Starter, files?: readonly string[]): void {
    const error = toEupneaError(cause);
    // The browser wants a click, as it always does in a frame. The Start button gives it one.
    if (error.code === "needs-gesture") {
      this.#show({ name: "ready" });
      return;
    }
    if (starter === "host") this.#waiting?.reject(error);
    this.#show({ name: "ready", error, files });
    if (error !== this.live.error) this.#announce("error", error);
  }

  #show(step: Step): void {
    this.step = step;
    clearTimeout(this.#patience);
    setUnsaved(
      this,
      step.name === "unsent" || (step.name === "done" && (step.delivery ?? "sent") !== "sent"),
    );
    this.changed();
  }
}
