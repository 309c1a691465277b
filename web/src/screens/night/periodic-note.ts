import { html, nothing } from "lit";
import type { BatchRow, PeriodicSummary } from "../../../../wasm/src/page.ts";
import { periodicText } from "../../../../wasm/src/page.ts";
import type { Translate } from "../../strings/index.ts";

/** For a table's row: what its rate does not show. */
export function nightRemarks(t: Translate, { result, night }: BatchRow): string[] {
  const periodic = result?.summary.periodicBreathing;
  const counts = { disturbed: night?.disturbedMinutes ?? 0, judged: night?.judgedMinutes ?? 0 };
  return [
    ...(periodic ? [periodicText(t, periodic)] : []),
    ...(counts.disturbed > 0 ? [`${t("night.disturbed")}: ${t("night.count", counts)}.`] : []),
  ];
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
