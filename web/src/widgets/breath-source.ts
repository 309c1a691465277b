import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Settings } from "../../../wasm/src/page.ts";
import type { Translate } from "../strings/index.ts";

type Source = NonNullable<Settings["breathSource"]>;

const SOURCES: readonly Source[] = ["derived", "recorded"];

/** Chooses whose breaths RSA rests on, for recordings with these settings. The default is left unsaid. */
export function breathSourceField(
  t: Translate,
  settings: readonly Settings[],
  choose: (change: Settings) => void,
): TemplateResult {
  const used = new Set(settings.map(({ breathSource = "derived" }): Source => breathSource));
  const chosen = used.size > 1 ? undefined : ([...used][0] ?? "derived");
  const onChange = ({ target }: Event): void =>
    choose({ breathSource: (target as HTMLSelectElement).value === "recorded" ? "recorded" : undefined });
  return html`
    <label class="field"><span class="label">${t("breathSource.label")}</span>
      <select @change=${onChange}>
        ${chosen ? nothing : html`<option disabled .selected=${live(true)}>${t("study.mixed")}</option>`}
        ${SOURCES.map((source) => html`<option value=${source} .selected=${live(source === chosen)}>${t(`breathSource.${source}`)}</option>`)}
      </select>
    </label>
  `;
}
