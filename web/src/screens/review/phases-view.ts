import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { type Marker, type Phase, phasesFromMarkers } from "../../../../wasm/src/page.ts";
import { setPhases } from "../../state/review/corrections.ts";
import { breathSourceField } from "../../widgets/breath-source.ts";
import { Component, define } from "../../widgets/component.ts";
import "../../widgets/phase-form.ts";
import "./notes-field.ts";
import "./phase-table.ts";
import { ReviewPart } from "./review-part.ts";

const MARKERS_PER_PAGE = 100;
const MARKER_CONTEXT_S = 30;

/**
 * The phases with their figures, the ways to set them, and the notes. It fires `reveal` when it has moved the
 * charts, and if `shareable` offers `share`, with phases for every recording.
 */
export class PhasesView extends ReviewPart {
  static override properties: PropertyDeclarations = {
    shareable: { type: Boolean },
    listed: { state: true },
  };
  static override styles = [
    Component.styles,
    css`
      .columns { display: flex; flex-wrap: wrap; gap: 1.25rem 3rem; padding-top: 1rem; border-top: 1px solid var(--line); }
      eupnea-phase-form { flex: 1 1 26rem; }
      .aside { flex: 1 1 18rem; }
      .field { display: grid; gap: 0.375rem; justify-items: start; }
      .markers { width: 100%; max-height: 10rem; overflow-y: auto; padding: 4px; margin: -4px; overflow-wrap: anywhere; }
      .markers .link { margin-inline-end: 0.5rem; font-variant-numeric: tabular-nums; }
    `,
  ];

  shareable = false;
  private listed = MARKERS_PER_PAGE;

  protected override render(): TemplateResult {
    const { t, review } = this;
    const { phases, respirationChannel, breathSource } = review.result.settings;
    const hasBelt = respirationChannel ?? review.recording.respirationChannel ?? breathSource;
    return html`
      <div class="stack">
        <eupnea-phase-table .review=${review} @reveal=${(): void => this.emit("reveal")}></eupnea-phase-table>
        <div class="columns">
          <eupnea-phase-form .phases=${phases} .typed=${review.edits.typed} .actions=${this.shareable ? ["apply", "share"] : ["apply"]}
            @typed=${(): void => review.noteTyping()}
            @share=${({ detail }: CustomEvent<Phase[]>): void => this.emit("share", detail)}
            @apply=${({ detail }: CustomEvent<Phase[]>): void => void review.correct(setPhases(detail))}>
            <span slot="hint">${t("phases.dragHint")}</span>
          </eupnea-phase-form>
          <div class="aside stack">
            ${hasBelt ? breathSourceField(t, [review.result.settings], (change) => review.correct(change)) : nothing}
            <eupnea-notes .review=${review}></eupnea-notes>
            ${review.recording.markers.length > 0 ? this.#markers(review.recording.markers) : nothing}
          </div>
        </div>
      </div>
    `;
  }

  #markers(markers: readonly Marker[]): TemplateResult {
    const { t, review } = this;
    const phases = phasesFromMarkers(markers, review.result.source.duration);
    const item = ({ time, duration = 0, text }: Marker): TemplateResult => {
      const show = (): void => {
        review.timeline.reveal({ start: time, end: time + duration }, MARKER_CONTEXT_S);
        this.emit("reveal");
      };
      return html`<li><button class="link" @click=${show}>${this.time(time)}</button>${text}</li>`;
    };
    const more = (): void => {
      this.listed += MARKERS_PER_PAGE;
    };
    return html`
      <div class="field">
        <p class="label">${t("phases.markers")}</p>
        <ul class="markers small">
          ${markers.slice(0, this.listed).map(item)}
          ${markers.length > this.listed ? html`<li><button class="link" @click=${more}>${t("app.more")}</button></li>` : nothing}
        </ul>
        ${
          phases.length > 0
            ? html`<button @click=${(): void => void review.correct(setPhases(phases))}>${t("phases.fromMarkers")}</button>`
            : html`<p class="small muted">${t("phases.noneInMarkers")}</p>`
        }
      </div>
    `;
  }
}

define("eupnea-phases", PhasesView);
