import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Estimate } from "../../../wasm/src/page.ts";
import type { Range } from "../state/range.ts";
import { doubt, estimatePoints, reliableRate } from "../widgets/chart/estimates.ts";
import { extent } from "../widgets/chart/frame.ts";
import { trend } from "../widgets/chart/painters.ts";
import type { Scene } from "../widgets/chart/plot.ts";
import "../widgets/chart/plot.ts";
import { type RoughRate, roughRate } from "../../../wasm/src/page.ts";
import type { LiveStatus } from "../state/live/types.ts";
import type { Review } from "../state/review/review.ts";
import { formatDuration, formatNumber, formatPercent } from "../strings/format.ts";
import { icon } from "../theme/icons.ts";
import { Component, define } from "../widgets/component.ts";
import { rateNote } from "./live/rate-note.ts";
import "../widgets/readout.ts";
import { THIN_EVIDENCE } from "../strings/wording.ts";
import { periodicNote } from "./night/periodic-note.ts";

interface Reading {
  rate: number | null;
  rough: RoughRate | null;
  confidence: number | null;
  note: string;
  quality: string;
  good: boolean;
  heartRate: number | null;
  simulated: boolean;
}

/** Flat breathing must look flat, so the trend's scale is never finer than this many breaths/min each way. */
const LEAST_SWING = 3;

/** The compact layout: rate, trend and quality, of a `review` or of a `live` source. It fires `back`. */
export class Tile extends Component {
  static override properties: PropertyDeclarations = {
    review: { attribute: false },
    live: { attribute: false },
    trend: { attribute: false },
  };
  static override styles = [
    Component.styles,
    css`
      .card { position: relative; gap: 0.5rem; }
      .corner { position: absolute; inset: 0.625rem 0.625rem auto auto; gap: 0.125rem; }
      eupnea-readout { --size: 3rem; }
      eupnea-plot { height: 5rem; margin-inline-start: -0.5rem; }
      .dot { width: 0.5rem; height: 0.5rem; border-radius: 50%; background: var(--doubt); }
      .dot.good { background: var(--accent); }
    `,
  ];

  review?: Review;
  live?: LiveStatus;
  trend: readonly Estimate[] = [];

  protected override render(): TemplateResult {
    const { t } = this;
    const reading = this.live ? this.#fromLive(this.live) : this.review && this.#fromFile(this.review);
    if (!reading) return html``;
    const estimates = this.review?.result.estimates ?? this.trend;
    const close = html`<button class="quiet" aria-label=${t("app.close")} title=${t("app.close")}
      @click=${(): void => this.emit("back")}>${icon("close")}</button>`;
    return html`
      <div class="card stack">
        <eupnea-readout .rate=${reading.rate} .rough=${reading.rough} .confidence=${reading.confidence} .note=${reading.note}></eupnea-readout>
        <p class="corner row">
          ${reading.simulated ? html`<span class="badge">${t("source.simulated")}</span>` : nothing}
          ${this.live?.device === "host" ? nothing : close}
        </p>
        ${estimates.length > 1 ? this.#trend(estimates) : nothing}
        <p class="row small muted" ?hidden=${this.live?.quality === "unknown"}>
          <span class="dot ${reading.good ? "good" : ""}"></span>${reading.quality}
          <span class="push">${t("tile.heart", { rate: formatNumber(reading.heartRate, 0) })}</span>
        </p>
        ${periodicNote(t, this.review?.result.summary.periodicBreathing)}
        ${this.live?.notices.map(({ message }) => html`<p class="notice" role="status">${message}</p>`)}
      </div>
    `;
  }

  #trend(estimates: readonly Estimate[]): TemplateResult {
    const rates = estimates.map((estimate: Estimate): number => reliableRate(estimate) ?? Number.NaN);
    const [low, high] = extent([rates], 0);
    const span: Range = [estimates[0].start, estimates[estimates.length - 1].end];
    const scene: Scene = {
      x: { range: span, show: "none" },
      y: { range: [Math.max(0, low - LEAST_SWING), high + LEAST_SWING], label: this.t("unit.perMinute") },
      layers: [
        doubt(estimates),
        trend(estimatePoints(estimates, reliableRate), { colour: "accent", width: 2 }),
      ],
    };
    const label = this.t("tile.trend", { duration: formatDuration(span[1] - span[0]) });
    return html`<eupnea-plot .scene=${scene} label=${label}></eupnea-plot>`;
  }

  #fromFile({ result: { summary, warnings }, simulated }: Review): Reading {
    return {
      rate: summary.rate?.typical ?? null,
      rough: summary.rough ?? null,
      confidence: summary.confidence,
      note: summary.rate ? "" : (warnings.at(-1) ?? ""),
      quality: this.t("summary.reliableShare", { percent: formatPercent(summary.reliable) }),
      good: summary.reliable >= THIN_EVIDENCE,
      heartRate: summary.heartRate,
      simulated,
    };
  }

  #fromLive(status: LiveStatus): Reading {
    const { t } = this;
    const { estimate, quality, heartRate, simulated } = status;
    return {
      rate: estimate ? reliableRate(estimate) : null,
      rough: roughRate(estimate),
      confidence: estimate?.confidence ?? null,
      note: rateNote(t, status),
      quality: t(`live.quality.${quality}`),
      good: quality === "good",
      heartRate,
      simulated,
    };
  }
}

define("eupnea-tile", Tile);
