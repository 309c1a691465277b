import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { accessFault } from "../../devices/access.ts";
import { DRIVERS } from "../../devices/catalog.ts";
import type { Transport } from "../../devices/driver.ts";
import { DEVICE_IDS, type DeviceId } from "../../devices/ids.ts";
import type { DeviceOptions } from "../../devices/options.ts";
import { lastDevice, setStorageWanted, storageWanted } from "../../storage/preference.ts";
import type { StringKey } from "../../strings/index.ts";
import { icon } from "../../theme/icons.ts";
import { Component, define } from "../../widgets/component.ts";

const TRANSPORTS: readonly Transport[] = ["bluetooth", "serial", "none"];
const TIPS: Partial<Record<DeviceId, StringKey>> = {
  "polar-h10": "live.polarBattery",
  cyton: "live.cytonWiring",
};

export interface DeviceChoice {
  id: DeviceId;
  options: DeviceOptions;
}

/** The form for choosing a device and its settings. Fires `choose` with a `DeviceChoice`. */
export class DevicePicker extends Component {
  static override properties: PropertyDeclarations = {
    devices: { attribute: false },
    storage: { attribute: false },
    failure: { attribute: false },
    idle: { attribute: false },
    chosen: { state: true },
  };
  static override styles = [
    Component.styles,
    css`
      form.stack { gap: 1.25rem; }
      legend { margin-bottom: 0.5rem; }
      .choices { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(15rem, 100%), 1fr)); gap: 0.5rem; }
      .choice {
        gap: 0.75rem; padding: 0.625rem 0.875rem; cursor: pointer; line-height: 1.3;
        border: 1px solid var(--line); border-radius: calc(var(--radius) * 2 / 3);
      }
      .choice:hover { background: var(--wash); }
      .choice:has(:disabled) { border-style: dashed; background: none; color: var(--muted); cursor: not-allowed; }
      .choice:has(:disabled) b { font-weight: 400; }
      .choice input { scroll-margin-bottom: 9rem; }
      .choice:has(:checked) {
        border-color: var(--accent); background: color-mix(in srgb, var(--accent) 7%, var(--surface));
      }
      .choice b { display: block; font-weight: 550; }
      .lacking { margin-bottom: 0.5rem; color: var(--doubt); overflow-wrap: anywhere; }
      .go {
        position: sticky; bottom: 0; gap: 0.5rem 1.25rem; margin-bottom: -0.75rem; padding-block: 0.75rem;
        border-top: 1px solid var(--line); background: var(--surface);
      }
      .go .notice { flex-basis: 100%; }
      .go button { min-height: 2.75rem; padding-inline: 1.25rem; }
      .picked { font-size: 0.875rem; font-weight: 550; }
      .details { gap: 0.625rem; margin-top: 0.75rem; }
      .settings { gap: 0.5rem 1.25rem; }
      input[type="number"] { width: 7.5rem; }
    `,
  ];

  /** The ids to offer; all of them unless given. */
  devices?: readonly string[];
  /** The host allows storage, so the user gets the switch. */
  storage = false;
  failure = "";
  /** No device is connected. The last one used may have changed since it was last so. */
  idle = true;
  protected chosen?: DeviceId;

  protected override render(): TemplateResult {
    const { t } = this;
    const offered = DEVICE_IDS.filter((id) => this.devices?.includes(id) ?? true);
    if (offered.length === 0) return html`${this.#failure()}`;
    const usable = offered.filter((id) => !accessFault(DRIVERS[id].transport));
    const remembered = this.storage && offered.length > 1 ? lastDevice() : null;
    const last = usable.find((id) => id === remembered);
    const chosen = usable.find((id) => id === this.chosen) ?? last ?? usable.at(0);
    const groups = TRANSPORTS.toSorted((a, b) => Number(!accessFault(b)) - Number(!accessFault(a))).map(
      (transport) => {
        const ids = offered.filter((id) => id !== last && DRIVERS[id].transport === transport);
        return this.#group(t(`live.transport.${transport}`), ids, chosen);
      },
    );
    return html`<form class="card stack" @submit=${(event: SubmitEvent): void => this.#submit(event, chosen)}>
      <div>
        <h2>${t("live.title")}</h2>
        <p class="small muted">${t("live.untried")}</p>
      </div>
      ${last ? this.#group(t("live.lastUsed"), [last], chosen) : nothing} ${groups}
      ${this.storage ? this.#storageSwitch() : nothing}
      <div class="row go">
        ${this.#failure()}
        <button class="primary" ?disabled=${!chosen}>${icon("device")}${t("live.connect")}</button>
        ${chosen ? html`<span class="picked">${t(`live.device.${chosen}`)}</span>` : nothing}
      </div>
    </form>`;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("storage", this.#refresh);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("storage", this.#refresh);
  }

  /** Another tab may have turned the switch. */
  readonly #refresh = (): void => this.requestUpdate();

  #storageSwitch(): TemplateResult {
    const toggle = (event: Event): void => setStorageWanted((event.target as HTMLInputElement).checked);
    return html`<label>
      <input type="checkbox" .checked=${live(storageWanted())} @change=${toggle} />${this.t("live.stored.keep")}
    </label>`;
  }

