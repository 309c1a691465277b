import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { inWholeBreaths, type RoughRate } from "../../../wasm/src/page.ts";
import { formatNumber, formatPercent } from "../strings/format.ts";
import { Component, define } from "./component.ts";

/**
 * The one large number. Give `rate` only a reliable one. With `rate` null it shows `rough` or else a dash, and
 * `note` says why. `--size` sets the size of the digits.
 */
export class Readout extends Component {
  static override properties: PropertyDeclarations = {
    label: {},
    rate: { attribute: false },
    rough: { attribute: false },
    confidence: { attribute: false },
    note: {},
  };
  static override styles = [
    Component.styles,
    css`
      .figure { display: flex; flex-wrap: wrap; align-items: baseline; column-gap: 0.5rem; }
      .value {
        font-size: var(--size, 4.5rem); font-weight: 550; line-height: 1.1; letter-spacing: -0.035em;
      }
      .value.none { color: var(--muted); font-weight: 300; }
      .rough { color: var(--doubt); column-gap: 0.35rem; }
      .rough .value { font-weight: 300; }
      .aside { font-size: max(1rem, calc(var(--size, 4.5rem) * 0.25)); white-space: nowrap; }
      .meter { width: 3rem; height: 0.375rem; border-radius: 1rem; background: var(--line); print-color-adjust: exact; }
      .meter span { display: block; height: 100%; border-radius: inherit; background: var(--accent); }
      .row { min-height: 1.25rem; gap: 0 0.3rem; }
      .meter { margin-inline-end: 0.2rem; }
    `,
  ];

  /** "Breathing rate" unless given. */
  label = "";
  rate: number | null = null;
  rough: RoughRate | null = null;
  /** 0 to 1. */
  confidence: number | null = null;
  note = "";

  protected override render(): TemplateResult {
    return html`
      <p class="label">${this.label || this.t("rate.label")}</p>
      ${this.rate === null && this.rough ? this.#rough(this.rough) : this.#reliable()}
    `;
  }

  #rough(rough: RoughRate): TemplateResult {
    const { rate, low, high } = inWholeBreaths(rough);
    return html`
      <p class="figure rough">
        <span class="aside">${this.t("rate.about")}</span>
        <span class="value">${rate}</span>
        <span class="aside">(${low}–${high})</span>
        <span class="muted">${this.t("unit.rate")}</span>
      </p>
      <p class="row small muted">${[this.t("rate.rough"), this.note].filter(Boolean).join(" · ")}</p>
    `;
  }

  #reliable(): TemplateResult {
    const known = this.rate !== null;
    return html`
      <p class="figure">
        <span class="value ${known ? "" : "none"}">${formatNumber(this.rate)}</span>
        <span class="muted">${this.t("unit.rate")}</span>
      </p>
      <p class="row small muted">
        ${known && this.confidence !== null ? this.#meter(this.confidence) : nothing}
        <span>${known && this.confidence !== null && this.note ? "· " : nothing}${this.note || (known ? nothing : this.t("rate.none"))}</span>
      </p>
    `;
  }

  #meter(confidence: number): TemplateResult {
    return html`
      <span class="meter"><span .style=${`width: ${confidence * 100}%`}></span></span>
      <span>${this.t("rate.confidence", { percent: formatPercent(Math.min(confidence, 0.99)) })}</span>
    `;
  }
}

define("eupnea-readout", Readout);
