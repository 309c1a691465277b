import { type Update, WAVEFORM_RATE } from "../../../../../wasm/src/page.ts";
import type { PacedSession } from "../../../storage/format.ts";
import { FEWEST_BREATHS, periodOf } from "../../../storage/paced.ts";
import type { History } from "../history.ts";
import type { Schedule, Step } from "./pacer.ts";
import { type Evidence, type Stretch, scoreStretch, unscored } from "./score.ts";

/** A session is scored once the estimates reach this many seconds past it, when its last breath has been found. */
const RESULTS_AFTER_SECONDS = 5;

/** A session whose results are still coming. */
interface Open {
  schedule: Schedule;
  stretches: Map<Step, Stretch>;
  /** Its end on the recording's axis, once the samples have got there. */
  end?: number;
  /** It is being scored. */
  closed?: boolean;
  evidence: Evidence;
  /** By index. */
  waveform: Map<number, number>;
}

function newEvidence(): Pick<Open, "evidence" | "waveform"> {
  const waveform = new Map<number, number>();
  const waveformAt = (index: number): number => waveform.get(index) ?? Number.NaN;
  return { waveform, evidence: { beats: [], rejectedBeats: [], estimates: [], breaths: [], waveformAt } };
}

function stretchesOf({ stretches }: Open): Stretch[] {
  return [...stretches.values()].filter(({ breaths }) => breaths > FEWEST_BREATHS);
}

/** Lays paced sessions on a recording's time axis, and scores each when the engine's results have passed it. */
export class PacedLog {
  /** Those that are over, and were long enough to score. */
  sessions: readonly PacedSession[] = [];
  #open: Open[] = [];
  #last?: Schedule;
  #scoring = Promise.resolve();
  readonly #results = new WeakMap<Schedule, PacedSession>();
  #inhalation?: Update["inhalation"];

  /** A session has yet to be scored. */
  get pending(): boolean {
    return this.#open.length > 0;
  }

  /** `sessions`, and the open ones without results, so that a crash leaves the pace known. */
  get soFar(): PacedSession[] {
    const open = this.#open.map((each) => ({
      sweep: each.schedule.sweep,
      steps: stretchesOf(each).map(unscored),
    }));
    return [...this.sessions, ...open.filter(({ steps }) => steps.length > 0)];
  }

  resultOf(schedule?: Schedule): PacedSession | undefined {
    return schedule && this.#results.get(schedule);
  }

  /**
   * The recording has reached `duration`, which on the page's clock was `time`. A device's clock drifts against the
   * page's, so each end of a stretch is placed as it passes.
   */
  follow(schedule: Schedule | undefined, duration: number, time: number): void {
    if (schedule && schedule !== this.#last)
      this.#open.push({ schedule, stretches: new Map(), ...newEvidence() });
    this.#last = schedule;
    const onAxis = (pageTime: number): number => duration - (time - pageTime);
    for (const open of this.#open.filter(({ end }) => end === undefined)) {
      for (const step of open.schedule.steps.filter(({ start }) => start < time)) {
        const known = open.stretches.get(step);
        const until = Math.min(time, step.end);
        const breaths = (until - step.start) / periodOf(step.pattern);
        if (known?.breaths === breaths) continue;
        const start = known?.start ?? onAxis(step.start);
        open.stretches.set(step, { start, end: onAxis(until), pattern: step.pattern, breaths });
      }
      if (open.schedule.end > time) continue;
      open.end = onAxis(open.schedule.end);
      if (stretchesOf(open).length === 0) this.#close(open);
    }
  }

  /** Takes an update that `history` has taken already. */
  add(update: Update, history: Pick<History, "waveform">): void {
    this.#inhalation = update.inhalation ?? this.#inhalation;
    const first = history.waveform.end - update.waveform.length;
    for (const open of this.#open.filter(({ closed }) => !closed)) {
      const { evidence } = open;
      for (const [i, value] of update.waveform.entries()) open.waveform.set(first + i, value);
      evidence.beats.push(...update.beats);
      evidence.rejectedBeats.push(...update.rejectedBeats);
      evidence.breaths.push(...update.breaths);
      evidence.estimates.push(...update.estimates.map(({ spectrum: _, ...estimate }) => estimate));
      const reached = Math.min(evidence.estimates.at(-1)?.end ?? 0, history.waveform.end / WAVEFORM_RATE);
      if (open.end !== undefined && reached >= open.end + RESULTS_AFTER_SECONDS) this.#close(open);
    }
  }

  /** The recording's times have changed by this factor, and its results will come again. */
  retime(factor: number): void {
    const moved = <T extends { start: number; end: number }>(span: T): T => ({
      ...span,
      start: factor * span.start,
      end: factor * span.end,
    });
    this.sessions = this.sessions.map(({ sweep, steps }) => ({ sweep, steps: steps.map(moved) }));
    for (const open of this.#open) {
      for (const [step, stretch] of open.stretches) open.stretches.set(step, moved(stretch));
      Object.assign(open, newEvidence(), { end: open.end && factor * open.end });
    }
  }

  /** No more results will come. Resolves once every session is scored. */
  async finish(): Promise<void> {
    for (const open of this.#open) this.#close(open);
    await this.#scoring;
  }

  #close(open: Open): void {
    if (open.closed) return;
    open.closed = true;
    const { schedule } = open;
    const evidence = { ...open.evidence, inhalation: this.#inhalation };
    const scores = Promise.all(stretchesOf(open).map((stretch) => scoreStretch(evidence, stretch)));
    this.#scoring = this.#scoring.then(async () => {
      const session = { sweep: schedule.sweep, steps: await scores };
      this.#open = this.#open.filter((other) => other !== open);
      if (session.steps.length === 0) return;
      this.sessions = [...this.sessions, session];
      this.#results.set(schedule, session);
    });
  }
}
