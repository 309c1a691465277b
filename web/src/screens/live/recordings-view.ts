import { css, html, nothing, type TemplateResult } from "lit";
import type { DayRow } from "../../../../wasm/src/page.ts";
import { errorText } from "../../devices/fault.ts";
import { workOutOutcome } from "../../state/live/stored-outcome.ts";
import { download, downloadCsv } from "../../storage/download.ts";
import { type ExportKind, exportRecording } from "../../storage/export.ts";
import { FORMAT_VERSION, isSimulated, localStart, type StoredRecording } from "../../storage/format.ts";
import { overviewCsv, trendRows } from "../../storage/overview.ts";
import {
  amendRecording,
  deleteRecording,
  type Listed,
  listRecordings,
  watchRecordings,
} from "../../storage/store.ts";
import { formatDateTime, formatDuration, formatNumber, formatPercent } from "../../strings/format.ts";
import { describeRough, THIN_EVIDENCE } from "../../strings/wording.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";
import { deviceName } from "./device-name.ts";
import { openStored } from "./open-stored.ts";
import { describeSession } from "./paced/words.ts";

/** The stored recordings, or nothing while there is none. Fires `recording-open` with the files to open. */
export class RecordingsView extends Component {
  static override styles = [
    Component.styles,
    css`
      .card { gap: 0.75rem; }
      li { padding-block: 0.625rem; border-top: 1px solid var(--line); }
      li:last-child { padding-bottom: 0; }
      .about { flex: 100 1 10rem; }
      .rate { text-align: end; font-variant-numeric: tabular-nums; }
      .rate b { font-weight: 600; }
      .badge.paced { color: var(--accent-text); background: color-mix(in srgb, var(--accent) 10%, var(--surface)); }
      .thin { color: var(--doubt); }
      .actions { flex: 1 0 min(19rem, 100%); justify-content: flex-end; gap: 0.25rem; }
      .notice p { flex: 1 1 14rem; }
      .danger { color: var(--danger); }
    `,
  ];

  #listed: Listed[] = [];
  #trend: DayRow[] = [];
  #busy = false;
  #failure = "";
  /** The id of the recording whose Delete was pressed once. */
  #doomed?: string;
  /** The ids whose outcome has been worked out here, or could not be. */
  readonly #tried = new Set<string>();
  #completing = false;
  #listening?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    watchRecordings(this.#load, signal);
    // A tab that crashed meanwhile has told nobody.
    document.addEventListener("visibilitychange", this.#load, { signal });
    void this.#load();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  readonly #load = async (): Promise<void> => {
    // Where the browser refuses storage there is nothing to list, and the recorder says so when it matters.
    this.#listed = await listRecordings().catch(() => []);
    this.#trend = trendRows(this.#readable);
    // The list is of use without it, so a failure to load is left unsaid.
    if (this.#trend.length > 0) import("../../widgets/sheet/trend.ts").catch(() => undefined);
    this.requestUpdate();
    void this.#complete();
  };

  get #readable(): StoredRecording[] {
    return this.#listed.map(({ recording }) => recording).filter(isReadable);
  }

  readonly #saveOverview = (): void => downloadCsv("eupnea recordings.csv", overviewCsv(this.#readable));

  /** Works out the outcomes that recordings lack, one at a time. */
  async #complete(): Promise<void> {
    const signal = this.#listening?.signal;
    const lacks = ({ recording, state }: Listed): boolean =>
      state !== "running" && isReadable(recording) && !recording.outcome && !this.#tried.has(recording.id);
    const recording = this.#listed.find(lacks)?.recording;
    if (!recording || !signal || signal.aborted || this.#completing) return;
    this.#completing = true;
    try {
      await amendRecording(recording.id, { outcome: await workOutOutcome(recording, signal) });
    } catch {
      // It is listed without a rate, and opening it tells what is wrong.
    }
    if (!signal.aborted) this.#tried.add(recording.id);
    this.#completing = false;
    void this.#complete();
  }

