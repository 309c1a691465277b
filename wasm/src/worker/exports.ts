import { beatsCsv, breathsCsv, ratesCsv, safeFileName, toJson, waveformCsv } from "../export/index.ts";
import { type FhirOptions, toFhirBundle } from "../fhir.ts";
import type { Result } from "../types.ts";

interface Format {
  suffix: string;
  type: string;
  write(result: Result, fhir: FhirOptions): string;
}

const FORMATS = {
  rates: { suffix: "rates.csv", type: "text/csv", write: ratesCsv },
  beats: { suffix: "beats.csv", type: "text/csv", write: beatsCsv },
  breaths: { suffix: "breaths.csv", type: "text/csv", write: breathsCsv },
  waveform: { suffix: "waveform.csv", type: "text/csv", write: waveformCsv },
  json: { suffix: "result.json", type: "application/json", write: toJson },
  fhir: {
    suffix: "fhir.json",
    type: "application/fhir+json",
    write: (result: Result, fhir: FhirOptions): string => JSON.stringify(toFhirBundle(result, fhir)),
  },
} satisfies Record<string, Format>;

export type ExportFormat = keyof typeof FORMATS;

export function exportResult(result: Result, format: ExportFormat, fhir: FhirOptions): File {
  const { suffix, type, write }: Format = FORMATS[format];
  return new File([write(result, fhir)], safeFileName(result.source.name, suffix), { type });
}
