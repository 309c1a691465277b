import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { median, methodsParagraph } from "../../../../wasm/src/page.ts";
import { downloadMethods } from "../../storage/methods-file.ts";
import { formatNumber } from "../../strings/format.ts";
import { icon } from "../../theme/icons.ts";
import { figure, figureStyles } from "../../widgets/chart/figure.ts";
import { key } from "../../widgets/chart/legend.ts";
import { savePicture } from "../../widgets/chart/save-picture.ts";
import { Component, define } from "../../widgets/component.ts";
import { BatchPart } from "./batch-part.ts";
import { byPhase, column, figureScene, MEASURES, type Measure } from "./figure-scene.ts";

/** What a manuscript needs beside the table: one figure of the study, and its methods. */
export class ManuscriptView extends BatchPart {
  static override properties: PropertyDeclarations = {
    measure: { state: true },
    copied: { state: true },
    failure: { state: true },
  };
  static override styles = [
    Component.styles,
    figureStyles,
    css`
      .columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 26rem), 1fr)); gap: 1.5rem 2.5rem; }
      .stack { gap: 0.625rem; }
      .methods {
        max-height: 23rem; padding: 0.75rem 1rem; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere;
        border-radius: calc(var(--radius) * 2 / 3); background: var(--wash); font-size: 0.875rem; line-height: 1.55;
      }
    `,
  ];

  private measure: Measure = "rsa";
  /** The text that was last copied. */
  private copied?: string;
  private failure?: string;

  protected override render(): TemplateResult {
    return html`
      <section class="card stack" aria-label=${this.t("paper.title")}>
        ${this.failure ? html`<p class="notice error" role="alert">${this.failure}</p>` : nothing}
        <div class="columns">${this.#figure()}${this.#methods()}</div>
      </section>
    `;
  }

  #figure(): TemplateResult {
    const { t, batch, measure } = this;
    const data = byPhase(batch.rows, measure);
    const title = t(`batch.${measure}`);
    const isSimulated = batch.rows.some(({ result }) => result?.source.simulated);
    const medians = data.phases.map(
      (name = t("batch.whole"), i) => `${name} ${formatNumber(median(column(data, i)))}`,
    );
    const choose = ({ target }: Event): void => {
      this.measure = (target as HTMLSelectElement).value as Measure;
    };
    const options = (Object.keys(MEASURES) as Measure[]).map(
      (name) => html`<option value=${name} .selected=${name === measure}>${t(`batch.${name}`)}</option>`,
    );
    return html`
      <div class="stack">
        <div class="row">
          <select aria-label=${t("paper.measure")} @change=${choose}>${options}</select>
          <button class="push" ?disabled=${batch.running} @click=${this.#saveFigure}>${icon("download")}${t("export.svg")}</button>
        </div>
        <div class="picture">
          ${figure({
            title: isSimulated ? `${title} · ${t("source.simulated")}` : title,
            legend: [
              key(t("paper.recording"), "dot", "var(--accent)"),
              key(t("paper.middle"), "large", "var(--ink)"),
            ],
            scene: figureScene(t, data, measure),
            alternative: t("paper.figureAlt", { measure: title, medians: medians.join(", ") }),
            busy: batch.running,
            height: "23rem",
          })}
          ${data.averaged ? html`<p class="small muted">${t("paper.repeated")}</p>` : nothing}
        </div>
      </div>
    `;
  }

  #methods(): TemplateResult {
    const { t, batch } = this;
    const text = methodsParagraph(batch.rows, batch.methods);
    const disabled = batch.running || !text;
    const save = (): void => downloadMethods("eupnea-methods.txt", batch.rows, batch.methods);
    return html`
      <div class="stack">
        <div class="row">
          <h3 id="methods">${t("paper.methods")}</h3>
          <button class="push" aria-live="polite" ?disabled=${disabled} @click=${(): Promise<void> => this.#copy(text)}>
            ${t(this.copied === text ? "paper.copied" : "paper.copy")}
          </button>
          <button ?disabled=${disabled} @click=${save}>${icon("download")}${t("paper.saveText")}</button>
        </div>
        <p class="methods" lang="en" tabindex="0" role="region" aria-labelledby="methods">${text}</p>
        <p class="small muted">${t("paper.methodsHint")}</p>
      </div>
    `;
  }

  async #copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      [this.copied, this.failure] = [text, undefined];
    } catch {
      this.failure = this.t("paper.notCopied");
    }
  }

  async #saveFigure(): Promise<void> {
    const part = this.renderRoot.querySelector(".picture") as HTMLElement;
    this.failure = undefined;
    await savePicture(part, "", `eupnea-${this.measure}`, "svg").catch((cause: Error): void => {
      this.failure = cause.message;
    });
  }
}

define("eupnea-manuscript", ManuscriptView);
