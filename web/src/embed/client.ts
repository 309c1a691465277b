// The entry of `eupnea/embed`: the host's side of the iframe. It holds no engine.

import { EupneaError, type Measurement, type Result, type Settings } from "../../../wasm/src/page.ts";
import type { Delivery } from "../state/events.ts";
import type { Feed, FeedOptions } from "../state/live/types.ts";
import type { MeasureOptions } from "../state/measure/options.ts";
import { type ColorScheme, watchColorScheme } from "./color-scheme.ts";
import {
  type Answer,
  type Appearance,
  FRAME_MESSAGES,
  type FrameMessages,
  type HostMessages,
  Link,
  webOrigin,
} from "./protocol.ts";

export interface FrameOptions extends Appearance {
  /** The address of embed.html, wherever Eupnea's site is served. */
  src: string | URL;
  layout?: "full" | "tile" | "measure";
  method?: string;
  sources?: readonly string[];
  storage?: boolean;
  /** For guided measurements, as in `MeasureOptions`. */
  timeLimit?: number;
  confirm?: boolean;
  /** The language of guided measurements; that of the container unless given. */
  lang?: string;
  /** Asks for the `samples` event. The frame tells the user so. */
  rawEcg?: boolean;
}

/** The `detail` of each event of an `EupneaFrame`. */
export interface FrameEvents
  extends Pick<FrameMessages, "estimate" | "pause" | "result" | "measurement" | "status" | "samples"> {
  error: EupneaError;
}

/** The frame greets its host before it has finished loading, so this is only slack for a busy machine. */
const GREETING_TIMEOUT_MS = 10_000;

interface Waiting {
  resolve(answer: Answer): void;
  reject(error: EupneaError): void;
}

/** Eupnea in an iframe. Calls made before the frame is ready wait for it, in order. */
export class EupneaFrame extends EventTarget {
  readonly iframe: HTMLIFrameElement = document.createElement("iframe");
  /** Rejects if `src` does not answer as an embed page. */
  readonly ready: Promise<void>;

  readonly #link: Link<FrameMessages, HostMessages>;
  readonly #listening = new AbortController();
  readonly #replies = new Map<number, Waiting>();
  readonly #appearance: Appearance;
  readonly #colorScheme = watchColorScheme(this.iframe, (): void => this.#matchColorScheme());
  #toldScheme?: ColorScheme;
  #greeting?: Waiting;
  #lastId = 0;
  #feed?: Feed;

