import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import { now } from "../../../devices/time.ts";
import type { Pacer } from "../../../state/live/paced/pacer.ts";
import type { Phase } from "../../../state/live/paced/plan.ts";
import { formatTime } from "../../../strings/format.ts";
import type { StringKey } from "../../../strings/index.ts";
import { Component, define } from "../../../widgets/component.ts";

/** The disc's width with empty lungs, as a share of the ring's. */
const SMALLEST = 0.3;
const CUES: Record<Phase, StringKey> = {
  inhale: "live.pacer.in",
  holdIn: "live.pacer.hold",
  exhale: "live.pacer.out",
  holdOut: "live.pacer.hold",
};

/** A disc that swells and shrinks with a running pacer, its cue, and the time left. Fires `over` at the end. */
export class CueView extends Component {
  static override properties: PropertyDeclarations = {
    pacer: { attribute: false },
    phase: { state: true },
    left: { state: true },
  };
  static override styles = [
    Component.styles,
    css`
      .row { flex-wrap: nowrap; gap: 1rem; }
      .ring { flex: none; width: 6rem; height: 6rem; padding: 2px; border: 1px solid var(--line); border-radius: 50%; }
      .disc { height: 100%; border-radius: 50%; background: color-mix(in srgb, var(--accent) 55%, var(--surface)); will-change: scale; }
      .words { flex: 1; min-width: 0; font-variant-numeric: tabular-nums; }
      .cue { font-size: 1.375rem; font-weight: 550; letter-spacing: -0.015em; }
    `,
  ];

  pacer?: Pacer;
  private phase: Phase = "inhale";
  /** In whole seconds. */
  private left = 0;

  #frame = 0;
  readonly #calm = matchMedia("(prefers-reduced-motion: reduce)");

  override connectedCallback(): void {
    super.connectedCallback();
    this.#animate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    cancelAnimationFrame(this.#frame);
  }

  readonly #animate = (): void => {
    this.#frame = requestAnimationFrame(this.#animate);
    const time = now();
    const cue = this.pacer?.cue(time);
    if (!cue) {
      this.emit("over");
      return;
    }
    this.phase = cue.phase;
    this.left = Math.ceil((this.pacer?.schedule?.end ?? time) - time);
    const filling = cue.phase === "inhale" || cue.phase === "holdIn";
    const fill = this.#calm.matches ? Number(filling) : (cue.level + 1) / 2;
    const disc = this.renderRoot.querySelector<HTMLElement>(".disc");
    if (disc) disc.style.scale = String(SMALLEST + (1 - SMALLEST) * fill);
  };

  protected override render(): TemplateResult {
    return html`<div class="row">
      <div class="ring"><div class="disc"></div></div>
      <div class="words">
        <p class="cue" aria-live="polite">${this.t(CUES[this.phase])}</p>
        <p class="small muted">${this.t("live.pacer.left", { time: formatTime(this.left) })}</p>
        <slot></slot>
      </div>
    </div>`;
  }
}

define("eupnea-pacer", CueView);
