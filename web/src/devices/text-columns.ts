import { differences } from "../../../wasm/src/page.ts";

/** A line of the Arduino serial plotter: fields that are `value` or `label:value`. */
export interface Row {
  /** In lower case; "" for a field without one. */
  labels: string[];
  values: number[];
}

/** Which field of a row holds what. An absent one is -1. */
export interface Columns {
  count: number;
  ecg: number;
  respiration: number;
  /** `n`: counts the samples, modulo 256. */
  counter: number;
  /** `hz`: states the sampling rate. */
  rate: number;
}

const FIELD = /^(?:([^:]+):)?([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?)$/;
const NOT_A_SIGNAL = /^(n|hz|t|ms|us|time.*|millis|micros|resp.*)$/;

function fieldsOf(line: string): string[] {
  return line
    .toLowerCase()
    .replace(/:\s+/g, ":")
    .split(/[\s,;]+/)
    .filter(Boolean);
}

export function parseRow(line: string): Row | null {
  const row: Row = { labels: [], values: [] };
  for (const field of fieldsOf(line)) {
    const match = FIELD.exec(field);
    if (!match) return null;
    row.labels.push(match[1] ?? "");
    row.values.push(Number(match[2]));
  }
  return row.values.length > 0 ? row : null;
}

/** The labels of a line that has nothing else, or null. */
export function parseHeader(line: string): string[] | null {
  const fields = fieldsOf(line);
  const labelsOnly = fields.length > 0 && fields.every((field) => /^[a-z][\w()-]*:?$/.test(field));
  return labelsOnly ? fields.map((field) => field.replace(":", "")) : null;
}

/** A clock or a counter never falls, and rises in steps of about one size. */
function ticks(values: number[]): boolean {
  const steps = differences(values);
  const [least, most] = [Math.min(...steps), Math.max(...steps)];
  return least >= 0 && most > 0 && most <= 2 * least + 1;
}

/** The ECG is the user's `channel`, or the field so labelled, or the first that is not a clock. */
export function findColumns(rows: Row[], header: string[] | null, channel?: number): Columns {
  const count = rows[0].values.length;
  const labels = rows[0].labels.map((label, i) => label || (header?.length === count ? header[i] : ""));
  const isSignal = (label: string, i: number): boolean =>
    !NOT_A_SIGNAL.test(label) && !ticks(rows.map((row) => row.values[i]));
  const named = labels.findIndex((label) => /ecg|ekg/.test(label));
  const found = named >= 0 ? named : Math.max(0, labels.findIndex(isSignal));
  return {
    count,
    ecg: channel !== undefined && channel <= count ? channel - 1 : found,
    respiration: labels.findIndex((label) => label.startsWith("resp")),
    counter: labels.indexOf("n"),
    rate: labels.indexOf("hz"),
  };
}
