import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { type BatchRow, type DayRow, daysCsv, studyDays, trendReport } from "../../../../wasm/src/page.ts";
import { downloadCsv } from "../../storage/download.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";
import { paperActions, paperStyles } from "../../widgets/sheet/paper.ts";
import "../../widgets/sheet/trend.ts";
import { BatchPart } from "./batch-part.ts";

/** The rate over the dates of a batch's recordings, or with `printed` its report. It fires `report` and `back`. */
export class TrendCard extends BatchPart {
  static override properties: PropertyDeclarations = { printed: { type: Boolean } };
  static override styles = [
    Component.styles,
    paperStyles,
    css`.card { gap: 0.5rem; } h3 { font-size: 1rem; }`,
  ];

  printed = false;

  protected override render(): TemplateResult {
    const { t } = this;
    const { rows, running } = this.batch;
    const days = (): DayRow[] => studyDays(rows);
    if (this.printed) {
      const leftOut = rows.filter((row: BatchRow): boolean => !row.days?.length).length;
      return html`
        <div class="preview stack">
          ${paperActions(
            t,
            (): void => this.emit("back"),
            (): void => print(),
          )}
          <div class="sheet"><eupnea-sheet .report=${guard(rows, () => trendReport(t, days(), leftOut))}></eupnea-sheet></div>
        </div>
      `;
    }
    return html`
      <section class="card stack" aria-labelledby="title">
        <div class="row">
          <h3 id="title">${t("trend.title")}</h3>
          <button class="push" ?disabled=${running} @click=${(): void => this.emit("report")}>${t("export.report")}</button>
          <button ?disabled=${running} @click=${(): void => downloadCsv("eupnea-days.csv", daysCsv(days()))}>${icon("download")}${t("export.days")}</button>
        </div>
        <eupnea-trend .rows=${guard(rows, days)}></eupnea-trend>
      </section>
    `;
  }
}

define("eupnea-trend-card", TrendCard);
