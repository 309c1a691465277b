import { css, html, nothing, type TemplateResult } from "lit";
import { agreementCsv, comparisonCsv, safeFileName } from "../../../../wasm/src/page.ts";
import type { Store } from "../../state/store.ts";
import { downloadCsv } from "../../storage/download.ts";
import type { StringKey } from "../../strings/index.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";
import "../../widgets/time-axis/time-area.ts";
import "./bland-altman.ts";
import "./compare-chart.ts";
import "./compare-table.ts";
import { Comparison } from "../../state/review/comparison.ts";
import { ReviewPart } from "./review-part.ts";

/** All the methods side by side, and against the recorded breathing. They run while this view is on show. */
export class CompareView extends ReviewPart {
  static override styles = [
    Component.styles,
    css`
      :host { container-type: inline-size; }
      progress { flex: 1 1 6rem; width: auto; }
      .scores { gap: 1.5rem 2rem; }
      .scores:not(.scored) { max-width: 44rem; }
      @container (min-width: 64rem) { .scores.scored { grid-template-columns: minmax(0, 1fr) 22rem; } }
    `,
  ];

  #started?: Comparison;

  protected override watches(): Store[] {
    return [Comparison.of(this.review)];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#started?.stop();
    this.#started = undefined;
  }

  protected override willUpdate(): void {
    const comparison = Comparison.of(this.review);
    if (comparison === this.#started || !this.isConnected) return;
    this.#started?.stop();
    this.#started = comparison;
    void comparison.run();
  }

  protected override render(): TemplateResult {
    const { t, review } = this;
    const comparison = Comparison.of(review);
    const { reference, everyWindow } = comparison;
    const csv = (key: StringKey, suffix: string, write: typeof agreementCsv): TemplateResult => {
      const { source } = review.result;
      const save = (): void =>
        downloadCsv(
          safeFileName(source.name, suffix),
          write(comparison.runs, source, reference?.breathSource),
        );
      return html`<button class="quiet" ?disabled=${comparison.running !== undefined} @click=${save}>${icon("download")}${t(key)}</button>`;
    };
    return html`
      <div class="stack">
        <div class="row">
          ${this.#status(comparison)}
          <label class="push">
            <input type="checkbox" .checked=${everyWindow} @change=${(): void => comparison.toggleEveryWindow()} />
            ${t("compare.everyWindow")}
          </label>
          ${csv("compare.tableCsv", "agreement.csv", agreementCsv)}
          ${csv("compare.ratesCsv", "comparison.csv", comparisonCsv)}
          ${this.pictureButtons(".views", "comparison")}
        </div>
        <div class="views stack">
          <eupnea-time-area .timeline=${review.timeline} .describe=${this.describeMoment}>
            <eupnea-compare-chart .review=${review}></eupnea-compare-chart>
          </eupnea-time-area>
          <div class="scores stack ${reference ? "scored" : ""}">
            <eupnea-compare-table .review=${review}></eupnea-compare-table>
            ${reference ? html`<eupnea-bland-altman .review=${review}></eupnea-bland-altman>` : nothing}
          </div>
        </div>
      </div>
    `;
  }

  #status(comparison: Comparison): TemplateResult {
    const { t } = this;
    const { running, reference, waiting, obstacles } = comparison;
    if (running) {
      const activity = t("compare.running", running);
      return html`
        <button @click=${(): void => comparison.stop()}>${t("app.cancel")}</button>
        <progress aria-label=${activity} value=${running.progress}></progress>
        <span class="small muted">${activity}</span>
      `;
    }
    if (waiting.length > 0)
      return html`<button @click=${(): void => void comparison.run()}>${t("compare.resume")}</button>`;
    const basis = reference
      ? t("compare.against", { source: reference.breathSource ?? "" })
      : t("compare.noReference");
    return html`<p class="small muted" role="status">${obstacles.get("reference") ?? basis}</p>`;
  }
}

define("eupnea-compare", CompareView);
