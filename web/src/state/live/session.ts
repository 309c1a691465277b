import { EupneaError } from "../../../../wasm/src/page.ts";
import { DRIVERS } from "../../devices/catalog.ts";
import type { Driver, Link } from "../../devices/driver.ts";
import { errorText, Fault } from "../../devices/fault.ts";
import type { DeviceId } from "../../devices/ids.ts";
import type { DeviceOptions } from "../../devices/options.ts";
import { now } from "../../devices/time.ts";
import { rememberDevice } from "../../storage/preference.ts";
import { type Strings, translate } from "../../strings/index.ts";
import { checkOptions, feedFormat, feedSamples, feedStart } from "./checks.ts";
import type { Trouble } from "./condition.ts";
import type { History } from "./history.ts";
import type { PacedLog } from "./paced/log.ts";
import { Pacer } from "./paced/pacer.ts";
import { HOST, Run, type RunOwner, type Source } from "./run.ts";
import type { AlertLimits, Ended, Feed, FeedOptions, LiveEvents, LiveStatus, Notice } from "./types.ts";

const IDLE: LiveStatus = {
  state: "idle",
  device: null,
  startTime: null,
  simulated: false,
  estimate: null,
  provisionalRate: null,
  pause: null,
  fault: null,
  heartRate: null,
  quality: "unknown",
  battery: null,
  sampleRate: null,
  duration: 0,
  countdown: null,
  resumed: false,
  canChooseAgain: false,
  storing: false,
  notices: [],
};

function digestOf(status: LiveStatus): string {
  return JSON.stringify({ ...status, estimate: status.estimate?.end });
}

/** A device that the user chose. */
interface Choice {
  id: string;
  options: DeviceOptions;
  link: Link;
}

/** Live analysis of one source at a time, without any user interface. `LiveEvents` lists its events. */
export class LiveSession extends EventTarget {
  /** This and the next three are read when a source starts. */
  method?: string;
  methodOptions?: Readonly<Record<string, string>>;
  /** Whether recordings may go to the browser's storage. The user can still turn it off. */
  storage = false;
  /** The ids that `connect` accepts; all of them unless given. */
  devices?: readonly string[];
  strings: Strings = {};
  limits: AlertLimits = {};
  /** Why the last source failed, until another starts. */
  error: EupneaError | null = null;
  /** The last recording, from when it is disconnected until another starts or it is dismissed. */
  ended: Ended | null = null;
  readonly pacer = new Pacer();

  #run?: Run;
  #chosen?: Choice;
  #stopping: Promise<unknown> = Promise.resolve();
  #status = IDLE;
  #digest = digestOf(IDLE);

  get status(): LiveStatus {
    return this.#status;
  }

  get history(): History | undefined {
    return this.#run?.analysis.history;
  }

  get paced(): PacedLog | undefined {
    return this.#run?.analysis.paced;
  }

  on<Type extends keyof LiveEvents>(
    type: Type,
    listener: (detail: LiveEvents[Type]) => void,
    signal?: AbortSignal,
  ): void {
    this.addEventListener(type, (event) => listener((event as CustomEvent).detail), { signal });
  }

  /** Shows the browser's chooser, and resolves once the device has been told to stream. */
  async connect(id: string, options: DeviceOptions = {}): Promise<void> {
    const driver = this.#checked(() => this.#driver(id));
    const settings = this.#checked(() => checkOptions(driver, options ?? {}));
    await this.#connect(id, settings, () => driver.choose(settings));
  }

