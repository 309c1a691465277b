import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { MethodInfo, Phase } from "../../../../wasm/src/page.ts";
import type { Entry } from "../../state/files/entry.ts";
import { breathSourceField } from "../../widgets/breath-source.ts";
import { restoreButton } from "../../widgets/buttons.ts";
import { Component, define } from "../../widgets/component.ts";
import { BatchPart } from "./batch-part.ts";
import "../../widgets/phase-form.ts";

/** What can be set for every recording at once: a protocol of phases, the method, and saved work. */
export class StudyTools extends BatchPart {
  static override styles = [
    Component.styles,
    css`
      .card { display: flex; flex-wrap: wrap; gap: 1.25rem 3rem; }
      eupnea-phase-form { flex: 1 1 24rem; }
      fieldset.stack { flex: 0 1 18rem; gap: 0.75rem; }
      label { display: grid; gap: 0.375rem; }
    `,
  ];

  protected override render(): TemplateResult {
    const { t, batch } = this;
    const { entries, running } = batch;
    const { phases, exceptions } = batch.protocol;
    const marked = entries.some(({ hasMarkers }: Entry): boolean => hasMarkers);
    return html`
      <section class="card" aria-label=${t("study.title")}>
        <eupnea-phase-form .phases=${phases} .typed=${batch.typed} .actions=${["share"]} ?disabled=${running}
          @typed=${(): void => batch.noteTyping()}
          @share=${({ detail }: CustomEvent<Phase[]>): void => batch.setPhases(detail)}>
          <span slot="hint">${exceptions > 0 ? t("phases.exceptions", { count: exceptions }) : nothing}</span>
          <button ?hidden=${!marked} ?disabled=${running} @click=${(): void => batch.setPhases("markers")}>${t("phases.fromMarkers")}</button>
        </eupnea-phase-form>
        <fieldset class="stack" ?disabled=${running}>
          ${this.#method()}
          ${breathSourceField(
            t,
            batch.rows.flatMap(({ work }) => work?.settings ?? []),
            (change) => batch.setAll(change),
          )}
          <p>${restoreButton(t, (files) => batch.restore(files))}</p>
        </fieldset>
      </section>
    `;
  }

  #method(): TemplateResult {
    const { t, batch } = this;
    const used = new Set(batch.rows.flatMap(({ result }) => result?.method ?? []));
    const chosen = used.size === 1 ? [...used][0] : undefined;
    const onChange = ({ target }: Event): void => batch.setMethod((target as HTMLSelectElement).value);
    return html`
      <label><span class="label">${t("settings.method")}</span>
        <select @change=${onChange}>
          ${chosen ? nothing : html`<option disabled .selected=${live(true)}>${t("study.mixed")}</option>`}
          ${batch.methods.map(({ name }: MethodInfo) => html`<option .selected=${live(name === chosen)}>${name}</option>`)}
        </select>
      </label>
    `;
  }
}

define("eupnea-study-tools", StudyTools);
