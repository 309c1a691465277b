import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Range } from "../../state/range.ts";
import type { StringKey } from "../../strings/index.ts";
import { colourMapKey, key, legendStyles } from "../../widgets/chart/legend.ts";
import { caption } from "../../widgets/chart/painters.ts";
import "../../widgets/chart/plot.ts";
import type { History } from "../../state/live/history.ts";
import type { LiveSession } from "../../state/live/session.ts";
import type { Scene } from "../../widgets/chart/plot.ts";
import { Component, define } from "../../widgets/component.ts";
import { emptyScene, intervalScene, rateScene, showsPace, sweepScene, waveformScene } from "./scenes.ts";

/** Seconds across the charts. */
const SPANS = { wide: { sweep: 8, scroll: 120 }, narrow: { sweep: 4, scroll: 60 } } as const;
const NARROW_PIXELS = 560;
const FRAME_MS = { sweep: 30, scroll: 200, reducedMotion: 1000 } as const;
/** A frame that took longer than this many ms shows a busy page. Drawing then rests, to leave time for the samples. */
const SLOW_FRAME_MS = 40;
const REST = { times: 3, mostMs: 2000 } as const;
/** Samples come in packets of up to 0.6 s. The pen trails them by about this many seconds, to move evenly. */
const PEN_LAG = { usual: 0.4, most: 1.5 } as const;

/** The ECG sweep, the breathing waveform and the spectrogram, with a slot under the waveform. It draws only while it can be seen. */
export class LiveCharts extends Component {
  static override properties: PropertyDeclarations = {
    session: { attribute: false },
    flipped: { state: true },
  };
  static override styles = [
    Component.styles,
    legendStyles,
    css`
      figcaption.row { align-items: baseline; }
      figcaption { justify-content: space-between; gap: 0 1rem; margin-bottom: 0.125rem; }
      figcaption button { margin-inline-end: auto; }
      button.link[aria-pressed] { background: none; font-size: 0.8125rem; }
      button.link[aria-pressed="true"] { font-weight: 700; }
      .sweep { height: 11rem; }
      .waveform { height: 8rem; }
      .rate { height: 13rem; }
      /* A phone has room for the rate, the breathing and the pacer together only if the ECG comes after them. */
      @media (max-width: 30rem) {
        figure:first-of-type, figure:last-of-type { order: 1; }
        .sweep { height: 7rem; }
      }
    `,
  ];

  session?: LiveSession;
  /** The breathing is drawn the other way up. */
  private flipped = false;

