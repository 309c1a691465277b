import { css, html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { now } from "../../../devices/time.ts";
import type { Pacer } from "../../../state/live/paced/pacer.ts";
import { atPace, PACES, type Plan, restorePlan } from "../../../state/live/paced/plan.ts";
import type { LiveSession } from "../../../state/live/session.ts";
import { paceOfStep } from "../../../storage/paced.ts";
import { lastPlan, rememberPlan } from "../../../storage/preference.ts";
import { icon } from "../../../theme/icons.ts";
import { Component, define } from "../../../widgets/component.ts";
import "./cue-view.ts";
import "./plan-form.ts";
import "./result-view.ts";
import { PacerSound } from "./sound.ts";

/** A button that starts a paced session with the last settings; then the session, and at last its result. */
export class PacedView extends Component {
  static override properties: PropertyDeclarations = { session: { attribute: false } };
  static override styles = [
    Component.styles,
    css`
      .stack { gap: 0.625rem; }
      eupnea-pacer { max-width: 30rem; }
      label { display: flex; font-variant-numeric: tabular-nums; white-space: nowrap; }
      label span { min-width: 6.25em; }
      input { flex: 1; width: 0; height: 2rem; }
      .step { font-size: 0.875rem; margin-top: 0.25rem; }
      .head { flex-wrap: nowrap; }
    `,
  ];

  session?: LiveSession;

  readonly #sound = new PacerSound();
  #listening?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listen();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
    this.#sound.stop();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("session")) this.#listen();
  }

  #listen(): void {
    this.#listening?.abort();
    this.#listening = new AbortController();
    const [{ signal }, { session }] = [this.#listening, this];
    if (!session || !this.isConnected) return;
    const follow = (): void => {
      // This runs within the user's tap, which browsers ask of a sound.
      this.#sound.follow(session.pacer, now());
      this.requestUpdate();
    };
    session.pacer.addEventListener("change", follow, { signal });
    session.on("status", () => this.requestUpdate(), signal);
    follow();
  }

  protected override render(): TemplateResult | typeof nothing {
    const { t, session } = this;
    if (!session) return nothing;
    const { pacer } = session;
    const running = pacer.isRunning(now());
    // The button comes first and stays put, so that a second tap cannot land on the slider.
    return html`<div class="stack">
      <div class="row head">
        <p class="small muted" role="status">${running ? t("live.pacer.caution") : this.#note(session)}</p>
        <button class="push" aria-pressed=${running} @click=${this.#toggle}>${icon(running ? "close" : "wave")}${t("live.pacer")}</button>
      </div>
      ${running ? this.#cue(pacer) : this.#result(session)}
      ${
        running
          ? html`<eupnea-plan-form .plan=${pacer.plan}
              @replan=${({ detail }: CustomEvent<Partial<Plan>>): void => this.#replan(detail)}></eupnea-plan-form>`
          : nothing
      }
    </div>`;
  }

  #cue(pacer: Pacer): TemplateResult {
    const { t } = this;
    const [steps, step] = [pacer.schedule?.steps ?? [], pacer.stepAt(now())];
    const rate = paceOfStep(step ?? pacer.plan);
    const slide = ({ target }: Event): void =>
      this.#replan({ pattern: atPace(pacer.plan.pattern, (target as HTMLInputElement).valueAsNumber) });
    return html`<eupnea-pacer .pacer=${pacer} @over=${(): void => this.requestUpdate()}>
      ${
        pacer.schedule?.sweep && step
          ? html`<p class="step">${t("live.pacer.step", { rate, step: steps.indexOf(step) + 1, steps: steps.length })}</p>`
          : html`<label>
              <span>${t("live.pacer.rate", { rate })}</span>
              <input type="range" min=${PACES.slowestSlid} max=${PACES.fastest} step="0.5" .valueAsNumber=${rate} @input=${slide} />
            </label>`
      }
    </eupnea-pacer>`;
  }

  #result({ paced, pacer }: LiveSession): unknown {
    const result = paced?.resultOf(pacer.schedule);
    return result ? html`<eupnea-paced-result .session=${result}></eupnea-paced-result>` : nothing;
  }

  #note({ paced, pacer }: LiveSession): string {
    if (!pacer.schedule || paced?.resultOf(pacer.schedule)) return "";
    return this.t(paced?.pending ? "live.paced.pending" : "live.paced.tooShort");
  }

  readonly #toggle = ({ detail: clicks }: MouseEvent): void => {
    const { session } = this;
    if (!session || clicks > 1) return;
    const { pacer } = session;
    if (pacer.isRunning(now())) {
      pacer.stop(now());
      return;
    }
    const remembered = session.storage ? lastPlan() : null;
    pacer.start(now(), remembered ? restorePlan(remembered) : { ...pacer.plan, sweep: false });
  };

  #replan(changes: Partial<Plan>): void {
    this.session?.pacer.replan(changes, now());
    if (this.session?.storage) rememberPlan(this.session.pacer.plan);
  }
}

define("eupnea-paced", PacedView);
