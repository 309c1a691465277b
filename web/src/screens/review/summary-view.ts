import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Pause, Span } from "../../../../wasm/src/page.ts";
import { formatNumber, formatPercent } from "../../strings/format.ts";
import { Component, define } from "../../widgets/component.ts";
import "../../widgets/readout.ts";
import {
  adviceOnResult,
  describePause,
  describeRange,
  describeStray,
  formatPauses,
  reasonsOf,
  THIN_EVIDENCE,
} from "../../strings/wording.ts";
import { periodicNote } from "../night/periodic-note.ts";
import { ReviewPart } from "./review-part.ts";
import { derive, PAUSE_CONTEXT_S } from "./scenes.ts";

const FIRST_PAUSES = 3;
const MORE_PAUSES = 100;
const PRINTED_PAUSES = 6;
const PERIODIC_CONTEXT_S = 60;

/** The answer: typical rate, heart rate, how much was reliable, and possible pauses. */
export class SummaryView extends ReviewPart {
  static override properties: PropertyDeclarations = { printed: { type: Boolean }, listed: { state: true } };
  static override styles = [
    Component.styles,
    css`
      :host { container-type: inline-size; }
      .grid { display: grid; grid-template-columns: 1fr 1fr; gap: 1.25rem 1.5rem; }
      .answer, .reliable { grid-column: 1 / -1; }
      .reliable { order: 1; }
      .figure { display: flex; flex-wrap: wrap; align-items: baseline; column-gap: 0.4rem; margin-block: 0.125rem 0.25rem; font-size: 1.75rem; font-weight: 550; line-height: 1.25; letter-spacing: -0.02em; }
      .figure span { font-size: 0.875rem; font-weight: 400; letter-spacing: 0; }
      .caution { margin-top: 0.25rem; color: var(--doubt); font-weight: 500; }
      .periodic { margin-top: 1rem; }
      .advice { margin-top: 1rem; padding-top: 0.75rem; border-top: 1px solid var(--line); font-size: 0.875rem; }
      .bar {
        height: 0.375rem; margin-block: 0.375rem 0.5rem; overflow: hidden; border-radius: 1rem; print-color-adjust: exact;
        background: color-mix(in srgb, var(--doubt) 30%, var(--surface));
      }
      .bar div { height: 100%; background: var(--accent); }
      .reliable li { display: flex; justify-content: space-between; gap: 0.5rem; }
      .pauses.long { max-height: 10rem; overflow-y: auto; padding: 4px; margin: -4px; }
      @container (min-width: 38rem) {
        .grid { grid-template-columns: minmax(min-content, 1.5fr) 0.8fr 1.4fr 1.05fr; gap: 0; }
        .answer, .reliable { grid-column: auto; order: 0; }
        .grid > * { padding-inline: clamp(0.75rem, 2cqi, 1.75rem); border-inline-start: 1px solid var(--line); }
        .grid > .answer { padding-inline-start: 0; border: 0; }
        .grid > :last-child { padding-inline-end: 0; }
      }
      :host([printed]) eupnea-readout { --size: 3rem; }
    `,
  ];

  /** On paper, where nothing can be clicked. */
  printed = false;
  private listed = FIRST_PAUSES;

  protected override render(): TemplateResult {
    const { t } = this;
    const { summary, pauses, estimates } = this.review.result;
    const { rate, confidence, heartRate, reliable } = summary;
    const judged = estimates.length > 0;
    const advice = adviceOnResult(t, this.review.result);
    const withoutRate = !judged ? t("summary.tooShort") : summary.rough ? "" : describeStray(t, summary);
    const caution = t("summary.thin", { percent: formatPercent(reliable) });
    const likely = derive(this.review.result).rangeAlone;
    return html`
      <div class="grid">
        <div class="answer">
          <eupnea-readout .label=${t(estimates.length > 1 ? "summary.typical" : "rate.label")}
            .rate=${rate?.typical ?? null} .rough=${summary.rough ?? null} .confidence=${confidence}
            .note=${rate && estimates.length > 1 ? describeRange(t, summary) : withoutRate}></eupnea-readout>
          ${rate && reliable < THIN_EVIDENCE ? html`<p class="caution small">${caution}</p>` : nothing}
          ${likely ? html`<p class="caution small">${t("summary.likely", likely)}</p>` : nothing}
        </div>
        <div>
          <p class="label">${t("summary.heartRate")}</p>
          <p class="figure">${formatNumber(heartRate, 0)} <span class="muted">${t("unit.heartRate")}</span></p>
        </div>
        <div class="reliable">
          <p class="label">${t("summary.reliable")}</p>
          <p class="figure">${formatPercent(judged ? reliable : null)} <span class="muted">${t(summary.reasons.excluded ? "summary.ofRest" : "summary.ofRecording")}</span></p>
          <div class="bar" ?hidden=${!judged}><div .style=${`width: ${reliable * 100}%`}></div></div>
          <ul class="small muted">
            ${reasonsOf(summary).map(([reason, share]) => html`<li>${t(`reason.${reason}`)} <span>${formatPercent(share)}</span></li>`)}
          </ul>
        </div>
        <div>
          <p class="label">${t("summary.pauses")}</p>
          <p class="figure">${formatPauses(pauses.length, rate)}</p>
          ${this.#pauses(pauses)}
        </div>
      </div>
      ${periodicNote(t, summary.periodicBreathing, this.printed ? undefined : this.#showLongestPeriodic)}
      ${advice ? html`<p class="advice">${advice}</p>` : nothing}
    `;
  }

  readonly #showLongestPeriodic = (): void => {
    const { result, timeline } = this.review;
    const length = ({ start, end }: Span): number => end - start;
    const longest = result.periodicBreathing?.reduce((a, b) => (length(b) > length(a) ? b : a));
    if (longest) timeline.reveal(longest, PERIODIC_CONTEXT_S);
  };

  #pauses(pauses: readonly Pause[]): TemplateResult {
    const count = this.printed ? PRINTED_PAUSES : this.listed;
    const item = (text: string, act: () => void): TemplateResult =>
      html`<li>${this.printed ? text : html`<button class="link" @click=${act}>${text}</button>`}</li>`;
    const more = (): void => {
      this.listed += MORE_PAUSES;
    };
    return html`
      <ul class="pauses small ${this.listed > FIRST_PAUSES ? "long" : ""}">
        ${pauses
          .slice(0, count)
          .map(
            (pause: Pause): TemplateResult =>
              item(describePause(this.t, pause, this.time(pause.start)), (): void =>
                this.review.timeline.reveal(pause, PAUSE_CONTEXT_S),
              ),
          )}
        ${pauses.length > count ? item(this.t("app.andMore", { count: pauses.length - count }), more) : nothing}
      </ul>
    `;
  }
}

define("eupnea-summary", SummaryView);
