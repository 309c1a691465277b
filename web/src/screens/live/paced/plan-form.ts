import { css, html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import {
  isPaceable,
  PHASE_SECONDS,
  PHASES,
  type Phase,
  type Plan,
  SESSION_MINUTES,
  SWEEP_RATES,
  SWEEP_STEP_SECONDS,
  USUAL_PLAN,
} from "../../../state/live/paced/plan.ts";
import type { Pattern } from "../../../storage/format.ts";
import { Component, define } from "../../../widgets/component.ts";

const SWEEP = "sweep";

/** The settings of a paced session. Fires `replan` with what has changed. */
export class PlanForm extends Component {
  static override properties: PropertyDeclarations = { plan: { attribute: false }, refused: { state: true } };
  static override styles = [
    Component.styles,
    css`
      summary { padding-block: 0.25rem; font-size: 0.875rem; font-weight: 500; }
      .stack { gap: 0.75rem; margin-top: 0.5rem; }
      .row { gap: 0.5rem 1.5rem; }
      .times { display: grid; grid-template-columns: repeat(4, minmax(0, 6rem)); align-items: end; gap: 0.5rem; }
      .times label { display: grid; gap: 0.125rem; font-size: 0.75rem; white-space: nowrap; }
      .times input[type="number"] { width: 100%; min-width: 0; padding-inline: 0.5rem 0.25rem; }
      .fault { color: var(--danger); }
    `,
  ];

  plan: Plan = USUAL_PLAN;
  /** The times that were typed make no pace. */
  private refused = false;
  /** The pattern that the fields were made from, and the last that was typed into them. */
  #shown?: Pattern;
  #typed?: Pattern;

  protected override willUpdate(changed: PropertyValues): void {
    const { pattern } = this.plan;
    if (pattern === changed.get("plan")?.pattern || !changed.has("plan") || pattern === this.#typed) return;
    this.#shown = pattern;
    this.refused = false;
  }

  protected override render(): TemplateResult {
    const { t, plan } = this;
    const shown = this.#shown ?? plan.pattern;
    const field = (phase: Phase): TemplateResult => html`<label>${t(`live.pacer.${phase}`)}
      <input name=${phase} type="number" step="any" inputmode="decimal" value=${Number(shown[phase].toFixed(1))} />
    </label>`;
    const length = (minutes: number): TemplateResult =>
      html`<option value=${minutes} .selected=${!plan.sweep && minutes === plan.minutes}>${t("live.pacer.minutes", { minutes })}</option>`;
    const sweep = t("live.pacer.sweep", { minutes: (SWEEP_RATES.length * SWEEP_STEP_SECONDS) / 60 });
    return html`<details>
      <summary>${t("live.pacer.settings")}</summary>
      <div class="stack">
        <div class="row">
          <label>${t("live.pacer.length")}
            <select @change=${this.#setLength}>
              ${SESSION_MINUTES.map(length)}
              <option value=${SWEEP} .selected=${plan.sweep}>${sweep}</option>
            </select>
          </label>
          <label><input type="checkbox" .checked=${plan.sound} @change=${this.#setSound} />${t("live.pacer.sound")}</label>
        </div>
        ${plan.sweep ? nothing : keyed(shown, html`<div class="times" @change=${this.#setTimes}>${PHASES.map(field)}</div>`)}
        ${this.refused && !plan.sweep ? html`<p class="small fault" role="alert">${t("live.pacer.badTimes")}</p>` : nothing}
        <p class="small muted">${t("live.pacer.sweepHint")}</p>
      </div>
    </details>`;
  }

  readonly #setLength = ({ target }: Event): void => {
    const { value } = target as HTMLSelectElement;
    const sweep = value === SWEEP;
    // The fields go while it is a sweep, and come back with the pattern in force.
    if (sweep) [this.#shown, this.refused] = [this.plan.pattern, false];
    this.emit<Partial<Plan>>("replan", sweep ? { sweep } : { sweep, minutes: Number(value) });
  };

  readonly #setSound = ({ target }: Event): void => {
    this.emit<Partial<Plan>>("replan", { sound: (target as HTMLInputElement).checked });
  };

  readonly #setTimes = (): void => {
    const pattern = { ...this.plan.pattern };
    for (const { name, value, validity } of this.renderRoot.querySelectorAll<HTMLInputElement>(
      ".times input",
    ))
      pattern[name as Phase] = validity.valid ? Number(value) : Number.NaN;
    const fits = (phase: Phase): boolean =>
      pattern[phase] >= PHASE_SECONDS[phase][0] && pattern[phase] <= PHASE_SECONDS[phase][1];
    this.refused = !PHASES.every(fits) || !isPaceable(pattern);
    if (this.refused) return;
    this.#typed = pattern;
    this.emit<Partial<Plan>>("replan", { pattern });
  };
}

define("eupnea-plan-form", PlanForm);
