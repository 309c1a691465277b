import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Agreement, RatePair } from "../../../../wasm/src/page.ts";
import { Comparison } from "../../state/review/comparison.ts";
import type { Store } from "../../state/store.ts";
import { formatNumber } from "../../strings/format.ts";
import { describeLimits } from "../../strings/wording.ts";
import { figure, figureStyles } from "../../widgets/chart/figure.ts";
import { extent } from "../../widgets/chart/frame.ts";
import { key } from "../../widgets/chart/legend.ts";
import { caption, dots, paired, rule } from "../../widgets/chart/painters.ts";
import type { Scene } from "../../widgets/chart/plot.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "./review-part.ts";

/** Of more windows, an even sample is drawn. Bias and limits always come from all. */
const MOST_DOTS = 3000;
const LIMIT_DASH = [4, 3];

/** One method's differences from the reference, against the mean of the two. */
export class BlandAltman extends ReviewPart {
  static override properties: PropertyDeclarations = { method: { state: true } };
  static override styles = [
    Component.styles,
    figureStyles,
    css`
      figcaption .legend { flex-basis: 100%; margin-block: 0.25rem; }
    `,
  ];

  private method?: string;

  protected override watches(): Store[] {
    return [Comparison.of(this.review)];
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const comparison = Comparison.of(this.review);
    const { runs, methods, everyWindow } = comparison;
    const method = this.method && runs.has(this.method) ? this.method : methods[0];
    const agreement = comparison.agreementOf(method);
    const pairs = (runs.get(method)?.pairs ?? []).filter(
      ({ estimate, reliable }: RatePair): boolean => estimate !== null && (reliable || everyWindow),
    );
    const [bias, limits] = [formatNumber(agreement?.bias, 2), describeLimits(agreement?.limits)];
    const onChange = ({ target }: Event): void => {
      this.method = (target as HTMLSelectElement).value;
    };
    return figure({
      title: t("compare.agreement"),
      control: html`
        <select aria-label=${t("compare.agreementOf")} @change=${onChange}>
          ${[...runs.keys()].map((name: string): TemplateResult => html`<option .selected=${name === method}>${name}</option>`)}
        </select>
      `,
      legend: [
        key(`${t("compare.bias")} ${bias}`, "line", "var(--ink)"),
        key(`${t("compare.limits")} ${limits}`, "line", "var(--ink)", LIMIT_DASH),
      ],
      scene: this.#scene(pairs, agreement),
      alternative: t("compare.agreementAlt", { method, count: pairs.length, bias, limits }),
      height: "19rem",
    });
  }

  #scene(pairs: readonly RatePair[], agreement: Agreement | null | undefined): Scene {
    const stride = Math.ceil(pairs.length / MOST_DOTS);
    const drawn = pairs.filter((_: RatePair, i: number): boolean => i % stride === 0);
    const means = drawn.map(
      ({ estimate, reference }: RatePair): number => (Number(estimate) + reference) / 2,
    );
    const differences = drawn.map(
      ({ estimate, reference }: RatePair): number => Number(estimate) - reference,
    );
    const limits = agreement?.limits ?? [];
    return {
      x: { range: extent([means]), label: this.t("compare.mean") },
      y: { range: extent([differences, limits, [-1, 1]]), label: this.t("compare.difference") },
      layers: agreement
        ? [
            dots(paired(means, differences), "accent", 3, 0.45),
            rule("y", agreement.bias, { colour: "ink" }),
            ...limits.map((limit: number) => rule("y", limit, { colour: "ink", width: 1, dash: LIMIT_DASH })),
          ]
        : [caption(this.t("compare.nothingToPlot"))],
    };
  }
}

define("eupnea-bland-altman", BlandAltman);
