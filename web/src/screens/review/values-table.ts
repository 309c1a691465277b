import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Estimate } from "../../../../wasm/src/page.ts";
import type { Store } from "../../state/store.ts";
import { formatNumber, formatPercent } from "../../strings/format.ts";
import { formatLikelyRange } from "../../strings/wording.ts";
import { estimatesIn } from "../../widgets/chart/estimates.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "./review-part.ts";
import { countIn, derive } from "./scenes.ts";

const ROWS_PER_PAGE = 100;
const COLUMNS = [
  "values.rate",
  "rate.range",
  "values.confidence",
  "values.breaths",
  "values.heartRate",
] as const;

/** The charts as text: a row for each window in view. */
export class ValuesTable extends ReviewPart {
  static override properties: PropertyDeclarations = { limit: { state: true } };
  static override styles = [
    Component.styles,
    css`
      .scroll { max-height: 26rem; }
      thead th { position: sticky; top: 0; background: var(--surface); }
      tbody th, td.number { white-space: nowrap; }
      .doubt { color: var(--doubt); }
    `,
  ];

  private limit = ROWS_PER_PAGE;

  protected override watches(): Store[] {
    return [this.review.timeline.viewport];
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const estimates = estimatesIn(this.review.result.estimates, this.review.timeline.viewport.range);
    if (estimates.length === 0) return html`<p class="small muted">${t("selection.empty")}</p>`;
    const more = (): void => {
      this.limit += ROWS_PER_PAGE;
    };
    return html`
      <div class="stack">
        <div class="scroll" tabindex="0" role="region" aria-label=${t("values.title")}>
          <table>
            <thead>
              <tr>
                <th scope="col">${t("moment.window")}</th>
                ${COLUMNS.map((column) => html`<th scope="col" class="number">${t(column)}</th>`)}
                <th scope="col">${t("values.verdict")}</th>
              </tr>
            </thead>
            <tbody>${estimates.slice(0, this.limit).map((estimate: Estimate): TemplateResult => this.#row(estimate))}</tbody>
          </table>
        </div>
        ${estimates.length > this.limit ? html`<p><button @click=${more}>${t("app.more")}</button></p>` : nothing}
      </div>
    `;
  }

  #row(estimate: Estimate): TemplateResult {
    const { start, end, rate, confidence, reason, heartRate } = estimate;
    const guess = reason && rate !== null;
    return html`
      <tr>
        <th scope="row">${this.time(start)} – ${this.time(end)}</th>
        <td class="number ${guess ? "doubt" : ""}">${guess ? `(${formatNumber(rate)})` : formatNumber(rate)}</td>
        <td class="number">${formatLikelyRange(estimate) || formatNumber(null)}</td>
        <td class="number">${formatPercent(rate === null ? null : confidence)}</td>
        <td class="number">${countIn(derive(this.review.result).breaths, [start, end])}</td>
        <td class="number">${formatNumber(heartRate, 0)}</td>
        <td class=${reason ? "doubt" : ""}>${this.t(reason ? `reason.${reason}` : "summary.reliable")}</td>
      </tr>
    `;
  }
}

define("eupnea-values", ValuesTable);
