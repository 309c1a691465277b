import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import {
  clockDoubt,
  formatMinute,
  type Night,
  parseSleepHours,
  type Settings,
  type Span,
  spansDays,
  USUAL_SLEEP_HOURS,
} from "../../../../wasm/src/page.ts";
import type { StringKey } from "../../strings/index.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "../review/review-part.ts";
import { clearFaults, refuse } from "./faults.ts";
import { parseMinute, typedMinute } from "./times.ts";

/** The recording's ends are shown to the minute, so a typed time may lie this far beyond them. */
const ROUNDING_S = 60;
/** A typed time of day is the one that lies nearest to the night's present start. */
const HALF_DAY_S = 12 * 3600;
const NO_SLEEP: Settings = { sleep: undefined, sleepPeriods: undefined, sleepHours: undefined };

/** From the first sleep that the file scores to the last. */
function scoredSleep({ scored }: Night): Span | undefined {
  const asleep = scored.stages?.filter(({ stage }) => stage !== "W") ?? [];
  return asleep.length > 0 ? { start: asleep[0].start, end: asleep[asleep.length - 1].end } : undefined;
}

/** Lets the sleep be typed: the hours of every night, or the times of one. It can also take the file's stages. */
export class SleepForm extends ReviewPart {
  static override properties: PropertyDeclarations = { chosen: { state: true } };
  static override styles = [
    Component.styles,
    css`
      .stack { gap: 0.5rem; }
      input[type="text"] { width: 6rem; font-variant-numeric: tabular-nums; }
      .choices { gap: 0 1rem; margin-inline-start: 0.25rem; }
    `,
  ];

  /** The index of a night among many, or -1 for all of them. */
  private chosen = -1;

