import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { BatchRow, StudyLine } from "../../../../wasm/src/page.ts";
import { hasTrend, shortNames } from "../../../../wasm/src/page.ts";
import type { Entry } from "../../state/files/entry.ts";
import { isQuestion } from "../../state/files/file-session.ts";
import type { Column } from "../../state/files/table-order.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";
import {
  type FigureColumn,
  figureCells,
  measuresNote,
  PHASE_COLUMNS,
  studyColumnStyles,
} from "../../widgets/study-columns.ts";
import { nightRemarks } from "../night/periodic-note.ts";
import { BatchPart } from "./batch-part.ts";

const WHOLE_COLUMNS: readonly FigureColumn[] = ["rate", "range", "reliable", "heartRate", "pauses", "length"];

interface Layout {
  phased: boolean;
  /** The warnings that stand once above the table. */
  shared: readonly string[];
  columns: readonly FigureColumn[];
  names: readonly string[];
}

/** What is said of every analysed recording, if there are several, as of a fault in the protocol. */
function sharedWarnings(rows: readonly BatchRow[]): string[] {
  const [first, ...others] = rows.flatMap(({ result }: BatchRow) => (result ? [result.warnings] : []));
  if (others.length === 0) return [];
  return first.filter((text: string): boolean => others.every((warnings) => warnings.includes(text)));
}

/** A line for each recording, or for each of its phases. It fires `open-row` with the recording's index. */
export class StudyTable extends BatchPart {
  static override properties: PropertyDeclarations = { label: {} };
  static override styles = [
    Component.styles,
    studyColumnStyles,
    css`
      .card { padding-block: 0.5rem; }
      tbody th { min-width: 8rem; max-width: 24rem; overflow-wrap: anywhere; }
      tbody tr > * { vertical-align: baseline; }
      .phase { min-width: 6rem; width: 14%; overflow-wrap: anywhere; }
      tr:has(+ .continued) > * { border-bottom-color: transparent; }
      .continued > * { padding-top: 0; }
      .notice { margin-bottom: 1rem; }
      .failed { color: var(--danger); }
      .warning { color: var(--doubt); font-weight: 400; }
      .mark { margin-inline-start: 0.375rem; font-weight: 400; white-space: nowrap; }
      thead th:first-child { width: 20%; }
      thead button {
        min-height: 1.5rem; padding: 0; border: 0; background: none !important;
        position: relative; font: inherit; text-align: inherit; align-items: end;
      }
      thead .icon { position: absolute; left: 100%; bottom: 0.125rem; width: 0.875rem; }
      th[aria-sort] { color: var(--ink); }
      th[aria-sort="ascending"] .icon { rotate: 180deg; }
      .measures { margin-top: 0.75rem; }
    `,
  ];

  label = "";

  protected override render(): TemplateResult {
    const { t, batch } = this;
    const { lines, rows, entries, running } = batch;
    const phased = rows.some(({ result }) => result?.phases?.length);
    const scored: FigureColumn[] = rows.some(({ reference }) => reference) ? ["error"] : [];
    const dated: FigureColumn[] = !phased && rows.some(({ days }) => days?.length) ? ["date"] : [];
    const nightly: FigureColumn[] = rows.some(({ night }) => night) ? ["nightRate", "disturbed"] : [];
    const layout: Layout = {
      phased,
      shared: sharedWarnings(rows),
      names: hasTrend(rows) ? shortNames(batch.names) : batch.names,
      columns: [...dated, ...(phased ? PHASE_COLUMNS : WHOLE_COLUMNS), ...nightly, ...scored, "method"],
    };
    const body = lines.map(([line, index], i: number): unknown => {
      const { active, refusal, warnings, keptCancelled, typedRate, edits } = entries[index];
      const continued = lines[i - 1]?.[1] === index;
      const shown = [
        line.row,
        line.phase,
        line.start,
        line.end,
        continued,
        running,
        active,
        refusal,
        keptCancelled,
        typedRate,
        layout.shared.join(),
        edits?.isUnfinished,
        warnings,
      ];
      return guard([...shown, layout.columns.join(), layout.names[index]], () =>
        this.#line(line, index, continued, layout),
      );
    });
    return html`
      ${layout.shared.length > 0 ? html`<ul class="notice">${layout.shared.map((text: string) => html`<li>${text}</li>`)}</ul>` : nothing}
      <div class="card scroll">
        <table aria-label=${this.label} aria-busy=${running}>
          <thead>
            <tr>
              ${this.#heading("recording")}${phased ? this.#heading("phase") : nothing}
              ${layout.columns.map((column: Column): TemplateResult => this.#heading(column, "number"))}
            </tr>
          </thead>
          <tbody>${body}</tbody>
        </table>
      </div>
      ${
        phased
          ? measuresNote(
              t,
              lines.map(([line]): StudyLine => line),
            )
          : nothing
      }
    `;
  }

