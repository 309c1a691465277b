import type { Measurement } from "../../../../wasm/src/page.ts";
import type { StringKey } from "../index.ts";

/** What narrows down a measurement's reason. */
export interface Circumstances {
  /** Of a file. */
  format?: string;
  /** The codes of a device's notices as the try ended. */
  notices?: readonly string[];
}

/** How to make a better recording, by the format of the file. */
const RECORDING_ADVICE: Readonly<Record<string, StringKey>> = {
  "apple-watch": "measure.advice.watch",
  atc: "measure.advice.fingers",
};

/** Why a device that is connected sends no heartbeat, after `seconds` of signal. */
export function silenceOf(notices: readonly string[], seconds: number): "unsuited" | "contact" | undefined {
  if (notices.includes("rate-too-slow")) return "unsuited";
  // A strap that has timed beats before has only lost them.
  if (notices.includes("no-intervals")) return seconds > 0 ? "contact" : "unsuited";
  return notices.includes("leads-off") ? "contact" : undefined;
}

/** Why a measurement has no rate, and what a patient can do about it. */
export function explain(
  { reason, device, duration }: Pick<Measurement, "reason" | "device" | "duration">,
  { format = "", notices = [] }: Circumstances,
): { why: StringKey; advice: StringKey } {
  const orAgain = (advice: StringKey): StringKey =>
    device === "file" ? (RECORDING_ADVICE[format] ?? "measure.advice.recordAgain") : advice;
  const silence = reason === "no-signal" ? silenceOf(notices, duration) : undefined;
  switch (silence ?? reason) {
    case "unsuited":
      return { why: "measure.why.unsuited", advice: "measure.advice.otherDevice" };
    case "too-short":
      return { why: "measure.why.short", advice: "measure.advice.short" };
    case "no-signal":
    case "gap":
      return { why: "measure.why.signal", advice: orAgain("measure.advice.signal") };
    case "contact":
    case "flat":
    case "clipped":
    case "noise":
    case "few-beats":
      return { why: "measure.why.contact", advice: orAgain("measure.advice.contact") };
    case "irregular-rhythm":
    case "out-of-range":
      return { why: "measure.why.breathing", advice: "measure.advice.count" };
    default:
      return { why: "measure.why.breathing", advice: orAgain("measure.advice.still") };
  }
}

const TROUBLES: readonly (readonly [codes: RegExp, text: StringKey])[] = [
  [/^no-(web-.*|bluetooth-le)$/, "measure.trouble.browser"],
  [/^bluetooth-off$/, "measure.trouble.bluetooth"],
  [/^bluetooth-(denied|blocked)$/, "measure.trouble.permission"],
  [/^needs-pairing$/, "measure.trouble.pairing"],
  [/^no-device-chosen$/, "measure.trouble.notChosen"],
  [
    /^(engine-.*|worker-failed|unexpected|insecure-page|blocked-by-frame|unknown-device|device-not-allowed|bad-(measure|device)-option)$/,
    "measure.trouble.page",
  ],
];

const FILE_TROUBLES: Readonly<Record<string, StringKey>> = {
  "need-sample-rate": "measure.trouble.fileRate",
  "need-channel": "measure.trouble.fileChannel",
  "unsupported-format": "measure.trouble.fileFormat",
  "damaged-file": "measure.trouble.fileDamaged",
  "unreadable-file": "measure.trouble.fileDamaged",
  "many-recordings": "measure.trouble.fileMany",
  "too-short": "measure.trouble.fileShort",
};

/** An error in a patient's words. `files` are the names of those that were chosen. */
export function troubleOf(code: string, way: string | undefined, files: readonly string[] = []): StringKey {
  const known = TROUBLES.find(([codes]) => codes.test(code))?.[1];
  if (known || way !== "file") return known ?? "measure.trouble.device";
  const arePictures = files.length > 0 && files.every((name) => /\.(pdf|png|jpe?g|heic)$/i.test(name));
  return arePictures ? "measure.trouble.filePicture" : (FILE_TROUBLES[code] ?? "measure.trouble.file");
}
