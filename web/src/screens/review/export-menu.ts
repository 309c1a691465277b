import { css, html, nothing, type TemplateResult } from "lit";
import {
  type BatchRow,
  batchRow,
  type ExportFormat,
  type FhirOptions,
  type Result,
  safeFileName,
  spansDays,
  startTimeOf,
  studyCsv,
} from "../../../../wasm/src/page.ts";
import { downloadCsv } from "../../storage/download.ts";
import { formatDuration } from "../../strings/format.ts";
import type { StringKey } from "../../strings/index.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";
import { showDialog } from "../../widgets/dialog.ts";
import { ReviewPart } from "./review-part.ts";

const TABLES = ["rates", "beats", "breaths", "pauses", "waveform"] as const;
/** In seconds. A FHIR bundle with a value for each window of a night would hold thousands. */
const FHIR_INTERVALS = [60, 300, 3600];
const LONG_RECORDING_S = 3600;

/** Those that only some results have. */
function tablesOf(result: Result): ("days" | "night" | "minutes" | "episodes" | "laps")[] {
  const { night, episodes, workout } = result;
  const hasDays = night && spansDays(result) && startTimeOf(result);
  return [
    ...(hasDays ? (["days"] as const) : []),
    ...(night ? (["night", "minutes"] as const) : []),
    ...(episodes?.length || hasDays ? (["episodes"] as const) : []),
    ...(workout ? (["laps"] as const) : []),
  ];
}

/** Everything that can be taken away. It saves data itself, and fires `report` and `picture` for the views. */
export class ExportMenu extends ReviewPart {
  static override styles = [
    Component.styles,
    css`
      dialog.card { padding: 0; }
      .content { gap: 0.5rem; padding: 1rem 1.25rem 1.25rem; }
      ul { margin-inline: -0.5rem; }
      details { margin-inline: -0.5rem; padding-inline: 0.5rem; }
      ul + ul, details { padding-top: 0.5rem; border-top: 1px solid var(--line); }
      li button { width: 100%; justify-content: space-between; text-align: start; }
      summary { display: flex; align-items: center; justify-content: space-between; min-height: 2.25rem; font-size: 0.875rem; font-weight: 500; }
      .kind { color: var(--muted); font-size: 0.75rem; font-weight: 400; }
      form.stack { gap: 0.5rem; padding-bottom: 0.5rem; }
      form label { display: grid; gap: 0.125rem; }
    `,
  ];

  get #dialog(): HTMLDialogElement | null {
    return this.renderRoot.querySelector("dialog");
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const { result } = this.review;
    const close = (): void => this.#dialog?.close();
    const closeOnBackdrop = ({ target }: Event): void => (target === this.#dialog ? close() : undefined);
    const item = (key: StringKey, kind: string, act: () => void): TemplateResult => {
      const onClick = (): void => {
        close();
        act();
      };
      return html`<li><button class="quiet" @click=${onClick}>${t(key)} <span class="kind">${kind}</span></button></li>`;
    };
    return html`
      <button class="primary" aria-haspopup="dialog" @click=${(): void => void showDialog(this.#dialog)}>
        ${icon("download")}${t("export.title")}
      </button>
      <dialog class="card" aria-labelledby="title" @click=${closeOnBackdrop}>
        <div class="content stack">
          <div class="row">
            <h2 id="title">${t("export.title")}</h2>
            <button class="quiet push" aria-label=${t("app.close")} @click=${close}>${icon("close")}</button>
          </div>
          <ul>
            ${item("export.report", t("export.print"), (): void => this.emit("report"))}
            ${item("export.picture", "PNG", (): void => this.emit("picture", "png"))}
            ${item("export.vector", "SVG", (): void => this.emit("picture", "svg"))}
            ${item("export.methods", "TXT", (): void => void this.#saveMethods())}
          </ul>
          <ul>
            ${item(result.phases ? "export.phases" : "export.summary", "CSV", (): void => void this.#saveTable())}
            ${[...tablesOf(result), ...TABLES].map((table) => item(`export.${table}`, "CSV", (): void => this.#save(table)))}
            ${result.method === "fusion" ? nothing : item("export.series", "CSV", (): void => this.#save("series"))}
            ${item("export.json", "JSON", (): void => this.#save("json"))}
          </ul>
          ${this.#fhirForm()}
          <p class="small muted">${t("export.privacy")}</p>
        </div>
      </dialog>
    `;
  }

  #fhirForm(): TemplateResult {
    const { t } = this;
    const usual = this.review.result.source.duration > LONG_RECORDING_S ? FHIR_INTERVALS[1] : undefined;
    const onSubmit = (event: Event): void => {
      event.preventDefault();
      const form = new FormData(event.target as HTMLFormElement);
      const field = (name: string): string | undefined => String(form.get(name)).trim() || undefined;
      this.#dialog?.close();
      this.#save("fhir", {
        subject: field("subject"),
        startTime: field("start"),
        interval: Number(field("interval")) || undefined,
      });
    };
    return html`
      <details>
        <summary>${t("export.fhir")} <span class="kind">FHIR R4</span></summary>
        <form class="stack" @submit=${onSubmit}>
          <label><span class="label">${t("export.subject")}</span><input type="text" name="subject" placeholder="Patient/123" /></label>
          <label><span class="label">${t(this.review.result.source.startTime ? "export.otherStart" : "export.start")}</span>
            <input type="datetime-local" name="start" step="1" />
          </label>
          <label><span class="label">${t("export.interval")}</span>
            <select name="interval">
              <option value="">${t("moment.window")}</option>
              ${FHIR_INTERVALS.map((seconds) => html`<option value=${seconds} ?selected=${seconds === usual}>${formatDuration(seconds)}</option>`)}
            </select>
          </label>
          <p><button>${t("export.saveFhir")}</button></p>
        </form>
      </details>
    `;
  }

  #save(format: ExportFormat, fhir: FhirOptions = {}): void {
    void this.review.save(format, fhir);
  }

  async #saveMethods(): Promise<void> {
    const { review } = this;
    await review.settle();
    const { name } = review.result.source;
    await import("../../storage/methods-file.ts").then(({ downloadMethods }): void => {
      downloadMethods(
        safeFileName(name, "methods.txt"),
        [batchRow(name, review.result)],
        review.recording.methods,
      );
    }, review.fail);
  }

  async #saveTable(): Promise<void> {
    const { review } = this;
    await review.settle();
    const { name } = review.result.source;
    await review.recording.worker.call("row", [name]).then((row: BatchRow): void => {
      downloadCsv(safeFileName(name, "table.csv"), studyCsv([row]));
    }, review.fail);
  }
}

define("eupnea-export", ExportMenu);
