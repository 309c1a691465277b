import { css, html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { type Estimate, roughRate } from "../../../../wasm/src/page.ts";
import type { Store } from "../../state/store.ts";
import { doubt, estimatePoints, reliableRate } from "../../widgets/chart/estimates.ts";
import { bands, trend } from "../../widgets/chart/painters.ts";
import { PLOT_MARGIN, type Scene } from "../../widgets/chart/plot.ts";
import { Component, define } from "../../widgets/component.ts";
import { shareAt } from "../../widgets/time-axis/gestures.ts";
import { ReviewPart } from "./review-part.ts";
import { derive } from "./scenes.ts";

/** The whole recording in a strip, with a frame around what the charts show. Pressing it moves the frame. */
export class Overview extends ReviewPart {
  static override styles = [
    Component.styles,
    css`
      .strip {
        position: relative; margin-inline: ${PLOT_MARGIN.left}px ${PLOT_MARGIN.right}px; border-radius: 6px;
        background: var(--wash); cursor: pointer; touch-action: pan-y; user-select: none;
      }
      eupnea-plot { height: 2.25rem; margin-inline: -${PLOT_MARGIN.right}px; }
      .frame {
        position: absolute; inset-block: 0; min-width: 4px; border: 1.5px solid var(--accent); border-radius: 6px;
        background: color-mix(in srgb, var(--accent) 8%, transparent);
      }
      .frame.whole { border-color: var(--line); background: none; }
    `,
  ];

  /** Where in the frame it was grasped, as a share of its width, during a drag. */
  #grip?: number;

  protected override watches(): Store[] {
    return [this.review.timeline.viewport];
  }

  protected override render(): TemplateResult {
    const { result, timeline } = this.review;
    const { range, length, duration, whole } = timeline.viewport;
    const release = (): void => {
      this.#grip = undefined;
    };
    return html`
      <div class="strip" @pointerdown=${this.#onDown} @pointermove=${this.#onMove} @lostpointercapture=${release}>
        <eupnea-plot .scene=${guard([result], (): Scene => this.#scene())} label=${this.t("chart.overviewAlt")}></eupnea-plot>
        <div class="frame ${whole ? "whole" : ""}"
          .style=${`left: ${(100 * range[0]) / duration}%; width: ${(100 * length) / duration}%`}></div>
      </div>
    `;
  }

  #scene(): Scene {
    const { result, timeline } = this.review;
    const rough = trend(
      estimatePoints(result.estimates, (each: Estimate): number | null => roughRate(each)?.rate ?? null),
      { colour: "doubt" },
    );
    const rate = trend(estimatePoints(result.estimates, reliableRate), { colour: "muted" });
    return {
      x: { range: [0, timeline.viewport.duration], show: "none" },
      y: { range: derive(result).rates, show: "none" },
      layers: [doubt(result.estimates), bands(result.pauses, "danger", 0.3), rough, rate],
    };
  }

  #onDown(event: PointerEvent): void {
    const { viewport } = this.review.timeline;
    const share = viewport.shareOf(shareAt(event, event.clientX) * viewport.duration);
    this.#grip = share >= 0 && share <= 1 ? share : 0.5;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.#onMove(event);
  }

  #onMove(event: PointerEvent): void {
    if (this.#grip === undefined) return;
    const { timeline } = this.review;
    const time = shareAt(event, event.clientX) * timeline.viewport.duration;
    timeline.viewport.place(time, this.#grip);
    timeline.moveCursor(time);
  }
}

define("eupnea-overview", Overview);
