import { css, html, type TemplateResult } from "lit";
import { hourTable, nightSheet, type Sheet, spansDays } from "../../../../wasm/src/page.ts";
import { Component, define } from "../../widgets/component.ts";
import "./episode-form.ts";
import { SheetPart } from "./sheet-part.ts";
import "./sleep-form.ts";

/** A night, or many nights and days, on one screen. It has the minutes judged if they are not yet. */
export class NightView extends SheetPart {
  static override styles = [Component.styles, css`.stack { gap: 0.75rem; }`];

  protected override firstUpdated(): void {
    if (!this.review.result.night) this.#analyze();
  }

  #analyze(): void {
    void this.review.correct({ night: true });
  }

  protected override render(): TemplateResult {
    const { t, review } = this;
    const { result } = review;
    const { night } = result;
    if (!night) {
      return review.progress === undefined
        ? html`<button @click=${this.#analyze}>${t("night.analyze")}</button>`
        : html`<p class="muted">${t("night.working")}</p>`;
    }
    const describe = (): Sheet => {
      const sheet = nightSheet(t, result, night);
      return spansDays(result) ? sheet : { ...sheet, tables: [hourTable(t, result), ...sheet.tables] };
    };
    return html`
      <div class="stack">
        <eupnea-sleep-form .review=${review}></eupnea-sleep-form>
        ${this.sheet(describe)}
        <eupnea-episode-form .review=${review}></eupnea-episode-form>
        <p class="small muted">${t("night.lookCloser")}</p>
      </div>
    `;
  }
}

define("eupnea-night", NightView);
