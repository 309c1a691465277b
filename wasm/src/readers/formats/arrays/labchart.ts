// LabChart's MATLAB export strings all channels and blocks into one vector, with tables of where each lies.
import { cutToFile, readColumns } from "../../common/columns.ts";
import { checkChannelCount } from "../../common/limits.ts";
import type { Annotation } from "../../common/recording.ts";
import type { SignalGroup } from "./signals.ts";
import { type Numbers, type Variables, valuesOf } from "./variables.ts";

/** The first block's entries in a table with a row for each channel and a column for each block. */
async function firstBlock(table: Numbers, channels: number): Promise<number[]> {
  if (table.length === channels) return [...(await valuesOf(table))];
  const entries: number[] = [];
  for (let channel = 0; channel < Math.min(channels, table.width); channel++)
    entries.push(...(await valuesOf(table, 1, channel)));
  return entries;
}

/** Null if the file is no such export. */
export async function findLabChartSignals(variables: Variables): Promise<SignalGroup[] | null> {
  const [data, ...tables] = ["data", "datastart", "dataend", "samplerate"].map((name) =>
    variables.numbersAt(name),
  );
  const titles = variables.textsAt("titles");
  if (!data || !titles || !tables.every((table) => table !== undefined)) return null;
  checkChannelCount(variables.name, titles.length);
  if (tables[0].length * tables[0].width > titles.length) {
    variables.warnings.push(`${variables.name} holds several blocks. Only the first was read.`);
  }
  const [starts, ends, rates, unitNumbers] = await Promise.all(
    [...tables, variables.numbersAt("unittextmap")].map((table) =>
      table ? firstBlock(table, titles.length) : [],
    ),
  );
  const units = variables.textsAt("unittext") ?? [];
  const all = data.column(0);
  return titles.flatMap((label, index) => {
    // Positions count from 1, and a channel that was switched off starts at -1.
    const [start, end, rate] = [starts[index], ends[index], rates[index]];
    if (
      !(Number.isInteger(start) && Number.isInteger(end) && start >= 1 && rate > 0 && Number.isFinite(rate))
    )
      return [];
    const column = cutToFile({
      ...all,
      offset: all.offset + (start - 1) * all.stride,
      length: end - start + 1,
    });
    return {
      signals: [{ label, unit: units[unitNumbers[index] - 1] ?? "", column }],
      timing: { statedRate: rate },
    };
  });
}

/** The table "com" has a row for each comment: its channel, block, tick, type and the number of its text. */
export async function labChartComments(variables: Variables): Promise<Annotation[]> {
  const [table, texts] = [variables.numbersAt("com"), variables.textsAt("comtext")];
  const ticksPerSecond = await variables.scalarAt("tickrate");
  if (!table || !texts || !(ticksPerSecond > 0)) return [];
  // Whichever side is the longer, the values are stored field by field.
  const first = table.column(0);
  const all = cutToFile({ ...first, stride: first.type.bytes, length: table.length * table.width });
  const [values] = await readColumns([all], 0, all.length);
  const count = Math.floor(values.length / 5);
  return Array.from({ length: count }, (_, i) => i)
    .filter((i) => values[count + i] === 1)
    .map((i) => ({
      time: values[2 * count + i] / ticksPerSecond,
      text: texts[values[4 * count + i] - 1] ?? "",
    }))
    .filter(({ time }) => Number.isFinite(time));
}
