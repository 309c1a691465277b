import { css, html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { WayBack } from "../../state/way-back.ts";
import { formatNumber, formatTime } from "../../strings/format.ts";
import { adviceFor } from "../../strings/wording.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";
import { confirmLoss } from "../../widgets/dialog.ts";
import { FocusKeeper } from "../../widgets/focus-keeper.ts";
import "./alert-settings.ts";
import type { AlertSettings } from "./alert-settings.ts";
import "./charts.ts";
import { deviceName } from "./device-name.ts";
import "./ended-view.ts";
import "./paced/paced-view.ts";
import "./picker.ts";
import type { LiveSession } from "../../state/live/session.ts";
import type { Alert, LiveStatus } from "../../state/live/types.ts";
import type { DeviceChoice } from "./picker.ts";
import "./vitals-view.ts";

/** A session's whole face: the picker, the instrument while it runs, and the summary afterwards. */
export class LiveView extends Component {
  static override properties: PropertyDeclarations = {
    session: { attribute: false },
    devices: { attribute: false },
  };
  static override styles = [
    Component.styles,
    css`
      .card.stack { gap: 1.25rem; }
      header.row { gap: 0.25rem 0.75rem; flex-wrap: nowrap; align-items: flex-start; }
      .state { display: inline-flex; align-items: center; gap: 0.4rem; color: var(--doubt); font-weight: 550; }
      .state::before { content: ""; width: 0.5rem; height: 0.5rem; border-radius: 50%; background: currentColor; }
      .state.streaming { color: var(--accent-text); }
      .facts { gap: 0 0.875rem; }
      .messages { gap: 0.5rem; }
      .messages:not(:has(*)) { position: absolute; }
      .notice p, .again p { flex: 1 1 12rem; }
      .view { outline: none; }
      .again { gap: 0.5rem 0.75rem; }
      .alert { position: sticky; top: 0.5rem; z-index: 2; box-shadow: 0 0.25rem 1rem rgb(0 0 0 / 0.15); }
      eupnea-live-charts { padding-top: 1.25rem; border-top: 1px solid var(--line); }
    `,
  ];

  session?: LiveSession;
  /** The ids to offer, in place of the session's. */
  devices?: readonly string[];

  #alert?: Alert;
  /** Why choosing the device again failed. */
  #refusal = "";
  #listening?: AbortController;

  constructor() {
    super();
    new FocusKeeper(this, ".view");
    const isRecording = (): boolean => Boolean(this.session?.status.startTime);
    new WayBack(
      this,
      () => Number(isRecording()),
      () => this.#askToEnd(),
    );
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listen();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("session") && this.isConnected) this.#listen();
    if (this.session?.status.state === "idle") this.#alert = undefined;
    if (!this.session?.status.canChooseAgain) this.#refusal = "";
  }

  async #askToEnd(): Promise<void> {
    const { t, session } = this;
    const sure = await confirmLoss(this, {
      title: t("live.leave.title"),
      text: t(session?.status.storing ? "live.leave.saved" : "live.leave.notSaved"),
      stay: t("live.leave.stay"),
      leave: t("live.leave.end"),
    });
    if (sure) await session?.disconnect();
  }

  #listen(): void {
    this.#listening?.abort();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    this.session?.on("status", () => this.requestUpdate(), signal);
    this.session?.on("error", () => this.requestUpdate(), signal);
    this.session?.on("ended", () => this.requestUpdate(), signal);
    this.session?.on("alert", (alert) => this.#show(alert), signal);
  }

  #show(alert?: Alert): void {
    this.#alert = alert;
    this.requestUpdate();
    if (!alert) return;
    this.renderRoot.querySelector<AlertSettings>("eupnea-alert-settings")?.chime.play();
    // It sticks to the top of the window, but not of a page around a frame, nor once the view is scrolled past.
    void this.updateComplete.then(() =>
      this.renderRoot.querySelector(".alert")?.scrollIntoView({ block: "nearest" }),
    );
  }

  protected override render(): TemplateResult | typeof nothing {
    const { session } = this;
    if (!session) return nothing;
    const { status, ended, error } = session;
    const idle = status.state === "idle";
    const connect = ({ detail }: CustomEvent<DeviceChoice>): void => {
      // The session's error event tells of a failure.
      session.connect(detail.id, detail.options).catch(() => undefined);
    };
    // The picker stays while hidden, so that a second try finds its settings as they were.
    return html`<div class="stack view" tabindex="-1">
      ${ended && error ? html`<p class="notice error" role="alert">${error.message}</p>` : nothing}
      ${ended ? html`<eupnea-live-ended .ended=${ended} @again=${(): void => session.dismiss()}></eupnea-live-ended>` : nothing}
      <eupnea-device-picker ?hidden=${!idle || ended !== null} .idle=${idle} .devices=${this.devices ?? session.devices}
        .storage=${session.storage} .failure=${(!ended && error?.message) || ""} @choose=${connect}></eupnea-device-picker>
      ${this.#alert ? this.#alertNotice(this.#alert) : nothing}
      ${idle ? nothing : this.#instrument(session, status)}
      <eupnea-alert-settings ?hidden=${idle} .session=${session}></eupnea-alert-settings>
    </div>`;
  }

  #instrument(session: LiveSession, status: LiveStatus): TemplateResult {
    const { fault } = status;
    return html`<section class="card stack">
      ${this.#header(session, status)}
      <div class="stack messages" role="status">
        ${status.notices.map(({ message }) => html`<p class="notice">${message}</p>`)}
        ${fault && status.notices.length === 0 ? html`<p class="notice">${adviceFor(this.t, fault)}</p>` : nothing}
        ${status.canChooseAgain ? this.#chooseAgain(session) : nothing}
      </div>
      <eupnea-live-vitals .status=${status}></eupnea-live-vitals>
      ${status.device === "heart-rate" ? html`<p class="small muted">${this.t("live.intervalsOnly")}</p>` : nothing}
      <eupnea-live-charts .session=${session}>
        <eupnea-paced .session=${session}></eupnea-paced>
      </eupnea-live-charts>
      ${status.device === "polar-h10" ? html`<p class="small muted">${this.t("live.polarBattery")}</p>` : nothing}
    </section>`;
  }

  #chooseAgain(session: LiveSession): TemplateResult {
    const choose = (): Promise<void> =>
      session.chooseAgain().catch((error: Error) => {
        this.#refusal = error.message;
        this.requestUpdate();
      });
    return html`<div class="row again">
      <button @click=${choose}>${icon("device")}${this.t("live.chooseAgain")}</button>
      <p class="small muted">${this.#refusal || this.t("live.chooseAgainHint")}</p>
    </div>`;
  }

  #header(
    session: LiveSession,
    { state, device, simulated, sampleRate, storing, duration }: LiveStatus,
  ): TemplateResult {
    const { t } = this;
    const saving = t(storing ? "live.storing" : "live.notStoring");
    return html`<header class="row">
      <div>
        <h2>${deviceName(t, device ?? "")}</h2>
        <p class="row facts small muted">
          <span class="state ${state}">${state === "idle" ? nothing : t(`live.state.${state}`)}</span>
          ${simulated && device !== "simulator" ? html`<span class="badge">${t("source.simulated")}</span>` : nothing}
          ${sampleRate ? html`<span>${t("live.sampleRate", { rate: sampleRate })}</span>` : nothing}
          ${session.storage && duration > 0 ? html`<span>${saving}</span>` : nothing}
        </p>
      </div>
      <button class="push" @click=${(): Promise<void> => session.disconnect()}>
        ${t(state === "connecting" ? "live.cancel" : "live.disconnect")}
      </button>
    </header>`;
  }

  #alertNotice({ kind, time, value, limit }: Alert): TemplateResult {
    const values = { time: formatTime(time), value: formatNumber(value, kind === "pause" ? 0 : 1), limit };
    return html`<div class="notice error row alert" role="alert">
      <p>${this.t(`live.alert.${kind}`, values)}</p>
      <button @click=${(): void => this.#show()}>${this.t("live.alert.dismiss")}</button>
    </div>`;
  }
}

define("eupnea-live", LiveView);
