import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { roughRate } from "../../../../wasm/src/page.ts";
import { formatNumber, formatTime } from "../../strings/format.ts";
import { Component, define } from "../../widgets/component.ts";
import "../../widgets/readout.ts";
import type { LiveStatus, SignalQuality } from "../../state/live/types.ts";
import { fact, factStyles } from "./facts.ts";
import { rateNote } from "./rate-note.ts";

const BARS: Record<SignalQuality, number> = { unknown: 0, "no-contact": 0, poor: 1, fair: 2, good: 3 };
const LOW_BATTERY_PERCENT = 15;

/** The large rate, and the small figures beside it. */
export class LiveVitals extends Component {
  static override properties: PropertyDeclarations = { status: { attribute: false } };
  static override styles = [
    Component.styles,
    factStyles,
    css`
      .answer { flex: 1 1 18rem; flex-wrap: nowrap; align-items: flex-start; gap: 1.5rem; }
      .provisional { --eupnea-text: var(--muted); }
      .pause, .pause .label { color: var(--danger); }
      .pause p { white-space: nowrap; }
      .pause b { font-size: clamp(3rem, 15vw, 4.5rem); font-weight: 550; line-height: 4.95rem; letter-spacing: -0.035em; margin-inline-end: 0.5rem; }
      .bars { display: inline-flex; align-items: flex-end; gap: 2px; margin-inline-end: 0.4rem; }
      .bars i { width: 4px; height: 7px; border-radius: 1px; background: var(--line); }
      .bars i + i { height: 11px; }
      .bars i + i + i { height: 15px; }
      .bars .lit { background: var(--tone, var(--accent)); }
      .weak { --tone: var(--doubt); color: var(--doubt); }
    `,
  ];

  status?: LiveStatus;

  protected override render(): TemplateResult | typeof nothing {
    const { t, status } = this;
    if (!status) return nothing;
    const { heartRate, quality, battery, duration, pause } = status;
    const toned = (value: unknown, weak: boolean): TemplateResult =>
      html`<span class=${weak ? "weak" : ""}>${value}</span>`;
    const bars = [1, 2, 3].map((bar) => html`<i class=${bar <= BARS[quality] ? "lit" : ""}></i>`);
    const signal = html`<span class="bars">${bars}</span>${t(`live.quality.${quality}`)}`;
    return html`<div class="row figures">
      <div class="row answer">${this.#readout(status)} ${pause ? this.#pause(pause.seconds) : nothing}</div>
      <dl>
        ${fact(t("live.heartRate"), formatNumber(heartRate, 0), t("unit.perMinute"))}
        ${fact(t("live.quality"), toned(signal, quality !== "good" && quality !== "unknown"))}
        ${battery === null ? nothing : fact(t("live.battery"), toned(`${battery}%`, battery <= LOW_BATTERY_PERCENT))}
        ${fact(t("live.elapsed"), formatTime(duration))}
      </dl>
    </div>`;
  }

  #readout(status: LiveStatus): TemplateResult {
    const { t } = this;
    const { estimate, provisionalRate, pause, countdown } = status;
    if (provisionalRate !== null) {
      return html`<eupnea-readout class="provisional" .label=${t("live.provisionalRate")} .rate=${provisionalRate}
          .note=${countdown === null ? "" : t("live.provisionalNote", { seconds: countdown })}></eupnea-readout>`;
    }
    return html`<eupnea-readout .rate=${estimate?.reliable ? estimate.rate : null} .rough=${roughRate(estimate)}
      .confidence=${estimate?.confidence ?? null}
      .note=${pause ? t("live.noBreathing") : rateNote(t, status)}></eupnea-readout>`;
  }

  #pause(seconds: number): TemplateResult {
    return html`<div class="pause">
      <p class="label" role="status">${this.t("reason.pause")}</p>
      <p role="timer"><b>${seconds}</b> s</p>
    </div>`;
  }
}

define("eupnea-live-vitals", LiveVitals);
