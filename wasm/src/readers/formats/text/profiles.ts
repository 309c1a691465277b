// What particular devices and programs say above their tables, beyond a header row.

import { sensorKind } from "../../common/names.ts";
import { parseNumber, plainText } from "../../common/numbers.ts";
import { localTime } from "../../common/start-time.ts";
import { excelSeconds, isoTime } from "../../common/timing/epoch.ts";
import type { Column } from "./columns.ts";
import { parseStamp } from "./stamps.ts";

type ColumnFacts = Partial<Pick<Column, "label" | "unit" | "kind">>;

export interface Profile {
  format: string;
  sampleRate?: number;
  startTime?: string;
  /** Each row is one number, whatever commas it holds. */
  oneColumn?: boolean;
  /** No line above the table names its columns, though one may look so. */
  headerless?: boolean;
  /** A comment may follow the last column of a row. */
  hasComments?: boolean;
  /** The time column counts from `startTime`, and not from the first row. */
  isTimedFromStart?: boolean;
  /** The line under the header gives each column's number of samples. */
  hasCountRow?: boolean;
  /** What is known about the columns, given their labels so far. */
  columns?(labels: readonly string[]): (ColumnFacts | undefined)[];
  /** Whether a line of text among the rows starts something that is no longer this table. */
  endsTable?(line: string): boolean;
}

type Recognizer = (preamble: readonly string[]) => Profile | undefined;

function firstMatch(lines: readonly string[], pattern: RegExp): string | undefined {
  return lines.map((line) => pattern.exec(line)?.[1]).find((found) => found !== undefined);
}

const LONGEST_APPLE_LINE = 200;

/** The keys are in the phone's language, so only the shapes of the values tell what they are. */
const appleWatch: Recognizer = (preamble) => {
  const values = preamble.map((line) =>
    plainText(line.slice(0, LONGEST_APPLE_LINE))
      .replace(/^[^,;\t]*[,;\t]\s*/, "")
      .replace(/^"|["\s,;]+$/g, ""),
  );
  const rate = firstMatch(values, /^(\d{3}(?:[.,]\d+)?)\s*\p{L}[\p{L}\p{M} .]*$/u);
  const namesWatch = values.some((value) => /^Watch\d/.test(value));
  const looksLikeWatch = /^5[01]\d/.test(rate ?? "") && values.some((value) => /^[µμ]V$/.test(value));
  if (rate === undefined || !(namesWatch || looksLikeWatch)) return undefined;
  // The date of birth has no time of day.
  const recorded = values.map((value) => parseStamp(value)).find((stamp) => stamp?.dated);
  return {
    format: "apple-watch",
    sampleRate: parseNumber(rate),
    startTime: recorded && isoTime(recorded.seconds, recorded.zone),
    oneColumn: true,
    headerless: true,
    columns: () => [{ label: "Lead I", unit: "uV", kind: "ecg" }],
  };
};

function parseDevices(json: string): Record<string, unknown>[] {
  try {
    return Object.values(JSON.parse(json)).map((device) => Object(device));
  } catch {
    return [];
  }
}

