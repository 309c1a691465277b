import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Phase } from "../../../../wasm/src/page.ts";
import { SHORTEST_NIGHT_S, spansDays } from "../../../../wasm/src/page.ts";
import type { Batch } from "../../state/files/batch.ts";
import type { FileSession } from "../../state/files/file-session.ts";
import type { Store } from "../../state/store.ts";
import { WayBack } from "../../state/way-back.ts";
import type { StringKey } from "../../strings/index.ts";
import { describeSource } from "../../strings/wording.ts";
import { type IconName, icon } from "../../theme/icons.ts";
import { iconButton, listenForUndo, undoButtons } from "../../widgets/buttons.ts";
import type { PictureFormat } from "../../widgets/chart/save-picture.ts";
import { Component, define } from "../../widgets/component.ts";
import { FocusKeeper } from "../../widgets/focus-keeper.ts";
import { loading } from "../../widgets/loading.ts";
import { titleBar, titleBarStyles } from "../../widgets/title-bar.ts";
import "./compare-view.ts";
import "./evidence.ts";
import "./export-menu.ts";
import "./inside-view.ts";
import "./phases-view.ts";
import { ReviewPart } from "./review-part.ts";
import "./settings-form.ts";
import "./summary-view.ts";
import "./values-table.ts";

type Section = "night" | "workout" | "phases" | "compare" | "inside" | "values";

type Opened = Partial<Record<Section, boolean>>;

/** Sections stay open from one recording of a study to the next. */
const openedIn = new WeakMap<Batch, Opened>();

/**
 * A recording's screen: the answer, the evidence under it, and the details one click deeper.
 * It fires `back`, and `open-row` with the index of another recording of the study.
 */
export class ReviewView extends ReviewPart {
  static override properties: PropertyDeclarations = {
    adjusting: { state: true },
    reporting: { state: true },
    session: { attribute: false },
    opened: { state: true },
  };
  static override styles = [
    Component.styles,
    titleBarStyles,
    css`
      .stack { gap: 0.75rem; outline: none; }
      /* It takes no room, so the charts hold still under a correction. */
      .busy-place { position: sticky; top: 0.5rem; z-index: 3; height: 0; }
      .busy { max-width: 28rem; margin-inline: auto; box-shadow: 0 2px 12px rgb(0 0 0 / 0.15); flex-wrap: nowrap; gap: 1rem; padding-block: 0.5rem; white-space: nowrap; }
      details.card { padding: 0; }
      summary { display: flex; align-items: center; gap: 0.75rem; padding: 0.875rem 1.25rem; border-radius: inherit; }
      summary::-webkit-details-marker { display: none; }
      summary .row { flex: 1; align-items: baseline; gap: 0 0.75rem; }
      summary h3 { font-size: 1rem; }
      details[open] summary .icon { rotate: 180deg; }
      .section { padding: 0.25rem 1.25rem 1.25rem; }
      @media (max-width: 30rem) { summary, .section { padding-inline: 0.875rem; } }
    `,
  ];

  session!: FileSession;
  private adjusting = false;
  private reporting = false;
  private opened: Opened = {};

