import { css, html, nothing, type TemplateResult } from "lit";
import { type BeatEdit, countWhile, middleOf, type Span } from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import { dismissPause, editBeat, keepPause, SAME_BEAT_S } from "../../state/review/corrections.ts";
import { doubtfulBeats, nearest, peakNear } from "../../state/review/doubts.ts";
import { ExcerptLoader } from "../../state/review/excerpt-loader.ts";
import type { StringKey } from "../../strings/index.ts";
import { describePause } from "../../strings/wording.ts";
import { iconButton } from "../../widgets/buttons.ts";
import { bands } from "../../widgets/chart/painters.ts";
import { PLOT_MARGIN } from "../../widgets/chart/plot.ts";
import { labelledTimeAxis } from "../../widgets/chart/time-axis.ts";
import { define } from "../../widgets/component.ts";
import { shareAt } from "../../widgets/time-axis/gestures.ts";
import { closeUpRange, ecgScene, heartRateScene, PAUSE_CONTEXT_S } from "./scenes.ts";
import { TimelinePanel } from "./timeline-panel.ts";

/** Shown on each side of a doubtful beat. */
const BEAT_CONTEXT_S = 6;
/** A click in the close-up this near to a beat means that beat. */
const CLICK_REACH_S = 0.2;
/** Without an ECG, a beat is judged by the intervals around it. */
const INTERVALS_CLOSE_UP_S = 12;

interface Stepper {
  title: StringKey;
  previous: StringKey;
  next: StringKey;
  /** In order. */
  times: readonly number[];
  /** The cursor is at one of them when it is this near. */
  reach: number;
  show(index: number): void;
}

/** Leads through the doubtful beats and the pauses, and corrects the one at the cursor. It fires `close`. */
export class CorrectionPanel extends TimelinePanel {
  static override styles = [
    TimelinePanel.styles,
    css`
      .stack { gap: 0.5rem; }
      .head { margin: -0.5rem -0.5rem 0 0; }
      .stepper { flex-wrap: nowrap; gap: 0.125rem; }
      .stepper .label { margin-inline-end: auto; }
      .stepper .place { font-variant-numeric: tabular-nums; white-space: nowrap; }
      .pauses { padding-top: 0.5rem; border-top: 1px solid var(--line); }
      .close-up { position: relative; }
      .target { position: absolute; inset: 0 ${PLOT_MARGIN.right}px 0 ${PLOT_MARGIN.left}px; cursor: crosshair; }
      .actions { gap: 0.375rem; }
      .actions button { flex: 1 1 auto; }
    `,
  ];

  readonly #excerpts = new ExcerptLoader(this);

  protected override render(): TemplateResult {
    const { t } = this;
    const { result, timeline } = this.review;
    const times = doubtfulBeats(result);
    const show = (index: number): void =>
      timeline.reveal({ start: times[index], end: times[index] }, BEAT_CONTEXT_S);
    return html`
      <section class="stack" tabindex="-1" aria-label=${t("correct.label")}>
        <div class="head row">
          <h3>${t("correct.label")}</h3>
          <span class="push">${iconButton("close", t("app.close"), (): void => this.emit("close"))}</span>
        </div>
        ${this.#stepper({ title: "correct.beats", previous: "correct.previousBeat", next: "correct.nextBeat", times, reach: SAME_BEAT_S, show })}
        ${this.#beat()}
        <div class="pauses stack">${this.#pauses()}</div>
      </section>
    `;
  }

