// Garmin's Flexible and Interoperable Data Transfer format: the beat intervals, laps and power of an activity.
import { hasMagic, viewOf } from "../common/bytes.ts";
import { checkBeatCount, fromIntervals, intervalRecording } from "../common/intervals/series.ts";
import { MIB } from "../common/limits.ts";
import { damaged, noSignal, unfinished, warnOnce, wrongChecksum } from "../common/problems.ts";
import type { ByteSource, Recording } from "../common/recording.ts";
import { readWhole } from "../common/sources.ts";
import { ActivityLog, inZone } from "./fit-activity.ts";

const LARGEST_BYTES = 256 * MIB;
const HEADER_FLAG = { shortTime: 0x80, definition: 0x40, developer: 0x20 } as const;
const MESSAGE = { lap: 19, record: 20, activity: 34, hrv: 78, beatIntervals: 290 } as const;
const FIELD = { timestamp: 253, lapStart: 2, localTime: 5 } as const;
/** The field of each message that lists intervals in milliseconds. */
const INTERVAL_FIELDS = new Map<number, number>([
  [MESSAGE.hrv, 0],
  [MESSAGE.beatIntervals, 1],
]);
const NO_INTERVAL = 0xffff;
const NO_TIME = 0xffff_ffff;
/** FIT's times count from 31 December 1989. */
const EPOCH_S = 631_065_600;

interface Definition {
  message: number;
  littleEndian: boolean;
  fields: Map<number, { offset: number; bytes: number }>;
  bytes: number;
}

interface Message extends Definition {
  /** Where its fields start. */
  at: number;
  /** The last five bits of its time, where the header holds them. */
  shortTime?: number;
}

/** CRC-16 with the lowest bit first. It is zero over bytes that end in their own. */
function crcOf(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}

/** Also returns where it ends, which may be past the end of the bytes. */
function parseDefinition(
  bytes: Uint8Array,
  start: number,
  hasDeveloperFields: boolean,
): [Definition, number] {
  const littleEndian = bytes[start + 1] === 0;
  const [first, second] = [bytes[start + 2], bytes[start + 3]];
  const message = littleEndian ? first + 256 * second : 256 * first + second;
  const definition: Definition = { message, littleEndian, fields: new Map(), bytes: 0 };
  let at = start + 4;
  for (const isOwn of hasDeveloperFields ? [true, false] : [true]) {
    for (let left = bytes[at++]; left > 0; left--, at += 3) {
      if (isOwn) definition.fields.set(bytes[at], { offset: definition.bytes, bytes: bytes[at + 1] });
      definition.bytes += bytes[at + 1];
    }
  }
  return [definition, at];
}

/** The messages of the file that begins at `start`. Returns where it ends. */
function* messagesFrom(
  name: string,
  bytes: Uint8Array,
  start: number,
  warnings: string[],
): Generator<Message, number> {
  const [first, declared] = [start + bytes[start], viewOf(bytes).getUint32(start + 4, true)];
  // A watch that lost power never wrote the length.
  const end = declared > 0 ? Math.min(bytes.length, first + declared) : bytes.length;
  if (end + 2 > bytes.length) warnings.push(unfinished(name));
  else if (crcOf(bytes.subarray(start, end + 2)) !== 0)
    warnOnce(warnings, wrongChecksum(name, "the activity"));
  const definitions = new Map<number, Definition>();
  for (let at = first; at < end; ) {
    const header = bytes[at++];
    const hasShortTime = (header & HEADER_FLAG.shortTime) !== 0;
    const slot = hasShortTime ? (header >> 5) & 3 : header & 15;
    if (!hasShortTime && header & HEADER_FLAG.definition) {
      const [definition, next] = parseDefinition(bytes, at, (header & HEADER_FLAG.developer) !== 0);
      definitions.set(slot, definition);
      at = next;
      continue;
    }
    const definition = definitions.get(slot);
    if (!definition) throw damaged(name, "a message in it is of a kind that it never defined");
    if (at + definition.bytes <= end)
      yield { ...definition, at, shortTime: hasShortTime ? header & 31 : undefined };
    at += definition.bytes;
  }
  return end + 2;
}

