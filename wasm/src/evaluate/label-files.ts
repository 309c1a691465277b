// Labels in files of their own. docs/evaluation.md describes each format.

import { EupneaError } from "../base/errors.ts";
import { isTimes } from "../base/spans.ts";
import type { Span } from "../base/types.ts";
import { decodeFile } from "../readers/common/encoding.ts";
import { LIMITS } from "../readers/common/limits.ts";
import { baseName, extensionOf } from "../readers/common/paths.ts";
import type { ByteSource } from "../readers/common/recording.ts";
import { readWhole } from "../readers/common/sources.ts";
import { tableCells } from "../readers/formats/text/small-table.ts";
import { isText } from "../readers/formats/text/sniff.ts";
import { parseAnnotations } from "../readers/formats/wfdb/annotations.ts";
import { type FoundLabels, labelsInAnnotations } from "./annotations.ts";
import type { Strap } from "./types.ts";

/** A file of labels, and what it marks if it does not say so itself. */
export interface LabelFile {
  source: ByteSource;
  marks: "breaths" | "beats";
}

/** What makes a label file unusable. `readLabelFile` adds the file's name. */
class Fault extends Error {}

function inPairs(times: readonly number[]): Span[] {
  return times.flatMap((start, i) =>
    i % 2 === 0 && i + 1 < times.length ? [{ start, end: times[i + 1] }] : [],
  );
}

function spansIn(name: string, value: unknown): Span[] {
  if (Array.isArray(value) && value.every((pair) => isTimes(pair) && pair.length === 2))
    return inPairs(value.flat());
  throw new Fault(`"${name}" must be a list of [start, end] pairs`);
}

function strapIn({ strapRate, strapHeartRate, steps = [] }: Record<string, unknown>): Strap | undefined {
  if (strapRate === undefined) return undefined;
  if (isTimes(strapRate) && isTimes(strapHeartRate) && isTimes(steps))
    return { rate: strapRate, heartRate: strapHeartRate, steps };
  throw new Fault('"strapRate", "strapHeartRate" and "steps" must be lists of numbers');
}

function minutesIn(letters: unknown): FoundLabels["apneaMinutes"] {
  if (letters === undefined) return undefined;
  if (typeof letters === "string")
    return Array.from(letters, (letter) => ({ A: true, N: false })[letter] ?? null);
  throw new Fault('"apneaMinutes" must be a text of the letters A and N');
}

function parseJson(text: string, marks: LabelFile["marks"]): FoundLabels {
  const json: unknown = JSON.parse(text);
  const fields = Array.isArray(json) ? { [marks]: json } : (Object(json) as Record<string, unknown>);
  const { schema = 1, breaths = [], beats = [], breathArtifacts = [], beatArtifacts = [], channel } = fields;
  if (schema !== 1) throw new Fault("its schema is not 1, the only one that this version reads");
  const raters = isTimes(breaths) ? [breaths] : breaths;
  if (!Array.isArray(raters) || !raters.every(isTimes)) throw new Fault('"breaths" must hold lists of times');
  if (!isTimes(beats)) throw new Fault('"beats" must be a list of times');
  return {
    breaths: raters,
    breathArtifacts: spansIn("breathArtifacts", breathArtifacts),
    beats,
    beatArtifacts: spansIn("beatArtifacts", beatArtifacts),
    lead: typeof channel === "string" ? channel : undefined,
    holds: fields.holds === undefined ? undefined : spansIn("holds", fields.holds),
    strap: strapIn(fields),
    apneaMinutes: minutesIn(fields.apneaMinutes),
  };
}

function numbersIn(cells: readonly (string | undefined)[]): number[] {
  return cells
    .flatMap((cell = "") => cell.split(/\s+/))
    .filter((word) => !/^(nan|na)?$/i.test(word))
    .map((word) => {
      const value = Number(word.replace(",", "."));
      if (!Number.isFinite(value)) throw new Fault(`"${word.slice(0, 20)}" is not a number`);
      return value;
    });
}

