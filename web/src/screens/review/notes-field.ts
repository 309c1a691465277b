import { css, html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Component, define } from "../../widgets/component.ts";
import { ReviewPart } from "./review-part.ts";

/** The user's notes on the recording. They become a correction when the field is left. */
export class NotesField extends ReviewPart {
  static override styles = [Component.styles, css`label { display: grid; gap: 0.375rem; }`];

  protected override render(): TemplateResult {
    const { review } = this;
    const onInput = ({ target }: Event): void => review.draftNotes((target as HTMLTextAreaElement).value);
    return html`
      <label><span class="label">${this.t("phases.notes")}</span>
        <textarea rows="2" .value=${live(review.notes)} @input=${onInput} @blur=${(): void => void review.settleNotes()}></textarea>
      </label>
    `;
  }
}

define("eupnea-notes", NotesField);