/** Files may be chained, each with its own header, definitions and checksum. */
function* messagesOf(name: string, bytes: Uint8Array, warnings: string[]): Generator<Message> {
  for (let start = 0; hasMagic(bytes, ".FIT", start + 8); )
    start = yield* messagesFrom(name, bytes, start, warnings);
}

export async function openFit(source: ByteSource): Promise<Recording> {
  const { name } = source;
  const bytes = await readWhole(source, LARGEST_BYTES);
  const view = viewOf(bytes);
  const warnings: string[] = [];
  const lists = new Map(
    [...INTERVAL_FIELDS.keys()].map((key) => [key, { values: [] as number[], stamps: [] as number[] }]),
  );
  const laps: number[] = [];
  const log = new ActivityLog();
  let zone = Number.NaN;
  let [latest, clock, isFresh] = [Number.NaN, Number.NaN, false];
  for (const { message, fields, at, littleEndian, shortTime } of messagesOf(name, bytes, warnings)) {
    const timeIn = (number: number): number => {
      const field = fields.get(number);
      const time = field?.bytes === 4 ? view.getUint32(at + field.offset, littleEndian) : NO_TIME;
      return time === NO_TIME ? Number.NaN : time;
    };
    // A value with all its bits set is none.
    const valueIn = (number: number): number => {
      const { offset = 0, bytes: size = 0 } = fields.get(number) ?? {};
      if (size !== 1 && size !== 2) return Number.NaN;
      const value = size === 1 ? bytes[at + offset] : view.getUint16(at + offset, littleEndian);
      return value === 256 ** size - 1 ? Number.NaN : value;
    };
    const time = shortTime === undefined ? timeIn(FIELD.timestamp) : latest + ((shortTime - latest) & 31);
    // A short time counts from the latest stamp, whatever message held it.
    if (time >= 0) latest = time;
    // Summaries are stamped with any time, and records only every few seconds.
    if (time >= 0 && (message === MESSAGE.record || lists.has(message))) [clock, isFresh] = [time, true];
    if (message === MESSAGE.record) log.add(time + EPOCH_S, valueIn);
    if (message === MESSAGE.activity) zone = timeIn(FIELD.localTime) - time;
    if (message === MESSAGE.lap) laps.push(timeIn(FIELD.lapStart) + EPOCH_S);
    const [list, field] = [lists.get(message), fields.get(INTERVAL_FIELDS.get(message) ?? -1)];
    for (let i = 0; list && field && i + 2 <= field.bytes; i += 2) {
      const value = view.getUint16(at + field.offset + i, littleEndian);
      if (value === NO_INTERVAL) continue;
      checkBeatCount(name, list.values.push(value));
      list.stamps.push(isFresh ? clock + EPOCH_S : Number.NaN);
      isFresh = false;
    }
  }
  const beats = [...lists.values()].find(({ values }) => values.length > 0);
  if (!beats)
    throw noSignal(
      name,
      "is a FIT file without beat intervals, which a watch keeps only with HRV logging on and a chest strap",
    );
  const series = fromIntervals(name, { label: "", unit: "ms", ...beats, stampUnit: 1 });
  const first = beats.stamps.findIndex(Number.isFinite);
  const origin = beats.stamps[first] - (series.ends[first - 1] ?? 0);
  const annotations = laps
    .map((start, i) => ({ time: Math.max(0, start - origin), text: `Lap ${i + 1}` }))
    .filter(({ time }) => laps.length > 1 && Number.isFinite(time));
  const startTime = inZone(series.startTime, zone);
  return {
    ...intervalRecording(name, { ...series, startTime }, warnings, annotations),
    activity: log.since(origin),
  };
}
