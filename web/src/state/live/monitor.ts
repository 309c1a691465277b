import type { Estimate, MethodInfo, Preview, Update } from "../../../../wasm/src/page.ts";
import type { History } from "./history.ts";
import type { LiveStatus, SignalQuality } from "./types.ts";
import { currentEstimate, heartRateOf, qualityOf, secondsToRate } from "./vitals.ts";

export type Vitals = Pick<
  LiveStatus,
  "estimate" | "provisionalRate" | "pause" | "fault" | "heartRate" | "quality" | "countdown" | "resumed"
>;

/** A fault or a gap of fewer seconds hides the rate only while it lasts. After a longer one, a new rate must come. */
const BRIEF_SECONDS = 3;
/** For so long after a break, a lack of beats says nothing of the signal. */
const FIRST_BEATS_SECONDS = 6;

/**
 * Decides what may be said of the present. Final results trail it by many seconds, so the engine's preview and
 * the state of the link overrule them. Times are the recording's.
 */
export class Monitor {
  method?: MethodInfo;
  readonly #history: History;
  /** Up to this time, the signal was last seen to be out or the breathing to be paused. */
  #outUntil = 0;
  #pausedUntil = 0;
  #faultSince?: number;
  /** Up to this time, the samples were last seen to come at another rate than they are analysed at. */
  #mistimedUntil = Number.NEGATIVE_INFINITY;
  #mistimed = false;

  constructor(history: History) {
    this.#history = history;
  }

  noteGap(from: number, to: number): void {
    if (to - from >= BRIEF_SECONDS) this.#outUntil = to;
  }

  noteTiming(wrong: boolean): void {
    this.#mistimed = wrong;
    if (wrong) this.#mistimedUntil = this.#outUntil = this.#history.duration;
  }

  /** Takes the figures out of whatever rests on a wrong sampling rate. */
  vet(update: Update): Update {
    const veto = ({ spectrum, factors, ...estimate }: Estimate): Estimate => ({
      ...estimate,
      rate: null,
      low: null,
      high: null,
      heartRate: null,
      confidence: 0,
      reliable: false,
      reason: "noise",
    });
    const sound = ({ start }: { start: number }): boolean => start >= this.#mistimedUntil;
    return {
      ...update,
      estimates: update.estimates.map((estimate) => (sound(estimate) ? estimate : veto(estimate))),
      pauses: update.pauses.filter(sound),
      periodicBreathing: update.periodicBreathing?.filter(sound),
    };
  }

  addPreview(preview: Preview): void {
    // That samples have come since means that a gap is over, and the countdown can begin.
    const fault = preview.fault === "gap" ? null : preview.fault;
    const [{ pause }, { duration }] = [preview, this.#history];
    this.#history.provisional = { ...preview, fault };
    this.#faultSince = fault ? (this.#faultSince ?? duration) : undefined;
    this.noteGap(this.#faultSince ?? duration, duration);
    if (!pause || fault) return;
    this.#pausedUntil = pause.end;
    this.#outUntil = Math.max(this.#outUntil, pause.end);
  }

  /** `live`: samples are arriving from a device that is on the body. */
  vitals(live: boolean): Vitals {
    const history = this.#history;
    if (!live) this.#outUntil = history.duration;
    const preview = live && !this.#mistimed ? history.provisional : undefined;
    const fault = preview?.fault ?? null;
    const sound = live && !this.#mistimed && !fault;
    const pause = sound ? preview?.pause : null;
    const estimate = sound && !pause ? this.#estimate() : null;
    const since = Math.max(this.#outUntil, history.pauses.at(-1)?.end ?? 0);
    const waiting = sound && !pause && !estimate?.reliable;
    return {
      estimate,
      provisionalRate: sound && !pause && history.estimates.length === 0 ? (preview?.rate ?? null) : null,
      pause: pause ? { start: pause.start, seconds: Math.round(pause.end - pause.start) } : null,
      fault,
      heartRate: sound ? heartRateOf(history) : null,
      quality: fault ? "poor" : live ? this.#quality(estimate) : "unknown",
      countdown: this.method && waiting ? secondsToRate(history, this.method, since) : null,
      resumed: since > 0 && history.estimates.length > 0,
    };
  }

  #quality(estimate: Estimate | null): SignalQuality {
    const quality = qualityOf(this.#history, estimate);
    const justBack = this.#history.duration - this.#outUntil < FIRST_BEATS_SECONDS;
    return quality === "poor" && justBack ? "unknown" : quality;
  }

  #estimate(): Estimate | null {
    const history = this.#history;
    const estimate = this.method ? currentEstimate(history, this.method, this.#outUntil) : null;
    // Windows go on holding a pause for long after the breathing is back.
    const pausedUntil = Math.max(this.#pausedUntil, history.pauses.at(-1)?.end ?? 0);
    return estimate?.reason === "pause" && estimate.start < pausedUntil ? null : estimate;
  }
}
