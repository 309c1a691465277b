import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import uPlot from "uplot";
import { nextTurn } from "../../state/next-turn.ts";
import type { Range } from "../../state/range.ts";
import { Component, define } from "../component.ts";
import type { Frame, Painter, Pen } from "./frame.ts";
import { type Palette, readPalette } from "./palette.ts";

export interface Axis {
  range: Range;
  /** The quantity or its unit. */
  label?: string;
  /** "grid" leaves out the numbers, and "none" the grid as well. */
  show?: "all" | "grid" | "none";
  /** Labels by value, for an axis of the given length in pixels. Round numbers otherwise. */
  ticks?: (length: number) => Map<number, string>;
}

export interface Scene {
  x: Axis;
  y: Axis;
  /** From back to front. */
  layers: readonly Painter[];
  /** Widens one range so that a unit is as long on both axes. */
  equalAxes?: boolean;
}

/** The margins beside the drawing area. They are the same for all plots, so stacked ones share an x axis. */
export const PLOT_MARGIN = { left: 50, right: 4 } as const;

export const LABEL_SIZE = 16;
export const FONT_SIZE = 11;
/** Between the drawing area and an axis's numbers. */
export const TICK_GAP = 5;
/** 1, 2 and 5 in every decade. Steps of 2.5 would need a digit more than the margin has. */
const ROUND_STEPS = Array.from({ length: 72 }, (_, i: number): number =>
  Number(`${[1, 2, 5][i % 3]}e${Math.floor(i / 3) - 12}`),
);
const HALF_DIGIT_WIDTH = 3.3;

/** A plot as it was last laid out, to be drawn again elsewhere. */
export interface Layout {
  scene: Scene;
  ranges: Record<"x" | "y", Range>;
  /** The drawing area, in CSS pixels from the element's corner. */
  area: { left: number; top: number; width: number; height: number };
  /** The grid lines by value, each with its text, which may be empty. */
  ticks: Record<"x" | "y", Map<number, string>>;
}

/**
 * Draws a scene on uPlot's axes, at the size that CSS gives the element and in the theme's colours.
 * `label` is its text alternative.
 */
export class Plot extends Component {
  static override properties: PropertyDeclarations = { scene: { attribute: false }, label: {} };
  static override styles = [
    Component.styles,
    css`
      :host { position: relative; height: 10rem; }
      .chart, .u-over, .u-under, .u-axis { position: absolute; }
      .chart { inset: 0; overflow: hidden; }
      /* Printing lays the page out anew, and leaves no time to draw again. */
      @media print { .uplot, .u-wrap { width: 100% !important; } }
      canvas { display: block; width: 100%; height: 100%; }
    `,
  ];

  scene?: Scene;
  label = "";

  #chart?: uPlot;
  /** What uPlot cannot change once it is built. */
  #builtFor = "";
  #size = { width: 0, height: 0 };
  readonly #ticks: Layout["ticks"] = { x: new Map(), y: new Map() };
  readonly #scheme = matchMedia("(prefers-color-scheme: dark)");
  readonly #refresh = (): void => this.requestUpdate();
  readonly #resizes = new ResizeObserver(([{ contentRect }]: ResizeObserverEntry[]): void => {
    this.#size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
    this.requestUpdate();
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#scheme.addEventListener("change", this.#refresh);
    void document.fonts.ready.then(this.#refresh);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#scheme.removeEventListener("change", this.#refresh);
    this.#chart?.destroy();
    this.#chart = undefined;
  }