function parseTable(text: string, marks: LabelFile["marks"], sampleRate: number | null): FoundLabels {
  const rows = tableCells(text);
  const header = /^[-+.]?\d/.test(rows[0]?.[0] ?? "0") ? [] : rows[0];
  const body = rows.slice(header.length > 0 ? 1 : 0);
  const column = (index: number): number[] => numbersIn(body.map((row) => row[index]));
  const seconds = (samples: number[]): number[] => {
    if (sampleRate === null) throw new Fault("it counts samples, and the sampling rate is not known");
    return samples.map((sample) => sample / sampleRate);
  };

  if (header.includes("co2_startexp_x")) {
    // CapnoBase keeps each list in one cell, and counts samples from 1.
    const field = (name: string): number[] =>
      seconds(column(header.indexOf(name)).map((sample) => sample - 1));
    return {
      breaths: [field("co2_startexp_x")],
      breathArtifacts: inPairs(field("co2_artif_x")),
      beats: field("ecg_peak_x"),
      beatArtifacts: inPairs(field("ecg_artif_x")),
    };
  }
  const counted = header.flatMap((name, index) =>
    /\bsamples?\b/i.test(name) ? [seconds(column(index))] : [],
  );
  if (counted.length > 0) return marks === "beats" ? { beats: counted[0] } : { breaths: counted };
  const isOneLine = header.length === 0 && body.length === 1;
  if (!isOneLine && body.some(([cell]) => /\s/.test(cell)))
    throw new Fault("it has several numbers in a cell");
  // "1,5" on each line may be a decimal comma, or two columns.
  if (!isOneLine && header.length === 0 && body.some((row) => row.length > 1) && !/[.;\t]/.test(text)) {
    throw new Fault("it has commas, and needs a header to tell columns from decimals");
  }
  const times = isOneLine ? numbersIn(body[0]) : column(0);
  return marks === "beats" ? { beats: times } : { breaths: [times] };
}

function parseBinary(
  bytes: Uint8Array,
  { source, marks }: LabelFile,
  sampleRate: number | null,
): FoundLabels {
  const kind = marks === "breaths" && extensionOf(source.name) !== "atr" ? "breath" : "atr";
  const annotations = sampleRate === null ? null : parseAnnotations(bytes, sampleRate, kind);
  if (!annotations) throw new Fault("it is neither text nor a whole WFDB annotation file");
  return labelsInAnnotations(annotations);
}

function parse(bytes: Uint8Array, file: LabelFile, sampleRate: number | null): FoundLabels {
  // An annotation file ends in a word of zeros. The zeros in UTF-16 come singly.
  const mayBeText = bytes.length % 2 === 0 && !(bytes.at(-1) === 0 && bytes.at(-2) === 0) && isText(bytes);
  if (bytes.includes(0) && !mayBeText) return parseBinary(bytes, file, sampleRate);
  const text = decodeFile(bytes);
  return /^\s*[[{]/.test(text) ? parseJson(text, file.marks) : parseTable(text, file.marks, sampleRate);
}

/** `sampleRate` is that of the sample numbers, in a file that counts them. Throws "bad-labels". */
export async function readLabelFile(file: LabelFile, sampleRate: number | null): Promise<FoundLabels> {
  const bytes = await readWhole(file.source, LIMITS.headerBytes);
  try {
    const labels = parse(bytes, file, sampleRate);
    const { beats, breaths = [], holds, strap, apneaMinutes } = labels;
    if (![beats, holds, ...breaths].some((marks) => marks?.length) && !strap && !apneaMinutes) {
      throw new Fault("it marks no breath and no beat");
    }
    const name = baseName(file.source.name);
    return { ...labels, breathSource: name, beatSource: name };
  } catch (cause) {
    if (!(cause instanceof Fault || cause instanceof SyntaxError)) throw cause;
    const fault = cause instanceof Fault ? cause.message : "it is not valid JSON";
    throw new EupneaError(
      "bad-labels",
      `${file.source.name} cannot be used as labels: ${fault}. A plain list has one time in seconds on each line.`,
      { cause },
    );
  }
}
