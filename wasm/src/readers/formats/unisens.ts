// Unisens 2.0, as movisens sensors write it: unisens.xml lists entries, each of which is a file beside it.

import { EupneaError } from "../../base/errors.ts";
import { differences, median, shareOf } from "../../base/statistics.ts";
import { NUMBER_TYPES, type NumberType } from "../common/columns.ts";
import { readText } from "../common/encoding.ts";
import { isBeatCode } from "../common/intervals/flags.ts";
import { saysIntervals } from "../common/intervals/recognize.ts";
import {
  delayed,
  fromBeatMarks,
  fromIntervals,
  type IntervalSeries,
  intervalRecording,
} from "../common/intervals/series.ts";
import { INTERVAL_RANGE_S } from "../common/intervals/units.ts";
import { checkChannelCount } from "../common/limits.ts";
import { saysEcg, sensorKind } from "../common/names.ts";
import type { Surroundings } from "../common/neighbours.ts";
import { parseNumber } from "../common/numbers.ts";
import { damaged, unsupported } from "../common/problems.ts";
import type { Annotation, ByteSource, Recording } from "../common/recording.ts";
import { statedTime } from "../common/start-time.ts";
import { steadyAxis } from "../common/timing/time-axis.ts";
import { multiplexed, type Track, trackRecording } from "../common/tracks.ts";
import { descendants, parseXml, type XmlElement } from "../common/xml.ts";
import { readPlainRows } from "./text/plain-rows.ts";

const { i1, u1, i2, u2, i4, u4, f4, f8 } = NUMBER_TYPES;
const TYPES: ReadonlyMap<string, NumberType> = new Map(
  Object.entries({
    int8: i1,
    uint8: u1,
    int16: i2,
    uint16: u2,
    int32: i4,
    uint32: u4,
    float: f4,
    double: f8,
  }),
);
/** A list of events that marks heartbeats. */
const BEAT_EVENTS = /qrs|r.?peak|beat|bpmbxb/i;
const FEWEST_BEATS = 10;

interface Entry extends XmlElement {
  /** Its file's name. */
  id: string;
  sampleRate: number;
}

function entriesOf(tags: readonly XmlElement[]): Entry[] {
  return tags.flatMap((tag) => {
    const id = tag.attributes.get("id");
    return id && /^(signal|values|event|custom)Entry$/.test(tag.name)
      ? { ...tag, id, sampleRate: numberIn(tag, "sampleRate") }
      : [];
  });
}

function numberIn({ attributes }: XmlElement, key: string): number {
  return parseNumber(attributes.get(key) ?? "");
}

function partOf({ children }: Entry, name: string): XmlElement["attributes"] | undefined {
  return children.find((part) => part.name === name)?.attributes;
}

function separatorOf(entry: Entry): RegExp {
  const separator = partOf(entry, "csvFileFormat")?.get("separator") ?? ";";
  return /^[,;|]$/.test(separator) ? new RegExp(`[${separator}]`) : /\s+/;
}

function kindOf({ id, attributes }: Entry): Track["kind"] {
  return sensorKind(attributes.get("contentClass") || (/e[ck]g/i.test(id) ? "ECG" : "RAW"));
}

async function readSignal(entry: Entry, around: Surroundings): Promise<Track[]> {
  const source = await around.openNamed(entry.id, false);
  const type = TYPES.get(entry.attributes.get("dataType")?.toLowerCase() ?? "");
  const isText = partOf(entry, "csvFileFormat") !== undefined;
  const littleEndian = partOf(entry, "binFileFormat")?.get("endianess")?.toUpperCase() !== "BIG";
  const stored = isText
    ? await readPlainRows(source, { separator: separatorOf(entry), skippedLines: 0, skippedCells: 0 })
    : type && !partOf(entry, "xmlFileFormat") && { source, type, littleEndian, offset: 0 };
  if (!stored)
    throw unsupported(
      source.name,
      "holds its samples as XML or in an unknown type",
      "Save the entry as binary or CSV.",
    );
  if (!(entry.sampleRate > 0)) throw damaged(source.name, "unisens.xml gives it no sampling rate");
  const labels = entry.children
    .filter(({ name }) => name === "channel")
    .map(({ attributes }) => attributes.get("name"));
  const columns = multiplexed(stored, Math.max(1, labels.length));
  const axis = steadyAxis(entry.sampleRate, columns[0].length);
  const gain = numberIn(entry, "lsbValue") || 1;
  const shared = { unit: entry.attributes.get("unit") ?? "", kind: kindOf(entry), gain, axis };
  const offset = -gain * (numberIn(entry, "baseline") || 0);
  return columns.map((column, i) => ({ ...shared, offset, label: labels[i] || entry.id, column }));
}

