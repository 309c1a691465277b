import type { StringKey } from "../index.ts";
import type { MEASURE_STRINGS } from "../measure.ts";

/** The measurement's own texts, and those of the page that appear around it. */
export type Translation = Readonly<
  Record<
    | keyof typeof MEASURE_STRINGS
    | Extract<
        StringKey,
        | "app.back"
        | "app.cancel"
        | "app.close"
        | "app.drop"
        | "app.disclaimerShort"
        | "app.loadFailed"
        | "start.alone"
        | "live.device.heart-rate"
        | "live.device.simulator"
      >,
    string
  >
>;