  /** Starts a new recording from the device that was last connected, without the browser's chooser. */
  async reconnect(): Promise<void> {
    if (!this.#chosen) throw this.#report(new Fault("no-device-chosen"));
    const { id, options, link } = this.#chosen;
    this.#checked(() => this.#driver(id));
    await this.#connect(id, options, async () => link);
  }

  /**
   * Shows the chooser for a device whose link is broken, and goes on in the same recording. Browsers forget some
   * devices while they are away. If it rejects, the recording and the attempts to reconnect go on.
   */
  async chooseAgain(): Promise<void> {
    const [run, chosen] = [this.#run, this.#chosen];
    if (!run || !chosen || !this.#status.canChooseAgain) return;
    try {
      const link = await this.#driver(chosen.id).choose(chosen.options);
      // The link may have mended by itself while the chooser was open.
      if (this.#run !== run || !this.#status.canChooseAgain) return;
      run.relink(link);
      this.#chosen = { ...chosen, link };
    } catch (error) {
      throw this.#worded(error);
    }
  }

  /** Starts a source that the caller fills. Once the user or another source has ended it, it ignores samples. */
  feed(options: FeedOptions): Feed {
    const format = this.#checked(() => feedFormat(options));
    const start = this.#checked(() => feedStart(options));
    const run = this.#begin({ device: HOST, simulated: Boolean(options.simulated), start });
    run.listen();
    this.#refresh();
    let ended = false;
    return {
      push: (leads): void => {
        if (ended) throw this.#report(new Fault("bad-feed", "no push after end"));
        run.receive([this.#checked(() => feedSamples(format, leads))]);
      },
      end: async (): Promise<void> => {
        ended = true;
        await (this.#run === run ? this.disconnect() : this.#stopping);
      },
    };
  }

  /** Stops the device's stream and frees everything. Resolves after the last event. */
  async disconnect(): Promise<void> {
    const run = this.#run;
    this.#endRun();
    const early = run?.summary();
    if (early) this.#setEnded(early);
    this.#refresh();
    await this.#stopping;
    if (run && this.ended === early) this.#setEnded(run.summary());
  }

  /** Forgets the summary of the last recording. */
  dismiss(): void {
    if (this.ended) this.#setEnded(null);
  }

  #setEnded(ended: Ended | null): void {
    this.ended = ended;
    this.#emit("ended", ended);
  }

  async #connect(id: string, options: DeviceOptions, choose: () => Promise<Link>): Promise<void> {
    const run = this.#begin({ device: id, simulated: id === "simulator", sampleRate: options.sampleRate });
    this.#refresh();
    try {
      const link = await choose();
      // The source before may have been this same device.
      await this.#stopping;
      if (run.signal.aborted) throw new Fault("connect-cancelled");
      await run.connect(link);
      this.#chosen = { id, options, link };
      if (this.storage) rememberDevice(id);
    } catch (error) {
      if (run.signal.aborted) throw this.#worded(new Fault("connect-cancelled"));
      await this.disconnect();
      throw this.#report(error);
    }
  }

  #driver(id: string): Driver {
    if (!Object.hasOwn(DRIVERS, id)) throw new Fault("unknown-device", Object.keys(DRIVERS).join(", "));
    if (this.devices && !this.devices.includes(id)) throw new Fault("device-not-allowed");
    return DRIVERS[id as DeviceId];
  }

  #endRun(): void {
    const run = this.#run;
    this.#run = undefined;
    this.pacer.stop(now());
    if (run) this.#stopping = Promise.all([this.#stopping, run.stop()]).then(() => undefined);
    this.pacer.reset();
  }

  #begin(source: Source): Run {
    this.#endRun();
    const owner: RunOwner = {
      method: this.method,
      methodOptions: this.methodOptions && { ...this.methodOptions },
      storage: this.storage,
      pacer: this.pacer,
      limits: () => this.limits,
      emit: (type, detail) => this.dispatchEvent(new CustomEvent(type, { detail })),
      changed: () => this.#refresh(),
      failed: (error) => {
        if (this.#run === run) void this.disconnect();
        this.#report(error);
      },
    };
    const run = new Run(source, owner);
    this.#run = run;
    this.error = null;
    this.dismiss();
    return run;
  }

  #refresh(): void {
    let status = IDLE;
    if (this.#run) {
      const { troubles, ...rest } = this.#run.status();
      status = { ...rest, notices: troubles.map((trouble) => this.#notice(trouble)) };
    }
    const digest = digestOf(status);
    if (digest === this.#digest) return;
    this.#digest = digest;
    this.#status = status;
    this.#emit("status", status);
  }

  #emit<Type extends keyof LiveEvents>(type: Type, detail: LiveEvents[Type]): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  #notice({ code, detail = "" }: Trouble): Notice {
    return { code, message: translate(this.strings, `live.fault.${code}`, { detail }) };
  }

  #worded(error: unknown): EupneaError {
    if (error instanceof EupneaError) return error;
    const fault = error instanceof Fault ? error : new Fault("device-refused", errorText(error), error);
    return new EupneaError(fault.code, this.#notice(fault).message, { cause: fault.cause });
  }

  #report(error: unknown): EupneaError {
    this.error = this.#worded(error);
    this.#emit("error", this.error);
    return this.error;
  }

  #checked<T>(check: () => T): T {
    try {
      return check();
    } catch (error) {
      throw this.#report(error);
    }
  }
}
