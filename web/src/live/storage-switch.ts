import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { setStorageWanted, storageWanted } from "../storage/preference.ts";
import type { Translate } from "../strings/index.ts";

export function storageSwitch(t: Translate): TemplateResult {
  const toggle = (event: Event): void => setStorageWanted((event.target as HTMLInputElement).checked);
  return html`<label>
    <input type="checkbox" .checked=${live(storageWanted())} @change=${toggle} />${t("live.stored.keep")}
  </label>`;
}
