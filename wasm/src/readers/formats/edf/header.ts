// The header of EDF (Kemp et al., 1992), EDF+ (Kemp and Olivan, 2003) and their 24-bit variant BDF.
import { textField } from "../../common/bytes.ts";
import { checkBytes, checkChannelCount, checkLength } from "../../common/limits.ts";
import { damaged, noSignal } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { readHeaderPart } from "../../common/sources.ts";
import { standardUnit } from "../../common/units.ts";

const BLOCK_BYTES = 256;

export interface Signal {
  label: string;
  unit: string;
  /** A value in `unit` is `gain * stored + offset`. */
  gain: number;
  offset: number;
  /** The stored value that marks a missing sample; NaN if none does. */
  missing: number;
  samplesPerRecord: number;
  /** Where in a record its samples start, in bytes. */
  position: number;
}

export interface Header {
  sampleBytes: 2 | 3;
  /** "C" or "D" in EDF+, and empty in plain EDF. */
  continuity: string;
  /** Year, month and day, and then hour, minute and second. */
  start: [date: number[], time: number[]];
  dataOffset: number;
  /** Not positive if the file was never closed. */
  declaredRecords: number;
  /** In seconds. */
  recordDuration: number;
  recordBytes: number;
  /** Eupnea marks its own exports of simulated data. */
  simulated: boolean;
  signals: Signal[];
  annotationSignals: Signal[];
}

/** Each field is stored for all signals before the next. */
const SIGNAL_FIELD_BYTES = {
  label: 16,
  transducer: 80,
  unit: 8,
  physicalMin: 8,
  physicalMax: 8,
  digitalMin: 8,
  digitalMax: 8,
  prefilter: 80,
  samplesPerRecord: 8,
} as const;

type SignalFields = Record<keyof typeof SIGNAL_FIELD_BYTES, string>;

/** Some writers follow their locale, and use a decimal comma. */
function toNumber(field: string): number {
  return field === "" ? Number.NaN : Number(field.replace(",", "."));
}

function signalFields(bytes: Uint8Array, count: number, index: number): SignalFields {
  let offset = 0;
  const entries = Object.entries(SIGNAL_FIELD_BYTES).map(([key, width]) => {
    offset += count * width;
    return [key, textField(bytes, offset - (count - index) * width, width)];
  });
  return Object.fromEntries(entries);
}

/** Null if the ranges give no scale. */
function scaleOf(fields: SignalFields): Pick<Signal, "unit" | "gain" | "offset"> | null {
  const [physicalMin, physicalMax, digitalMin, digitalMax] = [
    fields.physicalMin,
    fields.physicalMax,
    fields.digitalMin,
    fields.digitalMax,
  ].map(toNumber);
  const { unit, factor } = standardUnit(fields.unit);
  const gain = (factor * (physicalMax - physicalMin)) / (digitalMax - digitalMin);
  return Number.isFinite(gain) && gain !== 0
    ? { unit, gain, offset: factor * physicalMin - gain * digitalMin }
    : null;
}

function parseStart(fixed: Uint8Array, recordingId: string): Header["start"] {
  const [[day, month, shortYear], time] = [168, 176].map((at) =>
    textField(fixed, at, 8).split(/\D+/).map(Number),
  );
  // "Startdate X" withholds the date. Two-digit years run from 1985 to 2084.
  if (/^Startdate X\b/.test(recordingId)) return [[], []];
  const fullYear = /^Startdate \d\d-\w{3}-(\d{4})/.exec(recordingId)?.[1];
  return [[fullYear ? Number(fullYear) : shortYear + (shortYear >= 85 ? 1900 : 2000), month, day], time];
}

/** Eupnea's own recordings are continuous, so that every reader takes them, and mark a gap with the lowest value. */
function marksGaps(recordingId: string): boolean {
  return /^Startdate \S+ \S+ \S+ Eupnea(\s|$)/.test(recordingId);
}

export async function readHeader(source: ByteSource, warnings: string[]): Promise<Header> {
  const { name } = source;
  const fixed = await readHeaderPart(source, 0, BLOCK_BYTES);
  const count = toNumber(textField(fixed, 252, 4));
  if (!Number.isInteger(count) || count < 0)
    throw damaged(name, "its number of signals is not a whole number");
  checkChannelCount(name, count);
  const recordingId = textField(fixed, 88, 80);
  const header: Header = {
    sampleBytes: fixed[0] === 0xff ? 3 : 2,
    continuity: /^[EB]DF\+([CD])/.exec(textField(fixed, 192, 44))?.[1] ?? "",
    start: parseStart(fixed, recordingId),
    dataOffset: (count + 1) * BLOCK_BYTES,
    declaredRecords: toNumber(textField(fixed, 236, 8)),
    recordDuration: toNumber(textField(fixed, 244, 8)),
    recordBytes: 0,
    simulated: /^Startdate \S+ \S+ \S+ Eupnea simulated(\s|$)/.test(recordingId),
    signals: [],
    annotationSignals: [],
  };
  if (toNumber(textField(fixed, 184, 8)) !== header.dataOffset) {
    warnings.push(
      `The header of ${name} misstates its own length. The length that its ${count} signals take was used.`,
    );
  }

  const table = await readHeaderPart(source, BLOCK_BYTES, count * BLOCK_BYTES);
  for (let index = 0; index < count; index++) {
    const fields = signalFields(table, count, index);
    const label = fields.label || `Signal ${index + 1}`;
    const samplesPerRecord = toNumber(fields.samplesPerRecord);
    if (!Number.isInteger(samplesPerRecord) || samplesPerRecord < 0) {
      throw damaged(name, `the sample count of signal ${index + 1} is not a whole number`);
    }
    const scale = scaleOf(fields);
    const missing = marksGaps(recordingId) ? toNumber(fields.digitalMin) : Number.NaN;
    const signal = {
      label,
      unit: "",
      gain: 1,
      offset: 0,
      ...scale,
      missing,
      samplesPerRecord,
      position: header.recordBytes,
    };
    header.recordBytes += samplesPerRecord * header.sampleBytes;
    if (samplesPerRecord === 0) {
      warnings.push(`In ${name}, signal "${label}" has no samples. It was left out.`);
    } else if (/^[EB]DF Annotations$/i.test(label)) {
      header.annotationSignals.push(signal);
    } else {
      if (!scale) warnings.push(`In ${name}, signal "${label}" has no valid range. It was read unscaled.`);
      header.signals.push(signal);
    }
  }

  if (header.signals.length === 0) throw noSignal(name, "holds no signal, at most annotations");
  if (!(header.recordDuration > 0 && Number.isFinite(header.recordDuration))) {
    throw damaged(name, "the duration of its records is not a positive number, so it has no sampling rate");
  }
  checkLength(name, header.declaredRecords, 1 / header.recordDuration);
  checkBytes(name, Math.max(1, header.declaredRecords || 1) * header.recordBytes);
  return header;
}