  protected override firstUpdated(): void {
    this.renderRoot.querySelector<HTMLElement>(".last")?.focus();
  }

  #heading(column: Column, kind = ""): TemplateResult {
    const { order } = this.batch;
    const sorted = order.column === column;
    return html`
      <th scope="col" class=${kind} aria-sort=${sorted ? (order.descending ? "descending" : "ascending") : nothing}>
        <button @click=${(): void => this.batch.sortBy(column)}>${this.t(`batch.${column}`)}${sorted ? icon("down") : nothing}</button>
      </th>
    `;
  }

  /** A `continued` line is of the same recording as the one above. */
  #line(line: StudyLine, index: number, continued: boolean, layout: Layout): TemplateResult {
    const { phased, columns } = layout;
    const { t } = this;
    const entry = this.batch.entries[index];
    const phase = phased ? html`<td class="phase">${line.phase ?? t("batch.whole")}</td>` : nothing;
    return html`
      <tr class=${continued ? "continued" : ""}>
        <th scope="row">${continued ? html`<span class="visually-hidden">${line.row.name}</span>` : this.#name(entry, index, layout)}</th>
        ${line.summary ? [phase, figureCells(t, line, columns)] : this.#state(entry, columns.length + Number(phased))}
      </tr>
    `;
  }

  #name(
    { row, warnings, refusal, restoredFrom, keptCancelled, typedRate, edits }: Entry,
    index: number,
    { names, shared }: Layout,
  ): TemplateResult {
    const { t } = this;
    const { exclude, beatEdits, dismissedPauses } = row.work?.settings ?? {};
    const corrected = [exclude, beatEdits, dismissedPauses].some((list) => list?.length);
    const notices = [
      ...(refusal ? [t("study.refused", { reason: refusal })] : []),
      ...(keptCancelled ? [t("study.keptCancelled")] : []),
      ...(edits?.isUnfinished ? [t("work.unfinished")] : []),
      ...(typedRate ? [t("rate.typed", { rate: typedRate })] : []),
      ...nightRemarks(t, row),
      ...warnings,
      ...(row.result?.warnings ?? []),
    ].filter((notice: string): boolean => !shared.includes(notice));
    return html`
      <button class="link ${index === this.batch.lastOpened ? "last" : ""}" title=${restoredFrom ? t("work.restored", { file: restoredFrom }) : row.name}
        @click=${(): void => this.emit("open-row", index)}>${names[index]}</button>
      ${corrected ? html`<span class="mark small muted">${t("study.corrected")}</span>` : nothing}
      ${[...new Set(notices)].map((notice: string): TemplateResult => html`<p class="small warning">${notice}</p>`)}
    `;
  }

  /** Why a recording has no figures. */
  #state({ row: { error }, active }: Entry, span: number): TemplateResult {
    if (error && isQuestion(error)) {
      return html`<td colspan=${span} class="small warning">${error.message} ${this.t("batch.answer")}</td>`;
    }
    if (error) return html`<td colspan=${span} class="small failed">${error.message}</td>`;
    const state = this.batch.running ? (active ? "working.analyzing" : "batch.waiting") : "batch.skipped";
    return html`<td colspan=${span} class="small muted">${this.t(state)}</td>`;
  }
}

define("eupnea-study-table", StudyTable);
