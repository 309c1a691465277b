import type { AnalyzerOptions, Preview, Update } from "../../../../wasm/src/page.ts";
import type { Piece, StreamInfo } from "../../devices/stream.ts";
import { Alerter } from "./alerts.ts";
import { EngineLink } from "./engine-link.ts";
import { History } from "./history.ts";
import { Monitor } from "./monitor.ts";
import { PacedLog } from "./paced/log.ts";
import { Tally } from "./tally.ts";
import type { Alert, AlertLimits, Findings } from "./types.ts";

export interface AnalysisOwner extends Pick<AnalyzerOptions, "method" | "methodOptions"> {
  limits(): AlertLimits;
  /** The status shows a pause under way. */
  isPaused(): boolean;
  emit<Type extends keyof Findings>(type: Type, detail: Findings[Type]): void;
  /** `final`: what the recording has come to may have changed too, and not only the view of the present. */
  changed(final: boolean): void;
  failed(error: unknown): void;
}

/** Passes a recording's pieces to the engine, and its results to the charts, the summary and the alerts. */
export class Analysis {
  readonly history = new History();
  readonly paced = new PacedLog();
  monitor = new Monitor(this.history);
  tally = new Tally();
  readonly #owner: AnalysisOwner;
  readonly #alerter = new Alerter();
  #engine?: EngineLink;
  /** The ends of the last that went out. What is analysed again must not go out twice. */
  readonly #told = { estimate: 0, pause: 0 };

  constructor(owner: AnalysisOwner) {
    this.#owner = owner;
  }

  start(info: StreamInfo): void {
    const { method, methodOptions } = this.#owner;
    const { sampleRate, labels: leads } = info;
    this.history.start(info);
    this.#engine = new EngineLink(sampleRate ? { sampleRate, leads, method, methodOptions } : null, {
      started: (started) => {
        this.monitor.method = started;
      },
      update: (update) => this.#addUpdate(this.monitor.vet(update)),
      preview: (preview) => this.#addPreview(preview),
      failed: (error) => this.#owner.failed(error),
    });
  }

  /** Starts again with all the pieces so far, at a better sampling rate. */
  retime(sampleRate: number, pieces: readonly Piece[]): void {
    const { info } = this.history;
    if (!info?.sampleRate) return;
    this.#engine?.abandon();
    this.paced.retime(info.sampleRate / sampleRate);
    this.monitor = Object.assign(new Monitor(this.history), { method: this.monitor.method });
    this.tally = new Tally();
    this.start({ ...info, sampleRate });
    for (const piece of pieces) this.add(piece, false);
  }

  /** `mistimed`: the samples are coming at another rate than they are analysed at. */
  add(piece: Piece, mistimed: boolean): void {
    const { info, duration: before } = this.history;
    this.#engine?.push(piece);
    this.history.addPiece(piece);
    this.monitor.noteTiming(mistimed);
    this.monitor.noteGap(before, "intervals" in piece ? piece.start : piece.first / (info?.sampleRate ?? 1));
  }

  /** Waits for the last results, and frees the engine. */
  async finish(): Promise<void> {
    await this.#engine?.finish();
    await this.paced.finish();
  }

  #addUpdate(update: Update): void {
    const [limits, told] = [this.#owner.limits(), this.#told];
    this.history.addUpdate(update);
    this.tally.add(update);
    this.paced.add(update, this.history);
    for (const estimate of update.estimates.filter(({ end }) => end > told.estimate)) {
      told.estimate = estimate.end;
      this.#owner.emit("estimate", estimate);
      this.#alert(this.#alerter.ofEstimate(estimate, limits));
    }
    for (const pause of update.pauses.filter(({ start }) => start >= told.pause)) {
      told.pause = pause.end;
      this.#owner.emit("pause", pause);
      this.#alert(this.#alerter.ofPause(pause, this.history.estimates, limits));
    }
    this.#owner.changed(
      update.estimates.length + update.pauses.length > 0 || update.periodicBreathing !== undefined,
    );
  }

  #addPreview(preview: Preview): void {
    this.monitor.addPreview(preview);
    if (preview.pause && this.#owner.isPaused()) {
      this.#alert(this.#alerter.ofPause(preview.pause, this.history.estimates, this.#owner.limits()));
    }
    this.#owner.changed(false);
  }

  #alert(alert: Alert | null): void {
    if (alert) this.#owner.emit("alert", alert);
  }
}
