import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { LiveSession } from "../../state/live/session.ts";
import type { AlertLimits } from "../../state/live/types.ts";
import { Component, define } from "../../widgets/component.ts";
import { Chime } from "./chime.ts";

const KINDS = ["low", "high", "pause"] as const;
type Kind = (typeof KINDS)[number];

/** What the engine can measure, and so what a limit can be. */
const BOUNDS: Record<Kind, [min: number, max: number]> = {
  low: [3, 70],
  high: [3, 70],
  pause: [10, 120],
};

/** The fields for a session's limits. An empty one is off. */
export class AlertSettings extends Component {
  static override properties: PropertyDeclarations = { session: { attribute: false } };
  static override styles = [
    Component.styles,
    css`
      .fields { gap: 0.5rem 1.5rem; margin-block: 0.875rem; }
      summary { font-size: 0.875rem; font-weight: 600; }
      summary span { font-weight: 400; }
      input[type="number"] { width: 5rem; }
      input[type="number"][aria-invalid="true"] { border-color: var(--danger); }
      .fault { color: var(--danger); }
      p.fault { margin-bottom: 0.5rem; }
    `,
  ];

  session?: LiveSession;
  readonly chime = new Chime();
  /** Why a limit that was typed is off. */
  #faults: Partial<Record<Kind, string>> = {};

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.chime.release();
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const anyOn = Object.values(this.session?.limits ?? {}).some((limit) => limit !== undefined);
    const faults = [...new Set(Object.values(this.#faults))];
    // The fields keep what was typed, so only their first value comes from the session.
    const field = (kind: Kind): TemplateResult => html`<label>${t(`live.alerts.${kind}`)}
      <input name=${kind} type="number" step="any" min=${BOUNDS[kind][0]} max=${BOUNDS[kind][1]}
        .value=${guard([this.session], () => String(this.session?.limits[kind] ?? ""))} placeholder=${t("live.alerts.off")}
        aria-invalid=${kind in this.#faults} aria-describedby="faults" @change=${this.#setLimits} />
    </label>`;
    return html`<details class="card">
      <summary>
        ${t("live.alerts")} <span class="muted">· ${t(anyOn ? "live.alerts.on" : "live.alerts.off")}</span>
        ${faults.length > 0 ? html`<span class="fault">· ${t("live.alerts.check")}</span>` : nothing}
      </summary>
      <div class="row fields">
        ${KINDS.map(field)}
        <label><input type="checkbox" @change=${this.#setSound} />${t("live.alerts.sound")}</label>
      </div>
      <div id="faults" role="status">${faults.map((fault) => html`<p class="small fault">${fault}</p>`)}</div>
      <p class="small muted">${t("live.alerts.caveat")}</p>
    </details>`;
  }

  /** What is armed is always what the fields show, or nothing. */
  readonly #setLimits = (): void => {
    const limits: AlertLimits = {};
    this.#faults = {};
    for (const input of this.renderRoot.querySelectorAll<HTMLInputElement>("input[name]")) {
      const kind = input.name as Kind;
      const [min, max] = BOUNDS[kind];
      const name = this.t(`live.alerts.${kind}`);
      if (!input.validity.valid) this.#faults[kind] = this.t("live.alerts.outOfRange", { name, min, max });
      else if (input.value !== "") limits[kind] = input.valueAsNumber;
    }
    if (limits.low !== undefined && limits.high !== undefined && limits.low >= limits.high) {
      this.#faults.low = this.#faults.high = this.t("live.alerts.crossed");
      limits.low = limits.high = undefined;
    }
    if (this.session) this.session.limits = limits;
    this.requestUpdate();
  };

  readonly #setSound = (event: Event): void => {
    this.chime.turn((event.target as HTMLInputElement).checked);
  };
}

define("eupnea-alert-settings", AlertSettings);
