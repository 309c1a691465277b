import { css, html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Night, Span } from "../../../../wasm/src/page.ts";
import type { StringKey } from "../../strings/index.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "../review/review-part.ts";
import { formatMinute, parseMinute, typedMinute } from "./times.ts";

/** The recording's ends are shown to the minute, so a typed time may lie this far beyond them. */
const ROUNDING_S = 60;

/** From the first sleep that the file scores to the last. */
function scoredSleep({ scored }: Night): Span | undefined {
  const asleep = scored.stages?.filter(({ stage }) => stage !== "W") ?? [];
  return asleep.length > 0 ? { start: asleep[0].start, end: asleep[asleep.length - 1].end } : undefined;
}

/** Lets the sleep period be typed, or taken from the file's stages. */
export class SleepForm extends ReviewPart {
  static override styles = [
    Component.styles,
    css`
      input[type="text"] { width: 5.5rem; font-variant-numeric: tabular-nums; }
      .choices { gap: 0 1rem; margin-inline-start: 0.25rem; }
    `,
  ];

  protected override render(): unknown {
    const { t, review } = this;
    const { night, settings } = review.result;
    if (!night) return nothing;
    const { start, end } = night.sleep;
    const field = (name: "from" | "to", seconds: number, earliest: number): TemplateResult => html`
      <label>${t(`night.${name}`)}${keyed(
        seconds,
        html`<input type="text" name=${name} autocomplete="off" value=${typedMinute(seconds, review.timeline.clock, earliest)} />`,
      )}</label>
    `;
    const choice = (key: StringKey, sleep: Span | undefined): TemplateResult =>
      html`<button type="button" class="link" @click=${(): void => void review.correct({ sleep })}>${t(key)}</button>`;
    const scored = scoredSleep(night);
    return html`
      <form class="row" aria-label=${t("night.sleep")} @input=${this.#clearFaults} @submit=${this.#onSubmit}>
        ${field("from", start, -ROUNDING_S)} ${field("to", end, start + 1)}
        <button>${t("night.set")}</button>
        <span class="row choices small">
          ${scored ? choice("night.useScored", scored) : nothing}
          ${scored || settings.sleep ? choice("night.useWhole", undefined) : nothing}
        </span>
      </form>
    `;
  }

  #clearFaults(): void {
    for (const input of this.renderRoot.querySelectorAll("input")) input.setCustomValidity("");
  }

  #onSubmit(event: Event): void {
    event.preventDefault();
    const { t, review } = this;
    const { clock } = review.timeline;
    const { duration } = review.result.source;
    const [from, to] = this.renderRoot.querySelectorAll("input");
    const start = parseMinute(from.value, clock, -ROUNDING_S);
    const end = parseMinute(to.value, clock, start + 1);
    const outside = t("night.badTime", { example: formatMinute(duration / 2, clock) });
    const refuse = (input: HTMLInputElement, message: string): void => {
      input.setCustomValidity(message);
      input.reportValidity();
    };
    if (!(start < duration)) refuse(from, outside);
    else if (!(end <= duration + ROUNDING_S)) refuse(to, outside);
    else if (end <= Math.max(0, start)) refuse(to, t("night.badOrder"));
    else void review.correct({ sleep: { start: Math.max(0, start), end: Math.min(end, duration) } });
  }
}

define("eupnea-sleep-form", SleepForm);
