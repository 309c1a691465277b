import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { type BatchRow, hasTrend, SHORTEST_NIGHT_S, studyCsv } from "../../../../wasm/src/page.ts";
import { WayBack } from "../../state/way-back.ts";
import { downloadCsv } from "../../storage/download.ts";
import { icon } from "../../theme/icons.ts";
import { listenForUndo, undoButtons } from "../../widgets/buttons.ts";
import { Component, define } from "../../widgets/component.ts";
import { loading } from "../../widgets/loading.ts";
import { titleBar, titleBarStyles } from "../../widgets/title-bar.ts";
import { BatchPart } from "./batch-part.ts";
import "./rate-form.ts";
import "./study-table.ts";
import "./study-tools.ts";

/** The screen of many recordings. It fires `open-row` with a recording's index, and `back`. */
export class BatchTable extends BatchPart {
  static override properties: PropertyDeclarations = {
    adjusting: { state: true },
    reporting: { state: true },
    writing: { state: true },
  };
  static override styles = [Component.styles, titleBarStyles];

  private adjusting = false;
  private reporting = false;
  private writing = false;

  readonly #leaveReport = (): void => {
    this.reporting = false;
  };

  constructor() {
    super();
    new WayBack(this, (): number => Number(this.reporting), this.#leaveReport);
    listenForUndo(this, (direction: number): void => this.batch.step(direction));
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) this.adjusting = this.batch.typed.changes(this.batch.protocol.phases);
  }

  protected override render(): TemplateResult {
    const { t, batch } = this;
    if (this.reporting)
      return html`<eupnea-trend-card printed .batch=${batch} @back=${this.#leaveReport}></eupnea-trend-card>`;
    const { rows, run } = batch;
    const failed = rows.filter(({ error }: BatchRow): boolean => error !== undefined).length;
    const done = rows.filter(({ result }: BatchRow): boolean => result !== undefined).length;
    const title = t("batch.title", { count: rows.length });
    const details = html`<span role="status">${t(failed ? "batch.countWithFailures" : "batch.count", { done, failed })}</span>`;
    const actions = this.#actions();
    return html`
      <div class="stack">
        ${titleBar(t, { title, details, actions, back: (): void => this.emit("back") })}
        ${this.adjusting ? html`<eupnea-study-tools .batch=${batch}></eupnea-study-tools>` : nothing}
        ${run ? nothing : this.#notices()}
        ${run ? html`<progress aria-label=${t("working.analyzing")} max=${run.entries.length} value=${run.done}></progress>` : nothing}
        ${this.writing ? html`${loading(import("./manuscript-view.ts"), t)}<eupnea-manuscript .batch=${batch}></eupnea-manuscript>` : nothing}
        ${this.#trend()}
        <eupnea-study-table .batch=${batch} label=${title}
          @open-row=${({ detail }: CustomEvent<number>): void => this.emit("open-row", detail)}></eupnea-study-table>
      </div>
    `;
  }

  #notices(): TemplateResult {
    const { t, batch } = this;
    const { error, fitted } = batch.restoration ?? {};
    const count = batch.entries.length;
    return html`
      ${error ? html`<p class="notice error" role="alert">${error.message}</p>` : nothing}
      ${fitted && !error && fitted.size < count ? html`<p class="notice" role="status">${t("work.fits", { fitted: fitted.size, count })}</p>` : nothing}
      ${batch.typed.wasRefused && batch.isTyped ? html`<p class="notice" role="alert">${t("work.unfinished")}</p>` : nothing}
      ${batch.lackingRate.length > 1 ? html`<eupnea-rate-form .batch=${batch}></eupnea-rate-form>` : nothing}
    `;
  }

  #trend(): unknown {
    if (!hasTrend(this.batch.rows)) return nothing;
    const report = (): void => {
      this.reporting = true;
    };
    return html`${loading(import("./trend-card.ts"), this.t)}<eupnea-trend-card .batch=${this.batch} @report=${report}></eupnea-trend-card>`;
  }

  #actions(): TemplateResult {
    const { t, batch } = this;
    const adjust = (): void => {
      this.adjusting = !this.adjusting;
    };
    const write = (): void => {
      this.writing = !this.writing;
    };
    const exportTable = (): void => downloadCsv("eupnea-recordings.csv", studyCsv(batch.rows));
    // It rejects only when it is cancelled.
    const resume = (): void => void batch.analyzeRest().catch((): void => {});
    const tools = html`<button aria-expanded=${this.adjusting} @click=${adjust}>${icon("sliders")}${t("study.title")}</button>`;
    const hasNights = batch.rows.some(
      ({ result, night }) => !night && (result?.source.duration ?? 0) >= SHORTEST_NIGHT_S,
    );
    const finished = html`
      <button ?hidden=${!hasNights} @click=${(): void => batch.setAll({ night: true })}>${t("night.readAll")}</button>
      <button ?hidden=${batch.untried.length === 0} @click=${resume}>${t("study.resume")}</button>
      <button class=${batch.unsaved ? "unsaved" : ""} title=${t("work.saveHint")} @click=${(): void => void batch.save()}>${t("work.saveStudy")}</button>
      <button class="primary" @click=${exportTable}>${icon("download")}${t("batch.export")}</button>
    `;
    return html`
      ${undoButtons(
        t,
        (direction: number): boolean => batch.canStep(direction),
        (direction: number): void => batch.step(direction),
      )}
      ${tools}
      <button aria-expanded=${this.writing} @click=${write}>${t("paper.title")}</button>
      ${batch.running ? html`<button @click=${(): void => batch.stop()}>${t("app.cancel")}</button>` : finished}
    `;
  }
}

define("eupnea-batch", BatchTable);
