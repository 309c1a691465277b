import type { Result } from "../base/result-types.ts";
import { FILE_FORMATS, type FileFormat } from "../export/formats.ts";
import { safeFileName } from "../export/index.ts";
import type { FhirOptions } from "../fhir/index.ts";

export type ExportFormat = keyof typeof FILE_FORMATS;

export function exportResult(result: Result, format: ExportFormat, fhir: FhirOptions): File {
  const { suffix, type, render }: FileFormat = FILE_FORMATS[format];
  return new File([...render(result, fhir)], safeFileName(result.source.name, suffix), { type });
}
