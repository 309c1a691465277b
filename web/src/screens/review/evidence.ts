import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Store } from "../../state/store.ts";
import { formatDuration } from "../../strings/format.ts";
import type { StringKey } from "../../strings/index.ts";
import { type IconName, icon } from "../../theme/icons.ts";
import { iconButton } from "../../widgets/buttons.ts";
import type { PictureFormat } from "../../widgets/chart/save-picture.ts";
import { Component, define } from "../../widgets/component.ts";
import { PAN_STEP, ZOOM_STEP } from "../../widgets/time-axis/keys.ts";
import "../../widgets/time-axis/time-area.ts";
import "./correction-panel.ts";
import "./exclusions.ts";
import "./moment-view.ts";
import "./overview.ts";
import { ReviewPart } from "./review-part.ts";
import "./selection-bar.ts";
import "./tracks.ts";

/** The charts on their one time axis with its controls, and beside them the moment at the cursor. */
export class Evidence extends ReviewPart {
  static override properties: PropertyDeclarations = { correcting: { state: true } };
  static override styles = [
    Component.styles,
    css`
      :host { container-type: inline-size; }
      .aside { margin-top: 0.75rem; }
      /* The charts are taller than many screens, so a selection's figures stay in sight: below, or beside. */
      eupnea-selection { position: sticky; bottom: 0.5rem; z-index: 2; }
      .charts { gap: 0.5rem; padding-top: 0.75rem; }
      .controls { gap: 0.125rem; }
      .extent { margin-inline-end: auto; font-variant-numeric: tabular-nums; }
      @container (min-width: 58rem) {
        .grid { display: grid; grid-template: auto 1fr / minmax(0, 1fr) 19rem; column-gap: 0.75rem; }
        .charts { grid-row: 1 / -1; }
        .aside { margin-top: 0; }
        eupnea-selection { position: static; --margin: 0 0 0.75rem; }
      }
      @container (max-width: 34rem) {
        .extent { flex: 1 1 100%; }
        .select { flex: 1 1 40%; }
        .controls > :not(.extent, .select) { flex: 1 1 17%; white-space: nowrap; }
      }
    `,
  ];

  private correcting = false;

  readonly #toggleCorrecting = (): void => {
    this.correcting = !this.correcting;
    const toggle = this.renderRoot.querySelector<HTMLElement>(".correct");
    if (!this.correcting) toggle?.focus();
    else
      void this.updateComplete.then(() =>
        this.renderRoot.querySelector(".aside")?.scrollIntoView({ block: "nearest" }),
      );
  };

  protected override watches(): Store[] {
    return [this.review.timeline.viewport];
  }

  savePicture(format: PictureFormat): void {
    this.savePart("eupnea-tracks", "charts", format);
  }

  protected override render(): TemplateResult {
    const { review } = this;
    return html`
      <div class="grid">
        <div class="charts card stack">
          ${this.#controls()}
          <eupnea-overview .review=${review}></eupnea-overview>
          <eupnea-time-area .timeline=${review.timeline} .describe=${this.describeMoment}>
            <eupnea-tracks .review=${review}></eupnea-tracks>
          </eupnea-time-area>
          <eupnea-exclusions .review=${review}></eupnea-exclusions>
          <p class="by-mouse small muted">${this.t("time.help")}</p>
          <p class="by-touch small muted">${this.t("time.touchHelp")}</p>
        </div>
        <eupnea-selection .review=${review}></eupnea-selection>
        ${
          this.correcting
            ? html`<eupnea-corrections class="aside card" .review=${review} @close=${this.#toggleCorrecting}></eupnea-corrections>`
            : html`<eupnea-moment class="aside card" .review=${review}></eupnea-moment>`
        }
      </div>
    `;
  }

  /** On a narrow screen the selection's figures would otherwise cover the charts in which it is to be dragged. */
  #selectRange(): void {
    const { timeline } = this.review;
    timeline.select(timeline.viewport.timeAt(1 / 3), timeline.viewport.timeAt(2 / 3));
    const [charts, selection] = this.renderRoot.querySelectorAll(".charts, eupnea-selection");
    if (getComputedStyle(selection).position === "sticky") charts.scrollIntoView();
  }

  #controls(): TemplateResult {
    const { t } = this;
    const { timeline } = this.review;
    const { viewport } = timeline;
    const [start, end] = viewport.range;
    const digits = viewport.length < 10 ? 1 : 0;
    const button = (name: IconName, key: StringKey, act: () => void): TemplateResult =>
      iconButton(name, t(key), act);
    return html`
      <div class="controls row">
        <p class="extent small muted">
          ${this.time(start, digits)} – ${this.time(end, digits)} · ${formatDuration(viewport.length)}
        </p>
        ${button("back", "time.earlier", (): void => viewport.pan(-PAN_STEP))}
        ${button("forward", "time.later", (): void => viewport.pan(PAN_STEP))}
        ${button("minus", "time.zoomOut", (): void => viewport.zoom(1 / ZOOM_STEP, timeline.cursor))}
        ${button("plus", "time.zoomIn", (): void => viewport.zoom(ZOOM_STEP, timeline.cursor))}
        <button class="quiet" @click=${(): void => viewport.showAll()}>${t("time.all")}</button>
        <button class="quiet select" @click=${this.#selectRange}>
          ${icon("range")}${t("selection.start")}
        </button>
        <button class="quiet select correct" aria-expanded=${this.correcting} @click=${this.#toggleCorrecting}>
          ${icon("pencil")}${t("correct.title")}
        </button>
      </div>
    `;
  }
}

define("eupnea-evidence", Evidence);

declare global {
  interface HTMLElementTagNameMap {
    "eupnea-evidence": Evidence;
  }
}