/** The rows of a list of events or values, each of which starts with its sample's number. */
async function readRows(entry: Entry, around: Surroundings): Promise<{ time: number; cells: string[] }[]> {
  if (!partOf(entry, "csvFileFormat")) return [];
  const separator = separatorOf(entry);
  return (await readText(await around.openNamed(entry.id, false)))
    .split(/[\r\n]+/)
    .map((line) => line.split(separator).map((cell) => cell.trim()))
    .map(([sample, ...cells]) => ({ time: parseNumber(sample) / entry.sampleRate, cells }))
    .filter(({ time }) => Number.isFinite(time));
}

async function readEvents(entry: Entry, around: Surroundings): Promise<Annotation[]> {
  const rows = await readRows(entry, around);
  // Unisens files its lists of beats under the class TRIGGER, with a beat's code for the type.
  const hasCodes =
    rows.length >= FEWEST_BEATS && shareOf(rows, ({ cells: [type = ""] }) => isBeatCode(type)) > 0.9;
  const isQuick = median(differences(rows.map(({ time }) => time))) <= INTERVAL_RANGE_S[1];
  const beat =
    BEAT_EVENTS.test(`${entry.id} ${entry.attributes.get("contentClass")}`) || (hasCodes && isQuick);
  return rows.map(({ time, cells: [type, comment] }) => ({
    time,
    text: (beat ? type : comment || type) ?? "",
    beat,
    source: entry.id,
  }));
}

/** Of a sensor that kept no ECG. "RR" is the blood pressure too. */
async function readIntervals(
  name: string,
  entries: readonly Entry[],
  around: Surroundings,
): Promise<IntervalSeries | undefined> {
  const entry = entries.find(
    ({ name, id, attributes }) =>
      name === "valuesEntry" && saysIntervals(id) && /^m?s$/.test(attributes.get("unit") ?? ""),
  );
  if (!entry) return undefined;
  const rows = await readRows(entry, around);
  const values = rows.map(({ cells }) => parseNumber(cells[0] ?? "") * (numberIn(entry, "lsbValue") || 1));
  const stamps = rows.map(({ time }) => time);
  return delayed(fromIntervals(name, { label: "", unit: "", values, stamps, stampUnit: 1 }), stamps[0]);
}

export async function openUnisens(source: ByteSource, around: Surroundings): Promise<Recording> {
  const { name } = source;
  const tags = descendants(parseXml(name, await readText(source)));
  const entries = entriesOf(tags);
  checkChannelCount(name, entries.length);
  const warnings: string[] = [];

  /** An entry that cannot be read costs only itself, unless it is the ECG. */
  async function readAll<T>(
    kind: string,
    read: (entry: Entry, around: Surroundings) => Promise<T[]>,
  ): Promise<T[]> {
    const lists: T[][] = [];
    for (const entry of entries.filter((other) => other.name === kind)) {
      try {
        lists.push(await read(entry, around));
      } catch (error) {
        const isEcg = kind === "signalEntry" && kindOf(entry) === "ecg";
        if (!(error instanceof EupneaError) || error.code === "unsafe-path" || isEcg) throw error;
        warnings.push(`${error.message} It was left out.`);
      }
    }
    return lists.flat();
  }

  const tracks = await readAll("signalEntry", readSignal);
  const events = (await readAll("eventEntry", readEvents)).sort((a, b) => a.time - b.time);
  const startTime = statedTime(
    tags.find((tag) => tag.name === "unisens")?.attributes.get("timestampStart") ?? "",
  );
  const beats = tracks.some(saysEcg)
    ? undefined
    : ((await readIntervals(name, entries, around)) ?? fromBeatMarks(name, events));
  if (beats) return intervalRecording(name, { ...beats, startTime }, warnings, events);
  const annotations = async (): Promise<Annotation[]> => events;
  return trackRecording({ name, format: "unisens", startTime, warnings, annotations }, tracks);
}
