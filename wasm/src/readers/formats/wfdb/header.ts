// The text header of a WFDB record, as header(5) in the WFDB Applications Guide describes it.
import { decodeText } from "../../common/bytes.ts";
import { checkChannelCount, checkLength, LIMITS } from "../../common/limits.ts";
import { damaged } from "../../common/problems.ts";
import type { ByteSource } from "../../common/recording.ts";
import { readWhole } from "../../common/sources.ts";
import { localTime } from "../../common/start-time.ts";

export interface SignalSpec {
  file: string;
  format: number;
  samplesPerFrame: number;
  /** How many frames late the signal is stored. */
  skew: number;
  /** Where the samples start in the file: in bytes, but in samples for FLAC. */
  offset: number;
  /** Counts per `unit`. */
  gain: number;
  baseline: number;
  unit: string;
  initialValue: number;
  /** Zero if the header gives none. */
  checksum: number;
  label: string;
}

export interface SegmentSpec {
  record: string;
  frames: number;
}

export interface Header {
  /** The header file's name. */
  name: string;
  frameRate: number | null;
  /** Zero if the header does not say. */
  frames: number;
  startTime?: string;
  /** Empty in a record of segments. */
  signals: SignalSpec[];
  segments: SegmentSpec[];
}

/** Stands for a file or segment with nothing in it. */
export const NOTHING = "~";

const DEFAULT_GAIN = 200;
/** Of samples in a frame, and of frames of skew. Real records have a few. */
const MAX_STAGGER = 65_536;
const RECORD_LINE = /^[^\s/]+(?:\/(\d+))?\s+(\d+)(?:\s|$)/;
const FORMAT_FIELD = /^(\d+)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?$/;
const GAIN_FIELD = /^([^(/]*)(?:\((-?\d+)\))?(?:\/(.*))?$/;

function contentLines(text: string): string[] {
  return text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
}

/** Whether a text starts with a record line, and then a signal or a segment line. */
export function looksLikeHeader(text: string): boolean {
  const [first = "", second = ""] = contentLines(text);
  const record = RECORD_LINE.exec(first);
  if (!record) return false;
  const [file, format = ""] = second.split(/\s+/);
  const name = record[1] === undefined ? /^[^,;]+\.[a-z]\w*$/i : /^[\w~-]+$/;
  return name.test(file) && FORMAT_FIELD.test(format);
}

function parseSignal(name: string, line: string, index: number): SignalSpec {
  const [file, formatField = "", gainField = "", ...rest] = line.split(/\s+/);
  const format = FORMAT_FIELD.exec(formatField);
  const scale = GAIN_FIELD.exec(gainField);
  // Resolution, zero, initial value, checksum and block size come first. Writers leave out the last ones.
  const numbers: number[] = [];
  while (numbers.length < 5 && /^[-+]?\d+(\.0*)?$/.test(rest[0] ?? "")) numbers.push(Number(rest.shift()));
  const [, zero = 0, initialValue = zero, checksum = 0] = numbers;
  const samplesPerFrame = Number(format?.[2]) || 1;
  const skew = Number(format?.[3] ?? 0);
  if (
    !format ||
    !scale ||
    !Number.isFinite(Number(scale[1])) ||
    Math.max(samplesPerFrame, skew) > MAX_STAGGER
  ) {
    throw damaged(name, `the line of signal ${index + 1} makes no sense`);
  }
  return {
    file,
    format: Number(format[1]),
    samplesPerFrame,
    skew,
    offset: Number(format[4] ?? 0),
    gain: Number(scale[1]) || DEFAULT_GAIN,
    baseline: Number(scale[2] ?? zero),
    unit: scale[3] || "mV",
    initialValue,
    checksum,
    label: rest.join(" ").replace(/,$/, "") || `Signal ${index + 1}`,
  };
}

function parseSegment(name: string, line: string, index: number): SegmentSpec {
  const fields = /^(\S+)\s+(\d+)(?:\s|$)/.exec(line);
  if (!fields) throw damaged(name, `the line of segment ${index + 1} makes no sense`);
  return { record: fields[1], frames: Number(fields[2]) };
}

function parseStart(time: string, date: string): string | undefined {
  const clock = [0, 0, ...time.split(":").map(Number)].slice(-3);
  return localTime(date.split("/").map(Number).reverse(), clock);
}

export function parseHeader(name: string, text: string): Header {
  const [recordLine = "", ...lines] = contentLines(text);
  const record = RECORD_LINE.exec(recordLine);
  if (!record) throw damaged(name, "it does not start with a WFDB record line");
  const [, , rateField, framesField = "0", time, date] = recordLine.split(/\s+/);
  // The format's default of 250 Hz is not applied: a rate is never assumed.
  const frameRate = rateField === undefined ? null : Number(rateField.split("/")[0]);
  if (frameRate !== null && !(frameRate > 0 && Number.isFinite(frameRate))) {
    throw damaged(name, "its sampling rate is not a positive number");
  }
  const frames = Number(framesField);
  if (!Number.isInteger(frames) || frames < 0) throw damaged(name, "its sample count is not a whole number");
  checkChannelCount(name, Number(record[2]));
  checkLength(name, frames, frameRate);

  const segmented = record[1] !== undefined;
  const count = Number(record[1] ?? record[2]);
  if (lines.length < count) {
    throw damaged(
      name,
      `it declares ${count} ${segmented ? "segments" : "signals"} and lists ${lines.length}`,
    );
  }
  const listed = lines.slice(0, count);
  return {
    name,
    frameRate,
    frames,
    startTime: date === undefined ? undefined : parseStart(time, date),
    signals: segmented ? [] : listed.map((line, i) => parseSignal(name, line, i)),
    segments: segmented ? listed.map((line, i) => parseSegment(name, line, i)) : [],
  };
}

export async function readHeader(source: ByteSource): Promise<Header> {
  return parseHeader(source.name, decodeText(await readWhole(source, LIMITS.headerBytes)));
}

/** The signal files and segment headers that a header names, each once. */
export function namedFiles({ signals, segments }: Header): string[] {
  const files = signals.map(({ file }) => file).filter((file) => file !== NOTHING);
  const headers = segments.filter(({ record }) => record !== NOTHING).map(({ record }) => `${record}.hea`);
  return [...new Set([...files, ...headers])];
}
