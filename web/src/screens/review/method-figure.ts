import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Figure, Trace } from "../../../../wasm/src/page.ts";
import { formatPercent } from "../../strings/format.ts";
import { figure, figureStyles } from "../../widgets/chart/figure.ts";
import { extent, type Painter } from "../../widgets/chart/frame.ts";
import { key } from "../../widgets/chart/legend.ts";
import { curve, dots, line, paired } from "../../widgets/chart/painters.ts";
import { seriesStyle } from "../../widgets/chart/palette.ts";
import type { Axis, Scene } from "../../widgets/chart/plot.ts";
import { labelledTimeAxis } from "../../widgets/chart/time-axis.ts";
import { Component, define } from "../../widgets/component.ts";

const FIRST_SERIES = 12;

function weightOf({ weight }: Trace): number {
  return weight ?? 0;
}

/** One of the engine's figures. Respiration series get a small plot each, with their weight. */
export class MethodFigure extends Component {
  static override properties: PropertyDeclarations = {
    figure: { attribute: false },
    method: { attribute: false },
    clock: { attribute: false },
    complete: { state: true },
  };
  static override styles = [
    Component.styles,
    figureStyles,
    css`
      figcaption .legend { flex-basis: 100%; margin-block: 0.125rem 0.25rem; }
      ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(11.5rem, 1fr)); gap: 0.5rem; margin-block: 0.5rem; }
      li { --height: 3rem; padding: 0.5rem 0.625rem; border-radius: calc(var(--radius) * 2 / 3); background: var(--wash); }
      li p { display: flex; justify-content: space-between; gap: 0.5rem; overflow-wrap: anywhere; }
      li strong { font-weight: 600; white-space: nowrap; }
    `,
  ];

  figure!: Figure;
  method = "";
  clock?: number;
  /** All the series are shown, and not only the heaviest. */
  private complete = false;

  protected override render(): TemplateResult {
    return this.figure.id === "series" ? this.#series() : this.#picture();
  }

  #picture(): TemplateResult {
    const { title, traces, xLabel, yLabel, equalAxes } = this.figure;
    // The first trace is the subject, and the others are what the method made of it.
    const styleOf = (i: number): { colour: string; dash: number[] } =>
      i === 0 ? { colour: "muted", dash: [] } : seriesStyle(i - 1);
    const layers = traces.map(({ x, y, points }: Trace, i: number): Painter => {
      const { colour } = styleOf(i);
      // The last marks, such as the chosen poles, are haloes, so the marks beneath them stay in sight.
      const halo = i > 1 && i === traces.length - 1 && traces[i - 1].points;
      return points
        ? dots(paired(x, y), colour, halo ? 9 : 3.5, halo ? 0.35 : 1)
        : curve(paired(x, y), { colour, width: i === 0 ? 1.25 : 1.75 });
    });
    const range = extent(
      traces.map(({ x }: Trace): Float32Array => x),
      equalAxes ? 0.08 : 0,
    );
    const x: Axis = /^time \(s\)$/i.test(xLabel)
      ? labelledTimeAxis(this.t, range, this.clock)
      : { range, label: xLabel };
    const y: Axis = {
      range: extent(
        traces.map(({ y }: Trace): Float32Array => y),
        0.08,
      ),
      label: yLabel,
    };
    return figure({
      title,
      control: html`<span class="small muted">${this.method}</span>`,
      legend: traces.map(({ label, points }, i) =>
        key(label, points ? "dot" : "line", i === 0 ? "var(--muted)" : styleOf(i).colour),
      ),
      scene: { x, y, layers, equalAxes },
      alternative: `${title}: ${traces.map(({ label }: Trace): string => label).join(", ")}`,
      height: "16rem",
    });
  }

  #series(): TemplateResult {
    const { t } = this;
    const traces = this.figure.traces.toSorted((a: Trace, b: Trace): number => weightOf(b) - weightOf(a));
    const count = this.complete ? traces.length : FIRST_SERIES;
    const showAll = (): void => {
      this.complete = true;
    };
    return html`
      <figure>
        <figcaption><strong>${this.figure.title}</strong><span class="small muted">${this.method}</span></figcaption>
        <p class="small muted">${t("inside.series")}</p>
        <ul>${traces.slice(0, count).map((trace: Trace): TemplateResult => this.#oneSeries(trace, weightOf(traces[0])))}</ul>
        <p class="small" ?hidden=${traces.length <= count}>
          <button class="link" @click=${showAll}>${t("app.andMore", { count: traces.length - count })}</button>
        </p>
      </figure>
    `;
  }

  #oneSeries(trace: Trace, heaviest: number): TemplateResult {
    const { label, x, y, weight } = trace;
    const share = heaviest > 0 ? weightOf(trace) / heaviest : 1;
    const scene: Scene = {
      x: { range: extent([x], 0), show: "none" },
      y: { range: extent([y]), show: "none" },
      layers: [
        line(paired(x, y), {
          colour: share > 0.05 ? "accent" : "muted",
          width: 1 + share,
          alpha: 0.6 + 0.4 * share,
        }),
      ],
    };
    return html`
      <li>
        <p class="small">${label} <strong>${formatPercent(weight)}</strong></p>
        <eupnea-plot .scene=${scene} label=${this.t("inside.seriesAlt", { label, weight: formatPercent(weight) })}></eupnea-plot>
      </li>
    `;
  }
}

define("eupnea-method-figure", MethodFigure);
