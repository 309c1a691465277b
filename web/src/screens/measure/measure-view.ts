import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { loadFhir, type Measurement } from "../../../../wasm/src/page.ts";
import type { LiveStatus } from "../../state/live/types.ts";
import type { Guide } from "../../state/measure/guide.ts";
import type { Sources } from "../../state/sources.ts";
import { Watcher } from "../../state/store.ts";
import { download } from "../../storage/download.ts";
import { formatNumber } from "../../strings/format.ts";
import type { StringKey } from "../../strings/index.ts";
import { explain } from "../../strings/measure/advice.ts";
import { Component, define } from "../../widgets/component.ts";
import { FocusKeeper } from "../../widgets/focus-keeper.ts";
import { prepare } from "./prepare.ts";
import { progress } from "./progress.ts";
import { measureStyles } from "./styles.ts";

async function save(measurement: Measurement): Promise<void> {
  const { toFhirBundle } = await loadFhir();
  const text = JSON.stringify(toFhirBundle(measurement), null, 2);
  download("measurement.fhir.json", new Blob([text], { type: "application/fhir+json" }));
}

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
  }

  protected override render(): TemplateResult {
    const { name } = this.guide.step;
    return html`<section class="card stack ${name === "ready" ? "" : "centre"}">${this.#step()}</section>`;
  }

  #step(): TemplateResult {
    const { t, guide, status } = this;
    const { step } = guide;
    const cancel = html`<div class="stack actions">${this.#leave("app.cancel")}</div>`;
    switch (step.name) {
      case "ready":
        return html`${prepare(t, guide, this.sources, step.error)}${this.#privacy()}${this.closable ? cancel : nothing}`;
      case "reading":
        return html`<h2 tabindex="-1">${t("measure.file.reading")}</h2>
          <progress aria-label=${t("measure.progress")}></progress>${cancel}`;
      case "connecting":
      case "measuring":
        return html`${this.#simulated(status)}${progress(t, status, "attempt" in step ? step.attempt : undefined)}${cancel}`;
      default:
        return step.measurement.reliable
          ? this.#rate(step.measurement, step.name === "unsent")
          : this.#noRate(step.measurement);
    }
  }

  #privacy(): unknown {
    const { t, recipient: site } = this;
    const text = site === null ? t("start.alone") : t("measure.privacy.page", { site });
    return text ? html`<p class="small muted">${text}</p>` : nothing;
  }

  #simulated({ simulated }: { simulated: boolean }): unknown {
    return simulated ? html`<p class="badge">${this.t("measure.simulated")}</p>` : nothing;
  }

  #leave(label: StringKey): TemplateResult {
    return html`<button class="quiet" @click=${(): void => this.emit("close")}>${this.t(label)}</button>`;
  }

  #rate(measurement: Measurement, unsent: boolean): TemplateResult {
    const { t, guide, recipient } = this;
    const { rate, heartRate, startTime } = measurement;
    const site = recipient ?? location.host;
    const when =
      startTime &&
      new Date(startTime).toLocaleString(this.#locale, { dateStyle: "medium", timeStyle: "short" });
    return html`
      ${this.#simulated(measurement)}
      <h2 tabindex="-1">${t("measure.result")}</h2>
      <div><p class="value">${formatNumber(rate, 0)}</p><p class="muted">${t("measure.unit")}</p></div>
      <div class="small muted">
        ${heartRate === null ? nothing : html`<p>${t("measure.heart", { rate: formatNumber(heartRate, 0) })}</p>`}
        <p>${when}</p>
      </div>
      <p class="contact ${unsent ? "" : "good"}" role="status" ?hidden=${recipient === null && !unsent}>
        ${unsent ? t("measure.unsent") : t("measure.sent", { site })}
      </p>
      <div class="stack actions">
        ${unsent ? html`<button class="primary" @click=${(): void => guide.send()}>${t("measure.send", { site })}</button>` : nothing}
        ${recipient === null ? html`<button @click=${(): Promise<void> => save(measurement)}>${t("measure.save")}</button>` : nothing}
        <button @click=${(): void => guide.again()}>${t("measure.again")}</button>
        ${unsent || this.closable ? this.#leave(unsent ? "measure.discard" : "app.close") : nothing}
      </div>
      <p class="small muted">${t("measure.urgent")}</p>
    `;
  }

  #noRate(measurement: Measurement): TemplateResult {
    const { t, guide } = this;
    const { why, advice } = explain(measurement.reason ?? "unclear-breathing", measurement.device);
    return html`
      ${this.#simulated(measurement)}
      <h2 tabindex="-1">${t("measure.noRate")}</h2>
      <p class="muted">${t(why)}</p>
      <p class="notice">${t(advice)}</p>
      <div class="stack actions">
        <button class="primary" @click=${(): void => guide.again()}>${t("measure.retry")}</button>
        ${this.#leave(this.closable ? "app.close" : "app.back")}
      </div>
      <p class="small muted">${t("measure.urgent")}</p>
    `;
  }

  /** The browser's own form of the language on show, so that a British patient reads the day first. */
  get #locale(): string | undefined {
    return navigator.languages.find((tag) => tag.startsWith(this.lang)) ?? (this.lang || undefined);
  }
}

define("eupnea-measure", MeasureView);
