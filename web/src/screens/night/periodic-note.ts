import { html, nothing } from "lit";
import type { BatchRow, PeriodicSummary } from "../../../../wasm/src/page.ts";
import { periodicText } from "../../../../wasm/src/page.ts";
import type { Translate } from "../../strings/index.ts";

/** For a table's row: what its rate does not show. */
export function nightRemarks(t: Translate, { result }: BatchRow): string[] {
  const periodic = result?.summary.periodicBreathing;
  return periodic ? [periodicText(t, periodic)] : [];
}

/** What keeps a summary from looking calm over periodic breathing; nothing if there is none. */
export function periodicNote(
  t: Translate,
  periodic: PeriodicSummary | undefined,
  show?: () => void,
): unknown {
  if (!periodic) return nothing;
  return html`
    <p class="notice periodic">
      <strong>${t("periodic.title")}.</strong> ${periodicText(t, periodic)}
      ${show ? html`<button class="link" @click=${show}>${t("periodic.show")}</button>` : nothing}
    </p>
  `;
}
