import { checkBytes, MIB } from "../limits.ts";
import { damaged, unsupported } from "../problems.ts";
import type { OpenOptions, Recording } from "../recording.ts";
import { openRows } from "./delimited.ts";
import type { TextSource } from "./encoding.ts";
import { openFhir } from "./fhir.ts";
import { field, listOf, numberOf } from "./json-values.ts";

/** JSON is parsed whole, into several times its size. */
const LARGEST_BYTES = 256 * MIB;
const DEEPEST_PACKET = 6;

/** One document, or one on each line. */
function parse(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    try {
      return text
        .split("\n")
        .filter((line) => line.trim() !== "")
        .map((line): unknown => JSON.parse(line));
    } catch {
      throw damaged(name, "its JSON is cut short or malformed", cause);
    }
  }
}

/** Movesense's apps nest packets of `Timestamp` in milliseconds and `Samples` in various ways. */
function* movesensePackets(value: unknown, depth: number = 0): Generator<string> {
  if (typeof value !== "object" || value === null || depth > DEEPEST_PACKET) return;
  const time = numberOf(field(value, "Timestamp") ?? field(value, "timestamp"));
  const samples = listOf(field(value, "Samples") ?? field(value, "samples"));
  if (time !== undefined && samples.length > 0) {
    yield `${time}\t[${samples.map((sample) => numberOf(sample) ?? "NaN").join(" ")}]`;
  } else {
    for (const inner of Object.values(value)) yield* movesensePackets(inner, depth + 1);
  }
}

export async function openJson(source: TextSource, options: OpenOptions): Promise<Recording> {
  const { name, size } = source;
  checkBytes(name, size, LARGEST_BYTES);
  const value = parse(name, await source.decode(0, size));
  if (field(value, "resourceType") !== undefined) return openFhir(name, value);
  const packets = [...movesensePackets(value)];
  if (packets.length > 0) return openRows(name, "movesense", ["Timestamp (ms)\tECG", ...packets], options);
  throw unsupported(
    name,
    "is JSON, but neither a FHIR Observation nor a Movesense log",
    "Export the ECG as CSV.",
  );
}