  constructor(container: Element, options: FrameOptions) {
    super();
    const url = frameUrl({
      ...options,
      lang: options.lang ?? container.closest<HTMLElement>("[lang]")?.lang,
    });
    this.#appearance = { strings: options.strings, theme: options.theme };
    this.#link = new Link(() => this.iframe.contentWindow, url.origin, FRAME_MESSAGES);
    this.ready = new Promise((resolve, reject) => {
      this.#greeting = { resolve: () => resolve(), reject };
    });
    this.ready.catch((error: EupneaError) => this.#emit("error", error));

    const { signal } = this.#listening;
    const giveUp = (): void =>
      this.#greeting?.reject(
        new EupneaError(
          "frame-unavailable",
          `${options.src} did not answer. Give the address of embed.html.`,
        ),
      );
    addEventListener("message", (event) => this.#receive(event), { signal });
    this.iframe.addEventListener("load", () => setTimeout(giveUp, GREETING_TIMEOUT_MS), { signal });
    Object.assign(this.iframe, {
      src: url.href,
      title: "Breathing rate",
      allow: "serial; bluetooth; screen-wake-lock",
    });
    Object.assign(this.iframe.style, { display: "block", width: "100%", border: "0" });
    container.append(this.iframe);
  }

  /** Analyses the files of one recording. */
  async open(files: Iterable<File>, settings?: Settings): Promise<Result> {
    return (await this.#request("open", { files: [...files], settings })).result as Result;
  }

  /** Guides the patient through one measurement. For a real device, they press Start inside the frame. */
  async measure(options?: MeasureOptions): Promise<Measurement> {
    const files = options?.files && [...options.files];
    return (await this.#request("measure", { ...options, files })).measurement as Measurement;
  }

  /** Tells the patient how far you have got with filing a measurement, as the element's method does. */
  reportDelivery(measurement: Measurement, delivery: Delivery): void {
    this.#tell("delivery", { measurement, state: delivery });
  }

  /** Starts a live recording that the host fills with its own samples. */
  feed(options: FeedOptions): Feed {
    const feed: Feed = {
      push: (leads) => {
        if (this.#feed !== feed) throw new EupneaError("bad-feed", "This feed has ended. Start a new one.");
        // A copy, as the caller may reuse its buffer, and a view would take all of that buffer along.
        this.#tell(
          "push",
          leads.map((lead) => new Float32Array(lead)),
        );
      },
      end: async () => {
        if (this.#feed !== feed) return;
        this.#feed = undefined;
        await this.#request("end", undefined);
      },
    };
    this.#tell("feed", options);
    this.#feed = feed;
    return feed;
  }

  /** Ends whatever is under way, and shows the start again. */
  async close(): Promise<void> {
    this.#feed = undefined;
    await this.#request("close", undefined);
  }

  /** Takes the iframe out of the page, which frees its worker and its device. */
  remove(): void {
    this.#listening.abort();
    this.iframe.remove();
    this.#feed = undefined;
    this.#greeting?.reject(frameClosed());
    this.#abandonRequests();
  }

  override addEventListener<Type extends keyof FrameEvents>(
    type: Type,
    listener: (event: CustomEvent<FrameEvents[Type]>) => void,
    options?: AddEventListenerOptions | boolean,
  ): void;
  override addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void;
  override addEventListener(
    type: string,
    listener: unknown,
    options?: AddEventListenerOptions | boolean,
  ): void {
    super.addEventListener(type, listener as EventListener, options);
  }

  /** Sends a message that needs no answer. If the frame never gets ready, an `error` event has said so. */
  #tell<Type extends keyof HostMessages>(type: Type, detail: HostMessages[Type]): void {
    this.ready.then(
      () => this.#link.send(type, detail),
      () => {},
    );
  }

  async #request<Type extends keyof HostMessages>(type: Type, detail: HostMessages[Type]): Promise<Answer> {
    await this.ready;
    if (!this.iframe.isConnected) throw frameClosed();
    return new Promise((resolve, reject) => {
      this.#link.send(type, detail, ++this.#lastId);
      this.#replies.set(this.#lastId, { resolve, reject });
    });
  }

  #receive(event: MessageEvent): void {
    const message = this.#link.read(event);
    if (!message) return;
    if ("failure" in message) {
      // A newer frame may send messages that this client does not know.
      if (message.failure.code !== "unknown-message") this.#emit("error", toError(message.failure));
    } else if (message.type === "ready") {
      this.#abandonRequests(); // The frame loads afresh when it is moved within the page.
      this.#toldScheme = this.#colorScheme();
      this.#link.send("configure", { ...this.#appearance, colorScheme: this.#toldScheme });
      this.#greeting?.resolve({});
    } else if (message.type === "resize") {
      this.iframe.style.height = `${message.detail.height}px`;
      this.#matchColorScheme(); // It may have changed while the frame was hidden.
    } else if (message.type === "reply") {
      const { id = 0, detail } = message;
      if (detail.error) this.#replies.get(id)?.reject(toError(detail.error));
      else this.#replies.get(id)?.resolve(detail);
      this.#replies.delete(id);
    } else {
      this.#emit(message.type, message.type === "error" ? toError(message.detail) : message.detail);
    }
  }

  #matchColorScheme(): void {
    const colorScheme = this.#colorScheme();
    if (this.#toldScheme === undefined || colorScheme === this.#toldScheme) return;
    this.#toldScheme = colorScheme;
    this.#link.send("configure", { colorScheme });
  }

  #abandonRequests(): void {
    for (const waiting of this.#replies.values()) waiting.reject(frameClosed());
    this.#replies.clear();
  }

  #emit(type: keyof FrameEvents, detail: unknown): void {
    if (!this.#listening.signal.aborted) this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

function frameUrl(options: FrameOptions): URL {
  const { src, layout, method, sources, storage, timeLimit, confirm, lang, rawEcg } = options;
  if (!src || !webOrigin(String(src), document.baseURI) || !webOrigin(origin)) {
    throw new EupneaError(
      "bad-origin",
      "Serve this page over HTTP or HTTPS, and give embed.html's address as src.",
    );
  }
  const url = new URL(src, document.baseURI);
  const parameters = {
    origin,
    layout,
    method,
    sources: sources?.join(" "),
    "time-limit": timeLimit?.toString(),
    lang,
  };
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined) url.searchParams.set(name, value);
  }
  if (storage) url.searchParams.set("storage", "1");
  if (confirm) url.searchParams.set("confirm", "1");
  if (rawEcg) url.searchParams.set("raw-ecg", "1");
  return url;
}

function toError({ code, message }: FrameMessages["error"]): EupneaError {
  return new EupneaError(code, message);
}

function frameClosed(): EupneaError {
  return new EupneaError(
    "frame-closed",
    "The frame was removed or reloaded before it answered. Try again in a new one.",
  );
}
