import { html, nothing, type TemplateResult } from "lit";
import { type Estimate, middleOf, type RatePair, WAVEFORM_RATE } from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import { Comparison } from "../../state/review/comparison.ts";
import type { Store } from "../../state/store.ts";
import { estimatePoints, reliableRate } from "../../widgets/chart/estimates.ts";
import { figure, figureStyles } from "../../widgets/chart/figure.ts";
import { extent, type Painter } from "../../widgets/chart/frame.ts";
import { key } from "../../widgets/chart/legend.ts";
import { line, type Points, sampled, trend, valuesIn } from "../../widgets/chart/painters.ts";
import { seriesStyle } from "../../widgets/chart/palette.ts";
import type { Axis } from "../../widgets/chart/plot.ts";
import { gridOf, labelledTimeAxis } from "../../widgets/chart/time-axis.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "./review-part.ts";

/** Small differences must not fill the plot, so its scale reaches this many breaths/min beyond the lines. */
const RATE_MARGIN = 2;

/** A method's entry in a legend. The first, which gave the answer, is drawn in ink. */
export function methodKey(comparison: Comparison, method: string): TemplateResult {
  const index = comparison.methods.indexOf(method);
  const { colour, dash } = index === 0 ? { colour: "var(--ink)", dash: [] } : seriesStyle(index - 1);
  return key(method, "line", colour, dash);
}

function referencePoints(pairs: readonly RatePair[]): Points {
  const step = pairs.length > 1 ? pairs[1].start - pairs[0].start : 0;
  // The last pair before a hole in the reference is dropped, which keeps the line from crossing the hole.
  const endsRun = (i: number): boolean =>
    i + 1 < pairs.length && pairs[i + 1].start - pairs[i].start > 1.5 * step;
  return {
    length: pairs.length,
    x: (i: number): number => middleOf(pairs[i]),
    y: (i: number): number => (endsRun(i) ? Number.NaN : pairs[i].reference),
  };
}

/** The methods' rates over the reference's, and the recorded breathing, on the shared time axis. */
export class CompareChart extends ReviewPart {
  static override styles = [Component.styles, figureStyles];

  protected override watches(): Store[] {
    return [Comparison.of(this.review), this.review.timeline.viewport];
  }

  protected override render(): TemplateResult {
    const { timeline } = this.review;
    const comparison = Comparison.of(this.review);
    const axis = labelledTimeAxis(this.t, timeline.viewport.range, timeline.clock);
    const waveform = comparison.reference?.waveform;
    return html`
      ${this.#rates(comparison, waveform ? gridOf(axis) : axis)}
      ${waveform ? this.#recorded(sampled(waveform, WAVEFORM_RATE), axis) : nothing}
    `;
  }

  #rates(comparison: Comparison, x: Axis): TemplateResult {
    const { t } = this;
    const { methods, runs, hidden, everyWindow } = comparison;
    const shown = [...runs].filter(([method]) => !hidden.has(method));
    const rateOf = everyWindow ? ({ rate }: Estimate): number | null => rate : reliableRate;
    const reference = referencePoints(runs.get(methods[0])?.pairs ?? []);
    const lines = shown.map(([, { estimates }]): Points => estimatePoints(estimates, rateOf));
    const layers = lines.map((points: Points, i: number): Painter => {
      const index = methods.indexOf(shown[i][0]);
      return trend(
        points,
        index === 0 ? { colour: "ink", width: 2.25 } : { ...seriesStyle(index - 1), width: 1.5 },
      );
    });
    const [low, high] = extent(
      [reference, ...lines].map((points: Points): Float32Array => valuesIn(points, x.range)),
      0,
    );
    const range: Range = [Math.max(0, low - RATE_MARGIN), high + RATE_MARGIN];
    return figure({
      title: t("compare.chart"),
      legend: reference.length > 0 ? key(t("compare.reference"), "band", "var(--reference)") : undefined,
      scene: {
        x,
        y: { range, label: t("unit.rate") },
        layers: [trend(reference, { colour: "reference", width: 8, alpha: 0.3 }), ...layers.reverse()],
      },
      alternative: t("compare.chartAlt", { methods: shown.map(([method]) => method).join(", ") }),
      height: "16rem",
    });
  }

  #recorded(points: Points, x: Axis): TemplateResult {
    const y = { range: extent([valuesIn(points, x.range)]), label: this.t("unit.relative") };
    return figure({
      title: this.t("compare.recorded"),
      scene: { x, y, layers: [line(points, { colour: "reference" })] },
      alternative: this.t("compare.recordedAlt"),
      height: "7rem",
    });
  }
}

define("eupnea-compare-chart", CompareChart);
