import type { Span } from "../../../../../wasm/src/page.ts";
import type { Pattern } from "../../../storage/format.ts";
import { periodOf } from "../../../storage/paced.ts";
import { Store } from "../../store.ts";
import { atPace, cueAt, type Phase, type Plan, SWEEP_RATES, SWEEP_STEP_SECONDS, USUAL_PLAN } from "./plan.ts";

/** A stretch at one pace. It begins with a breath in. */
export interface Step extends Span {
  pattern: Pattern;
}

/** One paced session: the steps that were taken, and those still to come. */
export interface Schedule extends Span {
  sweep: boolean;
  steps: Step[];
}

/** Sets a pace to breathe to. It holds no timer: times are the page's, in seconds, and callers tell them. */
export class Pacer extends Store {
  #plan = USUAL_PLAN;
  #schedule?: Schedule;

  get plan(): Plan {
    return this.#plan;
  }

  /** The session under way, or the last one. */
  get schedule(): Schedule | undefined {
    return this.#schedule;
  }

  isRunning(time: number): boolean {
    return this.stepAt(time) !== undefined;
  }

  start(time: number, plan = this.#plan): void {
    this.#cut(time);
    this.#plan = plan;
    this.#schedule = { start: time, end: time, sweep: this.#plan.sweep, steps: [] };
    this.#layOut(this.#schedule, time);
    this.changed();
  }

  stop(time: number): void {
    this.#cut(time);
    this.changed();
  }

  /** Forgets the last session. */
  reset(): void {
    this.#schedule = undefined;
  }

  /**
   * Changes the plan, and the session if one is under way. That goes on from a breath in if its pace changes,
   * and starts again if it is or becomes a sweep.
   */
  replan(changes: Partial<Plan>, time: number): void {
    this.#plan = { ...this.#plan, ...changes };
    const [schedule, step] = [this.#schedule, this.stepAt(time)];
    if (schedule && step && (changes.pattern || changes.minutes || changes.sweep !== undefined)) {
      if (schedule.sweep || this.#plan.sweep) {
        this.start(time);
        return;
      }
      const from = changes.pattern ? time : step.start;
      this.#cut(time);
      this.#layOut(schedule, time, from === step.start ? step : undefined);
    }
    this.changed();
  }

  stepAt(time: number): Step | undefined {
    return this.#schedule?.steps.findLast(({ start, end }) => start <= time && time < end);
  }

  /** Undefined outside the session. */
  cue(time: number): { phase: Phase; level: number } | undefined {
    const step = this.stepAt(time);
    return step && cueAt(step.pattern, time - step.start);
  }

  #cut(time: number): void {
    const schedule = this.#schedule;
    if (!schedule || time >= schedule.end) return;
    schedule.steps = schedule.steps.filter(({ start }) => start <= time);
    for (const step of schedule.steps) step.end = Math.min(step.end, time);
    schedule.end = time;
  }

  /** Plans the rest of a session, as a new step or by going on with one. It ends with a whole breath. */
  #layOut(schedule: Schedule, time: number, continued?: Step): void {
    const { pattern, minutes } = this.#plan;
    if (schedule.sweep) {
      schedule.steps = SWEEP_RATES.map((rate, i) => ({
        start: time + i * SWEEP_STEP_SECONDS,
        end: time + (i + 1) * SWEEP_STEP_SECONDS,
        pattern: atPace(pattern, rate),
      }));
    } else {
      const step = continued ?? { start: time, end: time, pattern };
      const breathsUntil = (until: number): number => (until - step.start) / periodOf(pattern);
      const breaths = Math.max(
        Math.round(breathsUntil(schedule.start + 60 * minutes)),
        Math.floor(breathsUntil(time)) + 1,
      );
      Object.assign(step, { pattern, end: step.start + breaths * periodOf(pattern) });
      if (!continued) schedule.steps.push(step);
    }
    schedule.end = schedule.steps[schedule.steps.length - 1].end;
  }
}
