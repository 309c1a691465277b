import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Result, Span } from "../../../../wasm/src/page.ts";
import { formatNumber } from "../../strings/format.ts";
import { describeLimits, describeSource } from "../../strings/wording.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";
import "../night/night-view.ts";
import "./notes-field.ts";
import "./phase-table.ts";
import { ReviewPart } from "./review-part.ts";
import "./summary-view.ts";
import "./tracks.ts";

/** With these limits a report without a night, phases and notes always fits one sheet of A4 or Letter. */
const MAX_NOTES = 3;
const MAX_EXCLUSIONS = 6;

/** One sheet to print, shown as it will look. It fires `back`. */
export class Report extends ReviewPart {
  static override properties: PropertyDeclarations = { agreement: { state: true } };
  static override styles = [
    Component.styles,
    css`
      .preview { width: 100%; max-width: calc(236mm + 3rem); margin-inline: auto; gap: 0.75rem; }
      .sheet {
        color-scheme: light; color: var(--ink); gap: 0.75rem; padding: 1.5rem;
        border-radius: 4px; background: var(--surface); box-shadow: 0 1px 8px rgb(0 0 0 / 0.15);
      }
      h2, li { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden; overflow-wrap: anywhere; }
      eupnea-summary { padding-block: 0.75rem; border-block: 1px solid var(--line); }
      .remarks { white-space: pre-wrap; overflow-wrap: anywhere; }
      .notes { font-size: 0.75rem; }
      @media print {
        .actions { display: none; }
        .preview { width: 236mm; margin: 0; zoom: 0.77; }
        .sheet { padding: 0; box-shadow: none; }
        .sheet > * { break-inside: avoid; }
      }
    `,
  ];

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
    const { t, review } = this;
    const { result, timeline } = review;
    return html`
      <div class="preview stack">
        <div class="actions row">
          <button class="quiet" @click=${(): void => this.emit("back")}>${icon("back")}${t("app.back")}</button>
          <button class="primary push" @click=${this.#print}>${t("export.print")}</button>
        </div>
        <eupnea-notes class="actions" .review=${review}></eupnea-notes>
        <article class="sheet stack">
          <div>
            <p class="label">${t("report.title")}${review.simulated ? ` · ${t("source.simulated")}` : nothing}</p>
            <h2>${result.source.name}</h2>
            <p class="small muted">${describeSource(t, result)}</p>
          </div>
          <eupnea-summary printed .review=${review}></eupnea-summary>
          <eupnea-tracks .review=${review} .range=${guard([timeline], () => [0, timeline.viewport.duration])}></eupnea-tracks>
          ${result.night ? html`<eupnea-night printed .review=${review}></eupnea-night>` : nothing}
          ${result.phases ? html`<eupnea-phase-table printed .review=${review}></eupnea-phase-table>` : nothing}
          ${review.notes ? html`<p class="remarks small"><strong>${t("phases.notes")}:</strong> ${review.notes}</p>` : nothing}
          <ul class="notes muted">${this.#notes().map((note: string): TemplateResult => html`<li>${note}</li>`)}</ul>
        </article>
      </div>
    `;
  }

  async #print(): Promise<void> {
    await this.review.settle();
    await this.updateComplete;
    print();
  }

  #notes(): string[] {
    const { t } = this;
    const { warnings, settings, version, method, source, dismissedPauses } = this.review.result;
    const corrections = { beats: settings.beatEdits?.length ?? 0, pauses: dismissedPauses?.length ?? 0 };
    const spans = (settings.exclude ?? []).map(
      ({ start, end }: Span): string => `${this.time(start)}–${this.time(end)}`,
    );
    const options = Object.entries(settings.methodOptions ?? {}).map(([name, value]) => `${name}=${value}`);
    const first = (items: string[], count: number): string[] =>
      items.length > count
        ? [...items.slice(0, count), t("app.andMore", { count: items.length - count })]
        : items;
    return [
      ...first(warnings, MAX_NOTES),
      ...(spans.length > 0 ? [t("report.excluded", { spans: first(spans, MAX_EXCLUSIONS).join(", ") })] : []),
      ...(corrections.beats + corrections.pauses > 0 ? [t("report.corrections", corrections)] : []),
      ...(this.agreement ? [this.agreement] : []),
      t("report.explanation"),
      t("report.version", {
        version,
        method: [method, ...options].join(" "),
        leads: source.channels.join(", ") || "–",
      }),
    ];
  }
}

define("eupnea-report", Report);
