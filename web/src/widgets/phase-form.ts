import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Phase } from "../../../wasm/src/page.ts";
import { formatTypedTime, parseTime } from "../strings/format.ts";
import type { StringKey } from "../strings/index.ts";
import { icon } from "../theme/icons.ts";
import { Component, define } from "./component.ts";

const FIELDS = ["name", "from", "to"] as const;

const LABELS = { apply: "phases.apply", share: "phases.applyToAll" } as const;

type Action = keyof typeof LABELS;
type Field = (typeof FIELDS)[number];
type Draft = Record<Field, string>;

function isBlank({ name, to }: Draft): boolean {
  return name.trim() === "" && to.trim() === "";
}

function faultOf(draft: Draft, field: Field): StringKey | undefined {
  if (isBlank(draft)) return undefined;
  if (field === "name") return draft.name.trim() ? undefined : "phases.badName";
  if (Number.isNaN(parseTime(draft[field]))) return "phases.badTime";
  return field === "to" && parseTime(draft.to) <= parseTime(draft.from) ? "phases.badOrder" : undefined;
}

/** Lets phases be typed. It fires `apply` with them, for this recording, or `share`, for all. Further buttons go in its slot. */
export class PhaseForm extends Component {
  static override properties: PropertyDeclarations = {
    phases: { attribute: false },
    actions: { attribute: false },
    disabled: { type: Boolean },
    drafts: { state: true },
  };
  static override styles = [
    Component.styles,
    css`
      form.stack { gap: 0.5rem; }
      .fields { display: grid; grid-template-columns: minmax(0, 5fr) repeat(2, minmax(0, 3fr)) auto; gap: 0.375rem; max-width: 32rem; }
      .fields input[type="text"] { width: 100%; padding-inline: 0.5rem; font-variant-numeric: tabular-nums; }
      .fields input.name { grid-column: 1; }
    `,
  ];

  phases?: readonly Phase[];
  /** The events that it offers a button for. Enter takes the first. */
  actions: readonly Action[] = ["apply"];
  disabled = false;
  private drafts: readonly Draft[] = [];

  #shown?: string;

  /** What is being typed stays, until the phases themselves change. */
  protected override willUpdate(): void {
    const drafts = (this.phases ?? []).map(
      ({ name, start, end }: Phase): Draft => ({
        name,
        from: formatTypedTime(start),
        to: formatTypedTime(end),
      }),
    );
    const shown = JSON.stringify(drafts);
    if (shown !== this.#shown)
      this.drafts = drafts.length > 0 ? drafts : [{ name: "", from: "0:00", to: "" }];
    this.#shown = shown;
  }

  protected override render(): TemplateResult {
    const { t } = this;
    return html`
      <form class="stack" aria-label=${t("phases.list")} @submit=${this.#onSubmit}>
        <div class="fields">
          ${FIELDS.map((field: Field) => html`<span class="label" aria-hidden="true">${t(`phases.${field}`)}</span>`)}
          ${this.drafts.map((draft: Draft, index: number): TemplateResult => this.#row(draft, index))}
        </div>
        <p class="small muted">${t("phases.times")} <slot name="hint"></slot></p>
        <div class="row">
          <button type="button" @click=${this.#add}>${icon("plus")}${t("phases.add")}</button>
          ${this.actions.map((action, i) => html`<button class=${i ? "" : "primary"} value=${action} ?disabled=${this.disabled}>${t(LABELS[action])}</button>`)}
          <slot></slot>
        </div>
      </form>
    `;
  }

  protected override updated(): void {
    for (const [i, input] of this.renderRoot.querySelectorAll("input").entries()) {
      const fault = faultOf(this.drafts[Math.floor(i / FIELDS.length)], FIELDS[i % FIELDS.length]);
      input.setCustomValidity(fault ? this.t(fault) : "");
    }
  }

  #row(draft: Draft, index: number): TemplateResult {
    const { t } = this;
    const number = index + 1;
    const input = (field: Field): TemplateResult => {
      const onInput = ({ target }: Event): void => {
        this.drafts = this.drafts.with(index, {
          ...this.drafts[index],
          [field]: (target as HTMLInputElement).value,
        });
      };
      return html`<input type="text" class=${field} autocomplete="off" .value=${live(draft[field])} @input=${onInput}
        aria-label=${t("phases.field", { field: t(`phases.${field}`), number })} />`;
    };
    const remove = (): void => {
      this.drafts = this.drafts.toSpliced(index, 1);
    };
    return html`${FIELDS.map(input)}
      <button type="button" class="quiet" aria-label=${t("phases.remove", { number })} @click=${remove}>${icon("close")}</button>`;
  }

  /** A phase mostly starts where the last one ended. */
  async #add(): Promise<void> {
    this.drafts = [...this.drafts, { name: "", from: this.drafts.at(-1)?.to ?? "0:00", to: "" }];
    await this.updateComplete;
    [...this.renderRoot.querySelectorAll<HTMLElement>("input.name")].at(-1)?.focus();
  }

  #onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const toPhase = ({ name, from, to }: Draft): Phase => ({
      name: name.trim(),
      start: parseTime(from),
      end: parseTime(to),
    });
    const { value: action } = event.submitter as HTMLButtonElement;
    this.emit<Phase[]>(action, this.drafts.filter((draft: Draft): boolean => !isBlank(draft)).map(toPhase));
  }
}

define("eupnea-phase-form", PhaseForm);
