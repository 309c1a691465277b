import { Connection } from "../../devices/connection.ts";
import type { Link } from "../../devices/driver.ts";
import { type Delivery, Inbox } from "../../devices/inbox.ts";
import type { Packet } from "../../devices/packet.ts";
import { SampleClock } from "../../devices/sample-clock.ts";
import type { Piece, StreamInfo } from "../../devices/stream.ts";
import { now, sleptSeconds } from "../../devices/time.ts";
import { isoTime, type Start, startAt } from "../../storage/format.ts";
import { Recorder } from "../../storage/recorder.ts";
import { setUnsaved } from "../unsaved.ts";
import { Analysis } from "./analysis.ts";
import { Condition, type Trouble } from "./condition.ts";
import type { Pacer } from "./paced/pacer.ts";
import type { AlertLimits, Ended, Findings, LiveStatus, Origin } from "./types.ts";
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

/** One recording, from the first packet to the last: it passes them to the analysis and to storage. */
export class Run {
  readonly analysis: Analysis;
  readonly #source: Source;
  readonly #owner: RunOwner;
  readonly #condition: Condition;
  readonly #clock: SampleClock;
  readonly #stopped = new AbortController();
  /** A host's feed has neither of these. */
  #connection?: Connection;
  #inbox?: Inbox;
  #recorder?: Recorder;
  #beginning?: { start: Start; origin: Origin };
  #slept = sleptSeconds();
  /** The page's time at time 0 of the recording, by the latest samples that were read on time. */
  #zero?: number;

  constructor(source: Source, owner: RunOwner) {
    this.#source = source;
    this.#owner = owner;
    this.#condition = new Condition(source.device === HOST ? "host" : "device");
    this.analysis = new Analysis({
      ...owner,
      isPaused: () => this.status().pause !== null,
      emit: (type, detail) => this.#emit(type, detail),
      changed: (final) => {
        if (final) this.#keepFindings();
        owner.changed();
      },
    });
    this.#clock = new SampleClock(
      {
        preview: (samples) => {
          this.#begin();
          this.analysis.history.preview(samples);
        },
        rate: (finding) => {
          this.#condition.rate = finding;
        },
        start: (info) => this.#start(info),
        piece: (piece) => this.#addPiece(piece),
        retime: (sampleRate, pieces) => this.analysis.retime(sampleRate, pieces),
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
    const inbox = new Inbox((delivery) => this.#take(delivery));
    this.#inbox = inbox;
    this.#connection = new Connection(link, {
      up: (trial) => {
        this.#clock.openedAt ??= now();
        this.#condition.up(now(), trial);
        this.#owner.changed();
      },
      down: (cause) => {
        inbox.flush();
        this.#clock.interrupt();
        this.#condition.down(cause);
        this.#owner.changed();
      },
      packets: (packets) => inbox.add(packets),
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
    // A host keeps its own time, so its pauses are no gaps.
    this.#clock.receive(packets, 0);
    this.#followPacer(time);
    this.#owner.changed();
  }

  status(): Omit<LiveStatus, "notices"> & { troubles: Trouble[] } {
    // A page that has not read its packets yet must not say that none came.
    const [condition, time] = [this.#condition, this.#inbox?.heardUntil ?? now()];
    const { history, monitor } = this.analysis;
    const { device, simulated } = this.#source;
    const state = condition.state(time);
    const live = state === "streaming" && condition.hasContact;
    const vitals = monitor.vitals(live);
    const troubles = condition.troubles(time);
    const mismatch = this.#clock.rateCheck?.mismatch;
    if (mismatch && !this.#clock.isTentative)
      troubles.push({ code: "rate-mismatch", detail: String(Math.round(mismatch)) });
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
      duration: Math.floor(history.duration + this.#silentSeconds()),
      canChooseAgain: state === "reconnecting",
      storing: this.#recorder?.storing ?? false,
      troubles,
    };
  }

  /** What the recording has come to so far, or null if it holds nothing. */
  summary(): Ended | null {
    const { history, tally, paced } = this.analysis;
    if (history.duration === 0) return null;
    return {
      ...this.#begin().origin,
      device: this.#source.device,
      duration: history.duration,
      outcome: tally.outcome(),
      paced: paced.sessions,
      stored: this.#recorder?.stored,
      unsaved: this.#recorder?.loss,
    };
  }

  /** Stops the device, lets the engine and storage finish, and frees them all. */
  async stop(): Promise<void> {
    this.#stopped.abort();
    this.#inbox?.close();
    const closed = this.#connection?.close();
    this.#clock.finish(this.#silentSeconds());
    this.#followPacer();
    // The last estimates belong in the stored outcome.
    await this.analysis.finish();
    this.#keepFindings();
    await Promise.all([closed, this.#recorder?.finish()]);
    setUnsaved(this, false);
  }

  #watch(): void {
    const timer = setInterval(() => {
      this.#connection?.poll();
      if (this.#inbox) {
        this.#inbox.check();
      } else {
        this.#clock.poll(now());
        this.#owner.changed();
      }
    }, POLL_MS);
    this.signal.addEventListener("abort", () => clearInterval(timer));
    stayAwake(this.signal);
  }

  #take({ packets, at, behind }: Delivery): void {
    this.#condition.receive(packets, at, behind);
    const slept = sleptSeconds();
    if (slept > this.#slept) this.#clock.interrupt();
    this.#slept = slept;
    this.#clock.receive(packets, at, behind);
    if (packets.length === 0) this.#clock.poll(this.#inbox?.heardUntil ?? at);
    this.#followPacer(this.#clock.writtenAt);
    if (!this.signal.aborted) this.#owner.changed();
  }

  /** How long a device's data has been out. That time belongs to the recording, and will be a gap in it. */
  #silentSeconds(): number {
    return this.#inbox && this.analysis.history.info
      ? this.#condition.silentSeconds(this.#inbox.heardUntil)
      : 0;
  }

  /** `arrivedAt` is the page's time of the newest sample, if it is known. */
  #followPacer(arrivedAt?: number): void {
    const { history, paced } = this.analysis;
    const { pacer } = this.#owner;
    if (arrivedAt !== undefined) this.#zero = arrivedAt - history.duration;
    if (!pacer.schedule || history.duration === 0) return;
    const zero = this.#zero ?? now() - history.duration;
    paced.follow(pacer.schedule, history.duration, zero + history.duration);
    if (paced.pending) history.addPace((time) => pacer.cue(zero + time)?.level ?? Number.NaN);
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
    const { device, simulated } = this.#source;
    const { start } = this.#begin();
    if (this.#owner.storage) this.#recorder = new Recorder(device, info, start, simulated);
    this.#keepFindings();
    this.analysis.start(info);
  }

  #addPiece(piece: Piece): void {
    const check = this.#clock.rateCheck;
    if (this.#recorder && check) this.#recorder.findings.sampleRate = check.likelyRate;
    this.#recorder?.add(piece);
    this.analysis.add(piece, Boolean(check?.mismatch));
    const { info } = this.analysis.history;
    if ("intervals" in piece || !info?.sampleRate) return;
    const { sampleRate, labels, unit } = info;
    const { first, ...channels } = piece;
    this.#emit("samples", { time: first / sampleRate, sampleRate, labels, unit, ...channels });
  }

  #keepFindings(): void {
    if (!this.#recorder) return;
    const paced = this.analysis.paced.soFar;
    Object.assign(
      this.#recorder.findings,
      { outcome: this.analysis.tally.outcome() },
      paced.length > 0 && { paced },
    );
  }
}
