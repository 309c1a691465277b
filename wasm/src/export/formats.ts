import type { Result } from "../base/result-types.ts";
import { type FhirOptions, toFhirBundle } from "../fhir/index.ts";
import { episodesCsv, lapsCsv, resultDaysCsv } from "./day-tables.ts";
import { jsonPieces } from "./json.ts";
import { minutesCsv, nightCsv } from "./night-tables.ts";
import { seriesCsv } from "./series.ts";
import { beatsCsv, breathsCsv, pausesCsv, ratesCsv, waveformCsv } from "./tables.ts";

export interface FileFormat {
  /** What follows the recording's name in a saved file's. */
  suffix: string;
  type: string;
  /** The text, in pieces. */
  render(result: Result, fhir: FhirOptions): Iterable<string>;
}

/** The files that both the page and the CLI make of a result. */
export const FILE_FORMATS = {
  rates: { suffix: "rates.csv", type: "text/csv", render: ratesCsv },
  beats: { suffix: "beats.csv", type: "text/csv", render: beatsCsv },
  breaths: { suffix: "breaths.csv", type: "text/csv", render: breathsCsv },
  pauses: { suffix: "pauses.csv", type: "text/csv", render: pausesCsv },
  minutes: { suffix: "minutes.csv", type: "text/csv", render: minutesCsv },
  night: { suffix: "night.csv", type: "text/csv", render: nightCsv },
  days: { suffix: "days.csv", type: "text/csv", render: resultDaysCsv },
  episodes: { suffix: "episodes.csv", type: "text/csv", render: episodesCsv },
  laps: { suffix: "laps.csv", type: "text/csv", render: lapsCsv },
  waveform: { suffix: "waveform.csv", type: "text/csv", render: waveformCsv },
  series: { suffix: "series.csv", type: "text/csv", render: seriesCsv },
  json: { suffix: "result.json", type: "application/json", render: jsonPieces },
  fhir: {
    suffix: "fhir.json",
    type: "application/fhir+json",
    render: (result: Result, fhir: FhirOptions): string[] => [JSON.stringify(toFhirBundle(result, fhir))],
  },
} satisfies Record<string, FileFormat>;
