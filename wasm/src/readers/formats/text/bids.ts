// A BIDS physiological recording: a table without a header, whose sidecar has the rate and the columns' names.

import { counted } from "../../../base/words.ts";
import { readText } from "../../common/encoding.ts";
import { wordsIn } from "../../common/names.ts";
import type { Surroundings } from "../../common/neighbours.ts";
import { parseNumber } from "../../common/numbers.ts";
import { baseName, extensionOf, stemOf } from "../../common/paths.ts";
import type { Annotation, ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { openDelimited } from "./delimited.ts";
import { parseJson } from "./json-parse.ts";
import { field, listOf, numberOf, textOf } from "./json-values.ts";
import { tableCells } from "./small-table.ts";

/** `startTime` is when the first sample was taken, on the clock of the events. */
function parseEvents(name: string, text: string, startTime: number, warnings: string[]): Annotation[] {
  const table = tableCells(text);
  const headers = table.map((row) => row.map((cell) => wordsIn(cell).replace(/ (s|sec|seconds)$/, "")));
  const at = headers.findIndex((row) => row.includes("onset"));
  const [names = [], rows] = [headers[at], table.slice(at + 1)];
  const events = rows.flatMap((row) => {
    const [onset, length, type, value] = ["onset", "duration", "trial type", "value"].map((key) =>
      (row[names.indexOf(key)] ?? "").replace(/^n\/a$/, ""),
    );
    const [time, duration] = [parseNumber(onset) - startTime, parseNumber(length)];
    return Number.isFinite(time)
      ? { time, text: type || value || "event", ...(duration > 0 && { duration }) }
      : [];
  });
  if (at < 0) warnings.push(`${name} has no column "onset", so its events were left out.`);
  else if (events.length < rows.length)
    warnings.push(
      `Left out ${counted(rows.length - events.length, "event")} of ${name}, for lack of an onset in seconds.`,
    );
  return events;
}

export async function openBids(
  source: ByteSource,
  options: OpenOptions,
  around: Surroundings,
): Promise<Recording> {
  const sidecars: unknown[] = [];
  let events: [name: string, text: string] | undefined;
  for (const file of around.sidecars) {
    const text = await readText(await file.open(around.warnings, options));
    if (extensionOf(file.name) === "json") sidecars.push(parseJson(file.name, text, around.warnings));
    else events ??= [file.name, text];
  }
  // What the nearest sidecar leaves out, it inherits.
  const stated = (...path: string[]): unknown =>
    sidecars.map((sidecar) => field(sidecar, ...path)).find((value) => value !== undefined);
  if (sidecars.length === 0) {
    const recording = await openDelimited(source, options);
    const rateFile = `${baseName(stemOf(source.name))}.json`;
    return { ...recording, channels: recording.channels.map((channel) => ({ ...channel, rateFile })) };
  }
  const rate = numberOf(stated("SamplingFrequency")) ?? 0;
  const sampleRate = rate > 0 ? rate : undefined;
  const columns = listOf(stated("Columns")).map((name) => {
    const label = textOf(name) ?? "";
    return { label, unit: textOf(stated(label, "Units")) ?? "" };
  });
  const recording = await openDelimited(source, options, {
    format: "bids",
    sampleRate,
    headerless: true,
    columns: () => columns,
  });
  const listed = events ? parseEvents(...events, numberOf(stated("StartTime")) ?? 0, around.warnings) : [];
  return {
    ...recording,
    annotations: async (): Promise<Annotation[]> =>
      [...listed, ...((await recording.annotations?.()) ?? [])].sort((a, b) => a.time - b.time),
  };
}
