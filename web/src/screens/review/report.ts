import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import {
  type ReportKind,
  type Result,
  reportKinds,
  reportNotes,
  reportTitle,
  resultReport,
} from "../../../../wasm/src/page.ts";
import { formatNumber } from "../../strings/format.ts";
import { describeLimits, describeSource } from "../../strings/wording.ts";
import { Component, define } from "../../widgets/component.ts";
import { paperActions, paperStyles } from "../../widgets/sheet/paper.ts";
import "../../widgets/sheet/sheet-view.ts";
import "./notes-field.ts";
import "./phase-table.ts";
import { ReviewPart } from "./review-part.ts";
import "./summary-view.ts";
import "./tracks.ts";

/** One sheet to print, shown as it will look. It fires `back`. */
export class Report extends ReviewPart {
  static override properties: PropertyDeclarations = {
    agreement: { state: true },
    kind: { state: true },
    hours: { state: true },
  };
  static override styles = [
    Component.styles,
    paperStyles,
    css`
      h2, li { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden; overflow-wrap: anywhere; }
      eupnea-summary { padding-block: 0.75rem; border-block: 1px solid var(--line); }
      .remarks { white-space: pre-wrap; overflow-wrap: anywhere; }
      .notes { font-size: 0.75rem; }
      @media print { article > * { break-inside: avoid; } }
    `,
  ];

  /** The one that the user chose. */
  private kind?: ReportKind;
  private hours = false;
  /** How the reliable rates agree with the recorded breathing, once that is known and if there is any. */
  private agreement?: string;

  #compared?: Result;

  /** Undo works here too, and a correction may still have been under way. */
  protected override willUpdate(): void {
    const { result } = this.review;
    const before = this.#compared;
    const sameReference = before?.settings.respirationChannel === result.settings.respirationChannel;
    if (before?.estimates === result.estimates && sameReference) return;
    this.#compared = result;
    this.agreement = undefined;
    this.#compare(result).catch(this.review.fail);
  }

  async #compare(result: Result): Promise<void> {
    const { recording } = this.review;
    const reference = await recording.worker.call("reference", []);
    const figures = reference && (await recording.worker.call("compare", [result.method])).measures?.reliable;
    if (!figures || result !== this.#compared) return;
    this.agreement = this.t("report.agreement", {
      source: reference.breathSource ?? "",
      count: figures.windows,
      mae: formatNumber(figures.mae, 2),
      rmse: formatNumber(figures.rmse, 2),
      bias: formatNumber(figures.bias, 2),
      limits: describeLimits(figures.limits),
    });
  }

  protected override render(): TemplateResult {
    const { t, review, hours, agreement } = this;
    const { result, notes } = review;
    const kinds = reportKinds(result);
    const kind = kinds.find((each: ReportKind): boolean => each === this.kind) ?? kinds[0];
    const describe = (): unknown => resultReport(t, result, { kind, hours, notes, agreement });
    const report = guard([result, kind, hours, notes, agreement], describe);
    return html`
      <div class="preview stack">
        ${paperActions(
          t,
          (): void => this.emit("back"),
          (): void => void this.#print(),
          this.#options(kinds, kind),
        )}
        <eupnea-notes class="actions" .review=${review}></eupnea-notes>
        ${kind === "sitting" ? this.#sitting() : html`<div class="sheet"><eupnea-sheet .report=${report}></eupnea-sheet></div>`}
      </div>
    `;
  }

  #options(kinds: readonly ReportKind[], shown: ReportKind): unknown {
    const { t } = this;
    const onKind = ({ target }: Event): void => {
      this.kind = (target as HTMLSelectElement).value as ReportKind;
    };
    const onHours = ({ target }: Event): void => {
      this.hours = (target as HTMLInputElement).checked;
    };
    if (kinds.length === 1) return nothing;
    return html`
      <select aria-label=${t("report.which")} @change=${onKind}>
        ${kinds.map((kind) => html`<option value=${kind} .selected=${kind === shown}>${reportTitle(t, this.review.result, kind)}</option>`)}
      </select>
      <label ?hidden=${shown !== "night"}><input type="checkbox" .checked=${this.hours} @change=${onHours} />${t("report.hours")}</label>
    `;
  }

  /** The review's own summary and charts. */
  #sitting(): TemplateResult {
    const { t, review } = this;
    const { result, timeline } = review;
    return html`
      <article class="sheet stack">
        <div>
          <p class="label">${t("report.title")}${review.simulated ? ` · ${t("source.simulated")}` : nothing}</p>
          <h2>${result.source.name}</h2>
          <p class="small muted">${describeSource(t, result)}</p>
        </div>
        <eupnea-summary printed .review=${review}></eupnea-summary>
        <eupnea-tracks .review=${review} .range=${guard([timeline], () => [0, timeline.viewport.duration])}></eupnea-tracks>
        ${result.phases ? html`<eupnea-phase-table printed .review=${review}></eupnea-phase-table>` : nothing}
        ${review.notes ? html`<p class="remarks small"><strong>${t("phases.notes")}:</strong> ${review.notes}</p>` : nothing}
        <ul class="notes muted">${reportNotes(t, result, "sitting", this.agreement).map((note: string): TemplateResult => html`<li>${note}</li>`)}</ul>
      </article>
    `;
  }

  async #print(): Promise<void> {
    await this.review.settle();
    await this.updateComplete;
    print();
  }
}

define("eupnea-report", Report);
