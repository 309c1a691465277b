import { readText } from "../../common/encoding.ts";
import { MIB } from "../../common/limits.ts";
import { unsupported, withWarnings } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Part, Recording } from "../../common/recording.ts";
import { openRows } from "./delimited.ts";
import { fhirParts } from "./fhir.ts";
import { findBlocks } from "./json-blocks.ts";
import { parseJson } from "./json-parse.ts";
import { findTables } from "./json-series.ts";
import { field } from "./json-values.ts";

/** JSON is parsed whole, into several times its size. */
const LARGEST_BYTES = 256 * MIB;

/** The recordings in JSON or JSON Lines, of which there is at least one. */
export async function jsonParts(source: ByteSource): Promise<Part[]> {
  const { name } = source;
  const warnings: string[] = [];
  const value = parseJson(name, await readText(source, LARGEST_BYTES), warnings);
  if (field(value, "resourceType") !== undefined) return fhirParts(name, value, warnings);
  if (field(value, "schema") !== undefined && field(value, "estimates") !== undefined) {
    throw unsupported(
      name,
      "is a result that Eupnea saved, and holds no ECG",
      "Open the recording that it came from.",
    );
  }
  const tables = findTables(name, findBlocks(name, value));
  if (tables.length === 0)
    throw unsupported(
      name,
      "is JSON without a list of samples or of beat intervals",
      "Export the ECG as CSV.",
    );
  return tables.map((makeTable) => async (title: string, options: OpenOptions): Promise<Recording> => {
    const { lines, ...profile } = makeTable();
    return withWarnings(await openRows(title, profile, lines, options), warnings);
  });
}
