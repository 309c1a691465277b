import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import type { StudyLine } from "../../../../wasm/src/page.ts";
import { Component, define } from "../../widgets/component.ts";
import { figureCells, measuresNote, PHASE_COLUMNS, studyColumnStyles } from "../../widgets/study-columns.ts";
import { ReviewPart } from "./review-part.ts";

/** The figures of each phase, and of the whole recording. A phase's name selects it in the charts. */
export class PhaseTable extends ReviewPart {
  static override properties: PropertyDeclarations = { printed: { type: Boolean } };
  static override styles = [
    Component.styles,
    studyColumnStyles,
    css`
      tbody th { min-width: 8rem; overflow-wrap: anywhere; }
      .when { font-weight: 400; white-space: nowrap; }
      tbody th > :first-child { margin-inline-end: 0.25rem; }
      .measures { margin-top: 0.5rem; }
      :host([printed]) :is(table, thead th, .small) { font-size: 0.75rem; }
      :host([printed]) :is(th, td) { padding: 0.125rem 0.25rem; }
      tr { break-inside: avoid; }
    `,
  ];

  /** On paper, where nothing can be clicked. */
  printed = false;

  protected override render(): TemplateResult {
    const { t } = this;
    const { result } = this.review;
    const row = { name: result.source.name, result };
    const lines: StudyLine[] = [
      ...(result.phases ?? []).map(({ name, ...phase }): StudyLine => ({ row, phase: name, ...phase })),
      { row, summary: result.summary },
    ];
    return html`
      <div class="scroll" tabindex="0" role="region" aria-label=${t("phases.list")}>
        <table>
          <thead>
            <tr>
              <th scope="col">${t("batch.phase")}</th>
              ${PHASE_COLUMNS.map((column) => html`<th scope="col" class="number">${t(`batch.${column}`)}</th>`)}
            </tr>
          </thead>
          <tbody>
            ${lines.map((line) => html`<tr><th scope="row">${this.#name(line)}</th>${figureCells(t, line, PHASE_COLUMNS)}</tr>`)}
          </tbody>
        </table>
      </div>
      ${measuresNote(t, lines)}
    `;
  }

  #name({ phase, start = 0, end = 0 }: StudyLine): unknown {
    if (phase === undefined) return this.t("batch.whole");
    const select = (): void => {
      this.review.timeline.select(start, end);
      this.review.timeline.reveal({ start, end }, (end - start) / 4);
      this.emit("reveal");
    };
    return html`
      ${this.printed ? html`<span>${phase}</span>` : html`<button class="link" @click=${select}>${phase}</button>`}
      <span class="when small muted">${this.time(start)} – ${this.time(end)}</span>
    `;
  }
}

define("eupnea-phase-table", PhaseTable);
