import { ascii, latin1 } from "../bytes.ts";
import { errorName, Fault } from "../fault.ts";
import type { Decoder, Packet } from "../packet.ts";
import { deferred, sleep, tryBriefly, within } from "../waiting.ts";

export type Command = string | Uint8Array;

/** The default of 255 bytes holds only 31 ms of a Cyton's data. */
const BUFFER_BYTES = 65536;
/** A USB adapter may hold bytes for this long after the system counts them as sent. */
const ADAPTER_SECONDS = 0.15;
const MAX_REPLY_CHARACTERS = 4096;
/** After these the port offers a new stream, and has only lost some bytes. */
const PASSING_ERRORS = ["BufferOverrunError", "BreakError", "FramingError", "ParityError"];

/** An open serial port: first a conversation in text, then a stream into a decoder. */
export class Wire {
  readonly baudRate: number;
  readonly #port: SerialPort;
  readonly #emit: (packets: Packet[]) => void;
  readonly #broken = deferred<never>();
  #reader?: ReadableStreamDefaultReader<Uint8Array>;
  #reading?: Promise<void>;
  #decoder?: Decoder;
  #reply = "";
  #onReply?: () => void;
  #closing = false;

  private constructor(port: SerialPort, baudRate: number, emit: (packets: Packet[]) => void) {
    this.#port = port;
    this.baudRate = baudRate;
    this.#emit = emit;
  }

  static async open(port: SerialPort, baudRate: number, emit: (packets: Packet[]) => void): Promise<Wire> {
    try {
      await port.open({ baudRate, bufferSize: BUFFER_BYTES });
    } catch (error) {
      throw new Fault("port-busy", "", error);
    }
    // A HealthyPi 5 is silent while DTR is low. Bluetooth and virtual ports have no such line.
    await tryBriefly(() => port.setSignals({ dataTerminalReady: true }));
    return new Wire(port, baudRate, emit);
  }

  /** Rejects when the port goes away. */
  get broken(): Promise<never> {
    return this.#broken.promise;
  }

  async send(command: Command): Promise<void> {
    const writer = this.#port.writable?.getWriter();
    if (!writer) throw new Fault("cable-unplugged");
    try {
      await writer.write(typeof command === "string" ? ascii(command) : command);
    } catch (error) {
      throw new Fault("cable-unplugged", "", error);
    } finally {
      writer.releaseLock();
    }
  }

  /** Sends the last command. Closing the port would discard it, were it still on its way. */
  async sendLast(command: Command): Promise<void> {
    await this.send(command);
    await this.#port.writable?.close();
    await sleep(ADAPTER_SECONDS);
  }

  /** Sends a command. Returns what the device says once it matches `end`, or undefined after the time. */
  async ask(command: Command, end: RegExp, seconds: number): Promise<string | undefined> {
    const answer = deferred<string>();
    this.#reply = "";
    this.#onReply = (): void => {
      if (end.test(this.#reply)) answer.resolve(this.#reply);
    };
    this.#reading ??= this.#read();
    await this.send(command);
    return within(seconds, Promise.race([answer.promise, this.broken]));
  }

  /** From now on, all bytes go to the decoder. */
  decodeWith(decoder: Decoder): void {
    this.#decoder = decoder;
    this.#reading ??= this.#read();
  }

  async close(): Promise<void> {
    this.#closing = true;
    await tryBriefly(() => this.#reader?.cancel());
    await tryBriefly(() => this.#reading);
    await tryBriefly(() => this.#port.close());
  }

  async #read(): Promise<void> {
    let cause: unknown;
    while (!this.#closing && this.#port.readable) {
      const reader = this.#port.readable.getReader();
      this.#reader = reader;
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read()) this.#take(read.value);
        break;
      } catch (error) {
        cause = error;
        if (!PASSING_ERRORS.includes(errorName(error))) break;
        this.#emit([{ kind: "damage" }]);
      } finally {
        reader.releaseLock();
      }
    }
    this.#broken.reject(new Fault("cable-unplugged", "", cause));
  }

  #take(bytes: Uint8Array): void {
    if (this.#decoder) {
      this.#emit(this.#decoder.push(bytes));
    } else {
      this.#reply = this.#reply.slice(-MAX_REPLY_CHARACTERS) + latin1.decode(bytes);
      this.#onReply?.();
    }
  }
}
