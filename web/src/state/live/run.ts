import type { Preview, Update } from "../../../../wasm/src/page.ts";
import { Connection } from "../../devices/connection.ts";
import type { Link } from "../../devices/driver.ts";
import type { Packet } from "../../devices/packet.ts";
import { SampleClock } from "../../devices/sample-clock.ts";
import type { Piece, StreamInfo } from "../../devices/stream.ts";
import { now, sleptSeconds } from "../../devices/time.ts";
import { isoTime, type Start, startAt } from "../../storage/format.ts";
import { Recorder } from "../../storage/recorder.ts";
import { setUnsaved } from "../unsaved.ts";
import { Alerter } from "./alerts.ts";
import { Condition, type Trouble } from "./condition.ts";
import { EngineLink } from "./engine-link.ts";
import { History } from "./history.ts";
import { Monitor } from "./monitor.ts";
import type { Pacer } from "./pacer.ts";
import { Tally } from "./tally.ts";
import type { Alert, AlertLimits, Ended, Findings, LiveStatus, Origin } from "./types.ts";
import { CONTACT_FAULTS } from "./vitals.ts";
import { stayAwake } from "./wake-lock.ts";

/** What a run needs from its session. */
export interface RunOwner {
  method?: string;
  methodOptions?: Readonly<Record<string, string>>;
  storage: boolean;
  pacer: Pacer;
  limits(): AlertLimits;
  emit<Type extends keyof Findings>(type: Type, detail: Findings[Type] & Origin): void;
  changed(): void;
  failed(error: unknown): void;
}

export interface Source {
  device: string;
  simulated: boolean;
  /** The user's, in place of the device's own. */
  sampleRate?: number;
  /** The host's, in place of the time at which the first sample arrives. */
  start?: Start;
}

export const HOST = "host";
/** Analysis follows the data. This timer only notices silence, so a hidden tab may slow it. */
const POLL_MS = 250;

/** One recording, from the first packet to the last: it passes them to the engine, storage and the charts. */
export class Run {
  readonly history = new History();
  readonly #source: Source;
  readonly #owner: RunOwner;
  readonly #condition: Condition;
  readonly #clock: SampleClock;
  readonly #monitor = new Monitor(this.history);
  readonly #alerter = new Alerter();
  readonly #tally = new Tally();
  readonly #stopped = new AbortController();
  #connection?: Connection;
  #engine?: EngineLink;
  #recorder?: Recorder;
  #beginning?: { start: Start; origin: Origin };
  #slept = sleptSeconds();

