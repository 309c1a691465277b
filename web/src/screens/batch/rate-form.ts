import { css, html, type TemplateResult } from "lit";
import { Component, define } from "../../widgets/component.ts";
import { BatchPart } from "./batch-part.ts";

/** Asks once for the sampling rate of all the recordings whose files state none. */
export class RateForm extends BatchPart {
  static override styles = [
    Component.styles,
    css`
      form { gap: 0.5rem 1rem; }
      p { flex: 1 1 16rem; }
      input[type="number"] { width: 7rem; }
    `,
  ];

  protected override render(): TemplateResult {
    const { t, batch } = this;
    const count = batch.lackingRate.length;
    const onInput = ({ target }: Event): void => {
      batch.typed.sampleRate = (target as HTMLInputElement).valueAsNumber || undefined;
      batch.noteTyping();
    };
    const onSubmit = (event: Event): void => {
      event.preventDefault();
      batch.giveSampleRate(batch.typed.sampleRate);
    };
    return html`
      <form class="card row" @submit=${onSubmit}>
        <p>${t("rate.lacking", { count })}</p>
        <label>${t("settings.sampleRate")}
          <input type="number" required min="1" step="any" value=${batch.typed.sampleRate ?? ""} @input=${onInput} />
        </label>
        <button class="primary">${t("rate.share", { count })}</button>
      </form>
    `;
  }
}

define("eupnea-rate-form", RateForm);
