import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { errorText } from "../../devices/fault.ts";
import type { Ended } from "../../state/live/types.ts";
import type { StoredRecording } from "../../storage/format.ts";
import { listRecordings, watchRecordings } from "../../storage/store.ts";
import { formatDateTime, formatDuration, formatNumber, formatPercent } from "../../strings/format.ts";
import { describeRange, describeStray, formatPauses, THIN_EVIDENCE } from "../../strings/wording.ts";
import { Component, define } from "../../widgets/component.ts";
import "../../widgets/readout.ts";
import { periodicNote } from "../night/periodic-note.ts";
import { deviceName } from "./device-name.ts";
import { fact, factStyles } from "./facts.ts";
import { openStored } from "./open-stored.ts";
import "./paced/result-view.ts";

/** The default method's first window, in seconds. */
const SHORTEST_SECONDS = 32;

/** What a recording came to, once it is over. Fires `again`, and `recording-open` for the full analysis. */
export class EndedView extends Component {
  static override properties: PropertyDeclarations = {
    ended: { attribute: false },
    failure: { state: true },
    deleted: { state: true },
  };
  static override styles = [
    Component.styles,
    factStyles,
    css`
      .card.stack { gap: 1.25rem; }
      .caution { color: var(--doubt); font-weight: 500; }
      .whole { margin-bottom: -0.75rem; }
      .actions, .whole { padding-top: 1.25rem; border-top: 1px solid var(--line); }
    `,
  ];

  ended?: Ended;
  private failure = "";
  private deleted = false;
  #listening?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listening = new AbortController();
    watchRecordings(this.#checkStore, this.#listening.signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  readonly #checkStore = async (): Promise<void> => {
    const id = this.ended?.stored?.id;
    const listed = await listRecordings().catch(() => []);
    this.deleted = id !== undefined && !listed.some(({ recording }) => recording.id === id);
  };

  protected override render(): TemplateResult | typeof nothing {
    const { t, ended } = this;
    if (!ended) return nothing;
    const { device, startTime, simulated, duration, unsaved } = ended;
    const stored = this.deleted ? undefined : ended.stored;
    const saved = unsaved ? "live.ended.savedInPart" : "live.ended.saved";
    const why = t(unsaved === "storage-off" ? "live.ended.savingWasOff" : "live.ended.partlySaved");
    const facts = [
      deviceName(t, device),
      formatDateTime(startTime),
      formatDuration(duration),
      t(stored ? saved : "live.ended.notSaved"),
    ];
    return html`<section class="card stack" aria-labelledby="title">
      <header>
        <div class="row">
          <h2 id="title">${t("live.ended")}</h2>
          ${simulated ? html`<span class="badge">${t("source.simulated")}</span>` : nothing}
        </div>
        <p class="small muted">${facts.join(" · ")}</p>
      </header>
      ${ended.paced.map((session) => html`<eupnea-paced-result .session=${session}></eupnea-paced-result>`)}
      ${ended.paced.length > 0 ? html`<h3 class="whole">${t("live.ended.whole")}</h3>` : nothing}
      ${this.#figures(ended)}
      ${periodicNote(t, ended.outcome.periodicBreathing)}
      ${stored && unsaved ? html`<p class="notice">${why}</p>` : nothing}
      ${this.failure ? html`<p class="notice error" role="alert">${this.failure}</p>` : nothing}
      <div class="row actions">
        ${
          stored
            ? html`<button class="primary" @click=${(): Promise<void> => this.#open(stored)}>${t("live.ended.open")}</button>`
            : nothing
        }
        <button @click=${(): void => this.emit("again")}>${t("live.ended.again")}</button>
      </div>
    </section>`;
  }

  #figures({ duration, outcome }: Ended): TemplateResult {
    const { t } = this;
    const { rate, rough = null, heartRate, reliable, pauses } = outcome;
    const tooShort = !rate && !rough && duration < SHORTEST_SECONDS;
    const note = rough ? "" : describeRange(t, outcome) || describeStray(t, outcome);
    const thin = t("summary.thin", { percent: formatPercent(reliable) });
    return html`<div class="row figures">
      <div>
        <eupnea-readout .label=${t("summary.typical")} .rate=${rate?.typical ?? null} .rough=${rough}
          .note=${tooShort ? t("summary.tooShort") : note}></eupnea-readout>
        ${rate && reliable < THIN_EVIDENCE ? html`<p class="small caution">${thin}</p>` : nothing}
      </div>
      <dl ?hidden=${tooShort}>
        ${fact(t("summary.heartRate"), formatNumber(heartRate, 0), t("unit.perMinute"))}
        ${fact(t("summary.reliable"), formatPercent(reliable))}
        ${fact(t("summary.pauses"), formatPauses(pauses, rate))}
      </dl>
    </div>`;
  }

  async #open(recording: StoredRecording): Promise<void> {
    await openStored(this, recording).catch((error: unknown) => {
      this.failure = this.t("live.stored.failed", { detail: errorText(error) });
    });
  }
}

define("eupnea-live-ended", EndedView);
