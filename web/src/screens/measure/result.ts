// The last step of a measurement: a rate and how far it has got, or why there is none.

import { html, nothing, type TemplateResult } from "lit";
import { inWholeBreaths, loadFhir, type Measurement, type RoughRate } from "../../../../wasm/src/page.ts";
import type { FinalStep, Guide } from "../../state/measure/guide.ts";
import { download } from "../../storage/download.ts";
import { formatNumber } from "../../strings/format.ts";
import type { StringKey, Translate } from "../../strings/index.ts";
import { explain } from "../../strings/measure/advice.ts";

/** What the view lends to this step. */
export interface Surroundings {
  t: Translate;
  guide: Guide;
  /** These two are the view's properties. */
  recipient: string | null;
  closable: boolean;
  locale?: string;
  leave(label: StringKey, disabled?: boolean): TemplateResult;
}

async function save(measurement: Measurement): Promise<void> {
  const { toFhirBundle } = await loadFhir();
  const text = JSON.stringify(toFhirBundle(measurement), null, 2);
  download("measurement.fhir.json", new Blob([text], { type: "application/fhir+json" }));
}

function dateOf({ startTime }: Measurement, locale?: string): string {
  return startTime
    ? new Date(startTime).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" })
    : "";
}

/** Why this may not be the recording that the patient means. */
function doubts({ measurement, remarks }: FinalStep, { t, locale }: Surroundings): unknown {
  const texts = [
    remarks.mayMissNewer && t("measure.file.missedNewer"),
    remarks.old && t("measure.file.old", { date: dateOf(measurement, locale) }),
  ].filter(Boolean);
  return texts.length > 0 ? html`<p class="notice">${texts.join(" ")}</p>` : nothing;
}

function delivery(step: FinalStep, { t, guide, recipient }: Surroundings): unknown {
  const state = step.name === "unsent" ? "unsent" : (step.delivery ?? "sent");
  if (recipient === null && state === "sent") return nothing;
  const site = recipient ?? location.host;
  const send = ({ currentTarget }: Event): void => {
    // The button's place stays empty, or "Measure again" would move under the second half of a double tap.
    const block = (currentTarget as Element).parentElement as HTMLElement;
    block.style.minHeight = `${block.offsetHeight}px`;
    guide.send();
  };
  const tone = { unsent: "", sending: "unknown", sent: "good", failed: "" }[state];
  const label = ({ unsent: "measure.send", failed: "measure.sendAgain", sending: null, sent: null } as const)[
    state
  ];
  return html`<div class="stack actions delivery">
    ${
      state === "failed"
        ? html`<p class="notice error" role="alert">${t("measure.sendFailed", { site })}</p>`
        : html`<p class="contact ${tone}" role="status">${t(`measure.${state}`, { site })}</p>`
    }
    ${label ? html`<button class="primary" @click=${send}>${t(label, { site })}</button>` : nothing}
  </div>`;
}

function rate(step: FinalStep, around: Surroundings): TemplateResult {
  const { t, guide, recipient, closable, locale, leave } = around;
  const { measurement, remarks } = step;
  const { heartRate } = measurement;
  // A patient who left now would never learn of a failure.
  const [unsent, busy] = [step.name === "unsent", step.delivery === "sending"];
  return html`
    <h2 tabindex="-1">${t("measure.result")}</h2>
    <div><p class="value">${formatNumber(measurement.rate, 0)}</p><p class="muted">${t("measure.unit")}</p></div>
    <div class="small muted">
      ${heartRate === null ? nothing : html`<p>${t("measure.heart", { rate: formatNumber(heartRate, 0) })}</p>`}
      ${remarks.old ? nothing : html`<p>${dateOf(measurement, locale)}</p>`}
    </div>
    ${doubts(step, around)}
    <div class="stack actions">
      ${delivery(step, around)}
      ${recipient === null ? html`<button @click=${(): Promise<void> => save(measurement)}>${t("measure.save")}</button>` : nothing}
      <button ?disabled=${busy} @click=${(): void => guide.again()}>${t("measure.again")}</button>
      ${unsent || closable ? leave(unsent ? "measure.discard" : "app.close", busy) : nothing}
    </div>
  `;
}

function roughRate(t: Translate, rough: RoughRate): TemplateResult {
  return html`<div>
    <p class="rough">${t("measure.roughValue", { ...inWholeBreaths(rough) })}</p>
    <p class="muted">${t("measure.unit")}</p>
  </div>`;
}

function noRate(step: FinalStep, around: Surroundings): TemplateResult {
  const { t, guide, closable, leave } = around;
  const { why, advice } = explain(step.measurement, step.remarks);
  const { rough } = step.remarks;
  return html`
    <h2 tabindex="-1">${t(rough ? "measure.rough" : "measure.noRate")}</h2>
    ${rough ? roughRate(t, rough) : nothing}
    <p class="muted">${t(why)} ${rough ? t("measure.roughCaveat") : nothing}</p>
    ${doubts(step, around)}
    <p class="notice">${t(advice)}</p>
    <div class="stack actions">
      <button class="primary" @click=${(): void => guide.again()}>${t("measure.retry")}</button>
      ${leave(closable ? "app.close" : "app.back")}
    </div>
  `;
}

export function result(step: FinalStep, around: Surroundings): TemplateResult {
  return html`${(step.measurement.reliable ? rate : noRate)(step, around)}
    <p class="small muted">${around.t("measure.urgent")}</p>`;
}
