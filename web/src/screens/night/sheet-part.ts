import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Sheet, Span } from "../../../../wasm/src/page.ts";
import "../../widgets/sheet/sheet-view.ts";
import { ReviewPart } from "../review/review-part.ts";

/** A section of a review that shows a sheet. It fires `reveal` when it has brought a stretch into the charts. */
export class SheetPart extends ReviewPart {
  /** `describe` runs once for each result. */
  protected sheet(describe: () => Sheet): TemplateResult {
    const reveal = ({ detail }: CustomEvent<Span>): void => {
      this.review.timeline.reveal(detail, 0);
      this.emit("reveal");
    };
    const sheet = guard([this.review.result, this.t("sheet.about")], describe);
    return html`<eupnea-sheet linked .sheet=${sheet} @reveal=${reveal}></eupnea-sheet>`;
  }
}