  protected override render(): TemplateResult | typeof nothing {
    this.hidden = this.#listed.length === 0;
    if (this.hidden) return nothing;
    const lost = this.#listed.find(
      ({ state, recording }) => state === "interrupted" && isReadable(recording),
    );
    return html`<section class="card stack" aria-labelledby="title" aria-busy=${this.#busy}>
      <header class="row">
        <h2 id="title">${this.t("live.stored")}</h2>
        <button class="quiet push" @click=${this.#saveOverview}>${icon("download")}${this.t("live.stored.overview")}</button>
      </header>
      ${lost ? this.#offer(lost) : nothing}
      ${this.#failure ? html`<p class="notice error" role="alert">${this.#failure}</p>` : nothing}
      ${this.#trend.length > 0 ? html`<eupnea-trend role="group" aria-label=${this.t("live.stored.trend")} .rows=${this.#trend}></eupnea-trend>` : nothing}
      <ul>${this.#listed.map((listed) => this.#row(listed))}</ul>
    </section>`;
  }

  #rate({ outcome }: StoredRecording): TemplateResult | typeof nothing {
    const { t } = this;
    if (!outcome) return nothing;
    const { rate, rough, reliable } = outcome;
    if (rough) {
      return html`<div class="rate">
        <p class="thin">${describeRough(t, rough)}</p>
        <p class="small muted">${t("unit.rate")}</p>
      </div>`;
    }
    if (!rate) return html`<p class="rate small muted">${t("rate.none")}</p>`;
    return html`<div class="rate">
      <p><b>${formatNumber(rate.typical)}</b> <span class="small muted">${t("unit.rate")}</span></p>
      <p class="small ${reliable < THIN_EVIDENCE ? "thin" : "muted"}">
        ${t("summary.reliableShare", { percent: formatPercent(reliable) })}
      </p>
    </div>`;
  }

  #offer(listed: Listed): TemplateResult {
    return html`<div class="notice row" role="status">
      <p>${this.t("live.stored.recovered", { duration: formatDuration(listed.recording.duration) })}</p>
      <button class="primary" ?disabled=${this.#busy} @click=${(): Promise<void> => this.#open(listed)}>
        ${this.t("live.stored.recover")}
      </button>
    </div>`;
  }

  #row(listed: Listed): TemplateResult {
    const { recording, state } = listed;
    const readable = isReadable(recording);
    const facts = readable ? [formatDateTime(localStart(recording)), formatDuration(recording.duration)] : [];
    const save = (kind: ExportKind, name: string): TemplateResult =>
      html`<button class="quiet" ?disabled=${this.#busy} @click=${(): Promise<void> => this.#save(recording, kind)}>
        ${icon("download")}${name}
      </button>`;
    return html`<li class="row">
      <div class="about">
        <h3>
          ${readable ? deviceName(this.t, recording.device) : this.t("live.stored.newer")}
          ${readable && isSimulated(recording) ? html`<span class="badge">${this.t("source.simulated")}</span>` : nothing}
          ${readable && recording.paced ? html`<span class="badge paced">${this.t("live.paced.badge")}</span>` : nothing}
          ${readable && recording.outcome?.periodicBreathing ? html`<span class="badge">${this.t("periodic.title")}</span>` : nothing}
          ${state === "finished" ? nothing : html`<span class="badge">${this.t(`live.stored.${state}`)}</span>`}
        </h3>
        <p class="small muted">${facts.join(" · ")}</p>
        ${readable ? recording.paced?.map((session) => html`<p class="small muted">${describeSession(this.t, session)}</p>`) : nothing}
      </div>
      ${readable ? this.#rate(recording) : nothing}
      <div class="row actions">
        ${readable && recording.sampleRate ? save("edf", "EDF+") : nothing}
        ${readable ? save("csv", "CSV") : nothing}
        ${state === "running" ? nothing : this.#deleteButton(recording.id)}
        <button ?disabled=${this.#busy || !readable} @click=${(): Promise<void> => this.#open(listed)}>
          ${this.t("live.stored.open")}
        </button>
      </div>
    </li>`;
  }

  #deleteButton(id: string): TemplateResult {
    const sure = this.#doomed === id;
    const doom = (doomed?: string): void => {
      this.#doomed = doomed;
      this.requestUpdate();
    };
    // Neither the second half of a double click nor a key that is held down is a second thought.
    const press = ({ detail: clicks }: MouseEvent): unknown =>
      clicks > 1 || (sure ? this.#work(() => deleteRecording(id)) : doom(id));
    const ignoreHeld = (event: KeyboardEvent): unknown =>
      event.repeat && event.key === "Enter" && event.preventDefault();
    return html`<button class=${sure ? "danger" : "quiet muted"} ?disabled=${this.#busy} @blur=${(): void => doom()}
      @click=${press} @keydown=${ignoreHeld}>
      ${this.t(sure ? "live.stored.confirm" : "live.stored.delete")}
    </button>`;
  }

  #open({ recording, state }: Listed): Promise<void> {
    return this.#work(async () => {
      await openStored(this, recording);
      // On a full disk this fails, and the recording is merely offered again.
      if (state === "interrupted")
        await amendRecording(recording.id, { finished: true }).catch(() => undefined);
    });
  }

  #save(recording: StoredRecording, kind: ExportKind): Promise<void> {
    return this.#work(async () => {
      const file = await exportRecording(recording, kind);
      download(file.name, file);
    });
  }

  async #work(task: () => Promise<void>): Promise<void> {
    this.#busy = true;
    this.#failure = "";
    this.requestUpdate();
    try {
      await task();
    } catch (error) {
      this.#failure = this.t("live.stored.failed", { detail: errorText(error) });
    }
    this.#busy = false;
    this.requestUpdate();
  }
}

function isReadable(recording: StoredRecording): boolean {
  return recording.version <= FORMAT_VERSION;
}

define("eupnea-recordings", RecordingsView);