  constructor(source: Source, owner: RunOwner) {
    this.#source = source;
    this.#owner = owner;
    this.#condition = new Condition(source.device === HOST ? "host" : "device");
    this.#clock = new SampleClock(
      {
        preview: (samples) => {
          this.#begin();
          this.history.preview(samples);
        },
        rate: (finding) => {
          this.#condition.rate = finding;
        },
        start: (info) => this.#start(info),
        piece: (piece) => this.#addPiece(piece),
      },
      source.sampleRate,
    );
  }

  get signal(): AbortSignal {
    return this.#stopped.signal;
  }

  /** Resolves once the device has been told to stream. */
  connect(link: Link): Promise<void> {
    this.#watch();
    this.#connection = new Connection(link, {
      up: () => {
        this.#condition.up(now());
        this.#owner.changed();
      },
      down: (cause) => {
        this.#clock.interrupt();
        this.#condition.down(cause);
        this.#owner.changed();
      },
      packets: (packets) => this.receive(packets),
    });
    return this.#connection.opened;
  }

  /** Goes on with the device that the user chose again. */
  relink(link: Link): void {
    this.#connection?.replace(link);
  }

  /** For a source without a link, whose packets the caller passes to `receive`. */
  listen(): void {
    this.#watch();
    this.#condition.up(now());
  }

  receive(packets: Packet[]): void {
    if (this.signal.aborted) return;
    const time = now();
    this.#condition.receive(packets, time);
    if (this.#source.device === HOST) {
      // A host keeps its own time, so its pauses are no gaps.
      this.#clock.receive(packets, 0);
    } else {
      const slept = sleptSeconds();
      if (slept > this.#slept) this.#clock.interrupt();
      this.#slept = slept;
      this.#clock.receive(packets, time);
    }
    this.#owner.changed();
  }

  status(): Omit<LiveStatus, "notices"> & { troubles: Trouble[] } {
    const [history, condition, time] = [this.history, this.#condition, now()];
    const { device, simulated } = this.#source;
    const state = condition.state(time);
    const live = state === "streaming" && condition.hasContact;
    const vitals = this.#monitor.vitals(live);
    const troubles = condition.troubles(time);
    const mismatch = this.#clock.rateCheck?.mismatch;
    if (mismatch) troubles.push({ code: "rate-mismatch", detail: String(Math.round(mismatch)) });
    if (CONTACT_FAULTS.includes(vitals.fault)) troubles.push({ code: "check-contact" });
    if (this.#recorder?.trouble) troubles.push({ code: this.#recorder.trouble });
    return {
      state,
      device,
      startTime: this.#beginning?.origin.startTime ?? null,
      simulated,
      ...vitals,
      heartRate: live && !vitals.fault ? (condition.heartRate ?? vitals.heartRate) : null,
      quality: condition.hasContact ? vitals.quality : "no-contact",
      battery: condition.battery,
      sampleRate: history.info?.sampleRate ?? null,
      duration: Math.floor(history.duration),
      canChooseAgain: state === "reconnecting",
      storing: this.#recorder?.storing ?? false,
      troubles,
    };
  }

  /** What the recording has come to so far, or null if it holds nothing. */
  summary(): Ended | null {
    const { duration } = this.history;
    if (duration === 0) return null;
    const [outcome, stored] = [this.#tally.outcome(), this.#recorder?.stored];
    const partlyStored = this.#recorder?.trouble !== undefined;
    return { ...this.#begin().origin, device: this.#source.device, duration, outcome, stored, partlyStored };
  }

  /** Stops the device, lets the engine and storage finish, and frees them all. */
  async stop(): Promise<void> {
    this.#stopped.abort();
    const closed = this.#connection?.close();
    this.#clock.finish();
    // The last estimates belong in the stored outcome.
    const stored = this.#engine?.finish().then(() => this.#recorder?.finish());
    await Promise.all([closed, stored]);
    setUnsaved(this, false);
  }

  #watch(): void {
    const timer = setInterval(() => {
      this.#clock.poll(now());
      this.#connection?.poll();
      this.#owner.changed();
    }, POLL_MS);
    this.signal.addEventListener("abort", () => clearInterval(timer));
    stayAwake(this.signal);
  }

  /** The first call fixes the recording's start. */
  #begin(): { start: Start; origin: Origin } {
    if (!this.#beginning) {
      const { simulated, start = startAt(new Date()) } = this.#source;
      this.#beginning = { start, origin: { startTime: isoTime(start), simulated } };
      // A host that feeds the samples also decides when its page may be left.
      setUnsaved(this, this.#source.device !== HOST);
    }
    return this.#beginning;
  }

  #emit<Type extends keyof Findings>(type: Type, detail: Findings[Type]): void {
    this.#owner.emit(type, { ...detail, ...this.#begin().origin });
  }

  #start(info: StreamInfo): void {
    const { method, methodOptions, storage } = this.#owner;
    const { sampleRate, labels: leads } = info;
    const { start } = this.#begin();
    this.history.start(info);
    if (storage) this.#recorder = new Recorder(this.#source.device, info, start, this.#source.simulated);
    this.#keepOutcome();
    this.#engine = new EngineLink(sampleRate ? { sampleRate, leads, method, methodOptions } : null, {
      started: (started) => {
        this.#monitor.method = started;
      },
      update: (update) => this.#addUpdate(this.#monitor.vet(update)),
      preview: (preview) => this.#addPreview(preview),
      failed: (error) => this.#owner.failed(error),
    });
  }

  #addPiece(piece: Piece): void {
    const [history, { pacer }, check] = [this.history, this.#owner, this.#clock.rateCheck];
    const { info, duration: before } = history;
    if (this.#recorder && check) this.#recorder.findings.sampleRate = check.likelyRate;
    this.#engine?.push(piece);
    this.#recorder?.add(piece);
    history.addPiece(piece);
    if (pacer.running) history.addPace((seconds) => pacer.level(now() - seconds));
    this.#monitor.noteTiming(Boolean(check?.mismatch));
    if ("intervals" in piece) {
      this.#monitor.noteGap(before, piece.start);
    } else if (info?.sampleRate) {
      const { sampleRate, labels, unit } = info;
      const { first, ...channels } = piece;
      this.#monitor.noteGap(before, first / sampleRate);
      this.#emit("samples", { time: first / sampleRate, sampleRate, labels, unit, ...channels });
    }
  }

  #addUpdate(update: Update): void {
    const limits = this.#owner.limits();
    this.history.addUpdate(update);
    this.#tally.add(update);
    if (update.estimates.length + update.pauses.length > 0 || update.periodicBreathing) this.#keepOutcome();
    for (const estimate of update.estimates) {
      this.#emit("estimate", estimate);
      this.#alert(this.#alerter.ofEstimate(estimate, limits));
    }
    for (const pause of update.pauses) {
      this.#emit("pause", pause);
      this.#alert(this.#alerter.ofPause(pause, this.history.estimates, limits));
    }
    this.#owner.changed();
  }

  #keepOutcome(): void {
    if (this.#recorder) this.#recorder.findings.outcome = this.#tally.outcome();
  }

  #addPreview(preview: Preview): void {
    this.#monitor.addPreview(preview);
    if (preview.pause && this.status().pause) {
      this.#alert(this.#alerter.ofPause(preview.pause, this.history.estimates, this.#owner.limits()));
    }
    this.#owner.changed();
  }

  #alert(alert: Alert | null): void {
    if (alert) this.#emit("alert", alert);
  }
}