  #failure(): TemplateResult | typeof nothing {
    return this.failure ? html`<p class="notice error" role="alert">${this.failure}</p>` : nothing;
  }

  /** The devices must share a transport. The chosen one's settings stand under its group. */
  #group(title: string, ids: DeviceId[], chosen?: DeviceId): TemplateResult | typeof nothing {
    if (ids.length === 0) return nothing;
    const fault = accessFault(DRIVERS[ids[0]].transport);
    const choice = (id: DeviceId): TemplateResult => html`<label class="choice">
      <input type="radio" name="device" .checked=${live(id === chosen)} ?disabled=${fault !== null}
        @change=${(): void => this.#pick(id)} />
      <span><b>${this.t(`live.device.${id}`)}</b> <span class="small muted">${this.t(`live.hint.${id}`)}</span></span>
    </label>`;
    return html`<fieldset>
      <legend class="label">${title}${fault ? ` · ${this.t("live.unavailable")}` : nothing}</legend>
      ${fault ? html`<p class="small lacking">${this.t(`live.fault.${fault.code}`)}</p>` : nothing}
      <div class="choices">${ids.map(choice)}</div>
      ${chosen && ids.includes(chosen) ? keyed(chosen, this.#details(chosen)) : nothing}
    </fieldset>`;
  }

  #details(id: DeviceId): TemplateResult | typeof nothing {
    const tips = [TIPS[id], DRIVERS[id].transport === "serial" ? ("live.safety" as const) : undefined];
    const parts = [
      this.#settings(id),
      ...tips.map((tip) => (tip ? html`<p class="small muted">${this.t(tip)}</p>` : nothing)),
    ];
    return parts.every((part) => part === nothing)
      ? nothing
      : html`<div class="stack details">${parts}</div>`;
  }

  #pick(id: DeviceId): void {
    this.chosen = id;
  }

  #settings(id: DeviceId): TemplateResult | typeof nothing {
    const { settings: { sampleRate, channels = 0, baudRates = [] } = {} } = DRIVERS[id];
    if (!sampleRate && channels === 0) return nothing;
    const menu = (name: "channel" | "baudRate", unset: string, values: readonly number[]): unknown =>
      values.length === 0
        ? nothing
        : html`<label>${this.t(`live.option.${name}`)}
            <select name=${name}>
              <option value="">${unset}</option>
              ${values.map((value) => html`<option>${value}</option>`)}
            </select>
          </label>`;
    const automatic = this.t("live.option.automatic");
    return html`<div class="row settings">
        ${
          sampleRate
            ? html`<label>${this.t("live.option.sampleRate")}
                <input type="number" name="sampleRate" min="100" max="2048" step="any" placeholder=${automatic} />
              </label>`
            : nothing
        }
        ${menu(
          "channel",
          this.t("live.option.usual"),
          Array.from({ length: channels }, (_, i) => i + 1),
        )}
        ${menu(
          "baudRate",
          automatic,
          baudRates.toSorted((a, b) => a - b),
        )}
      </div>`;
  }

  #submit(event: SubmitEvent, id?: DeviceId): void {
    event.preventDefault();
    if (!id) return;
    const form = new FormData(event.target as HTMLFormElement);
    const [sampleRate, channel, baudRate] = ["sampleRate", "channel", "baudRate"].map(
      (name) => Number(form.get(name)) || undefined,
    );
    this.emit<DeviceChoice>("choose", { id, options: { sampleRate, channel, baudRate } });
  }
}

define("eupnea-device-picker", DevicePicker);