  /** Next and previous go round at the ends. Until the user has placed the cursor, next is the first. */
  #stepper({ title, previous, next, times, reach, show }: Stepper): TemplateResult {
    const { t } = this;
    const { timeline } = this.review;
    const cursor = timeline.placed ? timeline.cursor : Number.NEGATIVE_INFINITY;
    const count = times.length;
    const before = countWhile(times, (time: number): boolean => time < cursor - reach);
    const reached = countWhile(times, (time: number): boolean => time <= cursor + reach);
    return html`
      <div class="stepper row" role="group" aria-label=${t(title)}>
        <span class="label">${t(title)}</span>
        ${iconButton("back", t(previous), (): void => show((before - 1 + count) % count), count > 0)}
        <span class="place small">${reached > before ? t("study.place", { place: reached, count }) : count}</span>
        ${iconButton("forward", t(next), (): void => show(reached % count), count > 0)}
      </div>
    `;
  }

  #beat(): TemplateResult {
    const { t, review } = this;
    const { result, timeline } = review;
    const beat = nearest(result.beats, timeline.cursor, SAME_BEAT_S);
    const time = beat ?? timeline.cursor;
    const rejected = nearest(result.rejectedBeats, time, 0) !== undefined;
    const edited = result.settings.beatEdits?.find(
      (edit: BeatEdit): boolean => Math.abs(edit.time - time) <= SAME_BEAT_S,
    );
    const button = (key: StringKey, act: () => void, hint?: StringKey): TemplateResult =>
      html`<button title=${hint ? t(hint) : nothing} @click=${act}>${t(key)}</button>`;
    const edit = (at: number, action?: BeatEdit["action"]) => (): void =>
      void review.correct(editBeat(at, action));
    const state = beat === undefined ? "correct.noBeat" : rejected ? "correct.unused" : "correct.used";
    return html`
      ${this.#closeUp(time)}
      <p class="small" role="status">${t(state, { time: this.time(time, 2) })}${edited ? ` · ${t("correct.edited")}` : nothing}</p>
      <div class="actions row">
        ${beat === undefined ? button("correct.add", (): void => this.#add()) : button("correct.remove", edit(beat, "remove"))}
        ${beat === undefined || rejected ? nothing : button("correct.reject", edit(beat, "reject"), "correct.rejectHint")}
        ${edited ? button("correct.reset", edit(edited.time)) : nothing}
      </div>
      <p class="small muted">${t("correct.hint")}</p>
    `;
  }

  get #range(): Range {
    const { result, timeline, lead } = this.review;
    return closeUpRange(result, timeline.cursor, lead ? undefined : INTERVALS_CLOSE_UP_S);
  }

  #closeUp(time: number): TemplateResult {
    const { t, review } = this;
    const { result, timeline, lead } = review;
    const range = this.#range;
    const axis = labelledTimeAxis(t, range, timeline.clock);
    const scene = lead
      ? ecgScene(lead.unit || t("unit.none"), result, this.#excerpts.get(review, range), axis)
      : heartRateScene(t, result, axis, true);
    const spot = bands([{ start: time - SAME_BEAT_S, end: time + SAME_BEAT_S }], "accent", 0.15);
    const point = (event: MouseEvent): void => {
      const moment = range[0] + shareAt(event, event.clientX) * (range[1] - range[0]);
      timeline.moveCursor(nearest(result.beats, moment, CLICK_REACH_S) ?? moment);
    };
    return html`
      <div class="close-up" aria-busy=${this.#excerpts.busy}>
        <eupnea-plot .scene=${{ ...scene, layers: [spot, ...scene.layers] }} label=${this.describeBeats(range, lead?.name)}></eupnea-plot>
        <div class="target" @click=${point}></div>
      </div>
    `;
  }

  #add(): void {
    const { review } = this;
    const excerpt = this.#excerpts.get(review, this.#range);
    const time = excerpt ? peakNear(excerpt, review.timeline.cursor) : review.timeline.cursor;
    review.timeline.moveCursor(time);
    void review.correct(editBeat(time, "add"));
  }

  #pauses(): TemplateResult {
    const { t, review } = this;
    const { result, timeline } = review;
    const pauses = [...result.pauses, ...(result.dismissedPauses ?? [])].sort(
      (a: Span, b: Span): number => a.start - b.start,
    );
    const pause = pauses.find(
      ({ start, end }: Span): boolean => start <= timeline.cursor && timeline.cursor <= end,
    );
    const stepper = this.#stepper({
      title: "summary.pauses",
      previous: "correct.previousPause",
      next: "correct.nextPause",
      times: pauses.map(middleOf),
      reach: pause ? (pause.end - pause.start) / 2 : 0,
      show: (index: number): void => timeline.reveal(pauses[index], PAUSE_CONTEXT_S),
    });
    if (!pause) return html`${stepper}`;
    const kept = result.pauses.includes(pause);
    return html`
      ${stepper}
      <p class="small">${describePause(t, pause, this.time(pause.start))}${kept ? nothing : ` · ${t("correct.dismissed")}`}</p>
      <div class="actions row">
        <button @click=${(): void => void review.correct((kept ? dismissPause : keepPause)(pause))}>${t(kept ? "correct.dismiss" : "correct.keep")}</button>
      </div>
    `;
  }
}

define("eupnea-corrections", CorrectionPanel);
