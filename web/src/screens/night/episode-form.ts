import { css, html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { type EpisodeLimits, episodeLimits } from "../../../../wasm/src/page.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "../review/review-part.ts";
import { clearFaults, refuse } from "./faults.ts";

/** Lets the limits of an episode be set. */
export class EpisodeForm extends ReviewPart {
  static override styles = [
    Component.styles,
    css`.row { column-gap: 1rem; } input[type="number"] { width: 4.5rem; }`,
  ];

  protected override render(): TemplateResult {
    const { t } = this;
    const limits = episodeLimits(this.review.result.settings.episodeLimits);
    const field = (name: keyof EpisodeLimits): TemplateResult => html`
      <label>${t(`episodes.set.${name}`)}${keyed(
        limits[name],
        html`<input type="number" name=${name} required min="0.5" step="any" value=${limits[name]} />`,
      )}</label>
    `;
    return html`
      <form class="row" aria-label=${t("episodes.set")} @input=${clearFaults} @submit=${this.#onSubmit}>
        ${field("fast")} ${field("slow")} ${field("minutes")}
        <button>${t("episodes.set")}</button>
      </form>
    `;
  }

  #onSubmit(event: Event): void {
    event.preventDefault();
    const inputs = [...this.renderRoot.querySelectorAll("input")];
    const [fast, slow, minutes] = inputs.map((input: HTMLInputElement): number => input.valueAsNumber);
    if (slow >= fast) refuse(inputs[1], this.t("episodes.badOrder"));
    else void this.review.correct({ episodeLimits: { fast, slow, minutes } });
  }
}

define("eupnea-episode-form", EpisodeForm);