  /** Undefined until it has been drawn. */
  get layout(): Layout | undefined {
    if (!this.scene || !this.#chart) return undefined;
    const { bbox } = this.#chart;
    const [left, top, width, height] = [bbox.left, bbox.top, bbox.width, bbox.height].map(
      (pixels: number): number => pixels / uPlot.pxRatio,
    );
    return {
      scene: this.scene,
      ranges: this.#ranges(this.scene),
      area: { left, top, width, height },
      ticks: this.#ticks,
    };
  }

  protected override render(): TemplateResult {
    return html`<div class="chart" role="img" aria-label=${this.label}></div><i class="probe" hidden></i>`;
  }

  protected override updated(): void {
    // Building a chart takes long enough that a screenful of them in one task would hold up input.
    if (this.#chart) this.#draw();
    else void nextTurn().then((): void => this.#draw());
  }

  #draw(): void {
    const [target, probe] = this.renderRoot.querySelectorAll<HTMLElement>(".chart, .probe");
    if (!this.scene || !this.isConnected || this.#size.width <= 2 * PLOT_MARGIN.left) return;
    const palette = readPalette(probe);
    const { x, y } = this.scene;
    const buildFor = JSON.stringify([palette, this.#size, x.label, x.show, y.label, y.show]);
    if (!this.#chart || buildFor !== this.#builtFor) {
      this.#chart?.destroy();
      this.#chart = new uPlot(this.#options(this.scene, palette), [[], []], target);
      this.#builtFor = buildFor;
    }
    const ranges = this.#ranges(this.scene);
    this.#chart.setScale("x", { min: ranges.x[0], max: ranges.x[1] });
    this.#chart.setScale("y", { min: ranges.y[0], max: ranges.y[1] });
    this.#chart.redraw(false, true);
  }

  #ranges({ x, y, equalAxes }: Scene): Record<"x" | "y", Range> {
    if (!equalAxes) return { x: x.range, y: y.range };
    const width = this.#size.width - PLOT_MARGIN.left - PLOT_MARGIN.right;
    const height = this.#size.height - 3 * LABEL_SIZE;
    const perPixel = Math.max((x.range[1] - x.range[0]) / width, (y.range[1] - y.range[0]) / height);
    const widen = ([min, max]: Range, pixels: number): Range => [
      (min + max - perPixel * pixels) / 2,
      (min + max + perPixel * pixels) / 2,
    ];
    return { x: widen(x.range, width), y: widen(y.range, height) };
  }

  #options(scene: Scene, palette: Palette): uPlot.Options {
    const bare = scene.y.show === "none";
    // Left to itself, uPlot would round a range outwards, and its numbers would not match the layers.
    const scale = (name: "x" | "y"): uPlot.Scale => ({
      time: false,
      range: (): uPlot.Range.MinMax => [...this.#ranges(this.scene ?? scene)[name]],
    });
    return {
      ...this.#size,
      padding: [
        6,
        PLOT_MARGIN.right,
        (scene.x.show ?? "all") === "all" ? 0 : 6,
        bare ? PLOT_MARGIN.right : 0,
      ],
      legend: { show: false },
      cursor: { show: false },
      select: { show: false, left: 0, top: 0, width: 0, height: 0 },
      scales: { x: scale("x"), y: scale("y") },
      series: [{}, {}],
      axes: [this.#axis("x", scene.x, palette), this.#axis("y", scene.y, palette)],
      hooks: { draw: [(chart: uPlot): void => this.#paint(chart, palette)] },
    };
  }

  #axis(name: "x" | "y", { label, show = "all", ticks }: Axis, palette: Palette): uPlot.Axis {
    const font = `${FONT_SIZE}px ${palette.font}`;
    const margin = name === "x" ? (show === "all" ? 22 : 0) : PLOT_MARGIN.left - (label ? LABEL_SIZE : 0);
    const ownTicks = (): Map<number, string> =>
      this.scene?.[name].ticks?.(name === "x" ? this.#size.width : this.#size.height) ?? new Map();
    const axis: uPlot.Axis = {
      show: show !== "none",
      stroke: palette.muted,
      font,
      label,
      labelFont: font,
      labelSize: LABEL_SIZE,
      size: margin,
      gap: TICK_GAP,
      space: name === "x" ? 44 : 22,
      incrs: ROUND_STEPS,
      ticks: { show: false },
      grid: { stroke: palette.line, width: 1 },
      values: (chart: uPlot, values: number[]): string[] => {
        const labels = ownTicks();
        const texts = values.map((value: number): string => {
          const text = show === "all" ? (labels.get(value) ?? shorten(value)) : "";
          // A number that the right edge would cut is left out.
          const { min, max } = chart.scales.x;
          const room =
            ((Number(max) - value) / (Number(max) - Number(min))) * (this.#size.width - PLOT_MARGIN.left);
          return name === "x" && room + PLOT_MARGIN.right < text.length * HALF_DIGIT_WIDTH ? "" : text;
        });
        this.#ticks[name] = new Map(values.map((value: number, i: number) => [value, texts[i]]));
        return texts;
      },
    };
    if (ticks) axis.splits = (): number[] => [...ownTicks().keys()];
    return axis;
  }

  #paint({ ctx: context }: uPlot, palette: Palette): void {
    const { layout } = this;
    if (!layout) return;
    context.save();
    context.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, 0, 0);
    context.translate(layout.area.left, layout.area.top);
    paintLayers(frameOf(context, layout, palette), layout.scene.layers);
    context.restore();
  }
}

/** For a pen whose origin is the drawing area's corner. */
export function frameOf(context: Pen, { area: { width, height }, ranges }: Layout, palette: Palette): Frame {
  const { x: xRange, y: yRange } = ranges;
  const [xScale, yScale] = [width / (xRange[1] - xRange[0]), height / (yRange[1] - yRange[0])];
  const x = (value: number): number => (value - xRange[0]) * xScale;
  const y = (value: number): number => (yRange[1] - value) * yScale;
  return { context, width, height, xRange, yRange, x, y, palette };
}

/** Leaves the pen clipped to the drawing area. */
export function paintLayers(frame: Frame, layers: readonly Painter[]): void {
  const { context } = frame;
  context.beginPath();
  context.rect(0, 0, frame.width, frame.height);
  context.clip();
  for (const paint of layers) {
    context.save();
    paint(frame);
    context.restore();
  }
}

/** A tick's number in the few characters that fit the margin. */
function shorten(value: number): string {
  const size = Math.abs(value);
  const [divisor, suffix] = size >= 1e6 ? [1e6, "M"] : size >= 1e4 ? [1e3, "k"] : [1, ""];
  return `${Number((value / divisor).toPrecision(6))}${suffix}`.replace("-", "−");
}

define("eupnea-plot", Plot);
