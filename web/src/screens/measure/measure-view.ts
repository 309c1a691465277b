import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { LiveStatus } from "../../state/live/types.ts";
import type { Guide } from "../../state/measure/guide.ts";
import type { Sources } from "../../state/sources.ts";
import { Watcher } from "../../state/store.ts";
import type { StringKey } from "../../strings/index.ts";
import { Component, define } from "../../widgets/component.ts";
import { FocusKeeper } from "../../widgets/focus-keeper.ts";
import { prepare } from "./prepare.ts";
import { progress } from "./progress.ts";
import { result } from "./result.ts";
import { Revealer } from "./revealer.ts";
import { measureStyles } from "./styles.ts";

/** The first half of a double click changes the step, and the second must not press a way out that lies there now. */
const SINGLE_CLICKS = {
  capture: true,
  handleEvent(event: MouseEvent): void {
    if (event.detail > 1 && !(event.target as Element).closest(".primary")) event.stopPropagation();
  },
};

/** The guided measurement, as a patient sees it. It fires `close`. */
export class MeasureView extends Component {
  static override properties: PropertyDeclarations = {
    guide: { attribute: false },
    status: { attribute: false },
    sources: { attribute: false },
    recipient: { attribute: false },
    closable: { attribute: false },
  };
  static override styles = [Component.styles, measureStyles];

  guide!: Guide;
  status!: LiveStatus;
  sources!: Sources;
  /** Who gets the result; null on Eupnea's own site, where nobody does. */
  recipient: string | null = null;
  /** There is another screen to go back to. */
  closable = false;

  constructor() {
    super();
    new Watcher(this, () => [this.guide]);
    new FocusKeeper(this, "h2");
    new Revealer(this, () => this.#scene);
  }

  protected override render(): TemplateResult {
    const { name } = this.guide.step;
    return html`<section class="card stack ${name === "ready" ? "" : "centre"}" @click=${SINGLE_CLICKS}>${this.#step()}</section>`;
  }

  #step(): TemplateResult {
    const { t, guide, status } = this;
    const { step } = guide;
    const cancel = html`<div class="stack actions">${this.#leave("app.cancel")}</div>`;
    switch (step.name) {
      case "ready":
        return html`${prepare(t, guide, this.sources, step)}${this.#privacy()}${this.closable ? cancel : nothing}`;
      case "reading":
        return html`<h2 tabindex="-1">${t("measure.file.reading")}</h2>
          <progress aria-label=${t("measure.progress")}></progress>${cancel}`;
      case "connecting":
      case "measuring":
        return html`${this.#simulated(status)}${progress(t, status, "attempt" in step ? step.attempt : undefined)}${cancel}`;
      default: {
        const { recipient, closable } = this;
        const around = { t, guide, recipient, closable, locale: this.#locale, leave: this.#leave };
        return html`${this.#simulated(step.measurement)}${result(step, around)}`;
      }
    }
  }

  /** What tells one sight from the next. Connecting turns into measuring in place, and so does sending into sent. */
  get #scene(): unknown[] {
    const { step, state, way } = this.guide;
    if ("measurement" in step) return [step.measurement, step.delivery === "failed"];
    return [step.name === "ready" ? step : state, way];
  }

  #privacy(): unknown {
    const { t, recipient: site } = this;
    const text = site === null ? t("start.alone") : t("measure.privacy.page", { site });
    return text ? html`<p class="small muted">${text}</p>` : nothing;
  }

  #simulated({ simulated }: { simulated: boolean }): unknown {
    return simulated ? html`<p class="badge">${this.t("measure.simulated")}</p>` : nothing;
  }

  readonly #leave = (label: StringKey, disabled = false): TemplateResult =>
    html`<button class="quiet" ?disabled=${disabled} @click=${(): void => this.emit("close")}>${this.t(label)}</button>`;

  /** The browser's own form of the language on show, so that a British patient reads the day first. */
  get #locale(): string | undefined {
    return navigator.languages.find((tag) => tag.startsWith(this.lang)) ?? (this.lang || undefined);
  }
}

define("eupnea-measure", MeasureView);