  readonly #leaveReport = (): void => {
    this.reporting = false;
  };

  constructor() {
    super();
    new FocusKeeper(this, ".stack");
    new WayBack(this, (): number => Number(this.reporting), this.#leaveReport);
    listenForUndo(this, (direction: number) => this.review.step(direction));
  }

  protected override watches(): (Store | undefined)[] {
    return [this.session.batch];
  }

  protected override willUpdate(): void {
    const { batch } = this.session;
    const { night, workout } = this.review.result;
    if (!this.hasUpdated)
      this.opened = { night: !!night, workout: !!workout, ...(batch && openedIn.get(batch)) };
    if (!this.hasUpdated && this.review.edits.isTyped) {
      const { typed, present } = this.review.edits;
      this.adjusting = typed.sampleRate !== undefined;
      if (typed.changes(present.phases)) this.opened.phases = true;
    }
    if (batch) openedIn.set(batch, this.opened);
  }

  protected override render(): unknown {
    const { progress } = this.review;
    const report = (): TemplateResult =>
      html`${loading(import("./report.ts"), this.t)}<eupnea-report .review=${this.review} @back=${this.#leaveReport}></eupnea-report>`;
    return keyed(
      this.review,
      html`
        <div class="busy-place">${progress === undefined ? nothing : this.#progress(progress)}</div>
        <div class="stack" tabindex="-1">${this.reporting ? report() : this.#screen()}</div>
      `,
    );
  }

  #screen(): TemplateResult {
    const { review } = this;
    const { result, error, recording } = review;
    const isNight = result.night || (!result.workout && result.source.duration >= SHORTEST_NIGHT_S);
    const warnings = [...new Set([...recording.warnings, ...result.warnings])];
    return html`
      ${this.#titleBar()}
      ${this.adjusting ? html`<eupnea-settings .review=${review}></eupnea-settings>` : nothing}
      ${error ? html`<p class="notice error" role="alert">${error.message}</p>` : nothing}
      ${review.edits.isUnfinished ? html`<p class="notice" role="alert">${this.t("work.unfinished")}</p>` : nothing}
      ${warnings.length > 0 ? html`<ul class="notice">${warnings.map((text) => html`<li>${text}</li>`)}</ul>` : nothing}
      <eupnea-summary class="card" .review=${review}></eupnea-summary>
      ${isNight ? this.#section("night", this.#night(), spansDays(result) ? "days" : "night") : nothing}
      ${result.workout ? this.#section("workout", this.#workout()) : nothing}
      <eupnea-evidence .review=${review}></eupnea-evidence>
      ${this.#section("phases", this.#phases())}
      ${review.lead ? this.#section("compare", html`<eupnea-compare .review=${review}></eupnea-compare>`) : nothing}
      ${review.lead ? this.#section("inside", html`<eupnea-inside .review=${review}></eupnea-inside>`) : nothing}
      ${this.#section("values", html`<eupnea-values .review=${review}></eupnea-values>`)}
    `;
  }

  #titleBar(): TemplateResult {
    const { t, review } = this;
    const badge = review.simulated ? html`<span class="badge">${t("source.simulated")}</span>` : nothing;
    const { saved } = review.recording;
    const { batch } = this.session;
    const unsaved = batch?.unsaved || review.edits.unsaved;
    const adjust = (): void => {
      this.adjusting = !this.adjusting;
      // To close the form is to withdraw what it holds.
      review.edits.typed.sampleRate = undefined;
      review.noteTyping();
    };
    const report = (): void => {
      this.reporting = true;
    };
    return titleBar(t, {
      title: html`${review.simulated ? t("source.example") : review.result.source.name}${badge}`,
      details: [describeSource(t, review.result), saved && t("work.restored", { file: saved.file })]
        .filter(Boolean)
        .join(" · "),
      back: (): void => this.emit("back"),
      actions: html`
        ${batch ? this.#neighbours(batch) : nothing}
        ${undoButtons(
          t,
          (direction: number): boolean => !!review.edits.beside(direction),
          (direction: number) => review.step(direction),
        )}
        <button class="unsaved" ?hidden=${!unsaved} title=${t("work.saveHint")} @click=${(): void => void this.session.save()}>
          ${t(batch ? "work.saveStudy" : "work.save")}
        </button>
        <button ?hidden=${!review.lead} aria-expanded=${this.adjusting} @click=${adjust}>${icon("sliders")}${t("settings.title")}</button>
        <eupnea-export .review=${review} @report=${report} @picture=${this.#savePicture}></eupnea-export>
      `,
    });
  }

  /** Leads through a study's recordings in the order that its table had when this one was opened. */
  #neighbours(batch: Batch): TemplateResult {
    const { t, session } = this;
    const { sequence, index } = session;
    const place = sequence.indexOf(index);
    const button = (name: IconName, key: StringKey, to: number | undefined): TemplateResult =>
      iconButton(name, t(key), (): void => this.emit("open-row", to), to !== undefined);
    return html`
      <span class="row pair small muted">
        ${button("back", "study.previous", sequence[place - 1])}
        ${t("study.place", { place: place + 1, count: batch.entries.length })}
        ${button("forward", "study.next", sequence[place + 1])}
      </span>
    `;
  }

  #reveal(): void {
    this.renderRoot.querySelector("eupnea-evidence")?.scrollIntoView({ block: "nearest" });
  }

  #night(): TemplateResult {
    const view = this.opened.night ? loading(import("../night/night-view.ts"), this.t) : nothing;
    return html`${view}<eupnea-night .review=${this.review} @reveal=${this.#reveal}></eupnea-night>`;
  }

  #workout(): TemplateResult {
    const view = loading(import("../workout/workout-view.ts"), this.t);
    return html`${view}<eupnea-workout .review=${this.review} @reveal=${this.#reveal}></eupnea-workout>`;
  }

  #phases(): TemplateResult {
    const { batch } = this.session;
    return html`<eupnea-phases .review=${this.review} ?shareable=${batch && !batch.running} @reveal=${this.#reveal}
      @share=${({ detail }: CustomEvent<Phase[]>): void => void this.session.sharePhases(detail)}></eupnea-phases>`;
  }

  #progress(progress: number): TemplateResult {
    return html`
      <div class="busy card row small">
        <span role="status">${this.t("working.analyzing")}</span>
        <progress aria-label=${this.t("working.analyzing")} value=${progress}></progress>
        <button @click=${(): void => this.review.cancel()}>${this.t("app.cancel")}</button>
      </div>
    `;
  }

  /** The content exists only while the section is open, so closed ones cost no work. */
  #section(name: Section, content: TemplateResult, words: Section | "days" = name): TemplateResult {
    const onToggle = ({ target }: Event): void => {
      this.opened = { ...this.opened, [name]: (target as HTMLDetailsElement).open };
    };
    return html`
      <details class="card" .open=${this.opened[name] ?? false} @toggle=${onToggle}>
        <summary>
          <span class="row"><h3>${this.t(`${words}.title`)}</h3><span class="small muted">${this.t(`${words}.hint`)}</span></span>
          ${icon("down")}
        </summary>
        ${this.opened[name] ? html`<div class="section">${content}</div>` : nothing}
      </details>
    `;
  }

  #savePicture({ detail }: CustomEvent<PictureFormat>): void {
    this.renderRoot.querySelector("eupnea-evidence")?.savePicture(detail);
  }
}

define("eupnea-review", ReviewView);
