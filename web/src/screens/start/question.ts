import { css, html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import type { ChannelInfo, Excerpt, Settings } from "../../../../wasm/src/page.ts";
import type { Question } from "../../state/files/file-session.ts";
import type { Range } from "../../state/range.ts";
import { extent } from "../../widgets/chart/frame.ts";
import { line, sampled } from "../../widgets/chart/painters.ts";
import type { Scene } from "../../widgets/chart/plot.ts";
import "../../widgets/chart/plot.ts";
import { formatDuration } from "../../strings/format.ts";
import { fileButton } from "../../widgets/buttons.ts";
import { Component, define } from "../../widgets/component.ts";
import { titleBar, titleBarStyles } from "../../widgets/title-bar.ts";

const PREVIEW_S = 8;
/** A handful of beats at any usual rate, where the rate is not known. */
const PREVIEW_SAMPLES = 2500;
const CHANNELS_PER_PAGE = 12;

/**
 * Shows a stretch of each channel, and asks for the rate or the channel.
 * It fires `answer` with `Settings`, `open` with the file that holds the rate, `typed` with the rate so far, and
 * `share` with a rate for all that lack one.
 */
export class QuestionView extends Component {
  static override properties: PropertyDeclarations = {
    question: { attribute: false },
    typedRate: { attribute: false },
    lacking: { type: Number },
    rate: { state: true },
    chosen: { state: true },
    shown: { state: true },
  };
  static override styles = [
    Component.styles,
    titleBarStyles,
    css`
      :host { width: 100%; max-width: 52rem; margin-inline: auto; }
      h3 { font-size: 1.375rem; letter-spacing: -0.015em; }
      input[type="number"] { width: 7rem; }
      li { padding-top: 0.75rem; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
      li label { font-weight: 600; }
      eupnea-plot { height: 8rem; }
    `,
  ];

  question!: Question;
  /** What was typed here before. */
  typedRate?: number;
  /** How many recordings of the study could take one rate together. */
  lacking = 0;
  private rate?: number;
  private chosen: readonly string[] = [];
  private shown = CHANNELS_PER_PAGE;

  /** By channel index; undefined while it is being read. */
  #previews = new Map<number, Float32Array | undefined>();

  #firstRate?: number;

  get #asksRate(): boolean {
    return this.question.error.code !== "need-channel";
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("question")) return;
    this.#previews = new Map();
    this.rate = this.#firstRate = this.typedRate ?? this.question.settings.sampleRate;
    this.chosen = this.question.settings.channels ?? [];
  }

  protected override render(): TemplateResult {
    const { t } = this;
    const { recording, error } = this.question;
    const channels = recording.channels.filter(({ length }: ChannelInfo): boolean => length > 0);
    const rateFile = this.#asksRate && channels.find((channel: ChannelInfo) => channel.rateFile)?.rateFile;
    const more = (): void => {
      this.shown += CHANNELS_PER_PAGE;
    };
    return html`
      <div class="stack">
        ${titleBar(t, { title: recording.name, details: nothing, back: (): void => this.emit("back") })}
        <form class="card stack" @submit=${this.#onSubmit}>
          <div>
            <h3>${t(this.#asksRate ? "question.rate" : "question.channel")}</h3>
            <p class="muted" role="status">${error.message}</p>
          </div>
          <div class="row">
            ${this.#asksRate ? this.#rateField() : nothing}
            <button class="primary" ?disabled=${!this.#asksRate && this.chosen.length === 0}>${t("question.submit")}</button>
            ${this.#asksRate && this.lacking > 1 ? html`<button value="share">${t("rate.share", { count: this.lacking })}</button>` : nothing}
            ${rateFile ? fileButton(t("question.addFile", { name: rateFile }), "", (files) => this.emit("open", files)) : nothing}
          </div>
          <p class="small muted" ?hidden=${channels.length === 0}>${t(this.#asksRate ? "question.rateHint" : "question.channelHint")}</p>
          <ul class="stack">
            ${channels.slice(0, this.shown).map((channel) => this.#channel(channel, channels.length > 1 || !this.#asksRate))}
          </ul>
          ${channels.length > this.shown ? html`<p><button type="button" @click=${more}>${t("app.more")}</button></p>` : nothing}
        </form>
      </div>
    `;
  }

  #rateField(): TemplateResult {
    const onInput = ({ target }: Event): void => {
      const { valueAsNumber } = target as HTMLInputElement;
      this.rate = valueAsNumber > 0 ? valueAsNumber : undefined;
      this.emit("typed", this.rate);
    };
    return html`<label>${this.t("settings.sampleRate")}
      <input type="number" required min="1" step="any" value=${this.#firstRate ?? ""} @input=${onInput} />
    </label>`;
  }

  #channel(channel: ChannelInfo, selectable: boolean): TemplateResult {
    const { name, length } = channel;
    const rate = this.rate ?? (this.#asksRate ? null : channel.sampleRate);
    const toggle = (): void => {
      this.chosen = this.chosen.includes(name)
        ? this.chosen.filter((other) => other !== name)
        : [...this.chosen, name];
    };
    const box = html`<label><input type="checkbox" .checked=${this.chosen.includes(name)} @change=${toggle} />${name}</label>`;
    return html`
      <li>
        <p class="row">
          ${selectable ? box : html`<strong class="small">${name}</strong>`}
          <span class="push small muted">${rate ? formatDuration(length / rate) : this.t("question.length", { count: length })}</span>
        </p>
        <eupnea-plot .scene=${this.#scene(channel, rate)} label=${this.t("question.preview", { name })}></eupnea-plot>
      </li>
    `;
  }

  #scene(channel: ChannelInfo, rate: number | null): Scene {
    const values = this.#preview(channel);
    const range: Range = [0, Math.max(1, values.length) / (rate ?? 1)];
    return {
      x: { range, label: this.t(rate ? "unit.seconds" : "unit.samples") },
      y: { range: extent([values]), label: channel.unit || this.t("unit.none") },
      layers: [line(sampled(values, rate ?? 1), { colour: "ink", width: 1 })],
    };
  }

  /** From the middle of the channel, since recordings often begin before the electrodes are on. */
  #preview({ index, length, sampleRate }: ChannelInfo): Float32Array {
    const previews = this.#previews;
    if (!previews.has(index)) {
      previews.set(index, undefined);
      const count =
        !this.#asksRate && sampleRate
          ? Math.min(PREVIEW_S * sampleRate, 10 * PREVIEW_SAMPLES)
          : PREVIEW_SAMPLES;
      const start = Math.max(0, (length - count) / 2);
      const keep = ({ values }: Excerpt): void => {
        previews.set(index, values);
        this.requestUpdate();
      };
      // A channel that cannot be read stays blank here. Analysing it would say why.
      this.question.recording.worker
        .call("excerpt", [index, 1, { start, end: start + count }])
        .then(keep, (): void => {});
    }
    return previews.get(index) ?? new Float32Array();
  }

  #onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    if ((event.submitter as HTMLButtonElement | null)?.value === "share") {
      this.emit("share", this.rate);
      return;
    }
    const channels = this.chosen.length > 0 ? this.chosen : undefined;
    this.emit<Settings>("answer", { ...this.question.settings, sampleRate: this.rate, channels });
  }
}

define("eupnea-question", QuestionView);
