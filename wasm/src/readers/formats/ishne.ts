// The ISHNE Holter format (Badilini, 1998): a fixed header, free text, and interleaved 16-bit samples.
import { viewOf } from "../common/bytes.ts";
import { highBitFirstCrc } from "../common/checksums.ts";
import { NUMBER_TYPES, readColumns, scaled } from "../common/columns.ts";
import { checkLength } from "../common/limits.ts";
import { cutShort, damaged, noSignal, unfinished, wrongChecksum } from "../common/problems.ts";
import type { ByteSource, Recording } from "../common/recording.ts";
import { readHeaderPart } from "../common/sources.ts";
import { localTime } from "../common/start-time.ts";

/** Offsets in the file. */
const FIELD = {
  crc: 8,
  checkedFrom: 10,
  samples: 14,
  dataOffset: 22,
  date: 138,
  time: 150,
  leadCount: 156,
  leadCodes: 158,
  resolutions: 206,
  sampleRate: 272,
  end: 522,
} as const;

const MAX_LEADS = 12;
/** Codes below this one stand for an unknown and a generic lead. */
const FIRST_NAMED_LEAD = 2;
const LEAD_NAMES = "X Y Z I II III aVR aVL aVF V1 V2 V3 V4 V5 V6 ES AS AI".split(" ");
const LEAD_FAULT = -32_768;
const MILLIVOLTS_PER_NANOVOLT = 1e-6;

const crcCcitt = highBitFirstCrc(16, 0x1021, 0xffff);

export async function openIshne(source: ByteSource): Promise<Recording> {
  const { name } = source;
  const header = viewOf(await readHeaderPart(source, 0, FIELD.end));
  const shorts = (at: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) => header.getInt16(at + 2 * i, true));
  const leads = header.getInt16(FIELD.leadCount, true);
  const sampleRate = header.getInt16(FIELD.sampleRate, true);
  const dataOffset = header.getInt32(FIELD.dataOffset, true);
  if (leads < 1 || leads > MAX_LEADS) throw damaged(name, `it declares ${leads} leads`);
  if (sampleRate <= 0) throw damaged(name, "its sampling rate is not a positive number");
  if (dataOffset < FIELD.end) throw damaged(name, "its samples are said to start inside its header");

  const warnings: string[] = [];
  const crc = crcCcitt(await readHeaderPart(source, FIELD.checkedFrom, dataOffset - FIELD.checkedFrom));
  // Writers disagree on the checksum's byte order.
  if (crc !== header.getUint16(FIELD.crc, true) && crc !== header.getUint16(FIELD.crc)) {
    warnings.push(wrongChecksum(name, "the header"));
  }

  // They also disagree on whether the count is of one lead or of all, so the file's size decides.
  const declared = header.getUint32(FIELD.samples, true);
  const length = Math.floor((source.size - dataOffset) / (2 * leads));
  checkLength(name, declared / leads, sampleRate);
  checkLength(name, length, sampleRate);
  if (length === 0) throw noSignal(name, "ends with its header");
  if (length !== declared && length !== Math.floor(declared / leads)) {
    warnings.push(length < declared / leads ? cutShort(name, length * leads, declared) : unfinished(name));
  }

  const resolutions = shorts(FIELD.resolutions, leads);
  const columns = resolutions.map((_, lead) => ({
    source,
    type: NUMBER_TYPES.i2,
    littleEndian: true,
    offset: dataOffset + 2 * lead,
    stride: 2 * leads,
    length,
  }));
  const gains = resolutions.map((resolution) => (resolution > 0 ? resolution * MILLIVOLTS_PER_NANOVOLT : 1));
  return {
    name,
    format: "ishne",
    startTime: localTime(shorts(FIELD.date, 3).reverse(), shorts(FIELD.time, 3)),
    warnings,
    channels: shorts(FIELD.leadCodes, leads).map((code, lead) => ({
      label: LEAD_NAMES[code - FIRST_NAMED_LEAD] ?? `ECG ${lead + 1}`,
      unit: resolutions[lead] > 0 ? "mV" : "",
      sampleRate,
      length,
      kind: "ecg",
    })),
    async read(channels: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const blocks = await readColumns(
        channels.map((lead) => columns[lead]),
        first,
        count,
      );
      return blocks.map((block, k) => scaled(block, gains[channels[k]], 0, LEAD_FAULT));
    },
  };
}
