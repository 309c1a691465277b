import { batchCsv, beatsCsv, breathsCsv, ratesCsv, toJson, waveformCsv } from "../export/index.ts";
import { type FhirOptions, toFhirBundle } from "../fhir.ts";
import type { Result } from "../types.ts";
import { summaryText } from "./report.ts";

interface Format {
  summary: string;
  /** What follows the recording's name in a saved file's. */
  suffix: string;
  render(result: Result, fhir: FhirOptions): string;
}

/** What `--format` takes. The help is made from this. */
export const FORMATS = {
  summary: { summary: "A summary to read (the default).", suffix: "summary.txt", render: summaryText },
  json: {
    summary: "The whole result, with the settings and version that reproduce it.",
    suffix: "result.json",
    render: (result) => `${toJson(result)}\n`,
  },
  table: {
    summary: "CSV, a row per recording.",
    suffix: "table.csv",
    render: (result) => batchCsv([{ name: result.source.name, result }]),
  },
  rates: { summary: "CSV, a row per window.", suffix: "rates.csv", render: ratesCsv },
  beats: { summary: "CSV, a row per heartbeat.", suffix: "beats.csv", render: beatsCsv },
  breaths: { summary: "CSV, a row per breath.", suffix: "breaths.csv", render: breathsCsv },
  waveform: { summary: "CSV of the respiration waveform.", suffix: "waveform.csv", render: waveformCsv },
  fhir: {
    summary: "A FHIR R4 Bundle of respiratory rate and heart rate Observations.",
    suffix: "fhir.json",
    render: (result, fhir) => `${JSON.stringify(toFhirBundle(result, fhir))}\n`,
  },
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export function render(name: FormatName, result: Result, fhir: FhirOptions): string {
  const format: Format = FORMATS[name];
  return format.render(result, fhir);
}
