import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { nextTurn } from "../../state/next-turn.ts";
import type { Range } from "../../state/range.ts";
import { canShowSamples, ExcerptLoader } from "../../state/review/excerpt-loader.ts";
import { RecordedBreathing } from "../../state/review/recorded.ts";
import type { Store } from "../../state/store.ts";
import { figure, figureStyles } from "../../widgets/chart/figure.ts";
import { colourMapKey, key } from "../../widgets/chart/legend.ts";
import type { Axis } from "../../widgets/chart/plot.ts";
import { gridOf, labelledTimeAxis } from "../../widgets/chart/time-axis.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "./review-part.ts";
import { breathingScene, countIn, derive, ecgScene, heartRateScene, rateScene } from "./scenes.ts";

/** Rate, breathing and ECG, stacked on one time axis. They show the viewport, or `range` if that is given. */
export class Tracks extends ReviewPart {
  static override properties: PropertyDeclarations = { range: { attribute: false } };
  static override styles = [
    Component.styles,
    figureStyles,
    css`
      :host { min-height: 31.25rem; }
      figure + figure { margin-top: 0.375rem; }
    `,
  ];

  range?: Range;

  readonly #excerpts = new ExcerptLoader(this);

  protected override watches(): Store[] {
    return [this.review.timeline.viewport, RecordedBreathing.of(this.review)];
  }

  /** The first render passes over the whole result, so it does not share a task with the rest of the screen. */
  protected override async scheduleUpdate(): Promise<void> {
    if (!this.hasUpdated) await nextTurn();
    super.scheduleUpdate();
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const { result, timeline } = this.review;
    const range = this.range ?? timeline.viewport.range;
    const axis = labelledTimeAxis(t, range, timeline.clock);
    const grid = gridOf(axis);
    const span = { from: this.time(range[0]), to: this.time(range[1]) };
    const doubtKey =
      result.summary.reliable < 1 ? key(t("rate.unreliable"), "hatch", "var(--doubt)") : nothing;
    const rangeKey = derive(result).hasRanges ? key(t("rate.range"), "band", "var(--doubt)") : nothing;
    return html`
      ${figure({
        title: t("rate.label"),
        legend: html`${key(t("chart.rate"), "line", "var(--ink)")}${rangeKey}${doubtKey}${colourMapKey(t)}`,
        scene: rateScene(t, result, this.review.recording.markers, grid),
        alternative: t("chart.rateAlt", span),
        height: "11.5rem",
      })}
      ${this.#breathing(grid, span)}
      ${this.#heart(axis)}
    `;
  }

  #breathing(axis: Axis, span: { from: string; to: string }): TemplateResult {
    const { t } = this;
    const { result } = this.review;
    const { breaths, deepBreaths } = derive(result);
    const recorded = RecordedBreathing.of(this.review);
    const { waveform, channel = "" } = recorded;
    const sign =
      result.inhalation && t(result.inhalation === "up" ? "chart.inhalationUp" : "chart.inhalationUnknown");
    return figure({
      title: t("chart.breathing"),
      control: html`${this.#recordedControl(recorded)}${sign ? html`<span class="small muted">${sign}</span>` : nothing}`,
      legend: [
        key(t("chart.breath"), "dot", "var(--accent)"),
        deepBreaths.length > 0 ? key(t("chart.deepBreath"), "large", "var(--accent)") : nothing,
        result.pauses.length > 0 ? key(t("reason.pause"), "band", "var(--danger)") : nothing,
        waveform ? key(channel, "line", "var(--reference)") : nothing,
        waveform === null ? t("recorded.empty", { name: channel }) : nothing,
      ],
      scene: breathingScene(t, result, axis, waveform),
      alternative: t("chart.breathingAlt", { ...span, count: countIn(breaths, axis.range) }),
      height: "6rem",
    });
  }

  #recordedControl(recorded: RecordedBreathing): unknown {
    const { t } = this;
    const { candidates, channel } = recorded;
    if (candidates.length === 0 || this.range) return nothing;
    const onChange = ({ target }: Event): void =>
      recorded.choose((target as HTMLSelectElement).value || undefined);
    return html`
      <select aria-label=${t("recorded.label")} @change=${onChange}>
        <option value="" .selected=${channel === undefined}>${t("recorded.off")}</option>
        ${candidates.map(({ name }) => html`<option value=${name} .selected=${name === channel}>${t("recorded.with", { name })}</option>`)}
      </select>
    `;
  }

  /** The ECG where its beats can be told apart, and otherwise the heart rate. */
  #heart(axis: Axis): TemplateResult {
    const { t, review } = this;
    const { result, lead } = review;
    const detailed = canShowSamples(axis.range);
    const height = "8.5rem";
    const editedKey = result.settings.beatEdits?.length
      ? key(t("correct.edited"), "band", "var(--doubt)")
      : nothing;
    if (!lead || !detailed) {
      return figure({
        title: t("summary.heartRate"),
        legend: lead && !this.range ? t("chart.zoomForEcg") : undefined,
        scene: heartRateScene(t, result, axis, detailed),
        alternative: this.describeBeats(axis.range),
        height,
      });
    }
    return figure({
      title: t("chart.ecg"),
      control: this.#leadControl(lead.name),
      legend: html`${key(t("chart.beat"), "dot", "var(--accent)")}${key(t("chart.rejectedBeat"), "cross", "var(--doubt)")}${editedKey}`,
      scene: ecgScene(lead.unit || t("unit.none"), result, this.#excerpts.get(review, axis.range), axis),
      busy: this.#excerpts.busy,
      alternative: this.describeBeats(axis.range, lead.name),
      height,
    });
  }

  #leadControl(shown: string): TemplateResult {
    const { channels } = this.review.result.source;
    if (channels.length === 1 || this.range) {
      return html`<span class="small muted" ?hidden=${shown === this.t("chart.ecg")}>${shown}</span>`;
    }
    const onChange = ({ target }: Event): void => this.review.showLead((target as HTMLSelectElement).value);
    return html`
      <select aria-label=${this.t("chart.leadShown")} @change=${onChange}>
        ${channels.map((name: string): TemplateResult => html`<option value=${name} .selected=${name === shown}>${name}</option>`)}
      </select>
    `;
  }
}

define("eupnea-tracks", Tracks);
