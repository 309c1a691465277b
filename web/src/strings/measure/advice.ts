import type { MeasurementReason } from "../../../../wasm/src/page.ts";
import type { StringKey } from "../index.ts";

/** Why a measurement has no rate, and what a patient can do about it. */
export function explain(reason: MeasurementReason, device: string): { why: StringKey; advice: StringKey } {
  const orWatch = (advice: StringKey): StringKey => (device === "file" ? "measure.advice.watch" : advice);
  switch (reason as string) {
    case "too-short":
      return { why: "measure.why.short", advice: "measure.advice.short" };
    case "no-signal":
    case "gap":
      return { why: "measure.why.signal", advice: orWatch("measure.advice.signal") };
    case "flat":
    case "clipped":
    case "noise":
    case "few-beats":
      return { why: "measure.why.contact", advice: orWatch("measure.advice.contact") };
    case "irregular-rhythm":
    case "out-of-range":
      return { why: "measure.why.breathing", advice: "measure.advice.count" };
    default:
      return { why: "measure.why.breathing", advice: orWatch("measure.advice.still") };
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

/** An error in a patient's words. */
export function troubleOf(code: string, way: string | undefined): StringKey {
  const known = TROUBLES.find(([codes]) => codes.test(code))?.[1];
  return known ?? (way === "file" ? "measure.trouble.file" : "measure.trouble.device");
}
