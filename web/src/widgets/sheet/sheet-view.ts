import { css, html, nothing, type PropertyDeclarations, type TemplateResult, unsafeCSS } from "lit";
import { guard } from "lit/directives/guard.js";
import {
  type Chart,
  cutTo,
  type Layer,
  type Medium,
  type Report,
  type Row,
  reportMarkup,
  SHEET_STYLES,
  type Sheet,
  type Span,
  shapeOf,
  sheetMarkup,
} from "../../../../wasm/src/page.ts";
import type { Frame, Painter } from "../chart/frame.ts";
import { PLOT_MARGIN, type Scene } from "../chart/plot.ts";
import "../chart/plot.ts";
import { Component, define } from "../component.ts";

/** A longer table starts out cut. */
const FIRST_ROWS = 16;
/** What is shown on each side of a chosen moment: enough for a few cycles of apnea. */
const CONTEXT_S = 150;

function painterOf(layer: Layer): Painter {
  return (frame: Frame): void => {
    const { context } = frame;
    const { path, stroke, dash = [] } = shapeOf(layer, frame);
    context.fillStyle = context.strokeStyle = frame.palette[layer.tone];
    context.globalAlpha = layer.alpha ?? 1;
    context.lineWidth = stroke ?? 1;
    context.lineJoin = context.lineCap = "round";
    context.setLineDash(dash);
    if (stroke) context.stroke(new Path2D(path));
    else context.fill(new Path2D(path));
  };
}

function sceneOf({ x, y, layers }: Chart): Scene {
  return {
    x: { ...x, range: [...x.range] },
    y: { ...y, range: [...y.range] },
    layers: layers.map(painterOf),
  };
}

/**
 * Shows a `sheet`, or a `report` as it will print. With `linked`, a click on a row or a chart fires `reveal` with
 * that stretch of the recording.
 */
export class SheetView extends Component {
  static override properties: PropertyDeclarations = {
    sheet: { attribute: false },
    report: { attribute: false },
    linked: { type: Boolean },
    whole: { state: true },
  };
  static override styles = [
    Component.styles,
    unsafeCSS(SHEET_STYLES),
    css`
      :host([linked]) .timed { cursor: zoom-in; }
      @media screen and (max-width: 48rem) { .paper .figures { flex-wrap: wrap; } }
      @media print { .scroll { overflow: visible; } }
    `,
  ];

  sheet?: Sheet;
  report?: Report;
  linked = false;
  private whole = false;

  readonly #medium: Medium<TemplateResult> = {
    html,
    plot: (chart: Chart): TemplateResult => html`
      <eupnea-plot class=${chart.timed ? "timed" : ""} .style=${`height: ${chart.height}px`} label=${chart.alternative}
        .scene=${guard([chart], (): Scene => sceneOf(chart))}
        @click=${(event: MouseEvent): void => this.#onChartClick(event, chart)}></eupnea-plot>
    `,
    name: ({ name, span }: Row): TemplateResult | string =>
      this.linked && span
        ? html`<button class="link" @click=${(): void => this.emit("reveal", { start: span.start, end: span.end })}>${name}</button>`
        : name,
  };

  protected override render(): unknown {
    const { sheet, report } = this;
    if (!sheet) return report ? reportMarkup(this.#medium, report) : nothing;
    const tables = this.whole ? sheet.tables : sheet.tables.map((table) => cutTo(table, FIRST_ROWS));
    const isLong = sheet.tables.some(({ rows }): boolean => rows.length > FIRST_ROWS);
    const toggle = (): void => {
      this.whole = !this.whole;
    };
    return html`
      ${sheetMarkup(this.#medium, { ...sheet, tables })}
      ${isLong ? html`<button class="link small" @click=${toggle}>${this.t(this.whole ? "sheet.showFewer" : "sheet.showAll")}</button>` : nothing}
    `;
  }

  #onChartClick({ currentTarget, clientX }: MouseEvent, { timed, x }: Chart): void {
    if (!this.linked || !timed) return;
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    const share = (clientX - left - PLOT_MARGIN.left) / (width - PLOT_MARGIN.left - PLOT_MARGIN.right);
    const time = x.range[0] + share * (x.range[1] - x.range[0]);
    this.emit<Span>("reveal", { start: time - CONTEXT_S, end: time + CONTEXT_S });
  }
}

define("eupnea-sheet", SheetView);
