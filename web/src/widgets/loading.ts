import { html, nothing, type TemplateResult } from "lit";
import { until } from "lit/directives/until.js";
import type { Translate } from "../strings/index.ts";

/** For a view that defines its element when it has loaded. It renders as nothing, or as a message if the network failed. */
export function loading(view: Promise<unknown>, t: Translate): unknown {
  const failed = (): TemplateResult => html`<p class="notice error" role="alert">${t("app.loadFailed")}</p>`;
  return until(view.then((): symbol => nothing, failed));
}
