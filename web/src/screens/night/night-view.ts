import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { mainReason, type Night, type Span } from "../../../../wasm/src/page.ts";
import { formatDuration, formatNumber } from "../../strings/format.ts";
import { figure, figureStyles } from "../../widgets/chart/figure.ts";
import { PLOT_MARGIN } from "../../widgets/chart/plot.ts";
import { gridOf, labelledTimeAxis } from "../../widgets/chart/time-axis.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "../review/review-part.ts";
import "./sleep-form.ts";
import { figuresTable } from "./table.ts";
import { formatMinute } from "./times.ts";
import { nightTracks, type Track } from "./tracks.ts";

/** What is shown on each side of a chosen moment: enough for a few cycles of apnea. */
const CONTEXT_S = 150;
const TIME_AXIS_REM = 2;

/** A night on one screen. It has the minutes judged if they are not yet, and fires `reveal` for the charts. */
export class NightView extends ReviewPart {
  static override properties: PropertyDeclarations = { printed: { type: Boolean } };
  static override styles = [
    Component.styles,
    figureStyles,
    css`
      .stack { gap: 0.75rem; }
      .head { align-items: start; gap: 0.75rem 2.5rem; }
      .value { font-size: 1.75rem; font-weight: 550; line-height: 1.25; letter-spacing: -0.02em; }
      .value span { font-size: 0.875rem; font-weight: 400; letter-spacing: 0; }
      eupnea-sleep-form { align-self: center; }
      .unanswered { color: var(--doubt); font-weight: 500; }
      :host(:not([printed])) eupnea-plot { cursor: zoom-in; }
      th, td { padding-block: 0.25rem; }
      tr > th:first-child { white-space: nowrap; font-variant-numeric: tabular-nums; }
      tr > :first-child { width: 8rem; }
      .scroll, figure { break-inside: avoid; }
    `,
  ];

  /** On paper, where nothing can be clicked. */
  printed = false;

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.review.result.night) this.#analyze();
  }

  #analyze(): void {
    void this.review.correct({ night: true });
  }

  protected override render(): TemplateResult {
    const { t, review, printed } = this;
    const { result } = review;
    const { night } = result;
    if (!night) {
      return review.progress === undefined
        ? html`<button @click=${this.#analyze}>${t("night.analyze")}</button>`
        : html`<p class="muted">${t("night.working")}</p>`;
    }
    const hour = (span: Span): unknown =>
      printed
        ? this.#times(span)
        : html`<button class="link" @click=${(): void => this.#reveal(span, 0)}>${this.#times(span)}</button>`;
    return html`
      <div class="stack">
        ${this.#head(night)}
        <p class="small">${this.#unanswered(night)} ${t("night.caution")} ${review.simulated ? t("night.simulated") : nothing}</p>
        <div @click=${this.#onChartClick}>${guard([result], () => this.#charts(night))}</div>
        ${printed ? nothing : html`<p class="small muted">${t("night.lookCloser")}</p>`}
        ${figuresTable(t, t("night.byHour"), night.hours, hour)}
        ${night.stages ? figuresTable(t, t("night.byStage"), night.stages, ({ stage }) => t(`night.stage.${stage}`)) : nothing}
      </div>
    `;
  }

  #head({ summary, sleep }: Night): TemplateResult {
    const { t } = this;
    const { rate, disturbedPerHour, disturbedMinutes: disturbed, judgedMinutes: judged } = summary;
    // Rounding must not turn a few minutes into none.
    const digits = disturbedPerHour && disturbedPerHour < 1 ? 1 : 0;
    return html`
      <div class="head row">
        <div>
          <p class="label">${t("night.disturbed")}</p>
          <p class="value">${formatNumber(disturbedPerHour, digits)} <span class="muted">${t("night.perHour")}</span></p>
          <p class="small muted">${disturbedPerHour === null ? t("night.tooFew") : t("night.count", { disturbed, judged })}</p>
        </div>
        <div>
          <p class="label">${t("night.rate")}</p>
          <p class="value">${formatNumber(rate)} <span class="muted">${t("unit.rate")}</span></p>
          <p class="small muted">${this.#times(sleep)}, ${formatDuration(sleep.end - sleep.start)}</p>
        </div>
        ${this.printed ? nothing : html`<eupnea-sleep-form class="push" .review=${this.review}></eupnea-sleep-form>`}
      </div>
    `;
  }

  #unanswered(night: Night): unknown {
    const reason = mainReason(night);
    if (!reason) return nothing;
    const duration = formatDuration(60 * (night.summary.minutes - night.summary.judgedMinutes));
    const text = this.t("night.unanswered", { duration, reason: this.t(`night.reason.${reason}`) });
    return html`<span class="unanswered">${text}</span>`;
  }

  #charts(night: Night): TemplateResult[] {
    const { result, timeline } = this.review;
    const axis = labelledTimeAxis(this.t, [0, result.source.duration], timeline.clock);
    const tracks = nightTracks(this.t, result, night);
    return tracks.map(({ y, layers, heightRem, ...parts }: Track, i: number): TemplateResult => {
      const isLast = i === tracks.length - 1;
      return figure({
        ...parts,
        scene: { x: isLast ? axis : gridOf(axis), y, layers },
        height: `${heightRem + (isLast ? TIME_AXIS_REM : 0)}rem`,
      });
    });
  }

  #times({ start, end }: Span): string {
    const { clock } = this.review.timeline;
    return `${formatMinute(start, clock)}–${formatMinute(end, clock)}`;
  }

  #onChartClick({ target, clientX }: MouseEvent): void {
    const box = (target as Element).closest("eupnea-plot")?.getBoundingClientRect();
    if (!box || this.printed) return;
    const share =
      (clientX - box.left - PLOT_MARGIN.left) / (box.width - PLOT_MARGIN.left - PLOT_MARGIN.right);
    const time = share * this.review.result.source.duration;
    this.#reveal({ start: time, end: time }, CONTEXT_S);
  }

  #reveal(span: Span, context: number): void {
    this.review.timeline.reveal(span, context);
    this.emit("reveal");
  }
}

define("eupnea-night", NightView);