  get #nights(): readonly Span[] {
    const { nights, source } = this.review.result;
    return nights ?? [{ start: 0, end: source.duration }];
  }

  get #hasHours(): boolean {
    return spansDays(this.review.result) && this.review.timeline.clock !== undefined;
  }

  /** The index of the night in the fields, or -1 while they hold the hours of every night. */
  get #index(): number {
    const last = this.#nights.length - 1;
    return Math.max(this.#hasHours ? -1 : 0, Math.min(this.chosen, last));
  }

  #earliest({ start }: Span): number {
    return Math.max(-ROUNDING_S, this.#hasHours ? start - HALF_DAY_S : Number.NEGATIVE_INFINITY);
  }

  protected override render(): unknown {
    const { t, review } = this;
    const { night, settings } = review.result;
    if (!night) return nothing;
    const nights = this.#nights;
    const texts = this.#texts(nights[this.#index]);
    const field = (name: "from" | "to", text: string): TemplateResult => html`
      <label>${t(`night.${name}`)}${keyed(
        `${this.#index} ${text}`,
        html`<input type="text" name=${name} autocomplete="off" value=${text} />`,
      )}</label>
    `;
    const choice = (key: StringKey, sleep: Span | undefined): TemplateResult =>
      html`<button type="button" class="link" @click=${(): void => void review.correct({ ...NO_SLEEP, sleep })}>${t(key)}</button>`;
    const scored = scoredSleep(night);
    const isSet = settings.sleep || settings.sleepPeriods || settings.sleepHours;
    return html`
      <div class="stack">
        ${clockDoubt(review.result) || settings.startTime ? this.#startForm() : nothing}
        <form class="row" aria-label=${t("night.sleep")} @input=${clearFaults} @submit=${this.#onSubmit}>
          ${this.#hasHours || nights.length > 1 ? this.#nightMenu(nights) : nothing}
          ${field("from", texts[0])} ${field("to", texts[1])}
          <button>${t("night.set")}</button>
          <span class="row choices small">
            ${scored ? choice("night.useScored", scored) : nothing}
            ${scored || isSet ? choice(this.#hasHours ? "night.useUsual" : "night.useWhole", undefined) : nothing}
          </span>
        </form>
      </div>
    `;
  }

  #texts(span: Span | undefined): string[] {
    const { result, timeline } = this.review;
    if (span)
      return [
        typedMinute(span.start, timeline.clock, this.#earliest(span)),
        typedMinute(span.end, timeline.clock, span.start + 1),
      ];
    const { start = 0, end = 0 } = parseSleepHours(result.settings.sleepHours || USUAL_SLEEP_HOURS) ?? {};
    return [formatMinute(start, 0), formatMinute(end, 0)];
  }

  #nightMenu(nights: readonly Span[]): TemplateResult {
    const { t } = this;
    const onChange = ({ target }: Event): void => {
      this.chosen = Number((target as HTMLSelectElement).value);
    };
    const option = (index: number, text: string): TemplateResult =>
      html`<option value=${index} .selected=${live(index === this.#index)}>${text}</option>`;
    return html`
      <select aria-label=${t("night.which")} @change=${onChange}>
        ${this.#hasHours ? option(-1, t("night.every")) : nothing}
        ${nights.map((_, i: number): TemplateResult => option(i, t("night.nth", { number: i + 1 })))}
      </select>
    `;
  }

  /** For a file without a clock, or on one that is not the wearer's. */
  #startForm(): TemplateResult {
    const { t, review } = this;
    const { startTime = "" } = review.result.settings;
    const onSubmit = (event: Event): void => {
      event.preventDefault();
      const typed = String(new FormData(event.target as HTMLFormElement).get("start"));
      void review.correct({ startTime: `${typed}:00`.slice(0, "2000-01-01T00:00:00".length) });
    };
    return html`
      <form class="row" @submit=${onSubmit}>
        <label class="row">${t("night.start")}${keyed(
          startTime,
          html`<input type="datetime-local" name="start" required max="9999-01-01T00:00" value=${startTime.slice(0, 16)} />`,
        )}</label>
        <button>${t("night.setStart")}</button>
      </form>
    `;
  }

  #onSubmit(event: Event): void {
    event.preventDefault();
    const [from, to] = this.renderRoot.querySelectorAll<HTMLInputElement>("input[type=text]");
    if (this.#index < 0) this.#setHours(from, to);
    else this.#setNight(from, to);
  }

  #setHours(from: HTMLInputElement, to: HTMLInputElement): void {
    const [start, end] = [from, to].map(({ value }: HTMLInputElement): number => parseMinute(value, 0, 0));
    const sleepHours = `${formatMinute(start, 0)}-${formatMinute(end, 0)}`;
    if (Number.isNaN(start + end)) refuse(Number.isNaN(start) ? from : to, this.t("night.badHour"));
    else if (!parseSleepHours(sleepHours)) refuse(to, this.t("night.badOrder"));
    else void this.review.correct({ ...NO_SLEEP, sleepHours });
  }

  #setNight(from: HTMLInputElement, to: HTMLInputElement): void {
    const { t, review } = this;
    const { clock } = review.timeline;
    const { duration } = review.result.source;
    const nights = this.#nights;
    const latest = duration + ROUNDING_S;
    const start = parseMinute(from.value, clock, this.#earliest(nights[this.#index]), latest);
    const end = parseMinute(to.value, clock, start + 1, latest);
    const outside = t("night.badTime", { example: formatMinute(duration / 2, clock) });
    const periods = nights
      .map(({ start, end }: Span): Span => ({ start, end }))
      .with(this.#index, { start: Math.max(0, start), end: Math.min(end, duration) });
    if (!(start < duration)) refuse(from, outside);
    // A Holter that is taken off early cuts its last night short.
    else if (!(end <= latest || (this.#hasHours && end > 0))) refuse(to, outside);
    else if (end <= Math.max(0, start)) refuse(to, t("night.badOrder"));
    else
      void review.correct({
        ...NO_SLEEP,
        ...(periods.length > 1 ? { sleepPeriods: periods } : { sleep: periods[0] }),
      });
  }
}

define("eupnea-sleep-form", SleepForm);
