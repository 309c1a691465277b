import type { Measurement, Result, Settings } from "../../../wasm/src/page.ts";
import type { AnalyzerEvents, Delivery } from "../state/events.ts";
import type { FeedOptions } from "../state/live/types.ts";
import type { MeasureOptions } from "../state/measure/options.ts";
import {
  type Check,
  isNumber,
  isSamples,
  isString,
  listOf,
  nothing,
  oneOf,
  optional,
  recordOf,
  shape,
} from "./checks.ts";
import type { ColorScheme } from "./color-scheme.ts";

export const PROTOCOL_VERSION = 1;

export interface Failure {
  code: string;
  message: string;
}

export interface Appearance {
  /** Replacements for the element's texts. */
  strings?: Readonly<Record<string, string>>;
  /** Values of CSS properties, such as `{ "--eupnea-accent": "teal" }`. */
  theme?: Readonly<Record<`--eupnea-${string}`, string>>;
}

/** The `detail` of each message that the host may send. */
export interface HostMessages {
  configure: Appearance & { colorScheme?: ColorScheme };
  open: { files: File[]; settings?: Settings };
  measure: MeasureOptions & { files?: File[] };
  delivery: { measurement: Measurement; state: Delivery };
  feed: FeedOptions;
  push: Float32Array[];
  end: undefined;
  close: undefined;
}

/** The `detail` of each message that the frame sends. */
export interface FrameMessages
  extends Pick<AnalyzerEvents, "estimate" | "pause" | "result" | "measurement" | "status" | "samples"> {
  ready: undefined;
  resize: { height: number };
  /** Answers the host's message that had the same `id`. */
  reply: Answer & { error?: Failure };
  error: Failure;
}

/** What "open" and "measure" give. */
export interface Answer {
  result?: Result;
  measurement?: Measurement;
}

export type Message<Messages> = {
  [Type in keyof Messages]: { type: Type; detail: Messages[Type]; id?: number };
}[keyof Messages];

const isSpan = shape({ start: isNumber, end: isNumber });
const isFailure = shape({ code: isString, message: isString });
const isRate: Check = (value) => value === null || isNumber(value);
const isBoolean = oneOf(true, false);
const isFiles = listOf((file) => file instanceof File);
const isEstimate = shape({
  start: isNumber,
  end: isNumber,
  rate: isRate,
  confidence: isNumber,
  reliable: isBoolean,
});
const isMeasurement = shape({ rate: isRate, reliable: isBoolean, duration: isNumber, simulated: isBoolean });
const isResult = shape({ schema: isNumber, method: isString, estimates: listOf(isEstimate) });
const isSettings = shape({
  channels: optional(listOf(isString)),
  method: optional(isString),
  methodOptions: optional(recordOf(isString)),
  sampleRate: optional(isNumber),
  exclude: optional(listOf(isSpan)),
});

export const HOST_MESSAGES: Record<keyof HostMessages, Check> = {
  configure: shape({
    strings: optional(recordOf(isString)),
    theme: optional(recordOf(isString, /^--eupnea-[a-z-]+$/)),
    colorScheme: optional(oneOf("light", "dark")),
  }),
  open: shape({ files: isFiles, settings: optional(isSettings) }),
  measure: shape({
    device: optional(isString),
    deviceOptions: optional(recordOf(optional(isNumber))),
    files: optional(isFiles),
    timeLimit: optional(isNumber),
    confirm: optional(isBoolean),
  }),
  delivery: shape({ measurement: isMeasurement, state: oneOf("sending", "sent", "failed") }),
  feed: shape({
    sampleRate: isNumber,
    leads: optional(listOf(isString)),
    startTime: optional(isString),
    simulated: optional(isBoolean),
  }),
  push: listOf(isSamples),
  end: nothing,
  close: nothing,
};

export const FRAME_MESSAGES: Record<keyof FrameMessages, Check> = {
  ready: nothing,
  resize: shape({ height: isNumber }),
  reply: shape({
    result: optional(isResult),
    measurement: optional(isMeasurement),
    error: optional(isFailure),
  }),
  estimate: isEstimate,
  pause: isSpan,
  result: isResult,
  measurement: isMeasurement,
  status: shape({ state: isString }),
  error: isFailure,
  samples: shape({
    time: isNumber,
    sampleRate: isNumber,
    labels: listOf(isString),
    leads: listOf(isSamples),
  }),
};

/** One end of the conversation. It speaks to one window at one origin, and hears nobody else. */
export class Link<Incoming, Outgoing> {
  readonly #peer: () => Window | null;
  readonly #origin: string;
  readonly #checks: Record<keyof Incoming, Check>;

  constructor(peer: () => Window | null, origin: string, checks: Record<keyof Incoming, Check>) {
    this.#peer = peer;
    this.#origin = origin;
    this.#checks = checks;
  }

  send<Type extends keyof Outgoing>(type: Type, detail: Outgoing[Type], id?: number): void {
    this.#peer()?.postMessage(
      { protocol: "eupnea", version: PROTOCOL_VERSION, type, detail, id },
      this.#origin,
    );
  }

  /** Returns the peer's message, or what is wrong with it, or undefined if the event is not for this link. */
  read(event: MessageEvent): Message<Incoming> | { failure: Failure; id?: number } | undefined {
    if (event.origin !== this.#origin || event.source === null || event.source !== this.#peer())
      return undefined;
    if (event.data?.protocol !== "eupnea") return undefined;
    const { version, type, detail } = event.data;
    const id = isNumber(event.data.id) ? event.data.id : undefined;
    const refuse = (code: string, message: string): { failure: Failure; id?: number } => ({
      failure: { code, message },
      id,
    });
    if (version !== PROTOCOL_VERSION) {
      return refuse(
        "bad-protocol-version",
        `Only protocol version ${PROTOCOL_VERSION} is known here. Use it.`,
      );
    }
    if (!isString(type) || !Object.hasOwn(this.#checks, type)) {
      return refuse(
        "unknown-message",
        `A message's type must be one of: ${Object.keys(this.#checks).join(", ")}.`,
      );
    }
    if (!this.#checks[type as keyof Incoming](detail)) {
      return refuse(
        "bad-message",
        `The detail of a "${type}" message has the wrong form. See docs/iframe.md.`,
      );
    }
    return { type, detail, id } as Message<Incoming>;
  }
}

/** The origin of an HTTP or HTTPS address. Any other address has none that messages could be bound to. */
export function webOrigin(address: string, base?: string): string | undefined {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url.origin : undefined;
}
