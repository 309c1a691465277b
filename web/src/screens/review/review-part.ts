import { html, type PropertyDeclarations, type TemplateResult } from "lit";
import { type Span, safeFileName } from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import type { Review } from "../../state/review/review.ts";
import { type Store, Watcher } from "../../state/store.ts";
import { formatDuration, formatTime, SECONDS_PER_DAY } from "../../strings/format.ts";
import type { Values } from "../../strings/index.ts";
import { describeEstimate } from "../../strings/wording.ts";
import { icon } from "../../theme/icons.ts";
import { estimateAt } from "../../widgets/chart/estimates.ts";
import { type PictureFormat, savePicture } from "../../widgets/chart/save-picture.ts";
import { Component } from "../../widgets/component.ts";
import { countIn } from "./scenes.ts";

/** A view of a review. It follows the review, and whatever `watches` adds. */
export class ReviewPart extends Component {
  static override properties: PropertyDeclarations = { review: { attribute: false } };

  review!: Review;

  constructor() {
    super();
    new Watcher(this, (): (Store | undefined)[] => [this.review, ...this.watches()]);
  }

  protected watches(): (Store | undefined)[] {
    return [];
  }

  /** A moment as the time axis shows it. */
  protected time(seconds: number, digits = 0): string {
    const { clock, viewport } = this.review.timeline;
    const text = formatTime(seconds, clock, digits);
    if (clock === undefined || viewport.duration <= SECONDS_PER_DAY) return text;
    return `${text} (${this.t("time.day", { day: Math.floor((seconds + clock) / SECONDS_PER_DAY) + 1 })})`;
  }

  /** The values `from`, `to` and `duration` for a text. */
  protected describeSpan({ start, end }: Span): Values {
    return { from: this.time(start), to: this.time(end), duration: formatDuration(end - start) };
  }

  /** The text alternative of a chart of a lead's ECG, or without a lead of the heart rate. */
  protected describeBeats(range: Range, lead?: string): string {
    const [from, to] = range.map((seconds: number): string => this.time(seconds));
    const values = { from, to, count: countIn(this.review.result.beats, range) };
    return lead === undefined
      ? this.t("chart.heartRateAlt", values)
      : this.t("chart.ecgAlt", { ...values, lead });
  }

  protected readonly describeMoment = (time: number): string =>
    `${this.time(time, 1)}, ${describeEstimate(this.t, estimateAt(this.review.result.estimates, time))}`;

  /** Downloads a part of this view as it is on the screen. */
  protected savePart(selector: string, view: string, format: PictureFormat): void {
    const part = this.renderRoot.querySelector<HTMLElement>(selector);
    const { name } = this.review.result.source;
    if (part) savePicture(part, name, safeFileName(name, view), format).catch(this.review.fail);
  }

  /** A button for each format. */
  protected pictureButtons(selector: string, view: string): TemplateResult {
    const save = (format: PictureFormat) => (): void => this.savePart(selector, view, format);
    return html`<span class="row pair">
      <button class="quiet" @click=${save("png")}>${icon("download")}${this.t("export.png")}</button>
      <button class="quiet" @click=${save("svg")}>${this.t("export.svg")}</button>
    </span>`;
  }
}
