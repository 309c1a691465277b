import { css, html, type PropertyDeclarations, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Phase } from "../../../wasm/src/page.ts";
import {
  faultOf,
  PHASE_FIELDS,
  type PhaseField,
  type PhaseRow,
  phasesOf,
  rowsOf,
  Typed,
} from "../state/review/typed.ts";
import { icon } from "../theme/icons.ts";
import { Component, define } from "./component.ts";

const LABELS = { apply: "phases.apply", share: "phases.applyToAll" } as const;

type Action = keyof typeof LABELS;

/**
 * Lets phases be typed into `typed`, and fires `typed` as they are. It fires `apply` with them, for this recording,
 * or `share`, for all. Further buttons go in its slot.
 */
export class PhaseForm extends Component {
  static override properties: PropertyDeclarations = {
    phases: { attribute: false },
    actions: { attribute: false },
    disabled: { type: Boolean },
    typed: { attribute: false, hasChanged: (): boolean => true },
  };
  static override styles = [
    Component.styles,
    css`
      form.stack { gap: 0.5rem; }
      .fields { display: grid; grid-template-columns: minmax(0, 5fr) repeat(2, minmax(0, 3fr)) auto; gap: 0.375rem; max-width: 32rem; }
      .fields input[type="text"] { width: 100%; padding-inline: 0.5rem; font-variant-numeric: tabular-nums; }
      .pending { color: var(--doubt); }
      .fields input.name { grid-column: 1; }
    `,
  ];

  phases?: readonly Phase[];
  /** The events that it offers a button for. Enter takes the first. */
  actions: readonly Action[] = ["apply"];
  disabled = false;
  typed = new Typed();

  get #rows(): readonly PhaseRow[] {
    return this.typed.phases ?? rowsOf(this.phases);
  }

  set #rows(rows: readonly PhaseRow[]) {
    this.typed.phases = rows;
    this.requestUpdate();
    this.emit("typed");
  }

  protected override render(): TemplateResult {
    const { t } = this;
    return html`
      <form class="stack" aria-label=${t("phases.list")} @submit=${this.#onSubmit}>
        <div class="fields">
          ${PHASE_FIELDS.map((field: PhaseField) => html`<span class="label" aria-hidden="true">${t(`phases.${field}`)}</span>`)}
          ${this.#rows.map((row: PhaseRow, index: number): TemplateResult => this.#line(row, index))}
        </div>
        <p class="small muted">${t("phases.times")} <slot name="hint"></slot></p>
        <div class="row">
          <button type="button" @click=${this.#add}>${icon("plus")}${t("phases.add")}</button>
          ${this.actions.map((action, i) => html`<button class=${i ? "" : "primary"} value=${action} ?disabled=${this.disabled}>${t(LABELS[action])}</button>`)}
          <slot></slot>
          <span class="small pending" role="status">${this.typed.changes(this.phases) ? t("phases.notApplied") : ""}</span>
        </div>
      </form>
    `;
  }

  protected override updated(): void {
    for (const [i, input] of this.renderRoot.querySelectorAll("input").entries()) {
      const fault = faultOf(
        this.#rows[Math.floor(i / PHASE_FIELDS.length)],
        PHASE_FIELDS[i % PHASE_FIELDS.length],
      );
      input.setCustomValidity(fault ? this.t(fault) : "");
    }
  }

  #line(row: PhaseRow, index: number): TemplateResult {
    const { t } = this;
    const number = index + 1;
    const input = (field: PhaseField): TemplateResult => {
      const onInput = ({ target }: Event): void => {
        this.#rows = this.#rows.with(index, {
          ...this.#rows[index],
          ...(field !== "name" && { phase: undefined }),
          [field]: (target as HTMLInputElement).value,
        });
      };
      return html`<input type="text" class=${field} autocomplete="off" .value=${live(row[field])} @input=${onInput}
        aria-label=${t("phases.field", { field: t(`phases.${field}`), number })} />`;
    };
    const remove = (): void => {
      this.#rows = this.#rows.toSpliced(index, 1);
    };
    return html`${PHASE_FIELDS.map(input)}
      <button type="button" class="quiet" aria-label=${t("phases.remove", { number })} @click=${remove}>${icon("close")}</button>`;
  }

  /** A phase mostly starts where the last one ended. */
  async #add(): Promise<void> {
    this.#rows = [...this.#rows, { name: "", from: this.#rows.at(-1)?.to ?? "0:00", to: "" }];
    await this.updateComplete;
    [...this.renderRoot.querySelectorAll<HTMLElement>("input.name")].at(-1)?.focus();
  }

  #onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { value: action } = event.submitter as HTMLButtonElement;
    const phases = phasesOf(this.#rows);
    if (phases) this.emit<Phase[]>(action, phases);
  }
}

define("eupnea-phase-form", PhaseForm);
