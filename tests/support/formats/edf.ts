import { join } from "./binary.ts";

export interface EdfSignal {
  label: string;
  perRecord: number;
  samples: number[];
  unit?: string;
  /** Physical minimum and maximum, then digital ones. One count is one unit unless given. */
  range?: (number | string)[];
}

export interface EdfOptions {
  bdf?: boolean;
  duration?: number | string;
  declaredRecords?: number | string;
  recordingId?: string;
  reserved?: string;
  /** Each record's annotation lists. With them, the file is EDF+. */
  annotations?: string[];
}

const ANNOTATION_SAMPLES = 30;
const field = (value: number | string, width: number) => String(value).padEnd(width);

export function edfHeader(signals: Omit<EdfSignal, "samples">[], options: EdfOptions) {
  const each = (width: number, value: (signal: Omit<EdfSignal, "samples">) => number | string) =>
    signals.map((signal) => field(value(signal), width)).join("");
  return join(
    options.bdf ? "\xffBIOSEMI" : field(0, 8),
    field("X X X Patient_Name", 80),
    field(options.recordingId ?? "Startdate 02-MAR-2021 X X X", 80),
    "02.03.2122.30.15",
    field(256 * (signals.length + 1), 8),
    field(options.reserved ?? (options.annotations ? "EDF+C" : ""), 44),
    field(options.declaredRecords ?? -1, 8),
    field(options.duration ?? 1, 8),
    field(signals.length, 4),
    each(16, ({ label }) => label),
    each(80, () => ""),
    each(8, ({ unit }) => unit ?? "mV"),
    ...[0, 1, 2, 3].map((i) => each(8, ({ range }) => (range ?? [-32768, 32767, -32768, 32767])[i])),
    each(80, () => ""),
    each(8, ({ perRecord }) => perRecord),
    each(32, () => ""),
  );
}

export function edfFile(signals: EdfSignal[], options: EdfOptions = {}) {
  const { bdf, annotations } = options;
  const width = bdf ? 3 : 2;
  const records = signals[0].samples.length / signals[0].perRecord;
  const notes = annotations
    ? [{ label: `${bdf ? "B" : "E"}DF Annotations`, perRecord: ANNOTATION_SAMPLES }]
    : [];
  const parts = [edfHeader([...signals, ...notes], { declaredRecords: records, ...options })];
  for (let record = 0; record < records; record++) {
    for (const { perRecord, samples } of signals) {
      const bytes = Buffer.alloc(perRecord * width);
      for (let i = 0; i < perRecord; i++) bytes.writeIntLE(samples[record * perRecord + i], i * width, width);
      parts.push(bytes);
    }
    if (annotations)
      parts.push(Buffer.concat([Buffer.from(annotations[record])], ANNOTATION_SAMPLES * width));
  }
  return Buffer.concat(parts);
}

/** The annotation lists of records that start at these times. */
export const onsets = (...times: number[]) => times.map((time) => `+${time}\x14\x14\0`);
