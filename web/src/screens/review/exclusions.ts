import { html, type TemplateResult } from "lit";
import type { Span } from "../../../../wasm/src/page.ts";
import { include } from "../../state/review/corrections.ts";
import { define } from "../../widgets/component.ts";
import { ReviewPart } from "./review-part.ts";

/** The stretches excluded so far, each with its way back in. */
export class Exclusions extends ReviewPart {
  protected override render(): TemplateResult[] {
    const { t, review } = this;
    return (review.result.settings.exclude ?? []).map(
      (span: Span): TemplateResult => html`
        <p class="row small muted">
          ${t("selection.excluded", this.describeSpan(span))}
          <button class="link" @click=${(): void => void review.correct(include(span))}>${t("selection.include")}</button>
        </p>
      `,
    );
  }
}

define("eupnea-exclusions", Exclusions);
