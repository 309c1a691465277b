import { css, html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { overlap, type Span, spansWithin, summarize } from "../../../../wasm/src/page.ts";
import { addPhase, type Correction, exclude } from "../../state/review/corrections.ts";
import { formatNumber, formatPercent } from "../../strings/format.ts";
import { describeRange, describeStray, describeTypical, reasonsOf } from "../../strings/wording.ts";
import { iconButton } from "../../widgets/buttons.ts";
import { define } from "../../widgets/component.ts";
import { TimelinePanel } from "./timeline-panel.ts";

/** The selected range's own summary, and what can be done with it. `--margin` is its margin while it shows. */
export class SelectionBar extends TimelinePanel {
  static override styles = [
    TimelinePanel.styles,
    css`
      .selection { position: relative; margin: var(--margin, 0.75rem 0 0); padding: 0.75rem 1rem; border-color: var(--muted); }
      .selection > .label { padding-inline-end: 1.75rem; }
      .figures { align-items: baseline; gap: 0 1rem; }
      .rate.rough { color: var(--doubt); font-weight: 400; }
      .rate { color: var(--ink); font-size: 1.375rem; font-weight: 600; letter-spacing: -0.02em; }
      .clear { position: absolute; inset: 0.25rem 0.25rem auto auto; }
      .actions { margin-top: 0.5rem; gap: 0.375rem; }
      .actions > button { flex: 1 1 auto; }
      .actions form { flex: 4 1 15rem; flex-wrap: nowrap; gap: inherit; white-space: nowrap; }
      .actions input { flex: 1 1 0; width: 0; }
      .edges { margin-top: 0.25rem; gap: 0 1rem; }
    `,
  ];

  protected override render(): TemplateResult {
    const { selection } = this.review.timeline;
    return html`<div class="stack" tabindex="-1">${selection ? this.#selection(selection) : nothing}</div>`;
  }

  #selection(selection: Span): TemplateResult {
    const { t, review } = this;
    const { timeline } = review;
    const makePhase = (event: Event): void => {
      event.preventDefault();
      const name = String(new FormData(event.target as HTMLFormElement).get("name")).trim();
      // A drag is no finer than this, and the times must read well in a table.
      const [start, end] = [Math.floor(selection.start * 10) / 10, Math.ceil(selection.end * 10) / 10];
      // Phases that are typed come first, or this one would take their place.
      void this.review.settle();
      void this.#correct(addPhase({ name, start, end }));
    };
    return html`
      <div class="selection card" role="group" aria-label=${t("selection.label")}>
        <p class="label">${t("selection.title", this.describeSpan(selection))}</p>
        <p class="figures row small muted">${guard([review.result, selection], (): unknown => this.#figures(selection))}</p>
        <div class="actions row">
          <button @click=${(): void => timeline.reveal(selection, (selection.end - selection.start) / 20)}>${t("selection.zoom")}</button>
          <button @click=${(): void => void this.#correct(exclude(selection))}>${t("selection.exclude")}</button>
          <form class="row" @submit=${makePhase}>
            <input type="text" name="name" required pattern=".*\\S.*" autocomplete="off"
              aria-label=${t("phases.newName")} placeholder=${t("phases.newName")} />
            <button>${t("phases.make")}</button>
          </form>
        </div>
        <p class="edges row small">
          <button class="link" @click=${(): void => timeline.select(timeline.cursor, selection.end)}>${t("selection.fromCursor")}</button>
          <button class="link" @click=${(): void => timeline.select(selection.start, timeline.cursor)}>${t("selection.toCursor")}</button>
        </p>
        <span class="clear">${iconButton("close", t("selection.clear"), (): void => timeline.clearSelection())}</span>
      </div>
    `;
  }

  /** The selection has then served, unless the user has made another meanwhile. */
  async #correct(correction: Correction): Promise<void> {
    const { timeline } = this.review;
    const { selection } = timeline;
    if ((await this.review.correct(correction)) && timeline.selection === selection)
      timeline.clearSelection();
  }

  /** As a phase of the same stretch would have them. */
  #figures(selection: Span): unknown {
    const { t } = this;
    const { estimates, pauses } = this.review.result;
    const inside = spansWithin(estimates, selection);
    if (inside.length === 0) return t("selection.tooShort");
    const summary = summarize(inside);
    const pauseCount = pauses.filter((pause: Span): boolean => overlap(pause, selection) > 0).length;
    const reasons = reasonsOf(summary).map(
      ([reason, share]) => `${t(`reason.${reason}`)} ${formatPercent(share)}`,
    );
    const facts = [
      describeRange(t, summary) || describeStray(t, summary),
      t("tile.heart", { rate: formatNumber(summary.heartRate, 0) }),
      t("summary.reliableShare", { percent: formatPercent(summary.reliable) }) +
        (reasons.length ? ` (${reasons.join(", ")})` : ""),
      pauseCount > 0 ? `${t("summary.pauses")}: ${pauseCount}` : "",
    ];
    return html`
      <span><span class="rate ${summary.rough ? "rough" : ""}">${describeTypical(t, summary)}</span> ${t("unit.rate")}</span>
      <span>${facts.filter(Boolean).join(" · ")}</span>
    `;
  }
}

define("eupnea-selection", SelectionBar);
