import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import {
  type ChannelInfo,
  chosenOptions,
  type MethodInfo,
  type Settings,
} from "../../../../wasm/src/page.ts";
import { setSampleRate } from "../../state/review/corrections.ts";
import { RecordedBreathing } from "../../state/review/recorded.ts";
import { restoreButton } from "../../widgets/buttons.ts";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "./review-part.ts";

type MethodOption = MethodInfo["options"][number];

/** Lets the user choose the leads, the method with its options, and the sampling rate. */
export class SettingsForm extends ReviewPart {
  static override properties: PropertyDeclarations = { method: { state: true } };
  static override styles = [
    Component.styles,
    css`
      .grid { display: grid; grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr)); gap: 1.25rem 2rem; }
      .options { grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); align-items: end; row-gap: 0.75rem; }
      .leads { gap: 0.25rem 1rem; max-height: 12rem; margin: 0 -4px; padding: 4px; overflow: auto; overflow-wrap: anywhere; }
      .field { display: grid; gap: 0.25rem; }
      .column { gap: 0.5rem; }
    `,
  ];

  /** Chosen in the form, and perhaps not yet applied. */
  private method?: string;

  /** The settings that the fields were filled with. */
  #shown?: string;

  /** When others come into force, as by Undo, the form starts afresh from those. */
  protected override willUpdate(): void {
    const { channels, method, methodOptions, sampleRate, respirationChannel } = this.review.result.settings;
    const shown = JSON.stringify([channels, method, methodOptions, sampleRate, respirationChannel]);
    if (shown !== this.#shown) this.method = undefined;
    this.#shown = shown;
  }

  protected override render(): unknown {
    return keyed(this.#shown, this.#form());
  }

  #form(): TemplateResult {
    const { t } = this;
    const { recording, result, edits } = this.review;
    const rate = edits.typed.sampleRate === undefined ? result.settings.sampleRate : edits.typed.sampleRate;
    const name = this.method ?? result.method;
    const method = recording.methods.find((each: MethodInfo): boolean => each.name === name);
    const onMethod = ({ target }: Event): void => {
      this.method = (target as HTMLSelectElement).value;
    };
    return html`
      <form class="card stack" aria-label=${t("settings.title")} @submit=${this.#onSubmit}>
        <div class="grid">
          <fieldset>
            <legend class="label">${t("settings.leads")}</legend>
            <div class="leads row">${recording.channels.map((channel: ChannelInfo): TemplateResult => this.#lead(channel))}</div>
            <p class="small muted">${t("settings.leadsHint")}</p>
          </fieldset>
          <div class="column stack">
            <label class="field"><span class="label">${t("settings.method")}</span>
              <select name="method" @change=${onMethod}>
                ${recording.methods.map((each) => html`<option .selected=${each.name === name}>${each.name}</option>`)}
              </select>
            </label>
            <p class="small muted">${method?.summary}</p>
          </div>
          <div class="column stack">
            <label class="field"><span class="label">${t("settings.sampleRate")}</span>
              <input name="rate" type="number" min="1" step="any" value=${rate ?? ""} @input=${this.#onRate}
                placeholder=${this.review.lead?.sampleRate?.toFixed(2).replace(/\.?0+$/, "") ?? nothing} />
            </label>
            <p class="small muted">${t("settings.sampleRateHint")}</p>
          </div>
          ${this.#reference()}
        </div>
        <div class="grid options" ?hidden=${!method?.options.length}>
          ${method?.options.map((option: MethodOption): TemplateResult => this.#option(name, option))}
        </div>
        <p class="row"><button class="primary">${t("settings.apply")}</button><span class="push">${restoreButton(t, (files) => this.review.restore(files))}</span></p>
      </form>
    `;
  }

  #onRate({ target }: Event): void {
    const { review } = this;
    const rate = (target as HTMLInputElement).valueAsNumber || undefined;
    review.edits.typed.sampleRate = rate === review.result.settings.sampleRate ? undefined : (rate ?? null);
    review.noteTyping();
  }

  #reference(): unknown {
    const { t, review } = this;
    const chosen = review.result.settings.respirationChannel;
    const candidates = RecordedBreathing.of(review).candidates.map(({ name }: ChannelInfo): string => name);
    const names = [...new Set([...candidates, ...(chosen ? [chosen] : [])])];
    if (names.length === 0) return nothing;
    return html`
      <div class="column stack">
        <label class="field"><span class="label">${t("reference.label")}</span>
          <select name="reference">
            <option value="">${t("reference.own")}</option>
            ${names.map((name: string) => html`<option value=${name} .selected=${name === chosen}>${name}</option>`)}
          </select>
        </label>
        <p class="small muted">${t("reference.hint")}</p>
      </div>
    `;
  }

  #lead({ name }: ChannelInfo): TemplateResult {
    const used = this.review.result.source.channels.includes(name);
    return html`<label><input type="checkbox" name="lead" value=${name} .checked=${used} />${name}</label>`;
  }

  #option(method: string, { name, summary, values }: MethodOption): TemplateResult {
    const { result } = this.review;
    const settings = method === result.method ? result.settings : {};
    const current = chosenOptions(settings)[name] ?? "";
    const resolved = settings.methodDefaults?.[name];
    const unset = resolved ? this.t("settings.defaultIs", { value: resolved }) : this.t("settings.default");
    const select = html`
      <select name="option ${name}">
        <option value="">${unset}</option>
        ${values.map((value: string): TemplateResult => html`<option .selected=${value === current}>${value}</option>`)}
      </select>
    `;
    const text = html`<input type="text" name="option ${name}" .value=${current} placeholder=${unset} />`;
    return html`<label class="field"><span class="label">${summary}</span>${values.length > 0 ? select : text}</label>`;
  }

  #onSubmit(event: Event): void {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const methodOptions: Record<string, string> = {};
    for (const [field, value] of form) {
      if (field.startsWith("option ") && value) methodOptions[field.slice("option ".length)] = String(value);
    }
    const sampleRate = Number(form.get("rate")) || undefined;
    void this.review.correct(
      (settings: Settings): Settings => ({
        ...setSampleRate(sampleRate, this.review.lead?.sampleRate)(settings),
        respirationChannel: String(form.get("reference") ?? "") || undefined,
        channels: form.getAll("lead").map(String),
        method: String(form.get("method")),
        methodOptions: Object.keys(methodOptions).length > 0 ? methodOptions : undefined,
        methodDefaults: undefined,
      }),
    );
  }
}

define("eupnea-settings", SettingsForm);