  #frame = 0;
  #lastFrame = 0;
  #restsUntil = 0;
  #drawnAt = { sweep: 0, scroll: 0 };
  #pen = 0;
  #scenes: { top?: Scene; waveform?: Scene; rate?: Scene } = {};
  /** What the scenes were made from, so that a still picture is not drawn again. */
  #drawn?: { history: History; top: string; scroll: string };
  #width = 0;
  readonly #resizes = new ResizeObserver(([{ contentRect }]) => {
    this.#width = contentRect.width;
  });
  readonly #calm = matchMedia("(prefers-reduced-motion: reduce)");

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#lastFrame = performance.now();
    this.#frame = requestAnimationFrame(this.#animate);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    cancelAnimationFrame(this.#frame);
  }

  readonly #animate = (now: number): void => {
    this.#frame = requestAnimationFrame(this.#animate);
    const history = this.session?.history;
    const elapsed = now - this.#drawnAt.sweep;
    const took = now - this.#lastFrame;
    if (this.#lastFrame === this.#drawnAt.sweep && took > SLOW_FRAME_MS)
      this.#restsUntil = now + Math.min(REST.mostMs, REST.times * took);
    this.#lastFrame = now;
    if (!history || this.#width === 0 || now < this.#restsUntil) return;
    if (elapsed < (this.#calm.matches ? FRAME_MS.reducedMotion : FRAME_MS.sweep)) return;
    this.#drawnAt.sweep = now;
    if (this.#drawn?.history !== history) {
      this.#drawn = { history, top: "", scroll: "" };
      this.#scenes = {};
    }
    const spans = this.#width < NARROW_PIXELS ? SPANS.narrow : SPANS.wide;
    this.#movePen(history, elapsed / 1000);
    const top = `${this.#pen} ${spans.sweep}`;
    if (history.ecg && top !== this.#drawn.top) {
      this.#drawn.top = top;
      this.#scenes.top = sweepScene(history, history.ecg, this.#pen, spans.sweep, this.#scenes.top?.y.range);
      this.requestUpdate();
    }
    const scroll = JSON.stringify([
      this.#pen,
      history.waveform.end,
      history.provisional?.waveform.length,
      spans.scroll,
      this.session?.limits,
      this.flipped,
    ]);
    if (now - this.#drawnAt.scroll >= FRAME_MS.scroll && scroll !== this.#drawn.scroll) {
      this.#drawn.scroll = scroll;
      this.#drawnAt.scroll = now;
      this.#scroll(history, [Math.max(0, this.#pen - spans.scroll), Math.max(spans.scroll, this.#pen)]);
    }
  };

  #movePen({ ecg, duration }: History, seconds: number): void {
    const end = ecg ? ecg.end / ecg.sampleRate : duration;
    const speed = 1 + (end - this.#pen - PEN_LAG.usual) / 2;
    this.#pen = Math.min(end, Math.max(end - PEN_LAG.most, this.#pen + speed * seconds));
  }

  #scroll(history: History, range: Range): void {
    if (history.info?.sampleRate === null) this.#scenes.top = intervalScene(history, range);
    const waveform = waveformScene(history, range, this.flipped);
    const blank = history.waveform.end === 0 && !history.provisional?.waveform.length;
    this.#scenes.waveform = blank ? this.#captioned(waveform, "live.chart.soon") : waveform;
    const rate = rateScene(history, range, this.session?.limits ?? {}, this.t("unit.rate"));
    this.#scenes.rate = history.estimates.length > 0 ? rate : this.#captioned(rate, "live.chart.pending");
    this.requestUpdate();
  }

  #captioned(scene: Scene, text: StringKey): Scene {
    return { ...scene, layers: [...scene.layers, caption(this.t(text))] };
  }

  readonly #flip = (): void => {
    this.flipped = !this.flipped;
  };

  protected override render(): TemplateResult {
    const { t, session } = this;
    const history = session?.history;
    const from = this.#scenes.waveform?.x.range[0] ?? 0;
    const intervals = session?.status.device === "heart-rate";
    const reference = t(session?.status.device === "simulator" ? "live.chart.truth" : "live.chart.reference");
    const flip = html`<button class="link" aria-pressed=${this.flipped} title=${t("live.chart.flipHint")}
      @click=${this.#flip}>${t("live.chart.flip")}</button>`;
    const paced = history && showsPace(history, from);
    const figure = (name: string, title: string, scene: Scene | undefined, keys: unknown): TemplateResult =>
      html`<figure>
        <figcaption class="row"><h3>${title}</h3>${name === "waveform" ? flip : nothing}<span class="legend">${keys}</span></figcaption>
        <eupnea-plot class=${name} label=${title} .scene=${scene ?? emptyScene(t("live.chart.empty"))}></eupnea-plot>
      </figure>`;
    return html`<div class="stack">
      ${figure("sweep", t(intervals ? "live.chart.intervals" : "live.chart.ecg"), this.#scenes.top, nothing)}
      ${figure("waveform", t("live.chart.waveform"), this.#scenes.waveform, [
        key(t("live.chart.derived"), "line", "var(--accent)"),
        history?.reference && !paced ? key(reference, "line", "var(--reference)", [4, 3]) : nothing,
        history?.provisional?.waveform.length
          ? key(t("live.chart.provisional"), "line", "var(--muted)")
          : nothing,
        paced ? key(t("live.chart.pace"), "band", "var(--muted)") : nothing,
        paced ? key(t("live.heartRate"), "line", "var(--reference)") : nothing,
        history?.pauses.some(({ end }) => end > from)
          ? key(t("live.chart.pause"), "band", "var(--danger)")
          : nothing,
      ])}
      <slot></slot>
      ${figure("rate", t("live.chart.rate"), this.#scenes.rate, [
        key(t("rate.label"), "line", "var(--ink)"),
        history?.estimates.some(({ low }) => typeof low === "number")
          ? key(t("rate.range"), "band", "var(--doubt)")
          : nothing,
        key(t("rate.unreliable"), "hatch", "var(--doubt)"),
        colourMapKey(t),
      ])}
    </div>`;
  }
}

define("eupnea-live-charts", LiveCharts);
