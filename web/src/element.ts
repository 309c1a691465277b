import { ContextProvider } from "@lit/context";
import {
  css,
  html,
  LitElement,
  nothing,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from "lit";
import type { EupneaError, Input, Measurement, NamedFile, Result, Settings } from "../../wasm/src/page.ts";
import type { DeviceOptions } from "./devices/options.ts";
import { isOn, sourcesMistake, timeLimitMistake } from "./element-attributes.ts";
import { mayLeaveLive } from "./screens/live/leave.ts";
import { renderScreen } from "./screens/screens.ts";
import { backFromFiles, mayLeaveFiles } from "./screens/start/file-screen.ts";
import { checkedFiles } from "./state/checked-files.ts";
import type { AnalyzerEvents, AnalyzerStatus, Delivery } from "./state/events.ts";
import { DropTarget } from "./state/files/drop.ts";
import type { LiveSession } from "./state/live/session.ts";
import type { Feed, FeedOptions } from "./state/live/types.ts";
import type { Guide } from "./state/measure/guide.ts";
import { badOption, checkReport, checkRequest, type MeasureOptions } from "./state/measure/options.ts";
import { parseSources } from "./state/sources.ts";
import { isOwnPage, WayBack } from "./state/way-back.ts";
import { Workspace } from "./state/workspace.ts";
import {
  type StringKey,
  type Strings,
  stringsContext,
  type Translate,
  translate,
  type Values,
} from "./strings/index.ts";
import { Translator } from "./strings/measure/translator.ts";
import { theme } from "./theme/theme.ts";
import { define } from "./widgets/component.ts";
import { FocusKeeper } from "./widgets/focus-keeper.ts";

export type {} from "./element-react.ts";
export type {
  AnalyzerEvents,
  AnalyzerStatus,
  Delivery,
  DeviceOptions,
  Feed,
  FeedOptions,
  Measurement,
  MeasureOptions,
  Strings,
};

/** `<eupnea-analyzer>`: breathing rate from files, a device, or the host's samples. See `AnalyzerEvents`. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface below only narrows an inherited method
export class EupneaAnalyzer extends LitElement {
  static override properties: PropertyDeclarations = {
    layout: { reflect: true, useDefault: true },
    method: {},
    sources: {},
    storage: { converter: isOn },
    timeLimit: { attribute: "time-limit", type: Number },
    confirm: { converter: isOn },
    recipient: {},
    strings: { attribute: false },
  };
  static override get observedAttributes(): string[] {
    // biome-ignore lint/complexity/noThisInStatic: Lit must see this class as `this`.
    return [...super.observedAttributes, "lang"];
  }
  static override styles = [
    theme,
    css`
      :host { position: relative; isolation: isolate; }
      .screen { gap: 0.75rem; outline: none; }
      .drop {
        position: absolute; inset: 0; z-index: 3; display: grid; place-items: center; pointer-events: none;
        border: 2px dashed var(--accent); border-radius: var(--radius); font-size: 1.25rem; font-weight: 600;
        background: color-mix(in srgb, var(--surface) 92%, transparent);
      }
      .disclaimer { margin-top: 1.5rem; font-size: 0.75rem; text-align: center; }
      @media print { .disclaimer { margin-top: 0.5rem; } }
      :host([layout="tile"]) .disclaimer { margin-top: 0.375rem; }
    `,
  ];

  layout: "full" | "tile" | "measure" = "full";
  /** The method for the next file or connection; "fusion" unless given. */
  method: string | null = null;
  /** The ways in that the user is offered: any of "file", "device", "example" and device ids. All if null. */
  sources: string | null = null;
  /** Whether live recordings may be kept in the browser's storage. */
  storage = false;
  /** For guided measurements, as in `MeasureOptions`. */
  timeLimit: number | null = null;
  confirm = false;
  /** Who the patient is told gets a measurement; this page's host name unless given. */
  recipient: string | null = null;
  strings: Strings = {};

  readonly #strings = new ContextProvider(this, { context: stringsContext });
  readonly #translator = new Translator(this);
  readonly #t: Translate = (key: StringKey, values?: Values): string =>
    translate(this.#strings.value, key, values);
  readonly #workspace = new Workspace(this, (type: string, detail: unknown): void =>
    this.#emit(type, detail),
  );
  readonly #drop = new DropTarget(
    this,
    (): boolean => parseSources(this.sources).file && (!this.status.live || this.#userEndsLive),
    (files: Promise<NamedFile[]>): void => void this.#openChosen(files),
  );

  constructor() {
    super();
    new FocusKeeper(this, ".screen");
    new WayBack(
      this,
      (): number => this.#workspace.depth,
      (): unknown => this.#back(),
    );
  }

  get status(): AnalyzerStatus {
    return this.#workspace.status;
  }

  /** The analysis of the file on show, with the user's corrections. */
  get result(): Result | null {
    return this.#workspace.files?.review?.result ?? null;
  }

  /**
   * Analyses and shows a recording. Of several it shows a table, and resolves with the first that could be
   * analysed. If the user must be asked for the rate or the channel it rejects, and `result` fires later.
   */
  async open(files: Iterable<File>, settings: Settings = {}): Promise<Result> {
    const named = checkedFiles(files, "open([file])");
    if (this.#measuring) return this.#guide().open(named, settings, "host");
    return this.#workspace.open(named, { ...this.#settings, ...settings });
  }

  /** Call it from a click: browsers show their device chooser only then. */
  connect(deviceId: string, options?: DeviceOptions): Promise<void> {
    if (this.#measuring) return this.#guide().connect(deviceId, options, "host");
    return this.#goLive((live: LiveSession): Promise<void> => live.connect(deviceId, options));
  }

  /** Starts a live recording that the host fills with its own samples. */
  feed(options: FeedOptions): Feed {
    if (this.#measuring) return this.#guide().feed(options);
    return this.#goLive((live: LiveSession): Feed => live.feed(options));
  }

  /**
   * Guides the patient through one measurement, in any layout. A signal that gives no rate resolves too, with
   * a reason. It rejects if the patient cancels, or if a source that the host named cannot be used.
   */
  async measure(options?: MeasureOptions): Promise<Measurement> {
    const { device, files } = checkRequest(options ?? {}, this.timeLimit);
    const joins = device === undefined && !files && this.status.live && !this.#workspace.guide;
    if (joins && (this.method || "fusion") !== "fusion") {
      throw badOption("A measurement needs the default method. Call measure before you start the source.");
    }
    const named = files && checkedFiles(files, "measure({ files: [file] })");
    return this.#guide().request({ ...options }, named);
  }

  /**
   * Tells the patient how far you have got with filing a measurement. After "failed" they can send it again,
   * which fires `measurement` again. Unless you report, they read that it was passed on.
   */
  reportDelivery(measurement: Measurement, delivery: Delivery): void {
    checkReport(measurement, delivery);
    this.#workspace.guide?.report(measurement, delivery);
  }

  disconnect(): Promise<void> {
    return this.#workspace.live.disconnect();
  }

  /** Ends whatever is open or under way, and shows the first screen. */
  close(): void {
    this.#workspace.close();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === "lang") this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back in the document by then.
    queueMicrotask((): void => {
      if (!this.isConnected) this.close();
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.get("layout") === "measure" && this.layout !== "measure" && this.#workspace.guide) {
      this.close();
      // The source's last estimates still belong to the measurement.
      void this.disconnect().then((): void => this.#workspace.moveOn());
    }
    if (changed.has("sources")) this.#complain(sourcesMistake(this.sources, this.layout === "measure"));
    if (changed.has("timeLimit")) this.#complain(timeLimitMistake(this.timeLimit));
    if (this.layout === "measure" || this.#workspace.guide) this.#guide();
    else this.#configure();
  }

  protected override render(): TemplateResult {
    const t = this.#t;
    const tile = this.layout === "tile";
    const { guide } = this.#workspace;
    const { language, strings } = this.#translator;
    if (guide && !strings) return html``;
    const recipient = this.recipient || (isOwnPage() ? null : location.host);
    const screen = renderScreen({
      host: this,
      workspace: this.#workspace,
      sources: parseSources(this.sources),
      storage: this.storage,
      tile,
      measure: { language, recipient, closable: this.layout !== "measure" },
      t,
      open: (input: Input): void => void this.#openChosen(input),
    });
    return html`
      <div class="screen stack" tabindex="-1">${screen}</div>
      <p class="disclaimer muted">${t(tile || guide ? "app.disclaimerShort" : "app.disclaimer")}</p>
      <p class="visually-hidden" role="status">${this.status.state === "done" ? t("app.done") : nothing}</p>
      ${this.#drop.hovering ? html`<div class="drop">${t("app.drop")}</div>` : nothing}
    `;
  }

  get #settings(): Settings {
    return this.method ? { method: this.method } : {};
  }

  /** Whether a source that starts now is for a guided measurement. */
  get #measuring(): boolean {
    return this.layout === "measure" || (this.#workspace.guide?.state ?? "done") !== "done";
  }

  /** The screen lets the user end the live source, so a dropped file may too. */
  get #userEndsLive(): boolean {
    return !this.#workspace.guide && (this.layout === "full" || this.status.source === "device");
  }

  #emit(type: string, detail: unknown): void {
    // An error that bubbled up to the window would count there as an uncaught one.
    const bubbles = type !== "error";
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles, composed: bubbles }));
  }

  /** The event waits a turn, for the script that is about to listen. The console is for a host that never does. */
  #complain(mistake: EupneaError | undefined): void {
    if (!mistake) return;
    console.error(`<eupnea-analyzer>: ${mistake.message}`);
    setTimeout((): void => this.#emit("error", mistake));
  }

  #guide(): Guide {
    const guide = this.#workspace.guided();
    this.#translator.refresh();
    this.#configure();
    return guide;
  }

  async #openChosen(input: Input | Promise<NamedFile[]>): Promise<void> {
    if (this.#workspace.guide && typeof input !== "string") {
      await this.#guide()
        .open(input, {}, "patient")
        .catch((): void => {});
    } else if (
      (await mayLeaveLive(this, this.#t, this.#workspace.live.status)) &&
      (await mayLeaveFiles(this, this.#t, this.#workspace.files))
    ) {
      await this.#workspace.openChosen(input, this.#settings);
    }
  }

  #back(): unknown {
    const { files } = this.#workspace;
    const close = (): void => this.close();
    return files ? backFromFiles(files, { host: this, t: this.#t, close }) : close();
  }

  #configure(measuring = this.#workspace.guide !== undefined): void {
    const { live, guide, terms } = this.#workspace;
    // Only the measurement is translated, and it knows only the default method's confidence.
    const strings = measuring ? this.#translator.under(this.strings) : (this.strings ?? {});
    this.#strings.setValue(strings);
    if (guide) guide.strings = strings;
    // A wrong limit is the host's to mend. The patient gets the usual one.
    const timeLimit = timeLimitMistake(this.timeLimit) ? undefined : (this.timeLimit ?? undefined);
    terms.setAttributes({ timeLimit, confirm: this.confirm });
    live.method = measuring ? undefined : this.#settings.method;
    live.storage = this.storage;
    live.strings = strings;
    live.devices = this.sources === null ? undefined : parseSources(this.sources).devices;
  }

  #goLive<Started>(start: (live: LiveSession) => Started): Started {
    this.#configure(false);
    return this.#workspace.startLive(start);
  }
}

/** Gives hosts the type of each event's `detail`. */
export interface EupneaAnalyzer {
  addEventListener<Type extends keyof AnalyzerEvents>(
    type: Type,
    listener: (event: CustomEvent<AnalyzerEvents[Type]>) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void;
}

define("eupnea-analyzer", EupneaAnalyzer);

declare global {
  interface HTMLElementTagNameMap {
    "eupnea-analyzer": EupneaAnalyzer;
  }
}
