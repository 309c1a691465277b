// The frame of a report on the screen, which printing leaves out.
import { css, html, type TemplateResult } from "lit";
import type { Translate } from "../../strings/index.ts";
import { icon } from "../../theme/icons.ts";

export const paperStyles = css`
  .preview { width: 100%; max-width: calc(236mm + 3rem); margin-inline: auto; gap: 0.75rem; }
  .actions.row { gap: 0.5rem 1rem; }
  .sheet {
    color-scheme: light; color: var(--ink); gap: 0.75rem; padding: 1.5rem;
    border-radius: 4px; background: var(--surface); box-shadow: 0 1px 8px rgb(0 0 0 / 0.15);
  }
  @media print {
    .preview .actions { display: none; }
    /* Chromium lays what follows a grid over it, where the grid breaks across pages. */
    .preview, .sheet { display: block; }
    .preview { width: 236mm; margin: 0; zoom: 0.77; }
    .sheet { padding: 0; box-shadow: none; }
    .sheet > * + * { margin-top: 0.75rem; }
  }
`;

export function paperActions(
  t: Translate,
  back: () => void,
  print: () => void,
  options?: unknown,
): TemplateResult {
  return html`
    <div class="actions row">
      <button class="quiet" @click=${back}>${icon("back")}${t("app.back")}</button>
      ${options}
      <button class="primary push" @click=${print}>${t("export.print")}</button>
    </div>
  `;
}
