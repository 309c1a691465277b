import { html, type TemplateResult } from "lit";
import type { NamedFile } from "../../../wasm/src/page.ts";
import { whenChosen } from "../state/files/drop.ts";
import type { Translate } from "../strings/index.ts";
import { type IconName, icon } from "../theme/icons.ts";

/** A button with only an icon. One that is not `enabled` keeps the focus, which a disabled one would lose. */
export function iconButton(
  name: IconName,
  label: string,
  act: () => unknown,
  enabled = true,
): TemplateResult {
  return html`<button class="quiet" aria-label=${label} title=${label} aria-disabled=${!enabled}
    @click=${(): unknown => enabled && act()}>${icon(name)}</button>`;
}

/** Undo (-1) and redo (1). They appear with the first change. */
export function undoButtons(
  t: Translate,
  canStep: (direction: number) => boolean,
  step: (direction: number) => unknown,
): TemplateResult {
  return html`<span class="row pair" ?hidden=${!canStep(-1) && !canStep(1)}>
    ${iconButton("undo", t("work.undo"), (): unknown => step(-1), canStep(-1))}
    ${iconButton("redo", t("work.redo"), (): unknown => step(1), canStep(1))}
  </span>`;
}

/** Ctrl+Z undoes (-1), and Ctrl+Shift+Z or Ctrl+Y redoes (1). A text field keeps these keys for itself. */
export function listenForUndo(host: HTMLElement, step: (direction: number) => unknown): void {
  host.addEventListener("keydown", (event: KeyboardEvent): void => {
    const direction = { z: event.shiftKey ? 1 : -1, y: 1 }[event.key.toLowerCase()];
    const typing = (event.composedPath()[0] as Element).matches("textarea, input:not([type=checkbox])");
    if (!direction || typing || event.altKey || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    step(direction);
  });
}

/** Lets the user choose files with the given endings. */
export function fileButton(
  label: string,
  accept: string,
  take: (files: NamedFile[]) => unknown,
): TemplateResult {
  const choose = ({ currentTarget }: Event): void =>
    ((currentTarget as Element).nextElementSibling as HTMLElement).click();
  return html`<button type="button" @click=${choose}>${icon("file")}${label}</button>
    <input type="file" accept=${accept} multiple hidden @change=${whenChosen(take)} />`;
}

/** Lets the user choose saved results or studies. */
export function restoreButton(t: Translate, restore: (files: NamedFile[]) => unknown): TemplateResult {
  return fileButton(t("work.restore"), ".json,.zip", restore);
}
