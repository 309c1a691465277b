// A BIDS physiological recording: a table without a header, whose sidecar has the rate and the columns' names.

import { readText } from "../../common/encoding.ts";
import type { Surroundings } from "../../common/neighbours.ts";
import { parseNumber } from "../../common/numbers.ts";
import { baseName, extensionOf, stemOf } from "../../common/paths.ts";
import type { Annotation, ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { openDelimited } from "./delimited.ts";
import { parseJson } from "./json-parse.ts";
import { field, listOf, numberOf, textOf } from "./json-values.ts";

/** `startTime` is when the first sample was taken, on the clock of the events. */
function parseEvents(text: string, startTime: number): Annotation[] {
  const [names, ...rows] = text.split(/[\r\n]+/).map((line) => line.split("\t").map((cell) => cell.trim()));
  return rows.flatMap((row) => {
    const [onset, length, type, value] = ["onset", "duration", "trial_type", "value"].map((key) =>
      (row[names.indexOf(key)] ?? "").replace(/^n\/a$/, ""),
    );
    const [time, duration] = [parseNumber(onset) - startTime, parseNumber(length)];
    return Number.isFinite(time)
      ? { time, text: type || value || "event", ...(duration > 0 && { duration }) }
      : [];
  });
}

export async function openBids(
  source: ByteSource,
  options: OpenOptions,
  around: Surroundings,
): Promise<Recording> {
  const sidecars: unknown[] = [];
  let events = "";
  for (const file of around.sidecars) {
    const text = await readText(await file.open(around.warnings, options));
    if (extensionOf(file.name) === "json") sidecars.push(parseJson(file.name, text, around.warnings));
    else events = text;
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
  const listed = parseEvents(events, numberOf(stated("StartTime")) ?? 0);
  return {
    ...recording,
    annotations: async (): Promise<Annotation[]> =>
      [...listed, ...((await recording.annotations?.()) ?? [])].sort((a, b) => a.time - b.time),
  };
}
