import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import {
  type ChannelInfo,
  chosenOptions,
  type MethodInfo,
  type Settings,
  withScaledTimes,
} from "../../../../wasm/src/page.ts";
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

  protected override render(): TemplateResult {
    const { t } = this;
    const { recording, result } = this.review;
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
              <input name="rate" type="number" min="1" step="any" value=${result.settings.sampleRate ?? ""}
                placeholder=${this.review.lead?.sampleRate?.toFixed(2).replace(/\.?0+$/, "") ?? nothing} />
            </label>
            <p class="small muted">${t("settings.sampleRateHint")}</p>
          </div>
        </div>
        <div class="grid options" ?hidden=${!method?.options.length}>
          ${method?.options.map((option: MethodOption): TemplateResult => this.#option(name, option))}
        </div>
        <p class="row"><button class="primary">${t("settings.apply")}</button><span class="push">${restoreButton(t, (files) => this.review.restore(files))}</span></p>
      </form>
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
        ...this.#atRate(settings, sampleRate),
        channels: form.getAll("lead").map(String),
        method: String(form.get("method")),
        methodOptions: Object.keys(methodOptions).length > 0 ? methodOptions : undefined,
        methodDefaults: undefined,
      }),
    );
  }

  /** Corrections and phases are in seconds, and must stay on the same samples when the rate is changed. */
  #atRate(settings: Settings, sampleRate: number | undefined): Settings {
    const [before, after] = [settings.sampleRate, sampleRate].map(
      (rate) => rate ?? this.review.lead?.sampleRate,
    );
    return { ...withScaledTimes(settings, before && after ? before / after : 1), sampleRate };
  }
}

define("eupnea-settings", SettingsForm);
