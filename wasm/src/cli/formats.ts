import { batchCsv, beatsCsv, breathsCsv, ratesCsv, toJson, waveformCsv } from "../export/index.ts";
import type { Result } from "../types.ts";
import { summaryText } from "./report.ts";

interface Format {
  summary: string;
  /** What follows the recording's name in a saved file's. */
  suffix: string;
  render(result: Result, subject?: string): string;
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
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export function render(name: FormatName, result: Result, subject?: string): string {
  const format: Format = FORMATS[name];
  return format.render(result, subject);
}
