import { askUser } from "../access.ts";
import type { Driver, Link, LinkSink } from "../driver.ts";
import { Fault } from "../fault.ts";
import type { DeviceOptions } from "../options.ts";
import { aborted, deferred, tryBriefly, within } from "../waiting.ts";
import { type Command, Wire } from "./wire.ts";

/** All that sets one serial device apart. */
export interface SerialProtocol {
  /** Tried in this order. */
  baudRates: readonly number[];
  filters?: SerialPortFilter[];
  settings?: Driver["settings"];
  /**
   * Gives the wire its decoder and starts the stream. Returns the command that stops it, if there is one.
   * Throws the fault "no-answer" to have the next baud rate tried.
   */
  start(wire: Wire, options: DeviceOptions): Promise<Command | undefined>;
}

/** Opening the port restarts many boards, which takes about 2 s. Each round of trials waits longer. */
const TRIAL_SECONDS = 3.5;

export function serialDriver(protocol: SerialProtocol): Driver {
  const { baudRates, filters, settings } = protocol;
  return {
    transport: "serial",
    settings: { ...settings, ...(baudRates.length > 1 && { baudRates }) },
    async choose(options: DeviceOptions): Promise<Link> {
      const port = await askUser("serial", () => navigator.serial.requestPort(filters ? { filters } : {}));
      return new SerialLink(protocol, options, port, await grantedPorts());
    },
  };
}

async function grantedPorts(): Promise<SerialPort[]> {
  try {
    return await navigator.serial.getPorts();
  } catch {
    return [];
  }
}

class SerialLink implements Link {
  readonly #protocol: SerialProtocol;
  readonly #options: DeviceOptions;
  /** Other boards of the same make, which may be wired to somebody else. */
  readonly #bystanders: readonly SerialPort[];
  #port: SerialPort;
  #baudRates: readonly number[];

  constructor(protocol: SerialProtocol, options: DeviceOptions, port: SerialPort, granted: SerialPort[]) {
    this.#protocol = protocol;
    this.#options = options;
    this.#port = port;
    this.#bystanders = granted.filter((other) => other !== port);
    this.#baudRates = options.baudRate ? [options.baudRate] : protocol.baudRates;
  }

  get handle(): SerialPort {
    return this.#port;
  }

  async run(sink: LinkSink, signal: AbortSignal): Promise<void> {
    await this.#findPortAgain();
    for (let round = 1; ; round++) {
      let unanswered = 0;
      const baudRates = this.#baudRates;
      for (const baudRate of baudRates) {
        if (signal.aborted) return;
        try {
          await this.#stream(baudRate, round, sink, signal);
        } catch (error) {
          const silent = error instanceof Fault && error.code === "no-answer";
          if (!silent || ++unanswered === baudRates.length) throw error;
        }
      }
    }
  }

  /** A cable that is plugged in again comes back as a new port. */
  async #findPortAgain(): Promise<void> {
    const ports = await grantedPorts();
    if (ports.includes(this.#port)) return;
    const identity = (port: SerialPort): string => JSON.stringify(port.getInfo());
    const isOurs = (port: SerialPort): boolean =>
      !this.#bystanders.includes(port) && identity(port) === identity(this.#port);
    this.#port = ports.find(isOurs) ?? this.#port;
  }

  /** Returns when the signal aborts, or when the trial ends without one readable packet. */
  async #stream(baudRate: number, round: number, sink: LinkSink, signal: AbortSignal): Promise<void> {
    const heard = deferred<true>();
    const wire = await Wire.open(this.#port, baudRate, (packets) => {
      if (packets.some(({ kind }) => kind !== "damage")) heard.resolve(true);
      sink.packets(packets);
    });
    const ended = Promise.race([aborted(signal), wire.broken]);
    const starting = this.#protocol.start(wire, this.#options);
    try {
      await Promise.race([starting, ended]);
      if (signal.aborted) return;
      sink.ready(round === 1 && this.#baudRates.length > 1 ? baudRate : undefined);
      if (this.#baudRates.length > 1) {
        if (!(await within(round * TRIAL_SECONDS, Promise.race([heard.promise, ended])))) return;
        this.#baudRates = [baudRate];
      }
      await ended;
    } finally {
      // A handshake under way may yet start the stream, so it gets to finish first.
      await tryBriefly(async () => {
        const stop = await starting;
        if (stop) await wire.sendLast(stop);
      });
      await wire.close();
    }
  }
}
