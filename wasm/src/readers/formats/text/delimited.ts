import { EupneaError } from "../../../base/errors.ts";
import { createCheckpoint } from "../../../base/progress.ts";
import { scannable } from "../../common/encoding.ts";
import { warnOnce } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Part, Recording } from "../../common/recording.ts";
import { bytesSource } from "../../common/sources.ts";
import { findBeatColumns } from "./interval-columns.ts";
import { openIntervals } from "./intervals.ts";
import { detectLayout, type Layout } from "./layout.ts";
import type { Profile } from "./profiles.ts";
import { findRowRecordings } from "./row-recordings.ts";
import { openTable } from "./table.ts";

async function openLaidOut(source: ByteSource, layout: Layout, options: OpenOptions): Promise<Recording> {
  const found = findBeatColumns(source.name, layout);
  if (!found) return openTable(source, layout, options);
  const beats = await openIntervals(source, { ...layout, time: found.time }, found, options);
  // A guess stays on offer as a channel too, which a sampling rate from the user selects.
  if (!found.isGuess) return beats;
  const table = await openTable(source, layout, options);
  const { intervals, abnormalBeats } = beats;
  for (const warning of beats.warnings) warnOnce(table.warnings as string[], warning);
  return { ...table, intervals, abnormalBeats };
}

/** The recording that a table is, or those in its rows. `known` is what a container or a sidecar says of it. */
export async function delimitedParts(
  bytes: ByteSource,
  options: OpenOptions,
  known?: Profile,
): Promise<Part[]> {
  const source = await scannable(bytes, createCheckpoint({ signal: options.signal }));
  const layout = await detectLayout(source, known);
  const rows =
    layout.packet && !findBeatColumns(source.name, layout)
      ? await findRowRecordings(source, layout, options)
      : [];
  if (rows.length > 0) return rows;
  return [
    (name: string, later: OpenOptions): Promise<Recording> => openLaidOut({ ...source, name }, layout, later),
  ];
}

/** Opens the one recording that a file was listed as. */
export async function openOnlyPart(
  name: string,
  parts: readonly Part[],
  options: OpenOptions,
): Promise<Recording> {
  if (parts.length === 1) return parts[0](name, options);
  throw new EupneaError(
    "many-recordings",
    `${name} holds ${parts.length} recordings. Save it as CSV, or each in a file of its own.`,
  );
}

/** Opens a table of samples, or a list of beat intervals. */
export async function openDelimited(
  bytes: ByteSource,
  options: OpenOptions,
  known?: Profile,
): Promise<Recording> {
  return openOnlyPart(bytes.name, await delimitedParts(bytes, options, known), options);
}

/** Opens cells that came from another format as the table that they would be if saved as text. */
export function openRows(
  name: string,
  known: Profile,
  lines: readonly string[],
  options: OpenOptions,
): Promise<Recording> {
  return openDelimited(bytesSource(name, new TextEncoder().encode(`${lines.join("\n")}\n`)), options, known);
}