/** One JSON line describes each device. Its sensors belong to the last of its columns. */
const openSignals: Recognizer = (preamble) => {
  const devices = parseDevices(firstMatch(preamble, /^#\s*(\{.*"sampling rate".*\})/) ?? "");
  if (devices.length === 0) return undefined;
  const strings = (list: unknown): string[] =>
    Array.isArray(list) ? list.map((item) => (typeof item === "string" ? item : "")) : [];
  const columns = devices
    .toSorted((a, b) =>
      typeof a.position === "number" && typeof b.position === "number" ? a.position - b.position : 0,
    )
    .flatMap((device) => {
      const [labels, sensors] = [strings(device.column), strings(device.sensor)];
      return labels.map((label, i) => ({
        label,
        kind: sensorKind(sensors[i - labels.length + sensors.length] ?? ""),
      }));
    });
  const { "sampling rate": rate, date, time } = devices[0];
  const [day, clock] = strings([date, time]).map((text) => text.split(/[-:]/).map(Number));
  return {
    format: "opensignals",
    headerless: true,
    sampleRate: typeof rate === "number" && rate > 0 && Number.isFinite(rate) ? rate : undefined,
    startTime: localTime(day, clock),
    columns: () => columns,
  };
};

/** Older files name no columns: an index, the amplifier's channels, then three of the accelerometer. */
const openBci: Recognizer = (preamble) => {
  if (!preamble.some((line) => /^%\s*OpenBCI/.test(line))) return undefined;
  const isNamed = preamble.some((line) => /^\W*Sample Index\W+EXG/.test(line));
  const named = (label: string): ColumnFacts =>
    label.startsWith("EXG") ? { unit: "uV" } : { kind: "other" };
  const unnamed = (_: string, i: number, all: readonly string[]): ColumnFacts => {
    const channels = [16, 8, 4].find((count) => count < all.length) ?? all.length;
    if (i === 0) return { label: "Sample Index" };
    return i <= channels
      ? { label: `EXG Channel ${i - 1}`, unit: "uV" }
      : { label: `Aux ${i - channels}`, kind: "other" };
  };
  return {
    format: "openbci",
    headerless: !isNamed,
    columns: (labels) => labels.map(isNamed ? named : unnamed),
  };
};

/** Each block repeats the header. The titles leave out the columns of time and date before them. */
const labChart: Recognizer = (preamble) => {
  const field = (key: string): string[] | undefined =>
    firstMatch(preamble, new RegExp(`^${key}=[\\t,;](.*)`))
      ?.split(/\t|[,;](?!\d)/)
      .map((cell) => cell.trim());
  const titles = field("ChannelTitle")?.filter((title, i, all) => title !== "" || i < all.length - 1);
  if (!titles || !field("Interval")) return undefined;
  const [ranges, units] = [field("Range"), field("UnitName")];
  const serialDay = parseNumber(field("ExcelDateTime")?.[0] ?? "");
  const channels = titles.map((label, i) => ({
    label,
    unit: units?.[i] && units[i] !== "*" ? units[i] : (ranges?.[i]?.split(" ")[1] ?? ""),
  }));
  const ascii = (line: string): string => line.replace(/[^!-~]/g, "");
  const known = new Set(preamble.map(ascii));
  return {
    format: "labchart",
    hasComments: true,
    headerless: true,
    startTime: serialDay > 0 ? isoTime(excelSeconds(serialDay)) : undefined,
    columns: (labels) => [
      ...labels.slice(titles.length).map(() => ({ label: "Time", unit: "" })),
      ...channels,
    ],
    endsTable: (line) => /^(Interval|ChannelTitle)=/.test(line) && !known.has(ascii(line)),
  };
};

/** A first line in the manner of EDF: padded names, then date, time and rate with nothing between. */
const movesense: Recognizer = (preamble) => {
  const rate = firstMatch(preamble, /\bECG\s+(?:\d\d\.\d\d\.\d\d){2}(\d+)\W*$/);
  if (rate === undefined) return undefined;
  return {
    format: "movesense",
    sampleRate: Number(rate) || undefined,
    columns: (labels) => labels.map((label) => (/^sample$/i.test(label) ? { kind: "ecg" } : undefined)),
  };
};

/** The E4's IBI.csv starts with the session's Unix time, and then has each beat's time and interval in seconds. */
const empatica: Recognizer = (preamble) => {
  const start = firstMatch(preamble, /^"?(\d{10}(?:[.,]\d+)?)"?\s*[,;\t]\s*"?\s*IBI\b/);
  if (start === undefined) return undefined;
  return {
    format: "text",
    headerless: true,
    isTimedFromStart: true,
    startTime: isoTime(parseNumber(start), "Z"),
    columns: () => ["Time", "IBI"].map((label) => ({ label, unit: "s" })),
  };
};

/** A line for each channel's name and one for its unit stand above a header that only numbers the channels. */
const acqKnowledge: Recognizer = (preamble) => {
  const lines = preamble.map((line) => line.replace(/^"|["\s,;]+$/g, ""));
  const at = lines.findIndex(
    (line, i) => /^\d+ channels?$/.test(line) && /\/sample$/.test(lines[i - 1] ?? ""),
  );
  if (at < 0) return undefined;
  const count = Math.min(Number.parseInt(lines[at], 10), lines.length);
  const channels = Array.from({ length: count }, (_, i) => ({
    label: lines[at + 1 + 2 * i] ?? "",
    unit: lines[at + 2 + 2 * i] ?? "",
  }));
  const header = lines[at + 1 + 2 * count] ?? "";
  const timeUnit = /^(?!CH\d)\p{L}+/u.exec(header)?.[0];
  return {
    format: "text",
    headerless: true,
    hasCountRow: /CH\d/.test(header) && !lines[at + 2 + 2 * count],
    columns: () => [...(timeUnit ? [{ label: "Time", unit: timeUnit }] : []), ...channels],
  };
};

/** BioSPPy and PhysioZoo list their channels as keys. */
const keyedLabels: Recognizer = (preamble) => {
  const labels = preamble.some((line) => /\bMammal:/.test(line))
    ? preamble.flatMap((line) => /^[\s-]+name:\s*(.+)/.exec(line)?.[1] ?? [])
    : firstMatch(preamble, /^#\s*Labels:=\s*(.+)/)?.split("\t");
  return labels && { format: "text", headerless: true, columns: () => labels.map((label) => ({ label })) };
};

/** Formats that are plain tables, and only get their name from a header. */
const namedByHeader: Recognizer = (preamble) => {
  const formats: [string, RegExp][] = [
    ["polar", /^"?Phone timestamp/i],
    ["shimmer", /Timestamp\w*_(UN)?CAL\b/],
    ["rdsamp", /^'(Elapsed time|sample #|sample interval|Time and date)'/],
  ];
  const format = formats.find(([, pattern]) => preamble.some((line) => pattern.test(line)))?.[0];
  return format === undefined ? undefined : { format };
};

export function recognizeProfile(preamble: readonly string[]): Profile {
  for (const recognize of [
    appleWatch,
    openSignals,
    openBci,
    labChart,
    movesense,
    empatica,
    acqKnowledge,
    keyedLabels,
    namedByHeader,
  ]) {
    const profile = recognize(preamble);
    if (profile) return profile;
  }
  return { format: "text" };
}
