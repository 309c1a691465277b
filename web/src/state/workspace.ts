import type { ReactiveControllerHost } from "lit";
import {
  type EupneaError,
  type Input,
  type NamedFile,
  type Result,
  type Settings,
  toEupneaError,
} from "../../../wasm/src/page.ts";
import type { AnalyzerEvents, AnalyzerStatus, Announce } from "./events.ts";
import { withCompanions } from "./files/companions.ts";
import { FileSession } from "./files/file-session.ts";
import { LiveSession } from "./live/session.ts";
import { Guide } from "./measure/guide.ts";
import { Terms } from "./measure/terms.ts";

/** What one analyzer is working on: files, a live source, or a guided measurement. */
export class Workspace {
  readonly live = new LiveSession();
  files?: FileSession;
  /** The live view is open. It stays so after a disconnection, to show any error and to connect again. */
  liveOpen = false;
  guide?: Guide;
  readonly terms = new Terms();

  readonly #host: ReactiveControllerHost;
  readonly #announce: Announce;
  /** What told the last status from the one before. */
  #announced: unknown[] = ["idle", null];
  #dropError?: EupneaError;
  /** A measurement has been left, and the host has not moved on to anything else. */
  #afterMeasurement = false;

  constructor(host: ReactiveControllerHost, announce: Announce) {
    this.#host = host;
    this.#announce = announce;
    for (const type of ["estimate", "pause", "alert", "samples"] as const) {
      this.live.on(type, (detail: AnalyzerEvents[typeof type]): void => {
        if (!this.#withholding) announce(type, detail);
      });
    }
    this.live.on("error", (error: EupneaError): void => {
      // A measurement asks the patient for the click, and goes on.
      if (!(this.guide && error.code === "needs-gesture")) announce("error", error);
      host.requestUpdate();
    });
    this.live.on("status", (): void => this.#changed());
  }

  get status(): AnalyzerStatus {
    return { ...this.#sourceStatus(), ...(this.guide && { measurement: this.guide.state }) };
  }

  /** How many screens lie between the present one and the first. */
  get depth(): number {
    return this.files?.depth ?? Number(this.liveOpen || this.guide?.way !== undefined);
  }

  /** Why the last files or the last live source could not be used. */
  get error(): EupneaError | undefined {
    if (this.liveOpen) return this.live.error ?? undefined;
    return this.files?.screen.name === "failed" ? this.files.screen.error : this.#dropError;
  }

  /** Goes over to a guided measurement. A live source keeps running. */
  guided(): Guide {
    if (this.guide) return this.guide;
    this.#closeFiles();
    this.liveOpen = false;
    this.guide = new Guide(this.live, this.terms, this.#announce);
    this.guide.addEventListener("change", (): void => this.#changed());
    return this.guide;
  }

  open(input: Input, settings: Settings, announce = this.#announce): Promise<Result> {
    this.#clear();
    const session = new FileSession(input, settings, announce);
    session.addEventListener("change", (): void => this.#changed());
    this.files = session;
    this.#changed();
    return session.start();
  }

  /** Opens what the user chose or dropped. The screen shows any failure. */
  async openChosen(chosen: Input | Promise<NamedFile[]>, settings: Settings): Promise<void> {
    let input: Input;
    try {
      input = await chosen;
    } catch (cause) {
      this.#clear();
      this.#dropError = toEupneaError(cause);
      this.#changed();
      return;
    }
    const announce: Announce = (type, detail): void => {
      if (type === "error" || !this.#withholding) this.#announce(type, detail);
    };
    await this.open(withCompanions(input, this.files), settings, announce).catch((): void => {});
  }

  /** A start that is refused at once, as for an unknown device, leaves open files as they are. */
  startLive<Started>(start: (live: LiveSession) => Started): Started {
    this.#leaveGuide();
    this.moveOn();
    const started = start(this.live);
    if (!this.files || this.live.status.state !== "idle") this.showLive();
    return started;
  }

  showLive(): void {
    this.#closeFiles();
    this.#leaveGuide();
    this.liveOpen = true;
    this.#changed();
  }

  /** The host wants something other than a measurement, so its `confirm` no longer holds events back. */
  moveOn(): void {
    this.#afterMeasurement = false;
  }

  /** Frees the workers and the device. */
  close(): void {
    this.#clear();
    this.#changed();
  }

  /** No rate may go out before Send. A patient who refuses is not passed over by whatever they start next. */
  get #withholding(): boolean {
    return (this.guide !== undefined || this.#afterMeasurement) && Boolean(this.terms.current.confirm);
  }

  #sourceStatus(): AnalyzerStatus {
    const { files, guide } = this;
    if (guide?.step.name === "reading") return { state: "analyzing", source: "file" };
    if (files) {
      const { review, state, input } = files;
      const simulated = typeof input === "string" || review?.simulated;
      return {
        state,
        source: typeof input === "string" ? "example" : "file",
        ...(simulated && { simulated }),
      };
    }
    const { status } = this.live;
    const { state, device, simulated } = status;
    if (state === "idle") return { state, source: null };
    const hidden = { estimate: null, heartRate: null, provisionalRate: null, pause: null };
    const live = this.#withholding ? { ...status, ...hidden } : status;
    return { state, source: device === "host" ? "host" : "device", live, ...(simulated && { simulated }) };
  }

  #leaveGuide(): void {
    if (this.guide) this.#afterMeasurement = true;
    this.guide?.close();
    this.guide = undefined;
  }

  #closeFiles(): void {
    this.files?.close();
    this.files = this.#dropError = undefined;
  }

  #clear(): void {
    this.#closeFiles();
    this.#leaveGuide();
    this.liveOpen = false;
    void this.live.disconnect();
    this.live.dismiss();
  }

  #changed(): void {
    this.#host.requestUpdate();
    const { status } = this;
    const marks = [status.state, status.source, status.measurement, status.live && this.live.status];
    if (marks.every((mark, i) => mark === this.#announced[i])) return;
    this.#announced = marks;
    this.#announce("status", status);
  }
}
