import { css, html, nothing, type TemplateResult } from "lit";
import { roughRate } from "../../../../wasm/src/page.ts";
import type { Store } from "../../state/store.ts";
import { formatNumber } from "../../strings/format.ts";
import { estimateAt, reliableRate } from "../../widgets/chart/estimates.ts";
import { figure, figureStyles } from "../../widgets/chart/figure.ts";
import { labelledTimeAxis } from "../../widgets/chart/time-axis.ts";
import { Component, define } from "../../widgets/component.ts";
import "../../widgets/readout.ts";
import { ExcerptLoader } from "../../state/review/excerpt-loader.ts";
import { adviceFor, describeEstimate, formatLikelyRange } from "../../strings/wording.ts";
import { ReviewPart } from "./review-part.ts";
import { closeUpRange, ecgScene, spectrumScene } from "./scenes.ts";

/** The moment at the cursor: its rate, the spectrum behind that, and a close-up of the ECG. */
export class MomentView extends ReviewPart {
  static override styles = [
    Component.styles,
    figureStyles,
    css`
      .grid { display: grid; grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); gap: 1.25rem; }
      eupnea-readout { --size: 2.25rem; }
      dl { display: grid; grid-template-columns: auto 1fr; gap: 0.125rem 1rem; margin-top: 0.75rem; }
      dl { min-height: 4rem; align-content: start; }
      .advice { margin-top: 0.25rem; }
      .guess { color: var(--doubt); }
      dd { text-align: end; font-variant-numeric: tabular-nums; }
    `,
  ];

  readonly #excerpts = new ExcerptLoader(this);

  protected override watches(): Store[] {
    return [this.review.timeline];
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const { result, timeline } = this.review;
    const estimate = estimateAt(result.estimates, timeline.moment);
    const time = this.time(timeline.moment);
    // With one window, the summary above has said it.
    const advice = estimate?.reason && result.estimates.length > 1 ? adviceFor(t, estimate.reason) : "";
    const rough = roughRate(estimate);
    const range = rough ? "" : formatLikelyRange(estimate);
    const guess = !rough && estimate?.reason === "unclear-breathing" ? estimate.rate : null;
    return html`
      <div class="grid">
        <div>
          <eupnea-readout .label=${t("moment.at", { time })} .rate=${estimate ? reliableRate(estimate) : null}
            .rough=${rough} .confidence=${estimate?.confidence ?? null} .note=${estimate?.reason ? t(`reason.${estimate.reason}`) : ""}></eupnea-readout>
          ${advice ? html`<p class="advice small muted">${advice}</p>` : nothing}
          <dl class="small">
            ${guess ? html`<dt class="muted">${t("moment.guess")}</dt><dd class="guess">${formatNumber(guess, 0)} ${t("unit.rate")}</dd>` : nothing}
            ${range ? html`<dt class="muted">${t("rate.range")}</dt><dd>${range} ${t("unit.rate")}</dd>` : nothing}
            <dt class="muted">${t("summary.heartRate")}</dt>
            <dd>${formatNumber(estimate?.heartRate, 0)} ${t("unit.heartRate")}</dd>
            <dt class="muted">${t("moment.window")}</dt>
            <dd>${estimate ? `${this.time(estimate.start)} – ${this.time(estimate.end)}` : formatNumber(null)}</dd>
            ${Object.entries(estimate?.factors ?? {}).map(
              ([name, value]) =>
                html`<dt class="muted">${name}</dt><dd>${formatNumber(value, Number.isInteger(value) ? 0 : 2)}</dd>`,
            )}
          </dl>
        </div>
        ${figure({
          title: t("moment.spectrum"),
          scene: spectrumScene(t, result, estimate),
          alternative: t("moment.spectrumAlt", { time, estimate: describeEstimate(t, estimate) }),
          height: "11.5rem",
        })}
        ${this.#closeUp()}
      </div>
    `;
  }

  #closeUp(): unknown {
    const { t, review } = this;
    const { lead, result, timeline } = review;
    if (!lead) return nothing;
    const range = closeUpRange(result, timeline.moment);
    const axis = labelledTimeAxis(t, range, timeline.clock);
    return figure({
      title: t("moment.closeUp"),
      scene: ecgScene(lead.unit || t("unit.none"), result, this.#excerpts.get(review, range), axis),
      busy: this.#excerpts.busy,
      alternative: this.describeBeats(range, lead.name),
      height: "11.5rem",
    });
  }
}

define("eupnea-moment", MomentView);
