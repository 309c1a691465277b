import { css, html, nothing, type TemplateResult } from "lit";
import { type Figure, type Result, toEupneaError } from "../../../../wasm/src/page.ts";
import type { Store } from "../../state/store.ts";
import { Component, define } from "../../widgets/component.ts";
import "./method-figure.ts";
import { ReviewPart } from "./review-part.ts";

/** A method for each of the papers' own pictures: slopes, loop, modes and poles. */
const PICTURED_METHODS = ["qrs-slopes", "quaternion", "emd-spectral", "pole-fusion"];

/** Holding an arrow key must not start an analysis for each step. */
const SETTLE_MS = 150;

interface Drawing {
  figures: Figure[];
  /** Why the method could not run, such as for want of leads. */
  obstacle?: string;
}

/** The methods at work at the cursor: the chosen one's respiration series, and each paper's own picture. */
export class InsideView extends ReviewPart {
  static override styles = [
    Component.styles,
    css`
      .grid { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 24rem), 1fr)); gap: 1.75rem 2.5rem; }
      .series { grid-column: 1 / -1; }
      .grid[aria-busy="true"] { filter: saturate(0.3); }
    `,
  ];

  /** By method. Those of the last moment stay until they are replaced, so the page does not jump. */
  readonly #drawings = new Map<string, Drawing>();
  #asked?: { estimates: Result["estimates"]; time: number; controller: AbortController };
  #busy = false;

  protected override watches(): Store[] {
    return [this.review.timeline];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#asked?.controller.abort();
    this.#asked = undefined;
  }

  protected override willUpdate(): void {
    const { result, timeline } = this.review;
    const { estimates } = result;
    const sameAnalysis = this.#asked?.estimates === estimates;
    if (!this.isConnected || (sameAnalysis && this.#asked?.time === timeline.cursor)) return;
    if (!sameAnalysis) this.#drawings.clear();
    this.#asked?.controller.abort();
    const controller = new AbortController();
    this.#asked = { estimates, time: timeline.cursor, controller };
    this.#busy = true;
    setTimeout((): void => void this.#draw(result.method, timeline.cursor, controller.signal), SETTLE_MS);
  }

  async #draw(chosen: string, time: number, signal: AbortSignal): Promise<void> {
    for (const method of new Set([chosen, ...PICTURED_METHODS])) {
      const drawing = await this.review.recording.worker.call("inspect", [method, time], { signal }).then(
        (figures: Figure[]): Drawing => ({ figures }),
        (cause: unknown): Drawing => ({ figures: [], obstacle: toEupneaError(cause).message }),
      );
      if (signal.aborted) return;
      this.#drawings.set(method, drawing);
      this.requestUpdate();
    }
    this.#busy = false;
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const time = this.time(this.review.timeline.cursor);
    const obstacles = [...this.#drawings].filter(([, { figures }]) => figures.length === 0);
    return html`
      <div class="stack">
        <div class="row">
          <p class="small muted" role="status">${t(this.#busy ? "inside.working" : "inside.at", { time })}</p>
          <div class="push">${this.pictureButtons(".grid", "inside")}</div>
        </div>
        <div class="grid" aria-busy=${this.#busy}>${this.#figures()}</div>
        ${
          obstacles.length > 0
            ? html`<ul class="small muted">
                ${obstacles.map(([method, { obstacle }]) => html`<li>${obstacle ?? t("inside.nothing", { method })}</li>`)}
              </ul>`
            : nothing
        }
      </div>
    `;
  }

  /** Each kind of picture once, and the series only of the method that gave the answer. */
  #figures(): TemplateResult[] {
    const shown = new Map<string, TemplateResult>();
    for (const [method, { figures }] of this.#drawings) {
      for (const figure of figures) {
        if (shown.has(figure.id) || (figure.id === "series" && method !== this.review.result.method))
          continue;
        shown.set(
          figure.id,
          html`<eupnea-method-figure class=${figure.id} .figure=${figure} .method=${method}
            .clock=${this.review.timeline.clock}></eupnea-method-figure>`,
        );
      }
    }
    return [...shown.values()];
  }
}

define("eupnea-inside", InsideView);
