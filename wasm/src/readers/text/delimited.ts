import { memoryRecording } from "../memory-recording.ts";
import type { ByteSource, OpenOptions, Recording } from "../recording.ts";
import { bytesSource } from "../sources.ts";
import { textSource } from "./encoding.ts";
import { findIntervalColumn } from "./interval-column.ts";
import { readIntervals } from "./intervals.ts";
import { detectLayout } from "./layout.ts";
import { openTable } from "./table.ts";

/** Opens delimited text: a table of samples, or a list of beat intervals. */
export async function openDelimited(bytes: ByteSource, options: OpenOptions): Promise<Recording> {
  const source = await textSource(bytes);
  const layout = await detectLayout(source);
  const found = findIntervalColumn(source.name, layout);
  if (!found) return openTable(source, layout, options);
  const { intervals, warnings } = await readIntervals(source, layout, found.column, options);
  // A guess stays on offer as a channel too, which a sampling rate from the user selects.
  if (found.isGuess) return { ...(await openTable(source, layout, options)), intervals };
  const { startTime } = layout;
  return memoryRecording({
    name: source.name,
    format: "intervals",
    channels: [],
    intervals,
    startTime,
    warnings,
  });
}

/** Opens cells that came from another format as the table that they would be if saved as text. */
export async function openRows(
  name: string,
  format: string,
  lines: readonly string[],
  options: OpenOptions,
): Promise<Recording> {
  const bytes = new TextEncoder().encode(`${lines.join("\n")}\n`);
  const recording = await openDelimited(bytesSource(name, bytes), options);
  return recording.format === "text" ? { ...recording, format } : recording;
}
