import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { whenChosen } from "../../state/files/drop.ts";
import type { Sources } from "../../state/sources.ts";
import { isOwnPage } from "../../state/way-back.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";
import { illustration } from "./illustration.ts";
import "../../widgets/readout.ts";

/** The first screen. It fires `open` with an `Input`, and `live`. */
export class Start extends Component {
  static override properties: PropertyDeclarations = {
    sources: { attribute: false },
    compact: { attribute: false },
    error: { attribute: false },
  };
  static override styles = [
    Component.styles,
    css`
      :host { container-type: inline-size; }
      .page { max-width: 60rem; margin-inline: auto; gap: 1.25rem; }
      .hero { display: grid; justify-items: center; gap: 1rem; padding-top: clamp(0.5rem, 4.5cqi, 3.5rem); text-align: center; }
      h2 { font-size: clamp(1.75rem, 5cqi, 3rem); line-height: 1.1; letter-spacing: -0.03em; text-wrap: balance; }
      .lead { max-width: 38rem; font-size: clamp(1rem, 2cqi, 1.125rem); text-wrap: balance; }
      .illustration { width: 100%; height: clamp(4.5rem, 13cqi, 8.5rem); margin-block: 0.5rem; }
      .ways { display: grid; grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr)); gap: 0.75rem; }
      .way { display: flex; flex-direction: column; gap: 0.75rem; }
      .way > button { min-height: 2.875rem; font-size: 1rem; }
      .way p { text-align: center; text-wrap: pretty; }
      .private { text-align: center; text-wrap: balance; font-size: 0.875rem; }
      .private .icon { margin-inline-end: 0.25rem; color: var(--accent-text); vertical-align: -0.22em; }
      .private strong { color: var(--ink); font-weight: 600; }
      .row > button { flex: 1 1 auto; }
      eupnea-readout { --size: 3rem; }
    `,
  ];

  sources!: Sources;
  compact = false;
  error?: string;

  protected override render(): TemplateResult {
    const { t } = this;
    const error = this.error ? html`<p class="notice error" role="alert">${this.error}</p>` : nothing;
    const input = html`<input id="files" type="file" multiple hidden @change=${whenChosen((files) => this.emit("open", files))} />`;
    if (this.compact) {
      return html`
        <div class="card stack">
          <eupnea-readout .note=${t("start.waiting")}></eupnea-readout>
          ${error}
          ${this.#ways().length > 0 ? html`<div class="row">${this.#ways().map(({ button }) => button)}</div>` : nothing}
        </div>
        ${this.sources.file ? input : nothing}
      `;
    }
    const privacy = isOwnPage() ? "start.alone" : "start.private";
    return html`
      <div class="page stack">
        <div class="hero">
          <h2>${t("start.title")}</h2>
          <p class="lead muted">${t("start.lead")}</p>
          ${illustration()}
        </div>
        ${error}
        <div class="ways">
          ${this.#ways().map(({ button, hint }) => html`<div class="way card">${button}<p class="small muted">${hint}</p></div>`)}
        </div>
        <p class="private muted">${icon("lock")}<strong>${t(privacy)}</strong> ${t(`${privacy}How`)}</p>
        <slot></slot>
      </div>
      ${this.sources.file ? input : nothing}
    `;
  }

  #ways(): { button: TemplateResult; hint: unknown }[] {
    const { t, sources } = this;
    const file = {
      button: html`<button class="primary" @click=${(): void => this.#choose(false)}>${icon("file")}${t("start.file")}</button>`,
      hint: html`<span class="by-mouse">${t("start.fileHint")}</span><span class="by-touch">${t("start.fileTouchHint")}</span>
        <button class="link" @click=${(): void => this.#choose(true)}>${t("start.folder")}</button>`,
    };
    const device = {
      button: html`<button @click=${(): void => this.emit("live")}>${icon("device")}${t("start.device")}</button>`,
      hint: t("start.deviceHint"),
    };
    const example = {
      button: html`<button @click=${(): void => this.emit("open", "example")}>${icon("wave")}${t("start.example")}</button>`,
      hint: html`${t("start.exampleHint")}
        <button class="link" @click=${(): void => this.emit("open", "night-example")}>${t("start.night")}</button>
        <button class="link" @click=${(): void => this.emit("open", "workout-example")}>${t("start.workout")}</button>`,
    };
    return [
      sources.file ? [file] : [],
      sources.devices.length > 0 ? [device] : [],
      sources.example ? [example] : [],
    ].flat();
  }

  #choose(folder: boolean): void {
    const input = this.renderRoot.querySelector("input");
    input?.toggleAttribute("webkitdirectory", folder);
    input?.click();
  }
}

define("eupnea-start", Start);
