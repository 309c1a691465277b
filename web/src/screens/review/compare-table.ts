import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { MethodInfo } from "../../../../wasm/src/page.ts";
import { Comparison } from "../../state/review/comparison.ts";
import type { Store } from "../../state/store.ts";
import { formatNumber, formatPercent } from "../../strings/format.ts";
import { describeLimits } from "../../strings/wording.ts";
import { legendStyles } from "../../widgets/chart/legend.ts";
import { Component, define } from "../../widgets/component.ts";
import { methodKey } from "./compare-chart.ts";
import { ReviewPart } from "./review-part.ts";

const OWN_COLUMNS = ["typical", "reliable"] as const;
const ERROR_COLUMNS = ["mae", "rmse", "within", "bias", "limits"] as const;

type Column = (typeof OWN_COLUMNS)[number] | (typeof ERROR_COLUMNS)[number];

function cellsOf(comparison: Comparison, method: string): Record<Column, string> {
  const summary = comparison.runs.get(method)?.summary;
  const agreement = comparison.agreementOf(method);
  return {
    typical: formatNumber(summary?.rate?.typical),
    reliable: formatPercent(summary?.reliable),
    mae: formatNumber(agreement?.mae, 2),
    rmse: formatNumber(agreement?.rmse, 2),
    within: formatPercent(agreement?.within10Percent),
    bias: formatNumber(agreement?.bias, 2),
    limits: describeLimits(agreement?.limits),
  };
}

/** A row for each method: its figures and its errors, or why it does not fit. It is the chart's legend too. */
export class CompareTable extends ReviewPart {
  static override styles = [
    Component.styles,
    legendStyles,
    css`
      th, td { padding: 0.25rem 0.5rem; }
      tbody th, td.number { white-space: nowrap; }
      tbody th { padding-inline-start: 4px; }
      .lacking th { white-space: normal; vertical-align: top; }
      td.muted { min-width: 16rem; }
      p { margin-top: 0.5rem; }
    `,
  ];

  protected override watches(): Store[] {
    return [Comparison.of(this.review)];
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const comparison = Comparison.of(this.review);
    const columns: Column[] = [...OWN_COLUMNS, ...(comparison.reference ? ERROR_COLUMNS : [])];
    const unfit = (method: string): number => Number(comparison.obstacles.has(method));
    const listed = comparison.methods.filter((method: string): boolean => !comparison.lackLeads.has(method));
    const fittingFirst = listed.toSorted((a: string, b: string): number => unfit(a) - unfit(b));
    return html`
      <div class="scroll" tabindex="0" role="region" aria-label=${t("compare.title")}>
        <table>
          <thead>
            <tr>
              <th scope="col">${t("compare.method")}</th>
              ${columns.map((column) => html`<th scope="col" class="number">${t(`compare.${column}`)}</th>`)}
            </tr>
          </thead>
          <tbody>${fittingFirst.map((method) => this.#row(comparison, method, columns))}${this.#lacking(comparison, columns.length)}</tbody>
        </table>
      </div>
      <p class="small muted">${t("compare.units")}</p>
    `;
  }

  /** One row for all the methods that need other leads. Which those are is one click deeper. */
  #lacking({ lackLeads, obstacles }: Comparison, span: number): unknown {
    if (lackLeads.size === 0) return nothing;
    const leads = this.review.result.source.channels.join(", ");
    return html`
      <tr class="lacking">
        <th scope="row" class="small muted">${[...lackLeads].join(", ")}</th>
        <td class="small muted" colspan=${span}>
          <details>
            <summary>${this.t("compare.lackLeads", { leads })}</summary>
            ${[...lackLeads].map((method: string): TemplateResult => html`<p>${obstacles.get(method)}</p>`)}
          </details>
        </td>
      </tr>
    `;
  }

  #row(comparison: Comparison, method: string, columns: Column[]): TemplateResult {
    const done = comparison.runs.has(method);
    const cells = cellsOf(comparison, method);
    const about = this.review.recording.methods.find(
      ({ name }: MethodInfo): boolean => name === method,
    )?.summary;
    const obstacle = comparison.obstacles.get(method) ?? this.t("batch.waiting");
    return html`
      <tr>
        <th scope="row">
          <label title=${about ?? ""}>
            <input type="checkbox" ?disabled=${!done} .checked=${live(done && !comparison.hidden.has(method))}
              @change=${(): void => comparison.toggle(method)} />
            ${methodKey(comparison, method)}
          </label>
        </th>
        ${
          done
            ? columns.map((column: Column): TemplateResult => html`<td class="number">${cells[column]}</td>`)
            : html`<td class="small muted" colspan=${columns.length}>${obstacle}</td>`
        }
      </tr>
    `;
  }
}

define("eupnea-compare-table", CompareTable);
